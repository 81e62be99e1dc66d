package org.insep;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import javax.net.SocketFactory;

/** Makes py4j's sockets, so that those in use can be closed too: py4j closes only idle ones. */
final class Sockets extends SocketFactory {
    private final List<Socket> made = new ArrayList<>();
    private boolean closed;

    @Override
    public Socket createSocket(InetAddress address, int port) throws IOException {
        Socket socket = register(new Socket(Proxy.NO_PROXY));
        socket.setTcpNoDelay(true);
        socket.connect(new InetSocketAddress(address, port));
        return socket;
    }

    @Override
    public Socket createSocket(InetAddress address, int port, InetAddress local, int localPort)
            throws IOException {
        return createSocket(address, port);
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
        return createSocket(InetAddress.getByName(host), port);
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort)
            throws IOException {
        return createSocket(host, port);
    }

    synchronized void close() {
        closed = true;
        made.forEach(py4j.NetworkUtil::quietlyClose);
    }

    private synchronized Socket register(Socket socket) throws IOException {
        if (closed) {
            socket.close();
        }
        made.add(socket);
        return socket;
    }
}
