import { TimeoutError } from "./errors.js";

/** A longer delay overflows, and the timer fires at once. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

/** One call's time-out and its caller's signal, as one signal. */
export class Deadline {
  readonly #controller = new AbortController();
  readonly #caller: AbortSignal | undefined;
  readonly #timer: ReturnType<typeof setTimeout>;
  readonly #end: number;
  readonly #cancel = (): void => this.#controller.abort(this.#caller?.reason);
  readonly signal: AbortSignal = this.#controller.signal;

  constructor(label: string, timeoutMs: number, caller: AbortSignal | undefined) {
    this.#caller = caller;
    this.#end = Date.now() + timeoutMs;
    this.#timer = setTimeout(
      () => this.#controller.abort(new TimeoutError(`${label} took longer than ${timeoutMs} ms`)),
      Math.min(timeoutMs, MAX_TIMEOUT_MS),
    );
    if (caller?.aborted) this.#cancel();
    else caller?.addEventListener("abort", this.#cancel, { once: true });
  }

  allows(delayMs: number): boolean {
    return Date.now() + delayMs < this.#end;
  }

  /** Stops waiting for `work` when the call ends, without stopping the work. */
  race<T>(work: Promise<T>): Promise<T> {
    const { signal } = this;
    return new Promise((resolve, reject) => {
      const stop = (): void => reject(signal.reason);
      if (signal.aborted) stop();
      signal.addEventListener("abort", stop);
      work.then(resolve, reject).finally(() => signal.removeEventListener("abort", stop));
    });
  }

  async sleep(delayMs: number): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const passed = new Promise((resolve) => {
      timer = setTimeout(resolve, delayMs);
    });
    await this.race(passed).finally(() => clearTimeout(timer));
  }

  /** A stream outlives the call, and the caller's signal must still be able to end it. */
  finish(isStreaming: boolean): void {
    clearTimeout(this.#timer);
    if (!isStreaming) this.#caller?.removeEventListener("abort", this.#cancel);
  }
}
