import java.io.IOException;
import java.lang.reflect.Field;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import org.apache.http.conn.scheme.Scheme;
import org.apache.http.conn.scheme.SchemeRegistry;
import org.apache.http.conn.scheme.SchemeSocketFactory;
import org.apache.http.impl.conn.PoolingClientConnectionManager;
import org.apache.http.params.HttpParams;
import org.orbeon.oxf.http.ApacheHttpClient;
import org.orbeon.oxf.http.PropertiesApacheHttpClient$;
import org.orbeon.oxf.xforms.submission.CacheableSubmission;
import org.orbeon.oxf.xforms.submission.RegularSubmission;
import xformstest.Network;

/** Leads Orbeon's HTTP client to the host's stand-in, and notes what each connection is for. */
@SuppressWarnings("deprecation") // Orbeon uses the old interfaces of Apache HttpClient.
final class Sockets {
  private static final List<String> SUBMITTERS =
      List.of(RegularSubmission.class.getName(), CacheableSubmission.class.getName());

  private volatile boolean isSubmitting;

  private Sockets() {}

  /** Orbeon's proxy setting would need TLS for https, so its pool of connections is replaced. */
  static Sockets install() throws ReflectiveOperationException {
    var sockets = new Sockets();
    var schemes = new SchemeRegistry();
    schemes.register(new Scheme("http", 80, sockets.new Factory("http")));
    schemes.register(new Scheme("https", 443, sockets.new Factory("https")));
    var pool = new PoolingClientConnectionManager(
        schemes, host -> new InetAddress[] {InetAddress.getLoopbackAddress()});
    pool.setMaxTotal(Integer.MAX_VALUE);
    pool.setDefaultMaxPerRoute(Integer.MAX_VALUE);

    Object internals = ApacheHttpClient.class
        .getMethod("org$orbeon$oxf$http$ApacheHttpClient$$Private")
        .invoke(PropertiesApacheHttpClient$.MODULE$);
    Field manager = internals.getClass().getDeclaredField("connectionManager");
    manager.setAccessible(true);
    manager.set(internals, pool);
    return sockets;
  }

  /** Whether the latest connection is a submission's. There is one request at a time. */
  boolean isSubmitting() {
    return isSubmitting;
  }

  /** Forgets the latest connection: what comes next may be a fetch that bypasses the client. */
  void reset() {
    isSubmitting = false;
  }

  private final class Factory implements SchemeSocketFactory {
    private final String scheme;

    Factory(String scheme) {
      this.scheme = scheme;
    }

    @Override
    public Socket createSocket(HttpParams parameters) {
      return new Socket();
    }

    @Override
    public Socket connectSocket(
        Socket unused, InetSocketAddress remote, InetSocketAddress local, HttpParams parameters)
        throws IOException {
      unused.close();
      isSubmitting = StackWalker.getInstance().walk(frames -> frames.anyMatch(
          frame -> SUBMITTERS.stream().anyMatch(frame.getClassName()::startsWith)));
      return Network.connect(scheme);
    }

    @Override
    public boolean isSecure(Socket socket) {
      return false;
    }
  }
}
