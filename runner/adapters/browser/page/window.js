// What a processor does to its window: it leaves, opens another, or lets an error escape.

import { absolute } from "./network.js";

/** @import { Trace } from "./trace.js" */

/**
 * Traces loads and keeps the document where it is.
 * @param {Trace} trace
 */
export function guardWindow(trace) {
  window.addEventListener("error", (event) => {
    // A processor may have an event of its own by this name.
    if (event instanceof ErrorEvent) trace.crash(event.message);
  });
  window.addEventListener("unhandledrejection", (event) => trace.crash(event.reason));

  /** @type {any} */ (window).navigation.addEventListener(
    "navigate",
    (/** @type {any} */ event) => {
      event.preventDefault();
      if (!trace.leaving) trace.add({ load: { url: event.destination.url, show: "replace" } });
      trace.leaving = true;
    },
  );
  window.open = (url = "", target = "_blank") => {
    if (["", "about:blank"].includes(String(url))) {
      // This is how a response is shown in another window. Nothing is loaded.
      return target === "_self" ? window : unseenWindow();
    }
    if (target === "_self") location.href = String(url);
    else trace.add({ load: { url: absolute(url), show: "new" } });
    return null;
  };

  // This is how the response of a submission with replace="all" takes the page.
  const leave = () => {
    trace.leaving = true;
  };
  Object.assign(document, { open: leave, write: leave, close: leave });
}

/** @returns {any} */
function unseenWindow() {
  return { document: document.implementation.createHTMLDocument(), focus() {}, close() {} };
}
