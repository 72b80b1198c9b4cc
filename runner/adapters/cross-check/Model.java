import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XQueryCompiler;
import net.sf.saxon.s9api.XdmDestination;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.streams.Predicates;
import net.sf.saxon.s9api.streams.Steps;

/**
 * A model of instances and functions, respelled as XQuery. An XQuery function is declared with
 * the very signature that {@code xf:function} has, so Saxon parses it and enforces its types.
 */
final class Model {
  static final String FUNCTIONS = "http://www.w3.org/2005/xpath-functions";

  private static final Pattern UNPREFIXED_NAME = Pattern.compile("^\\s*([^\\s:(]+)\\s*\\(");
  private static final String LITERAL = "'[^']*'|\"[^\"]*\"";
  private static final List<String> RESULTS = List.of("result", "return", "sequence");

  private final XdmNode model;
  private final List<XdmNode> functions = new ArrayList<>();
  private final List<String> instanceIds = new ArrayList<>();
  private final List<XdmNode> instances = new ArrayList<>();

  Model(Processor saxon, String markup) throws SaxonApiException {
    model = elements(parse(saxon, markup)).get(0);
    if (model.attribute("xpath-version") != null || "1.1".equals(model.attribute("version"))) {
      throw new UnsupportedOperationException("a choice of XPath version");
    }
    for (XdmNode child : elements(model)) {
      if (name(child).equals("function")) {
        functions.add(child);
      } else if (name(child).equals("instance") && elements(child).size() == 1) {
        var document = new XdmDestination();
        saxon.writeXdmValue(elements(child).get(0), document);
        instanceIds.add(child.attribute("id"));
        instances.add(elements(document.getXdmNode()).get(0));
      } else {
        throw new UnsupportedOperationException("this " + name(child) + " element");
      }
    }
    if (instances.isEmpty()) {
      instances.add(elements(parse(saxon, "<data/>")).get(0));
    }
  }

  /** The root element of an instance, of the first for an empty id; null if there is none. */
  XdmNode instance(String id) {
    int index = id.isEmpty() ? 0 : instanceIds.indexOf(id);
    return index < 0 ? null : instances.get(index);
  }

  void declarePrefixes(XQueryCompiler compiler) {
    compiler.declareNamespace("xf", CrossCheck.XFORMS);
    prefixes(model).forEach(compiler::declareNamespace);
  }

  /** A query that is in error only if a signature is, or two clash. */
  String signatures() {
    return query(function -> "error()", "()");
  }

  /** The model's functions, then the expression. */
  String query(String expression) {
    return query(Model::body, expression);
  }

  private String query(Function<XdmNode, String> body, String expression) {
    String prolog =
        functions.stream()
            .map(function -> declaration(function, body.apply(function)))
            .collect(Collectors.joining());
    // An ampersand stands for itself in XPath, and starts a reference in XQuery.
    String query = (prolog + expression).replace("&", "&amp;");
    for (XdmNode function : functions) {
      Matcher unprefixed = UNPREFIXED_NAME.matcher(signature(function));
      if (unprefixed.find()) {
        // XQuery reserves unprefixed function names.
        String name = unprefixed.group(1);
        query = rename(query, "(?<!\\$)" + Pattern.quote(name) + "(?=\\s*\\()", "local:" + name);
      }
    }
    return query;
  }

  /** A query has one set of prefixes, so those that a function has of its own are written out. */
  private String declaration(XdmNode function, String body) {
    String declaration = "declare function %s { %s };\n".formatted(signature(function), body);
    for (var prefix : prefixes(function).entrySet()) {
      if (!prefix.getValue().equals(prefixes(model).get(prefix.getKey()))) {
        String written = "Q{" + prefix.getValue() + "}";
        declaration = rename(declaration, Pattern.quote(prefix.getKey()) + ":(?!:)", written);
      }
    }
    return declaration;
  }

  /** Replaces a pattern wherever it starts a name, outside string literals. */
  private static String rename(String query, String pattern, String replacement) {
    return Pattern.compile(LITERAL + "|(?<![\\w:.}-])(" + pattern + ")")
        .matcher(query)
        .replaceAll(found -> found.group(1) == null ? "$0" : Matcher.quoteReplacement(replacement));
  }

  /** Choosing among several bodies is the work under test, so a function must have just one. */
  private static String body(XdmNode function) {
    if (function.attribute("type") != null || function.attribute("override") != null) {
      throw new UnsupportedOperationException("a function's type or override attribute");
    }
    var variables = new StringBuilder();
    List<String> bodies = new ArrayList<>();
    if (function.attribute("value") != null) {
      bodies.add(function.attribute("value"));
    }
    for (XdmNode child : elements(function)) {
      String value = child.attribute("value");
      if (value != null && name(child).equals("var")) {
        variables.append("let $%s := (%s) return ".formatted(child.attribute("name"), value));
      } else if (value != null && RESULTS.contains(name(child))) {
        bodies.add(value);
      } else {
        throw new UnsupportedOperationException("this " + name(child) + " in a function");
      }
    }
    String text =
        function
            .select(Steps.child(Predicates.isText()))
            .map(XdmNode::getStringValue)
            .collect(Collectors.joining());
    if (!text.isBlank()) {
      bodies.add(text);
    }
    if (bodies.size() != 1) {
      throw new UnsupportedOperationException("a function with " + bodies.size() + " bodies");
    }
    return variables + "(" + bodies.get(0) + ")";
  }

  private static Map<String, String> prefixes(XdmNode element) {
    return element
        .select(Steps.namespace())
        .filter(namespace -> namespace.getNodeName() != null && !name(namespace).equals("xml"))
        .collect(Collectors.toMap(Model::name, XdmNode::getStringValue));
  }

  private static String signature(XdmNode function) {
    return Objects.toString(function.attribute("signature"), "");
  }

  private static XdmNode parse(Processor saxon, String markup) throws SaxonApiException {
    return saxon.newDocumentBuilder().build(new StreamSource(new StringReader(markup)));
  }

  private static List<XdmNode> elements(XdmNode parent) {
    return parent.select(Steps.child(Predicates.isElement())).asList();
  }

  private static String name(XdmNode node) {
    return node.getNodeName().getLocalName();
  }
}
