import assert from "node:assert/strict";
import { after, test } from "node:test";
import { scripted, start } from "./adapter.js";

const adapter = start("main.js");
after(async () => assert.equal(await adapter.stop(), 0));

const run = (script, rest) => adapter.ask(scripted(`page.ready(); ${script}`, rest));
const trace = async (script, rest) => {
  const reply = await run(script, rest);
  return reply.ok?.trace ?? reply;
};
const mark = { evaluate: "'mark'" };
const marked = { items: [{ value: "mark" }] };

test("only forms are offered", async () => {
  assert.deepEqual((await adapter.ask({ op: "hello", protocol: 1 })).ok.ops, ["form"]);
  assert.match((await adapter.ask({ op: "evaluate", expression: "1" })).unsupported, /evaluate/);
});

for (const [name, script, reason, steps] of [
  ["a throw at the start", "throw new Error('early')", /early/],
  ["a throw in a timer", "setTimeout(() => { throw new Error('timer') })", /timer/],
  ["an unhandled rejection", "Promise.reject(new Error('rejected'))", /rejected/],
  ["an alert that the driver does not hear", "alert('oh')", /oh/],
  ["a throw while evaluating", "", /nothing/, [{ evaluate: "nothing" }]],
  [
    "a throw in a handler",
    "document.body.innerHTML = '<button id=go onclick=broken()>'",
    /broken/,
    [{ activate: "go" }],
  ],
]) {
  test(`${name} is a crash`, async () =>
    assert.match((await run(script, { steps })).crash, reason));
}

test("a form that never starts is a crash, not an empty trace", async () => {
  assert.match((await adapter.ask(scripted(""))).crash, /never became ready/);
});

test("an ill-formed document is a crash, not a refusal", async () => {
  assert.match((await adapter.ask({ op: "form", document: "<form>" })).crash, /well-formed/);
});

test("an unknown id is refused, and a hidden control is left alone", async () => {
  assert.match((await run("", { steps: [{ read: "gone" }] })).error.message, /gone/);
  const hidden = "document.body.innerHTML = '<p hidden><button id=go onclick=broken()>'";
  assert.deepEqual(await trace(hidden, { steps: [{ activate: "go" }, { read: "*" }] }), []);
});

test("timers fire in a wait step, in order, and never before they are due", async () => {
  const script = `setTimeout(() => page.message('late'), 60000); setTimeout(() => page.message('soon'), 2)`;
  const steps = [mark, { wait: 59999 }, mark, { wait: 1 }];
  assert.deepEqual(await trace(script, { steps }), [
    marked,
    { message: "soon" },
    marked,
    { message: "late" },
  ]);
});

test("submissions are traced when sent, and answered in order before the next step", async () => {
  const script = `
    const request = new XMLHttpRequest();
    request.open("post", "long?a=1");
    request.setRequestHeader("X-A", "1");
    request.setRequestHeader("x-a", "2");
    request.onload = () => page.message(String(request.responseText.length));
    request.send("é");
    fetch("http://other.test/", { method: "PUT", body: new Blob(["b"]) })
      .then(({ status }) => page.message(String(status)));`;
  const resources = { long: { mediatype: "text/plain", body: "x".repeat(1e6) } };
  assert.deepEqual(await trace(script, { resources, steps: [mark] }), [
    {
      request: {
        method: "POST",
        url: "http://forms.test/long?a=1",
        headers: { "x-a": "1,2" },
        body: "é",
      },
    },
    { request: { method: "PUT", url: "http://other.test/", headers: {}, body: "b" } },
    { message: "1000000" },
    { message: "204" },
    marked,
  ]);
});

test("any other fetch that the case does not answer is a 404", async () => {
  const script =
    "window.fetching = true; fetch('x').then(({ status }) => page.message(String(status)))";
  assert.deepEqual(await trace(script), [{ message: "404" }]);
});

test("a load that replaces ends the trace after its handler", async () => {
  const script = "setTimeout(() => { open('a'); location.href = 'b'; page.message('after') })";
  assert.deepEqual(await trace(script, { steps: [mark] }), [
    { load: { url: "http://forms.test/a", show: "new" } },
    { load: { url: "http://forms.test/b", show: "replace" } },
    { message: "after" },
  ]);
});

test("an exception ends the trace at once", async () => {
  const script = "page.exception('xforms-link-exception'); page.message('after'); broken()";
  assert.deepEqual(await trace(script, { steps: [mark] }), [
    { exception: "xforms-link-exception" },
  ]);
});

test("each form has a fresh page at its location", async () => {
  for (const location of ["https://a.test/f#1", "https://a.test/f#2"]) {
    const script = "page.message(location.href + (window.seen ?? '')); window.seen = '</script>'";
    assert.deepEqual(await trace(script, { location }), [{ message: location }]);
  }
});
