import static org.junit.jupiter.api.Assertions.*;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.*;
import java.util.concurrent.*;
import org.insep.*;
import org.junit.jupiter.api.*;
import org.junit.jupiter.api.io.TempDir;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.modularity.OntologySegmenter;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.structural.StructuralReasonerFactory;

@Timeout(120)
class TasksTest {
    private static final Options DEFAULTS = Options.defaults();
    private static final String NOTE = "Annotation(rdfs:comment \"why \\\"so\\\"\né\") ";
    private static final InseparabilityChecker checker =
            ServiceLoader.load(InseparabilityChecker.class).findFirst().orElseThrow();

    @AfterAll
    static void close() {
        checker.close();
    }

    @Test
    void aWitnessIsTypedAndReplays() throws Exception {
        String rest = "SubClassOf(:B :C) Declaration(ObjectProperty(:r)) Declaration(Class(:A))";
        OWLOntology left = Fixtures.ontology("SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:r) :B))" + rest);
        OWLOntology right = Fixtures.ontology("SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:r) :C))" + rest);
        CheckResult result = checker.check(left, right, left.getSignature());
        assertEquals(Verdict.SEPARABLE, result.verdict());
        assertEquals(Verdict.INSEPARABLE, result.verdict(Direction.GAINED));
        Witness witness = result.witness(Direction.LOST).orElseThrow();
        assertTrue(witness.atoms().stream().anyMatch(atom -> atom.predicate().equals(Fixtures.named("B"))));
        assertEquals(Set.of(Fixtures.named("A")), witness.data().iterator().next().getClassesInSignature());
        Options replay = DEFAULTS.mode(Mode.TBOX);
        String sparql = witness.sparql().orElseThrow();
        assertEquals(Optional.of(true), checker.query(left, sparql, witness.data(), replay).holds());
        assertEquals(Optional.of(false), checker.query(right, sparql, witness.data(), replay).holds());
    }

    @Test
    void aTreeRollsUpAndAnEdgeBetweenAnswersDoesNot() throws Exception {
        String names = "Declaration(ObjectProperty(:r)) Declaration(Class(:B)) Declaration(NamedIndividual(:a))";
        String concept = "ObjectSomeValuesFrom(ObjectInverseOf(:r) :B)";
        OWLOntology left = Fixtures.ontology("ClassAssertion(" + concept + " :a)");
        OWLOntology right = Fixtures.ontology(names + "ObjectPropertyAssertion(:r _:x :a) "
                + "ClassAssertion(ObjectIntersectionOf(:B ObjectSomeValuesFrom(:r owl:Thing)) _:y)");
        Witness tree = checker.check(left, right, DEFAULTS.mode(Mode.KB)).witness(Direction.LOST).orElseThrow();
        assertEquals(left.getAxioms(), Set.of(Fixtures.FACTORY.getOWLClassAssertionAxiom(
                tree.classExpression().orElseThrow(), tree.answer().values().iterator().next())));

        String both = "ObjectPropertyAssertion(:r :a :c) ObjectPropertyAssertion(:r :d :b)";
        Witness edge = checker.check(Fixtures.ontology(both + "ObjectPropertyAssertion(:r :a :b)"), Fixtures.ontology(both))
                .witness(Direction.LOST).orElseThrow();
        assertEquals(2, edge.answer().size());
        assertEquals(Optional.empty(), edge.classExpression());
    }

    @Test
    void valuesComeBackAsLiterals() throws Exception {
        String concept = "DataHasValue(:d \"a\\\"b\"@en)";
        OWLOntology left = Fixtures.ontology("ClassAssertion(" + concept + " :a)");
        OWLOntology right = Fixtures.ontology("DataPropertyAssertion(:d :a \"1\"^^xsd:integer) "
                + "DataPropertyAssertion(:d :b \"a\\\"b\"@en)");
        Witness lost = checker.check(left, right, DEFAULTS.mode(Mode.KB)).witness(Direction.LOST).orElseThrow();
        assertTrue(lost.atoms().get(0).predicate().isOWLDataProperty());
        assertEquals(left.getAxioms(), Set.of(Fixtures.FACTORY.getOWLClassAssertionAxiom(
                lost.classExpression().orElseThrow(), lost.answer().values().iterator().next())));
        assertEquals(List.of(List.of(Fixtures.FACTORY.getOWLLiteral(1))),
                checker.query(right, "SELECT ?v { <a:a> <a:d> ?v }", DEFAULTS).values());
    }

    @Test
    void unsupportedAndClashingAxiomsAreTheHostsOwn() throws Exception {
        OWLOntology left = Fixtures.ontology("SubClassOf(" + NOTE + ":A ObjectUnionOf(:B :C)) ClassAssertion(:A _:x)");
        OWLOntology right = Fixtures.ontology("DisjointClasses(" + NOTE + ":A :B) SubClassOf(:A :B) ClassAssertion(:A _:x)");
        Check check = checker.check(left, right, DEFAULTS.mode(Mode.KB)).checks().get(0);
        assertEquals(left.getAxioms(AxiomType.SUBCLASS_OF), check.left().unsupported());
        Fixtures.assertOwn(left, check.left().unsupported());
        assertEquals(right.getAxioms(), check.right().clash());
        Fixtures.assertOwn(right, check.right().clash());
    }

    @Test
    void importsAndEditsCountUpToTheSnapshot() throws Exception {
        OWLOntology left = Fixtures.ontology("SubClassOf(:A :B)");
        OWLOntology right = Fixtures.ontology("Declaration(Class(:A)) Declaration(Class(:B))");
        OWLOntologyManager manager = right.getOWLOntologyManager();
        IRI base = IRI.create("urn:base");
        manager.applyChanges(List.of(new AddImport(right, Fixtures.FACTORY.getOWLImportsDeclaration(base))));
        assertEquals("UnresolvedImportError", assertThrows(InsepException.class, () -> checker.check(left, right)).type());
        assertEquals(1, checker.check(left, right, DEFAULTS.ignoreImports()).warnings().size());
        OWLOntology imported = manager.createOntology(base);
        try (Snapshot first = checker.load(left); Snapshot before = checker.load(right)) {
            manager.applyChanges(List.of(new AddAxiom(imported, left.getAxioms().iterator().next())));
            assertEquals(Verdict.SEPARABLE, checker.check(first, before, DEFAULTS).verdict());
        }
        assertEquals(Verdict.INSEPARABLE, checker.check(left, right).verdict());
    }

    @Test
    void termsComeFromEntitiesNamesAndFiles(@TempDir Path folder) throws Exception {
        OWLOntology old = Fixtures.example("old.ofn");
        OWLOntology next = Fixtures.example("new.ofn");
        Path file = Files.writeString(folder.resolve("terms"), "# parts\r\ne-bike\r\n", StandardCharsets.UTF_16);
        Options two = DEFAULTS.signature(Fixtures.terms(old, "hasPart", "mule")).termFile(file);
        CheckResult same = checker.check(old, next, two);
        assertEquals(Verdict.INSEPARABLE, same.verdict());
        assertTrue(same.warnings().get(0).contains("#mule"));
        assertEquals(Verdict.SEPARABLE, checker.check(old, next, two.terms(List.of("Battery"))).verdict());
        InsepException typo = assertThrows(InsepException.class, () -> checker.check(old, next, two.terms(List.of("Batery"))));
        assertTrue(typo.getMessage().contains("did you mean"), typo::getMessage);
    }

    @Test
    void aDiffReviewsTheRelease() throws Exception {
        String kept = "DisjointClasses(:A :B) SubClassOf(:P :Q) ";
        OWLOntology old = Fixtures.ontology(kept + "SubClassOf(:Old :P) SubClassOf(:Gone :A) SubClassOf(:Was :A)");
        OWLOntology next = Fixtures.ontology("Annotation(rdfs:comment \"second\") " + kept
                + "SubClassOf(:New :A) SubClassOf(:New :B) SubClassOf(:Is :A) "
                + "Declaration(Class(:Old)) AnnotationAssertion(<http://purl.org/dc/terms/isReplacedBy> :Old :Q) "
                + "AnnotationAssertion(rdfs:comment :A \"first\"@en)");
        DiffResult diff = checker.diff(old, next, DEFAULTS.rename("Was", "Is"));
        assertEquals(Verdict.SEPARABLE, diff.verdictOn(FailOn.BREAKING));
        assertEquals(Verdict.INSEPARABLE, diff.verdictOn(FailOn.NONE));
        Breakage breakage = diff.breakage().orElseThrow();
        assertEquals(List.of(IRI.create("a:Gone")), breakage.deleted());
        assertEquals(Optional.empty(), breakage.lostAnswer());
        Fixtures.assertOwn(next, breakage.newlyUnsatisfiable().get(Fixtures.named("New")));
        assertEquals(List.of(IRI.create("a:A"), IRI.create("a:B")), diff.terms(TermChange.Event.ADDED).get(0).parents());
        TermChange.Replacement by = diff.terms(TermChange.Event.OBSOLETED).get(0).replacements().get(0);
        assertEquals(Optional.of(Fixtures.named("P")), by.missing().get(0).classExpression());
        assertEquals(List.of("first@en"), diff.annotations().get(0).newValues());
        assertEquals(Optional.empty(), diff.annotations().get(2).subject());
        Fixtures.assertOwn(old, diff.edits().get(0).removed());
        assertTrue(diff.edits().get(0).findings().get(0).changes().get(0).isDirect());
        assertThrows(IllegalStateException.class, () -> checker.check(old, next).verdictOn(FailOn.BREAKING));
        assertEquals(Verdict.SEPARABLE, checker.check(old, next, DEFAULTS.failOn(FailOn.BREAKING)).verdictOn(FailOn.BREAKING));
    }

    @Test
    void aDiffBlamesTheHostsAxiom() throws Exception {
        OWLOntology old = Fixtures.example("old.ofn");
        DiffResult diff = checker.diff(old, Fixtures.example("new.ofn"), DEFAULTS.mode(Mode.TBOX).reports(Format.HTML));
        DiffResult.Finding finding = diff.findings().get(0);
        assertEquals(Direction.LOST, finding.direction());
        Fixtures.assertOwn(old, finding.cause());
        assertEquals(Fixtures.terms(old, "EBike", "hasPart", "Battery"), finding.cause().iterator().next().getSignature());
        assertEquals(Fixtures.terms(old, "EBike"), Set.of(finding.changes().get(0).term()));
        assertEquals(1, diff.withoutEffect(Mode.TBOX, Direction.GAINED).size());
        assertTrue(diff.report(Format.HTML).contains("<html"));
        assertThrows(IllegalStateException.class, () -> diff.report(Format.MARKDOWN));
    }

    @Test
    void everyChangeIsInOneFindingThoughCausesOverlapAndNamesArePunned() throws Exception {
        String kept = "ClassAssertion(:A :A) Declaration(Class(:C)) Declaration(Class(:D))";
        OWLOntology old = Fixtures.ontology(kept + "SubClassOf(:A :B) SubClassOf(:D :B) SubClassOf(:B :C) SubClassOf(:E :C)");
        DiffResult diff = checker.diff(old, Fixtures.ontology(kept + "Declaration(Class(:E))"), DEFAULTS);
        List<List<Object>> listed = new ArrayList<>();
        diff.changes(Direction.LOST).forEach(change -> listed.add(List.of(change.mode(), change.term())));
        assertTrue(listed.contains(List.of(Mode.TBOX, Fixtures.named("A"))));
        assertTrue(listed.contains(List.of(Mode.KB, Fixtures.FACTORY.getOWLNamedIndividual(IRI.create("a:A")))));
        for (DiffResult.Finding finding : diff.findings()) {
            for (DiffResult.Change change : finding.changes()) {
                assertTrue(change.cause().containsAll(finding.cause()));
                assertTrue(listed.remove(List.of(finding.mode(), change.term())));
            }
        }
        assertEquals(List.of(), listed);
    }

    @Test
    void anImportIsSafeForSomeTerms() throws Exception {
        OWLOntology imported = Fixtures.ontology("SubClassOf(:A :B) SubClassOf(:C :B)");
        assertEquals(Verdict.INSEPARABLE, checker.safeImport(imported, DEFAULTS.terms(List.of("A", "C"))).verdict());
        assertEquals(Verdict.SEPARABLE, checker.safeImport(imported, DEFAULTS.terms(List.of("A", "B"))).verdict());
    }

    @Test
    void aQueryHasRowsOrRunsOutOfTime() throws Exception {
        OWLOntology old = Fixtures.example("old.ofn");
        QueryResult result = checker.query(old, Files.readString(Path.of("examples/hazardous-parts.rq")), DEFAULTS);
        assertEquals(QueryResult.Status.COMPLETE, result.status());
        assertEquals(List.of(List.copyOf(Fixtures.terms(old, "mule"))), result.rows());
        QueryResult open = checker.query(Fixtures.noClique(), Fixtures.clique(), DEFAULTS.timeout(Duration.ofMillis(200)));
        assertEquals(QueryResult.Status.UNKNOWN, open.status());
        assertTrue(open.reason().orElseThrow().contains("time limit"));
    }

    @Test
    void finiteEntailmentSeesClosuresAndGivesACountermodel() throws Exception {
        OWLOntology loop = Fixtures.ontology("SubClassOf(:A ObjectSomeValuesFrom(:r :A)) ClassAssertion(:A :a)");
        assertEquals(EntailsResult.Status.ENTAILED, checker.entails(loop, "ASK { ?x :r ?y . ?y :r* ?x }", DEFAULTS).status());
        EntailsResult refuted = checker.entails(loop, "ASK { ?x :r ?x }", DEFAULTS);
        assertEquals(EntailsResult.Status.NOT_ENTAILED, refuted.status());
        assertTrue(refuted.countermodel().orElseThrow().containsAll(Fixtures.axioms("ClassAssertion(:A :a)")));
        OWLOntology closure = Fixtures.ontology("AnnotationAssertion(<urn:insep:closureOf> :s :r) "
                + "Declaration(ObjectProperty(:r)) ObjectPropertyAssertion(:s :a :b)");
        assertEquals(EntailsResult.Status.ENTAILED, checker.entails(closure, "ASK { :a :r ?y }", DEFAULTS).status());
    }

    @Test
    void aModuleHasTheHostsAnnotatedAxioms() throws Exception {
        String needed = "SubClassOf(" + NOTE + ":A :B) SubClassOf(:A :B) SubClassOf(:B :C)";
        String label = "AnnotationAssertion(rdfs:comment :B \"b\")";
        OWLOntology host = Fixtures.ontology(needed + label + "SubClassOf(:C :D) AnnotationAssertion(rdfs:label :D \"d\")");
        Set<OWLEntity> signature = Fixtures.terms(host, "A", "C");
        ModuleResult module = checker.extractModule(host, DEFAULTS.signature(signature));
        assertTrue(module.isMinimal());
        assertEquals(Fixtures.axioms(needed), module.axioms());
        Fixtures.assertOwn(host, module.axioms());

        OntologySegmenter segmenter = checker.segmenter(host, DEFAULTS.kind(ModuleResult.Kind.DEPLETING));
        Set<OWLAxiom> expected = Fixtures.axioms(
                needed + label + "Declaration(Class(:A)) Declaration(Class(:B)) Declaration(Class(:C))");
        assertEquals(expected, segmenter.extract(signature));
        assertEquals(expected, segmenter.extractAsOntology(signature, IRI.create("urn:module")).getAxioms());
        OWLReasoner told = new StructuralReasonerFactory().createReasoner(host);
        assertEquals(expected, segmenter.extract(Set.of(Fixtures.named("B")), 1, -1, told));
    }

    @Test
    void forgettingIsConstructedAndVerified() throws Exception {
        OWLOntology cars = Fixtures.example("cars/cars.ofn");
        Set<OWLEntity> gone = Fixtures.terms(cars, "Minivan", "Hybrid", "ElectricEngine", "InternalCombustionEngine", "hr15de");
        Options options = DEFAULTS.signature(gone);
        ConstructionResult result = checker.forget(cars, options);
        assertEquals(ConstructionResult.Status.FOUND, result.status());
        OWLOntology rest = result.toOntology(cars.getOWLOntologyManager(), null);
        assertTrue(Collections.disjoint(gone, rest.getSignature()));
        assertEquals(VerificationResult.Status.VALID, checker.verifyForgetting(cars, rest, options).status());
        VerificationResult itself = checker.verifyForgetting(cars, cars, options);
        assertEquals(VerificationResult.Status.INVALID, itself.status());
        assertEquals(gone.size(), itself.forbiddenNames().size());
    }

    @Test
    void oldAndNewAxiomsShareTheirAnonymousIndividuals() throws Exception {
        OWLOntology host = Fixtures.ontology("ObjectPropertyAssertion(:r :a _:x) ObjectPropertyAssertion(:r _:x _:x) "
                + "ClassAssertion(:A _:x) SubClassOf(:A :B) AnnotationAssertion(rdfs:seeAlso :B :A)");
        Options options = DEFAULTS.terms(List.of("A")).nulls();
        OWLOntology rest = checker.forget(host, options).toOntology(host.getOWLOntologyManager(), null);
        assertEquals(VerificationResult.Status.VALID, checker.verifyForgetting(host, rest, options).status());
        assertEquals(Set.of(), rest.getAxioms(AxiomType.ANNOTATION_ASSERTION));
    }

    @Test
    void anExchangeIsConstructedAndVerified() throws Exception {
        OWLOntology cars = Fixtures.example("cars/cars.ofn");
        OWLOntology mapping = Fixtures.example("cars/mapping.ofn");
        OWLOntology solution = checker.exchange(cars, mapping, DEFAULTS).toOntology(cars.getOWLOntologyManager(), null);
        assertEquals(VerificationResult.Status.VALID, checker.verifyExchange(cars, mapping, solution, DEFAULTS).status());
        OWLOntology poor = Fixtures.ontology("");
        Check failed = checker.verifyExchange(cars, mapping, poor, DEFAULTS).check().orElseThrow();
        assertTrue(failed.entailment(Direction.LOST).witness().isPresent());
    }

    @Test
    void eightThreadsGetTheirOwnAnswers() throws Exception {
        CyclicBarrier together = new CyclicBarrier(8);
        List<Callable<Void>> threads = new ArrayList<>();
        for (int n = 0; n < 8; n++) {
            OWLClass own = Fixtures.named("B" + n);
            OWLOntology left = Fixtures.ontology("SubClassOf(:A :B" + n + ")");
            OWLOntology right = Fixtures.ontology("Declaration(Class(:A)) Declaration(Class(:B" + n + "))");
            threads.add(() -> {
                for (int round = 0; round < 10; round++) {
                    together.await(60, TimeUnit.SECONDS);
                    Witness witness = checker.check(left, right).witness(Direction.LOST).orElseThrow();
                    assertEquals(Optional.of(own), witness.classExpression());
                    assertEquals(1, witness.data().size());
                }
                return null;
            });
        }
        ExecutorService pool = Executors.newFixedThreadPool(8);
        for (Future<Void> outcome : pool.invokeAll(threads)) {
            outcome.get();
        }
        pool.shutdown();
    }
}
