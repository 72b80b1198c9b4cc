import java.io.OutputStream;
import java.lang.reflect.Array;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.log4j.Logger;
import org.orbeon.oxf.externalcontext.URLRewriter;
import org.orbeon.oxf.pipeline.api.ExternalContext;
import org.orbeon.oxf.pipeline.api.ExternalContext.Session.SessionListener;
import org.orbeon.oxf.pipeline.api.PipelineContext;
import org.orbeon.oxf.util.NetUtils;
import org.orbeon.oxf.util.URLRewriterUtils;
import org.orbeon.oxf.webapp.TestWebAppContext;
import org.orbeon.oxf.webapp.WebAppContext;

/** What a servlet container gives Orbeon: one anonymous user's session, and requests within it. */
final class Visit implements ExternalContext {
  private final URI location;
  private final Map<String, Object> sessionAttributes = new HashMap<>();
  private final Map<String, Object> requestAttributes = new HashMap<>();
  private final List<SessionListener> listeners = new ArrayList<>();
  private final WebAppContext application = new TestWebAppContext(
      Logger.getLogger(Visit.class), new scala.collection.mutable.HashMap<>());
  private final Session session = answering(Session.class, this::answerForSession);
  private final Request request = answering(Request.class, this::answerForRequest);
  private final Response response = answering(Response.class, this::answerForResponse);
  private String method;

  Visit(String location) {
    this.location = URI.create(NetUtils.encodeHRRI(location, true));
  }

  /** Does the work as part of a request: GET for the page, or POST for the browser's events. */
  void during(String method, Runnable work) {
    this.method = method;
    requestAttributes.clear();
    var pipeline = new PipelineContext();
    pipeline.setAttribute(PipelineContext.EXTERNAL_CONTEXT, this);
    try {
      work.run();
    } finally {
      pipeline.destroy(true);
    }
  }

  /** Ends the session, at which Orbeon deletes its uploaded files. */
  void end() {
    listeners.forEach(SessionListener::sessionDestroyed);
  }

  @Override
  public WebAppContext getWebAppContext() {
    return application;
  }

  @Override
  public Session getSession(boolean create) {
    return session;
  }

  @Override
  public Request getRequest() {
    return request;
  }

  @Override
  public Response getResponse() {
    return response;
  }

  @Override
  public RequestDispatcher getRequestDispatcher(String path, boolean isContextRelative) {
    throw new UnsupportedOperationException("there is no other servlet");
  }

  @Override
  public String getStartLoggerString() {
    return "";
  }

  @Override
  public String getEndLoggerString() {
    return "";
  }

  private Object answerForSession(String name, Object[] arguments) {
    return switch (name) {
      case "getId" -> "session";
      case "getAttributesMap" -> sessionAttributes;
      case "addListener" -> listeners.add((SessionListener) arguments[0]);
      default -> null;
    };
  }

  private Object answerForRequest(String name, Object[] arguments) {
    return switch (name) {
      case "getContainerType" -> "servlet";
      case "getContainerNamespace", "getContextPath", "getClientContextPath" -> "";
      case "getMethod" -> method;
      case "getScheme" -> location.getScheme();
      case "getServerName" -> location.getHost();
      case "getServerPort" -> location.getPort();
      case "getRequestPath", "getRequestURI", "getPathInfo" -> location.getRawPath();
      case "getQueryString" -> location.getRawQuery();
      case "getAttributesMap" -> requestAttributes;
      case "getHeaderValuesMap", "getParameterMap" -> Map.of();
      case "getSession" -> session;
      default -> null;
    };
  }

  private Object answerForResponse(String name, Object[] arguments) {
    return switch (name) {
      case "rewriteActionURL", "rewriteRenderURL" -> URLRewriterUtils.rewriteURL(
          request, (String) arguments[0], URLRewriter.REWRITE_MODE_ABSOLUTE_PATH_OR_RELATIVE);
      case "rewriteResourceURL" -> URLRewriterUtils.rewriteURL(
          request, (String) arguments[0], (Integer) arguments[1]);
      case "getNamespacePrefix" -> "";
      case "getOutputStream" -> OutputStream.nullOutputStream();
      default -> null;
    };
  }

  /** Implements a wide interface. A method with no answer gives null, zero or false. */
  private static <T> T answering(Class<T> type, BiFunction<String, Object[], Object> answers) {
    return type.cast(Proxy.newProxyInstance(
        type.getClassLoader(), new Class<?>[] {type}, (self, called, arguments) -> {
          Object answer = answers.apply(called.getName(), arguments);
          Class<?> result = called.getReturnType();
          boolean needsZero = answer == null && result.isPrimitive() && result != void.class;
          return needsZero ? Array.get(Array.newInstance(result, 1), 0) : answer;
        }));
  }
}
