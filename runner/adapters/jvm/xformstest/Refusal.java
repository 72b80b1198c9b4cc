package xformstest;

import java.util.LinkedHashMap;
import java.util.Map;

/** The processor refused its input: the protocol's {@code error}. Never throw it for breakage. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String code;

  /** The code is null if the processor cannot tell. */
  public Refusal(String code, String message) {
    super(message);
    this.code = code;
  }

  Map<String, String> members() {
    Map<String, String> members = new LinkedHashMap<>();
    if (code != null) {
      members.put("code", code);
    }
    members.put("message", String.valueOf(getMessage()));
    return members;
  }
}
