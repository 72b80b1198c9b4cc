package xformstest;

/** The processor does not do what was asked: the protocol's {@code unsupported}. */
public final class Unsupported extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Names what the processor lacks, such as "the mapping flat". */
  public Unsupported(String reason) {
    super(reason);
  }
}
