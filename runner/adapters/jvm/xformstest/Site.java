package xformstest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** All that a form can reach: the resources of its case. Submissions are traced here. */
final class Site {
  private static final Pattern CHARSET = Pattern.compile("(?i);\\s*charset=\"?(\\w[\\w.:-]*)");

  private final Map<String, Request.Resource> resources = new HashMap<>();
  private final Page page;
  private final Form form;

  Site(Request request, Page page, Form form) throws MalformedURLException {
    this.page = page;
    this.form = form;
    for (var resource : request.resources.entrySet()) {
      var url = new URL(new URL(request.location), resource.getKey());
      resources.put(before('#', url.toString()), resource.getValue());
    }
  }

  /**
   * A URL is looked up without its fragment, then without its query, whatever the method. Failing
   * that, a submission gets an empty 204 and any other fetch a 404.
   */
  void answer(String url, HttpExchange exchange) throws IOException {
    byte[] body = exchange.getRequestBody().readAllBytes();
    try {
      boolean isSubmission = form.isSubmission(exchange.getRequestMethod(), url);
      if (isSubmission) {
        trace(url, exchange, body);
      }
      String address = before('#', url);
      var resource = resources.getOrDefault(address, resources.get(before('?', address)));
      if (resource == null) {
        exchange.sendResponseHeaders(isSubmission ? 204 : 404, -1);
      } else {
        send(resource, exchange);
      }
    } catch (RuntimeException cause) {
      page.crash(cause);
    }
  }

  private void trace(String url, HttpExchange exchange, byte[] body) {
    Map<String, String> headers = new TreeMap<>();
    exchange.getRequestHeaders().forEach(
        (name, values) -> headers.put(name.toLowerCase(Locale.ROOT), String.join(",", values)));
    page.add("request", Map.of(
        "method", exchange.getRequestMethod().toUpperCase(Locale.ROOT),
        "url", url,
        "headers", headers,
        "body", new String(body, charset(headers.get("content-type")))));
  }

  private static void send(Request.Resource resource, HttpExchange exchange) throws IOException {
    if (resource.mediatype != null) {
      exchange.getResponseHeaders().set("Content-Type", resource.mediatype);
    }
    byte[] body = resource.body.getBytes(charset(resource.mediatype));
    boolean isEmpty =
        body.length == 0 || resource.status == 204 || exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(resource.status, isEmpty ? -1 : body.length);
    if (!isEmpty) {
      exchange.getResponseBody().write(body);
    }
  }

  /** The encoding that a media type names, or else UTF-8. */
  private static Charset charset(String mediatype) {
    Matcher named = CHARSET.matcher(mediatype == null ? "" : mediatype);
    boolean isKnown = named.find() && Charset.isSupported(named.group(1));
    return isKnown ? Charset.forName(named.group(1)) : UTF_8;
  }

  private static String before(char mark, String url) {
    return url.indexOf(mark) < 0 ? url : url.substring(0, url.indexOf(mark));
  }
}
