// One headless Chromium, cut off from the network, that runs a form at a time.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { Site } from "./site.js";

/** @import { BrowserContext, Page } from "playwright-core" */
/** @import { Form, Processor, Reply } from "./types.js" */

const FLAGS = [
  // Every request is intercepted. These stop any that is not, Chromium's own among them.
  "--host-resolver-rules=MAP * ~NOTFOUND",
  "--no-proxy-server",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--disable-gpu",
  // A case may submit to any host, and the protocol knows no same-origin rule.
  "--disable-web-security",
];

export class Browser {
  #context;
  #processor;
  /** @type {Page | undefined} */
  #tab;
  /** @type {Site | undefined} */
  #site;

  /** @param {Processor} processor */
  static async launch(processor) {
    const program = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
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

/** The program that `CHROMIUM` names, or else the first Chromium on `PATH`. */
function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!found) throw new Error("no chromium on PATH: install it, or set CHROMIUM to the program");
  return found;
}
