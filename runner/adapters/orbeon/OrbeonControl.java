import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.orbeon.oxf.xforms.XFormsUtils;
import org.orbeon.oxf.xforms.control.Focus;
import org.orbeon.oxf.xforms.control.XFormsContainerControl;
import org.orbeon.oxf.xforms.control.XFormsControl;
import org.orbeon.oxf.xforms.control.XFormsSingleNodeControl;
import org.orbeon.oxf.xforms.control.XFormsValueControl;
import org.orbeon.oxf.xforms.control.controls.XFormsOutputControl;
import org.orbeon.oxf.xforms.control.controls.XFormsRangeControl;
import org.orbeon.oxf.xforms.control.controls.XFormsRepeatIterationControl;
import org.orbeon.oxf.xforms.control.controls.XFormsSelect1Control;
import org.orbeon.oxf.xforms.control.controls.XFormsSelectControl;
import org.orbeon.oxf.xforms.event.XFormsEvents;
import org.orbeon.oxf.xforms.itemset.Item;
import scala.collection.JavaConversions;
import xformstest.Control;
import xformstest.Unsupported;

/** A control in Orbeon's tree. A step on it is the events that the page would send. */
record OrbeonControl(XFormsSingleNodeControl control, OrbeonForm form) implements Control {
  private static final Set<String> CORE = Set.of(
      "input", "secret", "textarea", "output", "upload", "range", "trigger", "submit", "select",
      "select1");

  /** The core controls that are shown among these and their descendants. */
  static List<OrbeonControl> shown(List<XFormsControl> controls, OrbeonForm form) {
    List<OrbeonControl> shown = new ArrayList<>();
    for (XFormsControl control : controls == null ? List.<XFormsControl>of() : controls) {
      if (!control.isRelevant() || Focus.isHidden(control)) {
        continue;
      }
      if (control instanceof XFormsContainerControl container) {
        shown.addAll(shown(JavaConversions.seqAsJavaList(container.children()), form));
      } else if (control instanceof XFormsSingleNodeControl core
          && CORE.contains(core.localName())) {
        shown.add(new OrbeonControl(core, form));
      }
    }
    return shown;
  }

  @Override
  public String id() {
    return control.getId();
  }

  @Override
  public String kind() {
    return control.localName();
  }

  @Override
  public String label() {
    String label = ask(control::getLabel);
    return label == null ? "" : text(label, ask(control::isHTMLLabel));
  }

  @Override
  public String value() {
    return control instanceof XFormsValueControl holder && holder.getValue() != null
        ? holder.getValue()
        : "";
  }

  @Override
  public boolean isCurrent() {
    for (XFormsControl around = control; around != null; around = around.parent()) {
      if (around instanceof XFormsRepeatIterationControl row && !row.isCurrentIteration()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean isReadonly() {
    return control.isReadonly();
  }

  @Override
  public boolean isFocused() {
    return control.containingDocument().getControls().getFocusedControl() == control;
  }

  /** Only the attribute decides how Orbeon shows an output. It keeps the child for downloads. */
  @Override
  public String mediatype() {
    boolean hasOne = control instanceof XFormsOutputControl && control.mediatype().isDefined();
    return hasOne ? control.mediatype().get() : null;
  }

  @Override
  public List<Choice> choices() {
    if (!(control instanceof XFormsSelect1Control)) {
      return null;
    }
    return items().stream().map(OrbeonControl::choice).toList();
  }

  @Override
  public void activate() {
    send(XFormsEvents.DOM_ACTIVATE, "");
  }

  @Override
  public void set(String value) {
    String sent = control instanceof XFormsRangeControl ? sliderPosition(value) : value;
    withFocus(() -> send(XFormsEvents.XXFORMS_VALUE, sent));
  }

  /** The page knows an item by a token, and sends those of all that are then selected. */
  @Override
  public void select(int index) {
    var selection = (XFormsSelect1Control) control;
    String token = items().get(index).externalValue(selection.mustEncodeValues());
    withFocus(() -> {
      String others =
          selection instanceof XFormsSelectControl ? ask(selection::getExternalValue) : null;
      boolean isAlone = others == null || others.isEmpty();
      send(XFormsEvents.XXFORMS_VALUE, isAlone ? token : others + " " + token);
    });
  }

  /** Orbeon's upload service stores the file, and seals an event that the page sends back. */
  @Override
  public void upload(String filename, String mediatype, byte[] content) throws IOException {
    Path file = Files.write(Files.createTempFile("upload", ".tmp"), content);
    var details = Map.of(
        "file", file.toUri().toString(),
        "filename", filename,
        "content-type", mediatype,
        "content-length", String.valueOf(content.length));
    try {
      withFocus(() -> {
        send(XFormsEvents.XXFORMS_UPLOAD_START, "");
        form.send(XFormsEvents.XXFORMS_UPLOAD_DONE, control.getEffectiveId(), "", details, true);
      });
    } finally {
      Files.deleteIfExists(file);
    }
  }

  /** The text that a browser shows for a label or a help, which Orbeon may hold as HTML. */
  static String text(String content, boolean isHtml) {
    return isHtml && !content.isBlank()
        ? XFormsUtils.htmlStringToDom4jTagSoup(content, null).getRootElement().getStringValue()
        : content;
  }

  private static Choice choice(Item item) {
    var label = item.label();
    return new Choice(label == null ? "" : text(label.label(), label.isHTML()), item.value());
  }

  /** A slider sends how far along it is, from 0 to 1. */
  private String sliderPosition(String value) {
    String start = control.element().attributeValue("start");
    String end = control.element().attributeValue("end");
    if (start == null || end == null) {
      return value;
    }
    try {
      double first = Double.parseDouble(start);
      double length = Double.parseDouble(end) - first;
      return String.valueOf((Double.parseDouble(value) - first) / length);
    } catch (NumberFormatException notNumeric) {
      throw new Unsupported("a slider over anything but numbers");
    }
  }

  /** The items that can be chosen. One for {@code choices} has no value. */
  private List<Item> items() {
    List<Item> items = new ArrayList<>();
    ask(((XFormsSelect1Control) control)::getItemset)
        .jAllItemsIterator()
        .forEachRemaining(items::add);
    items.removeIf(item -> item.value() == null);
    return items;
  }

  private void withFocus(Runnable gesture) {
    send(XFormsEvents.XFORMS_FOCUS, "");
    gesture.run();
    send(XFormsEvents.XXFORMS_BLUR, "");
  }

  private void send(String event, String text) {
    form.send(event, control.getEffectiveId(), text, Map.of(), false);
  }

  /** Orbeon works labels and items out when they are first asked for, which needs a request. */
  private <T> T ask(Supplier<T> question) {
    List<T> answer = new ArrayList<>();
    form.inRequest(() -> answer.add(question.get()));
    return answer.get(0);
  }
}
