import static de.betterform.xml.ns.NamespaceConstants.XFORMS_NS;

import de.betterform.xml.xforms.exception.XFormsErrorIndication;
import de.betterform.xml.xforms.exception.XFormsException;
import de.betterform.xml.xforms.model.Instance;
import de.betterform.xml.xforms.model.Model;
import de.betterform.xml.xforms.ui.Output;
import de.betterform.xml.xpath.impl.saxon.XPathCache;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import net.sf.saxon.dom.NodeWrapper;
import net.sf.saxon.trans.XPathException;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import xformstest.Item;
import xformstest.Refusal;

/** The {@code evaluate} step, through the evaluator that betterFORM's bindings use. */
final class Expressions {
  private static final Map<String, String> PREFIXES =
      Map.of(
          "xf", XFORMS_NS,
          "xs", "http://www.w3.org/2001/XMLSchema",
          "fn", "http://www.w3.org/2005/xpath-functions");

  private Expressions() {}

  static List<Item> evaluate(String expression, Model model) throws Exception {
    Map<Object, Object> prefixes = new HashMap<>(PREFIXES);
    prefixes.putAll((Map<?, ?>) model.getPrefixMapping());
    try {
      var owner = new Owner(model, root(model));
      List<?> items = XPathCache.getInstance()
          .evaluate(owner.getNodeset(), 1, expression, prefixes, owner.getXPathFunctionContext());
      return items.stream().map(Expressions::item).toList();
    } catch (XFormsErrorIndication failure) {
      throw new Refusal(failure.getEventType(), failure.getMessage());
    } catch (XFormsException failure) {
      if (failure.getCause() instanceof XPathException cause) {
        throw new Refusal(cause.getErrorCodeLocalPart(), cause.getMessage());
      }
      throw failure;
    }
  }

  private static List<?> root(Model model) throws ParserConfigurationException {
    Instance instance = model.getDefaultInstance();
    if (instance != null) {
      return instance.getInstanceNodeset();
    }
    Document empty = DocumentBuilderFactory.newInstance().newDocumentBuilder().newDocument();
    Node data = empty.appendChild(empty.createElementNS(null, "data"));
    return List.of(model.getContainer().getDocumentWrapper(data).wrap(data));
  }

  private static Item item(Object item) {
    String value = ((net.sf.saxon.om.Item) item).getStringValue();
    if (item instanceof NodeWrapper wrapper) {
      var node = (Node) wrapper.getUnderlyingNode();
      // Saxon sees adjacent DOM text nodes as one.
      return node instanceof org.w3c.dom.Text ? new Item("text()", value) : Item.of(node);
    }
    return new Item(null, value);
  }

  /** Functions such as {@code id()} ask the element that holds the expression for its binding. */
  private static final class Owner extends Output {
    Owner(Model model, List<?> root) {
      super(model.getElement().getOwnerDocument().createElementNS(XFORMS_NS, "output"), model);
      nodeset = root;
    }

    @Override
    public String getInstanceId() {
      return "";
    }
  }
}
