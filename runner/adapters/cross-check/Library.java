import static java.nio.charset.StandardCharsets.UTF_8;
import static net.sf.saxon.value.SequenceType.OPTIONAL_INTEGER;
import static net.sf.saxon.value.SequenceType.OPTIONAL_NODE;
import static net.sf.saxon.value.SequenceType.OPTIONAL_STRING;
import static net.sf.saxon.value.SequenceType.SINGLE_BOOLEAN;
import static net.sf.saxon.value.SequenceType.SINGLE_STRING;
import static net.sf.saxon.value.SequenceType.STRING_SEQUENCE;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.value.SequenceType;

/** The URI and location functions, each a call on {@link URI} or {@link URLDecoder}. */
final class Library {
  private final Processor saxon;

  Library(Processor saxon) {
    this.saxon = saxon;
  }

  void register(Model model, String location) {
    uriFunctions();
    locationFunctions(location);
    Builtin.Body instance = values -> model.instance(values.isEmpty() ? "" : values.get(0));
    define("instance", OPTIONAL_NODE, instance, 0, SINGLE_STRING);
  }

  private void uriFunctions() {
    part("uri-scheme", OPTIONAL_STRING, URI::getScheme);
    part("uri-host", OPTIONAL_STRING, URI::getHost);
    part("uri-port", OPTIONAL_INTEGER, Library::port);
    part("uri-scheme-specific-part", URI::getSchemeSpecificPart, URI::getRawSchemeSpecificPart);
    part("uri-authority", URI::getAuthority, URI::getRawAuthority);
    part("uri-user-info", URI::getUserInfo, URI::getRawUserInfo);
    part("uri-path", URI::getPath, URI::getRawPath);
    part("uri-query", URI::getQuery, URI::getRawQuery);
    part("uri-fragment", URI::getFragment, URI::getRawFragment);
    for (String prefix : List.of("uri-", "")) {
      part(prefix + "param-names", STRING_SEQUENCE, Library::names);
      Builtin.Body body = values -> on(values.get(0), uri -> values(uri, values.get(1)));
      define(prefix + "param-values", STRING_SEQUENCE, body, 2, OPTIONAL_STRING, SINGLE_STRING);
    }
  }

  private void locationFunctions(String location) {
    for (String name : List.of("location-uri", "location-url")) {
      define(name, SequenceType.SINGLE_ATOMIC, none -> new URI(location), 0);
    }
    define("parameter-names", STRING_SEQUENCE, none -> names(new URI(location)), 0);
    for (String name : List.of("location-param", "parameter-values")) {
      Builtin.Body body = values -> values(new URI(location), values.get(0));
      define(name, STRING_SEQUENCE, body, 1, SINGLE_STRING);
    }
    locationPart("protocol", location, URI::getScheme);
    locationPart("host", location, URI::getHost);
    locationPart("port", location, Library::port);
    locationPart("path", location, URI::getRawPath);
    locationPart("query", location, URI::getRawQuery);
    locationPart("hash", location, URI::getRawFragment);
    locationPart("username", location, uri -> halves(uri.getRawUserInfo(), ":").get(0));
    locationPart("password", location, uri -> halves(uri.getRawUserInfo(), ":").get(1));
  }

  private void part(String name, SequenceType type, Function<URI, ?> getter) {
    define(name, type, values -> on(values.get(0), getter), 1, OPTIONAL_STRING);
  }

  private void part(String name, Function<URI, ?> decoded, Function<URI, ?> raw) {
    Builtin.Body body =
        values -> {
          boolean isRaw = values.size() > 1 && values.get(1).equals("true");
          return on(values.get(0), isRaw ? raw : decoded);
        };
    define(name, OPTIONAL_STRING, body, 1, OPTIONAL_STRING, SINGLE_BOOLEAN);
  }

  private void locationPart(String name, String location, Function<URI, ?> getter) {
    Builtin.Body body = none -> Objects.toString(on(location, getter), "");
    define("location-" + name, SINGLE_STRING, body, 0);
  }

  /** An XForms function answers both in the XForms namespace and without a prefix. */
  private void define(
      String name, SequenceType result, Builtin.Body body, int required, SequenceType... types) {
    for (String namespace : List.of(CrossCheck.XFORMS, Model.FUNCTIONS)) {
      saxon.registerExtensionFunction(
          new Builtin(namespace, name, required, List.of(types), result, body));
    }
  }

  private static Object on(String uri, Function<URI, ?> getter) throws URISyntaxException {
    return uri == null ? null : getter.apply(new URI(uri));
  }

  private static Integer port(URI uri) {
    return uri.getPort() < 0 ? null : uri.getPort();
  }

  private static List<String> names(URI uri) {
    return parameters(uri).map(pair -> pair.get(0)).toList();
  }

  private static List<String> values(URI uri, String name) {
    return parameters(uri)
        .filter(pair -> pair.get(0).equals(name))
        .map(pair -> pair.get(1))
        .toList();
  }

  /** The JDK decodes a parameter but has nothing that splits a query, so the splitting is ours. */
  private static Stream<List<String>> parameters(URI uri) {
    return Stream.of(Objects.toString(uri.getRawQuery(), "").split("&"))
        .filter(pair -> !pair.isEmpty())
        .map(pair -> halves(pair, "=").stream().map(raw -> URLDecoder.decode(raw, UTF_8)).toList());
  }

  /** What stands before and after the first separator; the empty string where nothing does. */
  private static List<String> halves(String text, String separator) {
    String[] halves = Objects.toString(text, "").split(separator, 2);
    return List.of(halves[0], halves.length > 1 ? halves[1] : "");
  }
}
