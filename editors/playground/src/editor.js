// A pane of code. Tab is left to the browser, so that the keyboard can leave it.

import {
  defaultKeymap,
  history,
  historyKeymap,
  isolateHistory,
  undo,
} from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState } from "@codemirror/state";
import {
  EditorView,
  highlightSpecialChars,
  highlightWhitespace,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { changesBetween } from "../../bridge/changes.js";
import { colouring } from "./colours.js";

export class Editor {
  #view;
  #options = new Compartment();

  /** Without `onEdit` it cannot be edited. */
  constructor(parent, label, onEdit) {
    const editing = [
      history(),
      EditorView.updateListener.of((update) => update.docChanged && onEdit(this.text)),
    ];
    // With only LF as a line end, the CRs of a result stay, and are shown.
    const reading = [EditorState.readOnly.of(true), EditorState.lineSeparator.of("\n")];
    this.#view = new EditorView({
      parent,
      extensions: [
        onEdit ? editing : reading,
        lineNumbers(),
        highlightSpecialChars(),
        highlightWhitespace(),
        bracketMatching(),
        colouring,
        keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
        EditorView.contentAttributes.of({ "aria-label": label }),
        this.#options.of([]),
      ],
    });
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  /** Keeps the reader's place, and is one step to undo. */
  set text(text) {
    if (text === this.text) return;
    const changes = changesBetween(this.text, text);
    this.#view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }

  undo() {
    undo(this.#view);
  }

  focus() {
    this.#view.focus();
  }

  /** A `ruler` of 0 is none. */
  configure({ colours, ruler, tabSize }) {
    const rulerStyle = ruler ? { style: `--ruler: ${ruler}ch`, class: "ruled" } : {};
    this.#view.dispatch({
      effects: this.#options.reconfigure([
        colours,
        EditorState.tabSize.of(tabSize),
        EditorView.contentAttributes.of(rulerStyle),
      ]),
    });
  }

  mark(problems) {
    const diagnostics = problems
      .filter(({ line }) => line)
      .map((problem) => ({ ...problem, ...this.#placeOf(problem) }));
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
  }

  goTo(problem) {
    const anchor = this.#placeOf(problem).from;
    this.#view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.#view.focus();
  }

  /** The formatter counts code points, and the editor UTF-16 units. */
  #placeOf({ line, column }) {
    const { doc } = this.#view.state;
    const { from: start, text } = doc.line(Math.min(line, doc.lines));
    const characters = [...text];
    const from = start + characters.slice(0, column - 1).join("").length;
    return { from, to: from + (characters[column - 1]?.length ?? 0) };
  }
}
