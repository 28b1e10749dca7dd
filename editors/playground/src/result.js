// The pane of the result, which keeps its reader's place.

import { Editor } from "./editor.js";
import { afterEdit, lineAt, placesInCode, placesInOutline } from "./places.js";

export class Result extends Editor {
  #source = "";
  #places = [0];
  #place = 0;
  #isOfNewSource = true;

  /** The next result is of other code, and starts at its top. */
  forgetPlace() {
    this.#isOfNewSource = true;
  }

  show(text, source, isOutline) {
    const { line, offset, isAtEnd } = this.scrollPosition();
    const shown = lineAt(this.#place, this.#places);
    // Until the reader scrolls, the place stays as it was. Else it would creep with each
    // change, or be lost in a result that is too short to scroll that far.
    const hasScrolled = isAtEnd ? shown < line : shown !== line;
    if (hasScrolled) this.#place = line === 1 ? 0 : this.#places[line - 1];
    if (text === this.text && !this.#isOfNewSource) return;
    this.#place = this.#isOfNewSource ? 0 : afterEdit(this.#place, this.#source, source);
    this.#places = isOutline ? placesInOutline(text, source) : placesInCode(text);
    this.#source = source;
    this.#isOfNewSource = false;
    this.update(text);
    this.scrollTo(this.#place ? lineAt(this.#place, this.#places) : 1, offset);
  }
}
