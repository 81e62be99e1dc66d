import org.insep.*;

/** Prints its gateway's process id and never closes the checker. With an argument, it stays busy. */
public final class CarelessHost {
    public static void main(String[] arguments) throws Exception {
        InseparabilityChecker checker = new GatewayChecker();
        Monitor monitor = new Monitor();
        checker.version();
        if (arguments.length > 0) {
            Snapshot graph = checker.load(Fixtures.noClique());
            Options watched = Options.defaults().progressMonitor(monitor);
            new Thread(() -> checker.query(graph, Fixtures.clique(), java.util.List.of(), watched)).start();
            monitor.working.await();
        }
        System.out.println(ProcessHandle.current().children().findAny().orElseThrow().pid());
    }
}
