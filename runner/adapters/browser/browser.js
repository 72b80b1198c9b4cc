// A browser that runs a form at a time, and replaces its tab when that breaks.

import { DevTools } from "./devtools.js";
import { Site } from "./site.js";
import { Tab } from "./tab.js";

/** @import { Form, Processor, Reply } from "./types.js" */

export class Browser {
  #devTools = new DevTools();
  #processor;
  /** @type {Tab | undefined} */
  #tab;

  /** @param {Processor} processor */
  static async launch(processor) {
    const browser = new Browser(processor);
    browser.#tab = await Tab.open(browser.#devTools);
    return browser;
  }

  /** @param {Processor} processor */
  constructor(processor) {
    this.#processor = processor;
  }

  /**
   * @param {Form} form
   * @returns {Promise<Reply>}
   */
  async run(form) {
    const site = new Site(form, this.#processor);
    if (!/^https?:/.test(site.location)) return { unsupported: "a location that is not HTTP" };
    if (this.#devTools.ended) [this.#devTools, this.#tab] = [new DevTools(), undefined];
    const tab = (this.#tab ??= await Tab.open(this.#devTools));
    try {
      return await tab.run(site);
    } catch (cause) {
      this.#tab = undefined;
      await tab.close();
      throw cause;
    }
  }

  async close() {
    // Chromium may quit before it answers.
    await this.#devTools.send("Browser.close").catch(() => {});
    await this.#devTools.exited;
  }
}
