import java.math.BigInteger;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.lib.ExtensionFunctionCall;
import net.sf.saxon.lib.ExtensionFunctionDefinition;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.s9api.XdmEmptySequence;
import net.sf.saxon.s9api.XdmValue;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.SequenceType;

/** A function written in Java. Saxon checks its arity and converts its arguments. */
final class Builtin extends ExtensionFunctionDefinition {
  /** Takes each argument's string value. Null is the empty sequence, both ways. */
  interface Body {
    Object apply(List<String> arguments) throws URISyntaxException;
  }

  private final StructuredQName name;
  private final int required;
  private final List<SequenceType> parameters;
  private final SequenceType result;
  private final Body body;

  Builtin(
      String namespace,
      String name,
      int required,
      List<SequenceType> parameters,
      SequenceType result,
      Body body) {
    this.name = new StructuredQName("", namespace, name);
    this.required = required;
    this.parameters = parameters;
    this.result = result;
    this.body = body;
  }

  @Override
  public StructuredQName getFunctionQName() {
    return name;
  }

  @Override
  public int getMinimumNumberOfArguments() {
    return required;
  }

  @Override
  public int getMaximumNumberOfArguments() {
    return parameters.size();
  }

  @Override
  public SequenceType[] getArgumentTypes() {
    return parameters.toArray(SequenceType[]::new);
  }

  @Override
  public SequenceType getResultType(SequenceType[] supplied) {
    return result;
  }

  @Override
  public ExtensionFunctionCall makeCallExpression() {
    return new ExtensionFunctionCall() {
      @Override
      @SuppressWarnings("rawtypes") // Saxon declares this method with a raw array.
      public Sequence<?> call(XPathContext context, Sequence[] arguments) throws XPathException {
        List<String> strings = new ArrayList<>();
        for (Sequence<?> argument : arguments) {
          Item<?> item = argument.head();
          strings.add(item == null ? null : item.getStringValue());
        }
        try {
          return value(body.apply(strings)).getUnderlyingValue();
        } catch (URISyntaxException invalid) {
          throw new XPathException(invalid.getMessage(), "uri-syntax");
        }
      }
    };
  }

  private static XdmValue value(Object result) {
    if (result instanceof Integer integer) {
      return XdmValue.makeValue(BigInteger.valueOf(integer));
    }
    return result == null ? XdmEmptySequence.getInstance() : XdmValue.makeValue(result);
  }
}
