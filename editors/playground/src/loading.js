// The card that stands over the page until the formatter has started.

// After so long with no progress, a retry is offered. The download goes on meanwhile.
const PATIENCE_MILLISECONDS = 15_000;
const MEGABYTES = Math.round(Object.values(ABOUT.sizes).reduce((a, b) => a + b) / 1e6);

export class Loading {
  #card;
  #onStatus;
  #timer;
  #hasFailed = false;

  /** @param {(kind: string, text: string) => void} onStatus */
  constructor(card, onStatus, onRetry) {
    this.#card = card;
    this.#onStatus = onStatus;
    card.querySelector("button").onclick = () => {
      this.#hasFailed = false;
      onRetry();
    };
  }

  get isShown() {
    return !this.#card.hidden;
  }

  showProgress(share) {
    // The other files go on arriving after one has failed.
    if (this.#hasFailed) return;
    const text = share < 1 ? `Loading the formatter (${MEGABYTES} MB)…` : "Starting it…";
    this.#show(text, { canRetry: false });
    this.#card.querySelector("progress").value = share;
    this.#onStatus("waiting", "Loading the formatter…");
    this.#timer = setTimeout(
      () => this.#show("Loading the formatter is taking long.", { canRetry: true }),
      PATIENCE_MILLISECONDS,
    );
  }

  showFailure(reason) {
    this.#hasFailed = true;
    this.#show(`The formatter could not be loaded. ${reason}.`, { canRetry: true });
    this.#onStatus("failed", "Not loaded");
  }

  hide() {
    clearTimeout(this.#timer);
    this.#card.hidden = true;
    this.#onStatus("waiting", "Formatting…");
  }

  #show(text, { canRetry }) {
    clearTimeout(this.#timer);
    const message = this.#card.querySelector("p");
    // A screen reader would repeat it.
    if (message.textContent !== text) message.textContent = text;
    this.#card.querySelector("button").hidden = !canRetry;
    this.#card.querySelector("progress").hidden = this.#hasFailed;
    this.#card.hidden = false;
  }
}
