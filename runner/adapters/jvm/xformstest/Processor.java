package xformstest;

import java.util.List;
import java.util.Map;

/**
 * What an adapter gives the host. Override the methods of the ops that {@link #ops} names.
 *
 * <p>Throw {@link Refusal} for an {@code error} reply and {@link Unsupported} for an {@code
 * unsupported} one. Anything else that is thrown is a {@code crash}.
 */
public interface Processor {
  /** The name under which results are shown. */
  String name();

  /** The version of the processor, not of the adapter. */
  String version();

  /** The names in {@code cases/features.toml} that the processor sets out to have. */
  List<String> features();

  /** The ops that are offered. The runner wraps the cases of any other in forms. */
  default List<String> ops() {
    return List.of("form");
  }

  /** The {@code form} op: a fresh form for the page, which the host then starts. */
  default Form open(Page page) throws Exception {
    throw new Unsupported("the op form");
  }

  /** The {@code json-to-xml} op. The mapping is null if the request names none. */
  default String jsonToXml(String json, String mapping, Map<String, Object> options)
      throws Exception {
    throw new Unsupported("the op json-to-xml");
  }

  /** The {@code xml-to-json} op. The mapping is null if the request names none. */
  default String xmlToJson(String xml, String mapping, Map<String, Object> options)
      throws Exception {
    throw new Unsupported("the op xml-to-json");
  }

  /** The {@code evaluate} op. The model is null if the request has none. */
  default List<Item> evaluate(String expression, String model, String location) throws Exception {
    throw new Unsupported("the op evaluate");
  }
}
