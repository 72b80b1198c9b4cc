import org.orbeon.errorified.Exceptions;
import org.orbeon.oxf.common.OXFException;
import org.orbeon.oxf.common.ValidationException;
import org.orbeon.saxon.trans.XPathException;
import org.xml.sax.SAXParseException;
import xformstest.Refusal;

/** Tells Orbeon's refusals from its breakage, by the exception at the root of a chain. */
final class Faults {
  private Faults() {}

  /**
   * A refusal if Orbeon, Saxon or the XML parser raised the fault on purpose. Anything else, such
   * as a null pointer, comes back as it is and so becomes a crash.
   */
  static Exception refusal(String code, Exception fault) {
    Throwable root = Exceptions.getRootThrowable(fault);
    boolean isDeliberate = root instanceof OXFException
        || root instanceof ValidationException
        || root instanceof XPathException
        || root instanceof SAXParseException;
    return isDeliberate ? new Refusal(code, root.getMessage()) : fault;
  }

  /** XPath's own code for the fault, or null. Those that begin with SX are only Saxon's. */
  static String xpathCode(Exception fault) {
    if (Exceptions.getRootThrowable(fault) instanceof XPathException root) {
      String code = root.getErrorCodeLocalPart();
      return code == null || code.startsWith("SX") ? null : code;
    }
    return null;
  }
}
