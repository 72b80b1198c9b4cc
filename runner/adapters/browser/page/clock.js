// Virtual timers: a delayed event falls due in a `wait` step, however slow the machine is.

/** @typedef {{ id: number, due: number, period?: number, run: () => void }} Timer */

export class Clock {
  now = 0;
  #lastId = 0;
  /** @type {Timer[]} */
  #timers = [];

  /** Takes over the window's timers. */
  constructor() {
    /** @type {(repeats: boolean) => (handler: TimerHandler, delay?: number, ...values: unknown[]) => number} */
    const set =
      (repeats) =>
      (handler, delay, ...values) => {
        const wait = Math.max(Number(delay) || 0, repeats ? 1 : 0);
        const run = () => (typeof handler === "string" ? window.eval(handler) : handler(...values));
        const period = repeats ? wait : undefined;
        this.#timers.push({ id: ++this.#lastId, due: this.now + wait, period, run });
        return this.#lastId;
      };
    /** @param {number} id */
    const clear = (id) => {
      this.#timers = this.#timers.filter((timer) => timer.id !== id);
    };
    const setters = { setTimeout: set(false), setInterval: set(true) };
    Object.assign(window, setters, { clearTimeout: clear, clearInterval: clear });
  }

  /**
   * Runs the earliest timer that is due by `limit`, and tells whether there was one.
   * @param {number} limit
   */
  runNext(limit) {
    const [timer] = this.#timers.sort((a, b) => a.due - b.due || a.id - b.id);
    if (!timer || timer.due > limit) return false;
    this.now = timer.due;
    if (timer.period) timer.due += timer.period;
    else this.#timers.shift();
    timer.run();
    return true;
  }
}
