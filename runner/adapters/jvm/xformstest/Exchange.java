package xformstest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * One HTTP/1.1 request and its response. The JDK's server would not do: it refuses a malformed URL
 * that a case needs to see, and writes "Content-type", which some processors fail to find.
 */
final class Exchange {
  private static final Map<Integer, String> REASON_PHRASES =
      Map.of(
          200, "OK", 201, "Created", 202, "Accepted", 204, "No Content",
          400, "Bad Request", 401, "Unauthorized", 403, "Forbidden", 404, "Not Found",
          500, "Internal Server Error", 503, "Service Unavailable");

  final String method;
  final String url;
  /** By name in lower case, with repeated values joined. */
  final Map<String, String> headers = new TreeMap<>();
  final byte[] body;

  private final Socket socket;
  private final InputStream input;

  /** Reads a request that is addressed as to a server or as to a proxy. */
  Exchange(String scheme, Socket socket) throws IOException {
    this.socket = socket;
    input = new BufferedInputStream(socket.getInputStream());
    String start = readLine();
    method = start.substring(0, start.indexOf(' '));
    String target = start.substring(method.length() + 1, start.lastIndexOf(' '));
    readHeaders();
    url = target.startsWith("/")
        ? scheme + "://" + headers.get("host") + target
        : target.replaceFirst("^https?:", scheme + ":");
    body = readBody();
  }

  /** The media type may be null. */
  void respond(int status, String mediatype, byte[] content) throws IOException {
    // A connection that is kept would be state that one case leaves to the next.
    write("HTTP/1.1 " + status + " " + REASON_PHRASES.getOrDefault(status, "") + "\r\n"
        + "Connection: close\r\n"
        + (mediatype == null ? "" : "Content-Type: " + mediatype + "\r\n")
        + (status == 204 ? "" : "Content-Length: " + content.length + "\r\n")
        + "\r\n");
    if (status != 204 && !method.equals("HEAD")) {
      socket.getOutputStream().write(content);
    }
  }

  private void readHeaders() throws IOException {
    for (String line = readLine(); !line.isEmpty(); line = readLine()) {
      String[] parts = line.split(":", 2);
      String value = parts.length == 2 ? parts[1].strip() : "";
      headers.merge(parts[0].toLowerCase(Locale.ROOT), value, (old, next) -> old + "," + next);
    }
  }

  private byte[] readBody() throws IOException {
    if ("100-continue".equalsIgnoreCase(headers.get("expect"))) {
      write("HTTP/1.1 100 Continue\r\n\r\n");
    }
    if (!"chunked".equalsIgnoreCase(headers.get("transfer-encoding"))) {
      return input.readNBytes(Integer.parseInt(headers.getOrDefault("content-length", "0")));
    }
    var chunks = new ByteArrayOutputStream();
    int size;
    do {
      size = Integer.parseInt(readLine().split(";")[0], 16);
      chunks.write(input.readNBytes(size));
      readLine();
    } while (size > 0);
    return chunks.toByteArray();
  }

  /** Only CRLF ends a line, so that a bare line feed in a header is traced as it was sent. */
  private String readLine() throws IOException {
    var line = new StringBuilder();
    while (line.indexOf("\r\n", line.length() - 2) < 0) {
      int next = input.read();
      if (next < 0) {
        throw new EOFException("the request ends early");
      }
      line.append((char) next);
    }
    return line.substring(0, line.length() - 2);
  }

  private void write(String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(ISO_8859_1));
  }
}
