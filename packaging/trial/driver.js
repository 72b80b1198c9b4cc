/** @import { Driver } from "xforms-test/browser" */

/** @type {Driver["start"]} */
export function start(page) {
  page.message(page.source.documentElement.textContent ?? "");
  page.ready();
}

export const isSubmission = () => false;
export const controls = () => [];
export const evaluate = () => ({ items: [] });
