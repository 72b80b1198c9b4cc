import { NoCounterpart, translate } from "./translate.js";

/** @import { Driver } from "../../browser/types.js" */

const XPATH_ERROR_CODE = /\b[A-Z]{4}\d{4}\b/;

/** @type {any} */
let fore;
let submitting = () => false;
/** @type {string[]} */
const errors = [];

/** @type {Driver["start"]} */
export async function start(page) {
  try {
    document.body.append(translate(page.source));
  } catch (cause) {
    if (cause instanceof NoCounterpart) return page.unsupported(cause.message);
    throw cause;
  }
  /** @type {(type: string, listener: (detail: any) => void) => void} */
  const on = (type, listener) =>
    document.addEventListener(
      type,
      (event) => event instanceof CustomEvent && listener(event.detail),
      true,
    );
  on("ready", page.ready);
  on("message", ({ message }) => page.message(message));
  // Fore logs an error and carries on. One that it caught from its own code is a crash.
  on("error", ({ message, expr }) => {
    errors.push(String(message));
    if (expr instanceof Error) page.crash(`${message}: ${expr}`);
  });
  fore = await import(page.file("fore.js"));
  submitting = page.watch(customElements.get("fx-submission")?.prototype, "_serializeAndSend");
}

export const isSubmission = () => submitting();

/** @type {Driver["controls"]} */
export function controls() {
  return /** @type {any[]} */ ([...document.querySelectorAll("[data-kind]")]).map((element) => ({
    element,
    id: element.id,
    kind: element.dataset.kind,
    label: element.querySelector(":scope > label, :scope > button")?.textContent ?? "",
    // An output renders its value as markup, so the page is no guide to it.
    value: String(element.value ?? ""),
    mediatype: element.mediatype ?? undefined,
    current: !element.closest("fx-repeatitem:not([repeat-index])"),
  }));
}

/** @type {Driver["evaluate"]} */
export function evaluate(expression, page) {
  const model = /** @type {any} */ (document.querySelector("fx-model"));
  for (const [prefix, uri] of Object.entries(page.prefixes)) {
    model.setAttribute(`xmlns:${prefix}`, uri);
  }
  errors.length = 0;
  // Atomic values would otherwise come back as JavaScript's, which are spelled differently.
  const asStrings = `(${expression}) ! (if (. instance of node()) then . else string(.))`;
  const items = fore.evaluateXPath(asStrings, model.getDefaultContext(), model);
  if (errors.length === 0) return { items };
  // The cause stands between a picture of the expression and a stack trace.
  const message = errors[0].replace(/^.*\^\n\n/s, "").split(/\n +at /)[0];
  const code = XPATH_ERROR_CODE.exec(message)?.[0];
  if (!code) throw new Error(message);
  return { error: { code, message } };
}
