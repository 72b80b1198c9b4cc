package xformstest;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * The stand-in at which every request ends: plain HTTP on loopback, with one free port for {@code
 * http} URLs and one for {@code https} URLs. {@link URL} is led there, and other sockets refused.
 */
public final class Network {
  private static final Map<String, InetSocketAddress> ADDRESSES = new HashMap<>();
  private static volatile Site site;

  private Network() {}

  /** Where the stand-in for a scheme listens. It takes requests as a proxy or as a server does. */
  public static InetSocketAddress address(String scheme) {
    return ADDRESSES.get(scheme);
  }

  /** A socket to the stand-in, for the socket factory of an HTTP library. It needs no TLS. */
  public static Socket connect(String scheme) throws IOException {
    var socket = new Socket(Proxy.NO_PROXY);
    socket.setTcpNoDelay(true);
    socket.connect(address(scheme));
    return socket;
  }

  /** Starts the stand-in, and closes the ways around it. */
  static void close() throws IOException {
    var loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    ExecutorService threads = Executors.newCachedThreadPool();
    for (String scheme : List.of("http", "https")) {
      var server = new ServerSocket(0, 0, loopback);
      ADDRESSES.put(scheme, new InetSocketAddress(loopback, server.getLocalPort()));
      threads.submit(() -> {
        while (true) {
          Socket socket = server.accept();
          threads.execute(() -> answer(scheme, socket));
        }
      });
    }
    ProxySelector.setDefault(new OnlyTheStandIn());
    URL.setURLStreamHandlerFactory(scheme -> scheme.equals("https") ? new WithoutTls() : null);
  }

  /** Answers from this site from now on. With none, every request gets a 404. */
  static void serve(Site current) {
    site = current;
  }

  private static void answer(String scheme, Socket socket) {
    Site current = site;
    try (socket) {
      socket.setTcpNoDelay(true);
      try {
        var exchange = new Exchange(scheme, socket);
        if (current == null) {
          exchange.respond(404, null, new byte[0]);
        } else {
          current.answer(exchange);
        }
      } catch (RuntimeException cause) {
        // This must come before the socket closes and the processor goes on.
        if (current != null) {
          current.crash(cause);
        }
      }
    } catch (IOException cause) {
      System.err.println("The processor hung up on the stand-in: " + cause);
    }
  }

  private static Proxy proxy(String scheme) {
    return new Proxy(Proxy.Type.HTTP, address(scheme));
  }

  /** The JDK asks this before it opens a URL or a socket. */
  private static final class OnlyTheStandIn extends ProxySelector {
    @Override
    public List<Proxy> select(URI uri) {
      if (uri.getScheme().equals("http")) {
        return List.of(proxy("http"));
      }
      for (InetSocketAddress address : ADDRESSES.values()) {
        if (address.getHostString().equals(uri.getHost()) && address.getPort() == uri.getPort()) {
          return List.of(Proxy.NO_PROXY);
        }
      }
      // The JDK turns this into an IOException for the caller.
      throw new IllegalArgumentException("only the stand-in may be reached, not " + uri);
    }

    @Override
    public void connectFailed(URI uri, SocketAddress address, IOException cause) {}
  }

  /** Opens an {@code https} URL as plain HTTP to the port that stands for that scheme. */
  private static final class WithoutTls extends URLStreamHandler {
    @Override
    protected URLConnection openConnection(URL url) throws IOException {
      var plain = new URL("http", url.getHost(), url.getPort(), url.getFile());
      return plain.openConnection(proxy("https"));
    }

    @Override
    protected int getDefaultPort() {
      return 443;
    }
  }
}
