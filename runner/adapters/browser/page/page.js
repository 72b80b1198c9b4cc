// What a driver is given.

import { normalize } from "./trace.js";

/** @import { Trace } from "./trace.js" */
/** @import { Page } from "../types.js" */

const XFORMS = "http://www.w3.org/2002/xforms";

/**
 * @param {string} markup The form.
 * @param {string} runtime The path of the processor's files.
 * @param {Trace} trace
 * @param {() => void} ready
 * @returns {Page}
 */
export function pageFor(markup, runtime, trace, ready) {
  const source = new DOMParser().parseFromString(markup, "application/xml");
  const fault = source.querySelector("parsererror");
  if (fault) throw new Error(`the form is not well-formed: ${fault.textContent}`);
  return {
    source,
    prefixes: prefixes(source),
    file: (name) => new URL(runtime + name, location.origin).href,
    ready,
    message: (text) => trace.add({ message: normalize(text) }),
    exception(event) {
      trace.add({ exception: event });
      trace.end();
    },
    crash: (cause) => trace.crash(cause),
    unsupported: (reason) => void trace.end({ unsupported: reason }),
    watch,
  };
}

/**
 * `xf`, `xs`, `fn` and the prefixes of the first model.
 * @param {XMLDocument} source
 */
function prefixes(source) {
  /** @type {Record<string, string>} */
  const declared = {};
  /** @type {Element | null} */
  let element = source.getElementsByTagNameNS(XFORMS, "model").item(0);
  for (; element; element = element.parentElement) {
    for (const { prefix, localName, value } of element.attributes) {
      if (prefix === "xmlns") declared[localName] ??= value;
    }
  }
  const xs = "http://www.w3.org/2001/XMLSchema";
  return { xf: XFORMS, xs, fn: "http://www.w3.org/2005/xpath-functions", ...declared };
}

/** @type {Page["watch"]} */
function watch(owner, method) {
  const original = owner[method];
  if (typeof original !== "function") throw new Error(`the processor has no method ${method}`);
  let depth = 0;
  owner[method] = function (/** @type {unknown[]} */ ...values) {
    depth++;
    try {
      return original.apply(this, values);
    } finally {
      depth--;
    }
  };
  return () => depth > 0;
}
