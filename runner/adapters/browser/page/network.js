// Traces submissions, and holds asynchronous requests back so that responses arrive in order.

/** @import { Trace } from "./trace.js" */

/** A header, never traced, that tells the host a submission from any other fetch. */
export const SUBMISSION_MARK = "x-xforms-test-submission";

/** Past this, a form is taken to be submitting for ever, and need not use up the timeout. */
const MOST_SUBMISSIONS = 100;

/** @typedef {{ method: string, url: string, headers: Record<string, string> }} Head */

export class Network {
  #trace;
  #isSubmission;
  #submissions = 0;
  /** @type {(() => Promise<unknown>)[]} */
  #held = [];
  /** @type {Promise<unknown>[]} */
  #bodies = [];

  /**
   * Takes over `XMLHttpRequest` and `fetch`.
   * @param {Trace} trace
   * @param {(async: boolean) => boolean} isSubmission
   */
  constructor(trace, isSubmission) {
    this.#trace = trace;
    this.#isSubmission = isSubmission;
    this.#wrapXmlHttpRequest();
    this.#wrapFetch();
  }

  /** Completes the oldest request that is held back, and tells whether there was one. */
  async runNext() {
    const send = this.#held.shift();
    await send?.();
    return send !== undefined;
  }

  /** Waits until the body of every traced request has been read into its entry. */
  async bodiesRead() {
    await Promise.all(this.#bodies);
  }

  /**
   * Traces a request if it is a submission, and tells whether it is.
   * @param {Head} head
   * @param {Document | BodyInit | null | undefined} body
   * @param {boolean} async
   */
  #traced(head, body, async) {
    if (!this.#isSubmission(async)) return false;
    if (++this.#submissions > MOST_SUBMISSIONS) {
      this.#trace.crash(`the form made more than ${MOST_SUBMISSIONS} submissions`);
    }
    const request = { ...head, body: "" };
    this.#trace.add({ request });
    if (!["GET", "HEAD"].includes(head.method)) {
      const sent = body instanceof Document ? new XMLSerializer().serializeToString(body) : body;
      const encoded = new Response(sent);
      // The type of these two comes with the body, and holds the boundary of its parts.
      const type =
        (body instanceof FormData || body instanceof Blob) && encoded.headers.get("content-type");
      if (type) request.headers = { "content-type": type, ...head.headers };
      this.#bodies.push(encoded.text().then((text) => (request.body = text)));
    }
    return true;
  }

  #wrapXmlHttpRequest() {
    const network = this;
    window.XMLHttpRequest = class extends XMLHttpRequest {
      /** @type {Head} */
      #head = { method: "", url: "", headers: {} };
      #async = true;

      /**
       * @param {string} method
       * @param {string | URL} url
       */
      open(method, url, async = true) {
        super.open(method, url, async);
        this.#head = { method: method.toUpperCase(), url: absolute(url), headers: {} };
        this.#async = async;
      }

      /**
       * @param {string} name
       * @param {string} value
       */
      setRequestHeader(name, value) {
        super.setRequestHeader(name, value);
        const { headers } = this.#head;
        const key = name.toLowerCase();
        headers[key] = Object.hasOwn(headers, key) ? `${headers[key]},${value}` : String(value);
      }

      /** @param {Document | XMLHttpRequestBodyInit | null} [body] */
      send(body) {
        if (network.#traced(this.#head, body, this.#async)) {
          super.setRequestHeader(SUBMISSION_MARK, "1");
        }
        if (!this.#async) return super.send(body);
        network.#held.push(() => {
          super.send(body);
          return new Promise((ended) => this.addEventListener("loadend", ended));
        });
      }
    };
  }

  #wrapFetch() {
    const { fetch } = window;
    window.fetch = async (resource, options) => {
      const request = new Request(resource, options);
      const headers = Object.fromEntries(request.headers);
      const head = { method: request.method.toUpperCase(), url: request.url, headers };
      if (this.#traced(head, request.clone().body, true)) {
        request.headers.set(SUBMISSION_MARK, "1");
      }
      return new Promise((resolve, reject) => {
        this.#held.push(() => fetch(request).then(readAhead).then(resolve, reject));
      });
    };
  }
}

/** @param {string | URL} url */
export function absolute(url) {
  return new URL(url, document.baseURI).href;
}

/**
 * A response whose body can be read without a further task, which nothing would wait for.
 * @param {Response} response
 */
async function readAhead(response) {
  const blob = await response.blob();
  const [bytes, body] = await Promise.all([blob.arrayBuffer(), blob.text()]);
  return Object.assign(response, {
    arrayBuffer: async () => bytes,
    blob: async () => blob,
    text: async () => body,
    json: async () => JSON.parse(body),
  });
}
