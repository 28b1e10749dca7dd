// A pane of code. Tab is left to the browser, so that the keyboard can leave it.

import {
  defaultKeymap,
  history,
  historyKeymap,
  isolateHistory,
  undo,
  undoDepth,
} from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, Transaction } from "@codemirror/state";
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

  /** `onEdit` hears the text, and whether all of it is new. Without it, nothing is edited. */
  constructor(parent, label, onEdit) {
    const editing = [
      history(),
      EditorView.updateListener.of(
        ({ docChanged, changes }) => docChanged && onEdit(this.text, replacesAll(changes)),
      ),
      // A pasted file starts at its top.
      EditorState.transactionFilter.of((edit) =>
        edit.isUserEvent("input.paste") && replacesAll(edit.changes)
          ? [edit, { selection: { anchor: 0 }, sequential: true }]
          : edit,
      ),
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

  /** Shows another text from its top. That is one step to undo, unless it is the first. */
  replace(text) {
    if (text === this.text) return;
    const { state } = this.#view;
    const isFirst = !state.doc.length && !undoDepth(state);
    this.#view.dispatch({
      changes: { from: 0, to: state.doc.length, insert: text },
      selection: { anchor: 0 },
      annotations: [isolateHistory.of("full"), Transaction.addToHistory.of(!isFirst)],
    });
    this.scrollTo(1, 0);
  }

  /** Changes only what differs, so that the selection stays with its code. */
  update(text) {
    this.#view.dispatch({ changes: changesBetween(this.text, text) });
  }

  /** The first `line` that is mostly in sight, and its `offset` from the pane's top. */
  scrollPosition() {
    const view = this.#view;
    const { scrollTop, scrollHeight, clientHeight } = view.scrollDOM;
    const top = scrollTop - view.documentPadding.top;
    const block = view.lineBlockAtHeight(top + view.defaultLineHeight / 2);
    return {
      line: view.state.doc.lineAt(block.from).number,
      offset: block.top - top,
      isAtEnd: scrollTop + clientHeight >= scrollHeight - 1,
    };
  }

  scrollTo(line, offset) {
    const view = this.#view;
    // This has the editor measure its new text now, and not scroll by itself later.
    view.lineBlockAtHeight(0);
    // `EditorView.scrollIntoView` would move the page of a phone as well.
    const { top } = view.lineBlockAt(view.state.doc.line(line).from);
    view.scrollDOM.scrollTop = line === 1 ? 0 : top + view.documentPadding.top - offset;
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

function replacesAll(changes) {
  let keepsSome = false;
  changes.iterGaps(() => (keepsSome = true));
  return !keepsSome;
}
