import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.orbeon.dom.DocumentFactory;
import org.orbeon.dom.Element;
import org.orbeon.oxf.common.OXFException;
import org.orbeon.oxf.xforms.ServerError;
import org.orbeon.oxf.xforms.XFormsContainingDocument;
import org.orbeon.oxf.xforms.XFormsStaticState;
import org.orbeon.oxf.xforms.XFormsStaticStateImpl;
import org.orbeon.oxf.xforms.action.XFormsAPI;
import org.orbeon.oxf.xforms.event.ClientEvents;
import org.orbeon.oxf.xforms.event.XFormsEvent;
import org.orbeon.oxf.xforms.event.XFormsEvents;
import org.orbeon.oxf.xforms.submission.AsynchronousSubmissionManager;
import org.orbeon.oxf.xforms.submission.SubmissionResult;
import org.orbeon.oxf.xml.dom4j.Dom4jUtils;
import scala.collection.JavaConversions;
import xformstest.Form;
import xformstest.Item;
import xformstest.Page;
import xformstest.Refusal;

/** One form on Orbeon's server side, driven by the requests that its browser side would send. */
final class OrbeonForm implements Form {
  private final Page page;
  private final Sockets sockets;
  private final Visit visit;
  private final Trace trace;
  private final Scripts scripts;
  private final Clock clock = new Clock();
  private Background background;
  private XFormsContainingDocument document;

  OrbeonForm(Page page, Sockets sockets) {
    this.page = page;
    this.sockets = sockets;
    visit = new Visit(page.location());
    trace = new Trace(page);
    scripts = new Scripts(trace::message);
  }

  @Override
  public void start() throws Exception {
    sockets.reset();
    try {
      var source = Dom4jUtils.readDom4j(new StringReader(page.document()), page.location());
      visit.during("GET", () -> {
        document = new Watched(XFormsStaticStateImpl.createFromDocument(source)._2());
        document.getScriptsToRun().forEach(scripts::run);
        document.afterInitialResponse();
      });
    } catch (Exception fault) {
      if (!trace.hasLinkFailed()) {
        throw Faults.refusal(null, fault);
      }
      System.err.println(Faults.refusal(null, fault));
      page.exception(XFormsEvents.XFORMS_LINK_EXCEPTION);
    }
    poll();
  }

  @Override
  public List<OrbeonControl> controls() {
    return OrbeonControl.shown(document.getControls().getCurrentControlTree().getChildren(), this);
  }

  @Override
  public List<Item> evaluate(String expression) throws Exception {
    if (document.getDefaultModel() == null) {
      throw new Refusal(null, "the form has no model");
    }
    List<Item> items = new ArrayList<>();
    try {
      inRequest(() -> items.addAll(Expressions.evaluate(document.getDefaultModel(), expression)));
    } catch (Exception fault) {
      throw Faults.refusal(Faults.xpathCode(fault), fault);
    }
    return items;
  }

  @Override
  public void elapse(long milliseconds) {
    clock.elapse(milliseconds, page::isOver);
  }

  @Override
  public boolean isSubmission(String method, String url) {
    boolean isSubmission = sockets.isSubmitting() && !trace.isEnded();
    sockets.reset();
    return isSubmission;
  }

  @Override
  public void close() {
    visit.end();
  }

  /** Runs Orbeon's code as its servlet does for a request from the page. */
  void inRequest(Runnable work) {
    visit.during("POST", () -> XFormsAPI.withContainingDocumentJava(document, work));
  }

  /** Sends an event as the page would. Orbeon checks it, unless it is one that Orbeon sealed. */
  void send(String name, String target, String text, Map<String, String> more, boolean isSealed) {
    if (page.isOver()) {
      return;
    }
    Element event = DocumentFactory.createElement("event");
    event.addAttribute("name", name);
    event.addAttribute("source-control-id", target);
    more.forEach(event::addAttribute);
    event.setText(text);
    exchange(List.of(new ClientEvents.LocalEvent(event, isSealed)));
    poll();
  }

  /** Asks again, as the page does, while an asynchronous submission is not yet handled. */
  private void poll() {
    while (!page.isOver() && background != null && background.isPending()) {
      exchange(List.of());
    }
  }

  /** One request and its response, in the order of Orbeon's XFormsServer. */
  private void exchange(List<ClientEvents.LocalEvent> events) {
    List<String> secondPass = new ArrayList<>();
    inRequest(() -> {
      document.beforeExternalEvents(visit.getResponse());
      ClientEvents.processEvents(document, scalaList(events), scalaList(List.of()));
      document.afterExternalEvents();
      if (document.getClientActiveSubmissionFirstPass() != null) {
        secondPass.add(document.getClientActiveSubmissionFirstPass().getEffectiveId());
      }
      var replacement = document.getReplaceAllCallable();
      document.getScriptsToRun().forEach(scripts::run);
      document.afterUpdateResponse();
      if (replacement != null) {
        replacePage(replacement);
      }
    });
    // A submission that replaces the page takes a second request, whose response is the new page.
    secondPass.forEach(id -> send(XFormsEvents.XXFORMS_SUBMIT, id, "", Map.of(), true));
  }

  /** If the submission fails now, Orbeon sends no event: its error page replaces the form. */
  private void replacePage(Callable<SubmissionResult> submission) {
    try {
      XFormsContainingDocument.checkAndRunDeferredSubmission(submission, visit.getResponse());
    } catch (OXFException fault) {
      System.err.println("Orbeon shows its error page: " + Faults.refusal(null, fault));
    }
    trace.leave();
  }

  private static <T> scala.collection.immutable.List<T> scalaList(List<T> items) {
    return JavaConversions.asScalaBuffer(items).toList();
  }

  /**
   * Orbeon's document, with what it queues for the browser reported as it is queued. The form is
   * initialised within the constructor of the superclass, so this class can have no fields.
   */
  private final class Watched extends XFormsContainingDocument {
    Watched(XFormsStaticState analysis) {
      super(analysis, null, visit.getResponse(), true);
    }

    @Override
    public void addMessageToRun(String text, String level) {
      super.addMessageToRun(text, level);
      trace.message(text);
    }

    /** The page shows a control's help in a panel, which amounts to a modeless message. */
    @Override
    public void setClientHelpEffectiveControlId(String id) {
      super.setClientHelpEffectiveControlId(id);
      var control = getControlByEffectiveId(id);
      if (control.isRelevant() && control.getHelp() != null) {
        trace.message(OrbeonControl.text(control.getHelp(), control.isHTMLHelp()));
      }
    }

    @Override
    public void addLoadToRun(
        String url, String target, String urlType, boolean replaces, boolean showsProgress) {
      super.addLoadToRun(url, target, urlType, replaces, showsProgress);
      trace.load(url, replaces);
    }

    @Override
    public void addDelayedEvent(String name, String target, boolean bubbles, boolean cancelable,
        long time, boolean discardable, boolean showsProgress) {
      long delay = Math.max(0, time - System.currentTimeMillis());
      var flags = Map.of("bubbles", "" + bubbles, "cancelable", "" + cancelable);
      clock.after(delay, () -> send(name, target, "", flags, true));
    }

    /** An error from which Orbeon recovers is no entry, but it helps to explain a failure. */
    @Override
    public void addServerError(ServerError error) {
      super.addServerError(error);
      System.err.println("Orbeon carries on after: " + error.message());
    }

    @Override
    public void startHandleEvent(XFormsEvent event) {
      super.startHandleEvent(event);
      trace.eventStarted();
    }

    @Override
    public void endHandleEvent() {
      trace.eventFinished(currentEventOpt().get());
      super.endHandleEvent();
    }

    @Override
    public AsynchronousSubmissionManager getAsynchronousSubmissionManager(boolean create) {
      if (background == null && create) {
        background = new Background(this);
      }
      return background;
    }
  }
}
