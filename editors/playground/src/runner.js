// Feeds the worker one request at a time, and of those that wait, only the latest.

export class Runner {
  #worker;
  #running;
  #latest;
  #onResult;

  /** @param onResult Hears `{status, stdout, stderr, milliseconds}` for the latest request. */
  constructor(onResult) {
    this.#onResult = onResult;
  }

  run(words, input) {
    this.#latest = { words, input };
    if (!this.#running) this.#send();
  }

  #send() {
    if (!this.#worker) {
      this.#worker = new Worker("worker.js", { type: "module" });
      this.#worker.onmessage = ({ data }) => this.#receive(data);
      this.#worker.onerror = ({ message = "worker.js did not load" }) =>
        this.#receive({ crash: `the formatter could not run: ${message}` });
    }
    this.#running = this.#latest;
    this.#worker.postMessage(this.#running);
  }

  #receive(result) {
    if (result.crash) {
      this.#worker.terminate();
      this.#worker = undefined;
      result = { status: 2, stdout: "", stderr: `fmt: error: ${result.crash}\n` };
    }
    if (this.#running !== this.#latest) return this.#send();
    this.#running = undefined;
    this.#onResult(result);
  }
}
