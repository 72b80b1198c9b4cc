package xformstest;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A form's source, and the trace of what it does. Any thread may report to it. */
public final class Page {
  private final String document;
  private final String location;
  private final List<Map<String, ?>> trace = new ArrayList<>();
  private boolean leaving;
  private boolean ended;
  private Throwable breakage;

  Page(String document, String location) {
    this.document = document;
    this.location = location;
  }

  /** The whole XHTML+XForms document. */
  public String document() {
    return document;
  }

  /** The URL at which the document is taken to be. */
  public String location() {
    return location;
  }

  /** Reports a {@code message} action. */
  public void message(String text) {
    add("message", normalize(text));
  }

  /** Reports a {@code load} action. One that replaces the page also {@link #leave}s it. */
  public void load(String absoluteUrl, String show) {
    load(absoluteUrl, show, null);
  }

  /** Reports a {@code load} action with its {@code target}, which may be null. */
  public synchronized void load(String absoluteUrl, String show, String target) {
    add("load", target == null
        ? Map.of("url", absoluteUrl, "show", show)
        : Map.of("url", absoluteUrl, "show", show, "target", target));
    leaving |= show.equals("replace") && (target == null || target.equals("_self"));
  }

  /** Reports that the page is being replaced: the step in hand is the last. */
  public synchronized void leave() {
    leaving = true;
  }

  /** Reports a fatal exception, after its handlers have run. It is the last entry. */
  public synchronized void exception(String event) {
    add("exception", event);
    ended = true;
  }

  /** Makes the reply a {@code crash}, from a place where the processor would swallow a throw. */
  public synchronized void crash(Throwable cause) {
    if (!ended) {
      breakage = cause;
      ended = true;
    }
  }

  /** Whether nothing more is to be started. */
  public synchronized boolean isOver() {
    return leaving || ended;
  }

  synchronized void add(String kind, Object entry) {
    if (!ended) {
      trace.add(Map.of(kind, entry));
    }
  }

  /** Ends the trace, and gives it or throws what broke. */
  synchronized List<Map<String, ?>> end() throws Throwable {
    ended = true;
    if (breakage != null) {
      throw breakage;
    }
    return trace;
  }

  /** XML's white space, normalised. */
  static String normalize(String text) {
    return text.replaceAll("[ \t\r\n]+", " ").replaceAll("^ | \\z", "");
  }
}
