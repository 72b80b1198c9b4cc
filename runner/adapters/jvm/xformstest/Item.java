package xformstest;

import org.w3c.dom.Document;
import org.w3c.dom.Node;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSSerializer;

/**
 * An item of an expression's result.
 *
 * @param type such as {@code xs:string} or {@code element()}, or null if the processor cannot tell
 * @param value the markup of an element or document, and otherwise the string value
 */
public record Item(String type, String value) {
  /** The item for a DOM node. */
  public static Item of(Node node) {
    return switch (node.getNodeType()) {
      case Node.DOCUMENT_NODE -> new Item("document-node()", markup(node, (Document) node));
      case Node.ELEMENT_NODE -> new Item("element()", markup(node, node.getOwnerDocument()));
      case Node.ATTRIBUTE_NODE -> new Item("attribute()", node.getNodeValue());
      case Node.TEXT_NODE, Node.CDATA_SECTION_NODE -> new Item("text()", node.getNodeValue());
      default -> new Item(null, node.getNodeValue());
    };
  }

  private static String markup(Node node, Document owner) {
    var implementation = (DOMImplementationLS) owner.getImplementation().getFeature("LS", "3.0");
    LSSerializer serializer = implementation.createLSSerializer();
    serializer.getDomConfig().setParameter("xml-declaration", false);
    return serializer.writeToString(node);
  }
}
