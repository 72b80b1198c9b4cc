import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.TransformerException;
import javax.xml.transform.stream.StreamResult;
import org.orbeon.oxf.util.XPath;
import org.orbeon.oxf.util.XPathCache;
import org.orbeon.oxf.xforms.BindingContext;
import org.orbeon.oxf.xforms.XFormsModel;
import org.orbeon.oxf.xml.NamespaceMapping;
import org.orbeon.saxon.TransformerFactoryImpl;
import org.orbeon.saxon.om.NodeInfo;
import org.orbeon.saxon.type.Type;
import org.orbeon.saxon.value.AtomicValue;
import xformstest.Item;

/** Evaluates with Orbeon's engine and library, and writes the results as the protocol's items. */
final class Expressions {
  private static final Map<String, String> PREFIXES = Map.of(
      "xf", "http://www.w3.org/2002/xforms",
      "xs", "http://www.w3.org/2001/XMLSchema",
      "fn", "http://www.w3.org/2005/xpath-functions");

  private Expressions() {}

  static List<Item> evaluate(XFormsModel model, String expression) {
    Map<String, String> prefixes = new HashMap<>(PREFIXES);
    prefixes.putAll(model.staticModel().namespaceMapping().mapping);
    model.resetAndEvaluateVariables();
    BindingContext context = model.getDefaultEvaluationContext();
    var results = XPathCache.evaluateKeepItems(
        context.nodeset(),
        context.position(),
        expression,
        new NamespaceMapping(prefixes),
        context.getInScopeVariables(),
        model.containingDocument().getFunctionLibrary(),
        model.getContextStack().getFunctionContext(model.getEffectiveId(), context),
        null,
        model.getLocationData(),
        null);
    List<Item> items = new ArrayList<>();
    for (var result : results) {
      items.add(result instanceof NodeInfo node ? item(node) : item((AtomicValue) result));
    }
    return items;
  }

  static String markup(NodeInfo node) {
    var text = new StringWriter();
    try {
      var copier = new TransformerFactoryImpl(XPath.GlobalConfiguration()).newTransformer();
      copier.setOutputProperty(OutputKeys.METHOD, "xml");
      copier.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      copier.transform(node, new StreamResult(text));
    } catch (TransformerException fault) {
      // Without its cause, so that it is not taken for a refusal of the expression.
      throw new IllegalStateException("the result cannot be written as XML: " + fault.getMessage());
    }
    return text.toString();
  }

  private static Item item(AtomicValue value) {
    var configuration = XPath.GlobalConfiguration();
    var type = value.getItemType(configuration.getTypeHierarchy());
    return new Item(type.toString(configuration.getNamePool()), value.getStringValue());
  }

  private static Item item(NodeInfo node) {
    return switch (node.getNodeKind()) {
      case Type.DOCUMENT -> new Item("document-node()", markup(node));
      case Type.ELEMENT -> new Item("element()", markup(node));
      case Type.ATTRIBUTE -> new Item("attribute()", node.getStringValue());
      case Type.TEXT -> new Item("text()", node.getStringValue());
      default -> new Item(null, node.getStringValue());
    };
  }
}
