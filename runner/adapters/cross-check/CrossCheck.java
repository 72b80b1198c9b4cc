import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.Serializer;
import net.sf.saxon.s9api.StaticError;
import net.sf.saxon.s9api.XQueryCompiler;
import net.sf.saxon.s9api.XQueryEvaluator;
import net.sf.saxon.s9api.XdmAtomicValue;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;

/** Answers {@code evaluate} with Saxon-HE and the JDK, as a second opinion on expected values. */
public final class CrossCheck {
  static final String XFORMS = "http://www.w3.org/2002/xforms";

  private static final List<String> FEATURES =
      List.of(
          "function", "function.return", "function.sequence", "function.text", "function.value",
          "location", "location.april-2014", "location.april-2014.client",
          "uri", "uri.may-2014", "xpath.2.0", "xpath.let");

  /** Gson fills these in. */
  private static final class Request {
    long id;
    String op;
    String expression;
    String model = "<model xmlns='" + XFORMS + "'/>";
    String location = "http://forms.test/form.xhtml";
  }

  private CrossCheck() {}

  public static void main(String[] arguments) throws IOException {
    Gson gson = new GsonBuilder().disableHtmlEscaping().create();
    var input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    var output = new PrintStream(System.out, true, UTF_8);
    for (String line; (line = input.readLine()) != null; ) {
      Request request = gson.fromJson(line, Request.class);
      var reply = answer(request);
      output.println(gson.toJson(Map.of("id", request.id, reply.getKey(), reply.getValue())));
    }
  }

  private static Map.Entry<String, ?> answer(Request request) {
    try {
      return switch (request.op) {
        case "hello" -> Map.entry("ok", hello());
        case "evaluate" -> evaluate(request);
        default -> Map.entry("unsupported", "the op " + request.op);
      };
    } catch (UnsupportedOperationException reason) {
      return Map.entry("unsupported", reason.getMessage());
    } catch (SaxonApiException | RuntimeException cause) {
      return Map.entry("crash", cause.toString());
    }
  }

  private static Map<String, ?> hello() {
    String saxon = new Processor(false).getSaxonProductVersion();
    String version = "Saxon-HE " + saxon + ", JDK " + Runtime.version().feature();
    return Map.of(
        "protocol", 1, "name", "Cross-check", "version", version,
        "ops", List.of("evaluate"), "features", FEATURES);
  }

  private static Map.Entry<String, ?> evaluate(Request request) throws SaxonApiException {
    var saxon = new Processor(false);
    var model = new Model(saxon, request.model);
    new Library(saxon).register(model, request.location);
    XQueryCompiler compiler = saxon.newXQueryCompiler();
    // Errors go into the reply, not to standard error as well.
    List<StaticError> staticErrors = new ArrayList<>();
    compiler.setErrorList(staticErrors);
    model.declarePrefixes(compiler);
    try {
      compiler.compile(model.signatures());
    } catch (SaxonApiException failure) {
      // XQuery's code for a bad declaration is not the name that XForms would give it.
      return Map.entry("error", Map.of("message", message(failure, staticErrors)));
    }
    try {
      XQueryEvaluator query = compiler.compile(model.query(request.expression)).load();
      query.setErrorListener(compiler.getErrorListener());
      query.setContextItem(model.instance(""));
      var items = query.evaluate().stream().map(CrossCheck::item).toList();
      return Map.entry("ok", Map.of("items", items));
    } catch (SaxonApiException failure) {
      if (failure.getErrorCode() == null) {
        throw failure;
      }
      String code = failure.getErrorCode().getLocalName();
      return Map.entry("error", Map.of("code", code, "message", message(failure, staticErrors)));
    }
  }

  private static String message(SaxonApiException failure, List<StaticError> staticErrors) {
    return staticErrors.stream()
        .filter(error -> !error.isWarning())
        .map(StaticError::getMessage)
        .findFirst()
        .orElse(failure.getMessage());
  }

  private static Map<String, String> item(XdmItem item) {
    if (item instanceof XdmAtomicValue atomic) {
      String type = "xs:" + atomic.getTypeName().getLocalName();
      return Map.of("type", type, "value", atomic.getStringValue());
    }
    XdmNode node = (XdmNode) item;
    return switch (node.getNodeKind()) {
      case ELEMENT -> Map.of("type", "element()", "value", markup(node));
      case DOCUMENT -> Map.of("type", "document-node()", "value", markup(node));
      case ATTRIBUTE -> Map.of("type", "attribute()", "value", node.getStringValue());
      case TEXT -> Map.of("type", "text()", "value", node.getStringValue());
      default -> Map.of("value", node.getStringValue());
    };
  }

  private static String markup(XdmNode node) {
    Serializer serializer = node.getProcessor().newSerializer();
    serializer.setOutputProperty(Serializer.Property.METHOD, "xml");
    serializer.setOutputProperty(Serializer.Property.OMIT_XML_DECLARATION, "yes");
    try {
      return serializer.serializeNodeToString(node);
    } catch (SaxonApiException cause) {
      throw new IllegalStateException(cause);
    }
  }
}
