// One browser tab that runs a form at a time.

import { launchChromium } from "./chromium.js";
import { Site } from "./site.js";

/** @import { BrowserContext, Page } from "playwright-core" */
/** @import { Form, Processor, Reply } from "./types.js" */

export class Browser {
  #context;
  #processor;
  /** @type {Page | undefined} */
  #tab;
  /** @type {Site | undefined} */
  #site;

  /** @param {Processor} processor */
  static async launch(processor) {
    // A case may submit to any host, and the protocol knows no same-origin rule.
    const program = await launchChromium(["--disable-web-security"]);
    const context = await program.newContext({ locale: "en-US", timezoneId: "UTC" });
    // The runner keeps the time.
    context.setDefaultTimeout(0);
    const browser = new Browser(context, processor);
    await context.route("**", (route) => browser.#site?.answer(route) ?? route.abort());
    browser.#tab = await context.newPage();
    return browser;
  }

  /**
   * @param {BrowserContext} context
   * @param {Processor} processor
   */
  constructor(context, processor) {
    this.#context = context;
    this.#processor = processor;
  }

  /**
   * @param {Form} form
   * @returns {Promise<Reply>}
   */
  async run(form) {
    const site = new Site(form, this.#processor);
    if (!/^https?:/.test(site.location)) return { unsupported: "a location that is not HTTP" };
    const tab = (this.#tab ??= await this.#context.newPage());
    try {
      this.#site = site;
      await tab.goto(site.location, { waitUntil: "domcontentloaded" });
      const reply = await tab.evaluate("window.xformsTestReply");
      // Otherwise a next location that differs only in its fragment would keep this document.
      await tab.goto("about:blank");
      return reply ?? { crash: "the driver did not load" };
    } catch (cause) {
      this.#tab = undefined;
      await tab.close();
      throw cause;
    }
  }

  async close() {
    await this.#context.browser()?.close();
  }
}
