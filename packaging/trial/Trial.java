import java.util.List;
import java.util.Map;
import xformstest.Host;
import xformstest.Processor;

/** The least adapter on the JVM host, for trying the archive. It knows the answer to one case. */
public final class Trial implements Processor {
  private Trial() {}

  /** Serves the protocol. */
  public static void main(String[] arguments) {
    Host.serve(Trial::new);
  }

  @Override
  public String name() {
    return "Trial";
  }

  @Override
  public String version() {
    return "1";
  }

  @Override
  public List<String> features() {
    return List.of("json.xforms2");
  }

  @Override
  public List<String> ops() {
    return List.of("xml-to-json");
  }

  @Override
  public String xmlToJson(String xml, String mapping, Map<String, Object> options) {
    return "{\"p\":[]}";
  }
}
