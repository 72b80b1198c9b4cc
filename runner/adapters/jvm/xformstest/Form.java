package xformstest;

import java.util.List;

/**
 * One running form. It reports messages, loads and exceptions to its {@link Page}. Each method
 * returns only when no submission is in flight and no update is pending.
 */
public interface Form {
  /** Initialises the form through {@code xforms-ready}. */
  void start() throws Exception;

  /** The core controls that are shown, in document order, but for those in labels and the like. */
  List<? extends Control> controls() throws Exception;

  /**
   * Evaluates on the root element of the first model's first instance. A {@link Refusal} becomes an
   * {@code error} entry, and the steps go on.
   */
  List<Item> evaluate(String expression) throws Exception;

  /** Lets the events fall due that are delayed by up to this long from now. */
  void elapse(long milliseconds) throws Exception;

  /**
   * Whether the request that has just reached the stand-in is a submission, and not the fetch of an
   * instance or a schema. It is called on the stand-in's thread, while the processor waits.
   */
  boolean isSubmission(String method, String url);

  /** Frees what the form holds. It is always called, and nothing that it does is traced. */
  default void close() throws Exception {}
}
