// Feeds the worker one request at a time, and of those that wait, only the latest.

export class Runner {
  #worker;
  #isReady = false;
  #running;
  #latest;
  #loading;

  /** @param loading Hears how the formatter's start goes: see loading.js. */
  constructor(loading) {
    this.#loading = loading;
  }

  /**
   * Resolves to `{status, stdout, stderr, milliseconds}`, or to nothing once a later
   * request replaces this one. If the formatter does not load, it waits for `restart`.
   */
  run(words, input) {
    this.#latest?.resolve();
    return new Promise((resolve) => {
      this.#latest = { words, input, resolve };
      if (!this.#worker) this.restart();
      this.#send();
    });
  }

  restart() {
    this.#stop();
    this.#loading.showProgress(0);
    this.#worker = new Worker("worker.js", { type: "module" });
    this.#worker.onmessage = ({ data }) => this.#hear(data);
    this.#worker.onerror = ({ message = "worker.js did not arrive" }) =>
      this.#hear(this.#isReady ? { crash: message } : { failure: message });
  }

  #stop() {
    this.#worker?.terminate();
    this.#worker = this.#running = undefined;
    this.#isReady = false;
  }

  #send() {
    if (!this.#isReady || this.#running || !this.#latest) return;
    const { words, input } = (this.#running = this.#latest);
    this.#worker.postMessage({ words, input });
  }

  #hear({ progress, failure, isReady, crash, result }) {
    if (progress) return this.#loading.showProgress(progress);
    if (failure) return this.#loading.showFailure(failure);
    if (isReady) {
      this.#isReady = true;
      this.#loading.hide();
      return this.#send();
    }
    if (this.#running === this.#latest) {
      this.#latest.resolve(result ?? { status: 2, stderr: `fmt: error: ${crash}\n` });
      this.#latest = undefined;
    }
    this.#running = undefined;
    if (crash) this.#stop();
    if (crash && this.#latest) this.restart();
    this.#send();
  }
}
