// One tab runs every form, and none may see a sign of the one before.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { scripted, start } from "./adapter.js";

const adapter = start("main.js");
after(async () => assert.equal(await adapter.stop(), 0));

async function trace(script, rest, on = adapter) {
  const reply = await on.ask(scripted(`page.ready(); window.page = page; ${script}`, rest));
  return reply.ok?.trace ?? reply;
}

/** The value of an expression, which may await, in a new form. */
async function look(expression, rest, on) {
  const steps = [{ evaluate: `(async () => String(${expression}))()` }];
  const entries = await trace("", { ...rest, steps }, on);
  return entries[0]?.items?.[0].value ?? entries;
}

const counter = "(await import(page.file('counter.js'))).counter";
const openDatabase = "await new Promise((done) => (indexedDB.open('d').onsuccess = done))";
const secure = { location: "https://forms.test/a/form.xhtml" };

for (const [name, write, read, empty] of [
  ["a global", "top.seen = 1", "top.seen", "undefined"],
  ["a prototype", "Object.prototype.seen = 1", "[].seen", "undefined"],
  ["a variable of a cached module", `${counter}.count++`, `${counter}.count`, "0"],
  ["the window's name", "window.name = 'x'", "window.name", ""],
  ["local storage", "localStorage.a = 1", "localStorage.length", "0"],
  ["session storage", "sessionStorage.a = 1", "sessionStorage.length", "0"],
  ["a cookie", "document.cookie = 'a=1; max-age=999'", "document.cookie", ""],
  ["a domain's cookie", "document.cookie = 'b=1; domain=forms.test'", "document.cookie", ""],
  ["a database", openDatabase, "(await indexedDB.databases()).length", "0"],
  ["a cache", "await caches.open('c')", "(await caches.keys()).length", "0"],
]) {
  test(`${name} does not reach the next form`, async () => {
    const written = await look(`(${write}, ${read})`, secure);
    assert.ok(typeof written === "string" && written !== empty, JSON.stringify(written));
    assert.equal(await look(read, secure), empty);
  });
}

test("what an origin stored is gone after a form of another origin", async () => {
  const read = "localStorage.length + sessionStorage.length + document.cookie";
  await trace("localStorage.a = sessionStorage.a = document.cookie = 'a=1'");
  await trace("", { location: "http://other.test/" });
  assert.equal(await look(read), "0");
});

test("a form does nothing as it is left", async () => {
  await trace(`for (const type of ["beforeunload", "pagehide", "unload", "visibilitychange"]) {
    addEventListener(type, () => { for (;;); });
  }`);
  assert.equal(await look("1"), "1");
});

test("what a form stores after its reply is gone too", async () => {
  await trace(`const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => port2.postMessage((localStorage.late = sessionStorage.late = 1));
    port2.postMessage(1)`);
  assert.equal(await look("localStorage.length + sessionStorage.length"), "0");
});

test("timers and requests that a form leaves behind do not reach the next", async () => {
  const left = await trace(`setInterval(() => page.message("timer"), 5);
    window.fetching = true;
    fetch("late").then(() => page.message("response"));
    new Image().src = "late";
    page.exception("xforms-link-exception")`);
  assert.deepEqual(left, [{ exception: "xforms-link-exception" }]);
  const resources = { late: { mediatype: "text/plain", body: "x" } };
  assert.deepEqual(await trace("", { resources, steps: [{ wait: 1000 }] }), []);
});

test("a case's resource is never cached for the next", async () => {
  for (const body of ["1", "2"]) {
    const resources = { "a.js": { mediatype: "text/javascript", body: `export default ${body}` } };
    assert.equal(await look("(await import('/a.js')).default", { resources }), body);
  }
});

test("two adapters run side by side, each with its own storage and focus", async () => {
  const other = start("main.js");
  const script = `(localStorage[location.search] = 1, localStorage.length + " " + document.hasFocus())`;
  for (let round = 0; round < 3; round++) {
    const seen = await Promise.all(
      [adapter, other].map((on, n) => look(script, { location: `http://forms.test/?${n}` }, on)),
    );
    assert.deepEqual(seen, ["1 true", "1 true"]);
  }
  assert.equal(await other.stop(), 0);
});
