// Starts Chromium under Playwright, for the tests of the HTML report. The host needs no library.

import { chromium } from "playwright-core";
import { findChromium, OFFLINE_FLAGS } from "./program.js";

/** @param {string[]} [extraFlags] */
export function launchChromium(extraFlags = []) {
  const args = [...OFFLINE_FLAGS, ...extraFlags];
  return chromium.launch({ executablePath: findChromium(), args });
}
