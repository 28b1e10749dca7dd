// Turns the server's edits into ones that VS Code applies without losing anything.

const vscode = require("vscode");
const { changesBetween } = require("../../bridge/changes.js");

const { EndOfLine, Position, Range, Selection, TextEdit, TextEditorRevealType } = vscode;
// VS Code cuts a formatter's edits into the smallest that it can find. If that makes 1,000,
// it joins them into one, which throws the cursor and the view to the end. This many edits
// stay below that.
const FEW = 300;

const withEnding = (text, ending) => text.replace(/\r?\n/g, ending);

/** `{edits, areEndingsMixed}`, for the server's edits to the document as it now is. */
function adapted(document, serverEdits) {
  const old = document.getText();
  const wanted = applied(document, old, serverEdits);
  const [own, other] =
    document.eol === EndOfLine.CRLF ? ["\r\n", EndOfLine.LF] : ["\n", EndOfLine.CRLF];
  const text = withEnding(wanted, own);
  const changes = changesBetween(old, text);
  if (changes.length > FEW) keepPlaces(document, changes, text);
  const edits = changes.map(
    ({ from, to, insert }) =>
      new TextEdit(new Range(document.positionAt(from), document.positionAt(to)), insert),
  );
  // A document has one line ending, which no edit of its text changes.
  const endings = new Set(wanted.match(/\r?\n/g));
  if (endings.size === 1 && !endings.has(own)) edits.push(TextEdit.setEndOfLine(other));
  return { edits, areEndingsMixed: endings.size > 1 };
}

function applied(document, text, edits) {
  const parts = [];
  let end = 0;
  for (const { range, newText } of edits) {
    parts.push(text.slice(end, document.offsetAt(range.start)), newText);
    end = document.offsetAt(range.end);
  }
  return parts.join("") + text.slice(end);
}

/** Puts cursors and views back by their code, once `changes` have made the document `text`. */
function keepPlaces(document, changes, text) {
  const moved = (position) => positionIn(text, after(changes, document.offsetAt(position)));
  const restorers = vscode.window.visibleTextEditors
    .filter((editor) => editor.document === document)
    .map((editor) => restorer(editor, moved));
  const old = withEnding(document.getText(), "\n");
  const listener = vscode.workspace.onDidChangeTextDocument((event) => {
    if (event.document !== document) return;
    const now = withEnding(document.getText(), "\n");
    // A new line ending is a change of its own.
    if (now === old) return;
    listener.dispose();
    // The edits may have been dropped, and this change be the user's.
    if (now === withEnding(text, "\n")) restorers.forEach((restore) => restore());
  });
}

function restorer(editor, moved) {
  const { selection, visibleRanges } = editor;
  const selections = editor.selections.map(
    ({ anchor, active }) => new Selection(moved(anchor), moved(active)),
  );
  const hidesCursor =
    visibleRanges.length &&
    !visibleRanges.some((range) => range.contains(selection.active));
  const [place, where] = hidesCursor
    ? [moved(visibleRanges[0].start), TextEditorRevealType.AtTop]
    : [selections[0].active, TextEditorRevealType.InCenterIfOutsideViewport];
  return () => {
    editor.selections = selections;
    editor.revealRange(new Range(place, place), where);
  };
}

/** Where an offset is after the changes. */
function after(changes, offset) {
  let shift = 0;
  for (const { from, to, insert } of changes) {
    if (from >= offset) break;
    shift += insert.length - (Math.min(to, offset) - from);
  }
  return offset + shift;
}

function positionIn(text, offset) {
  const lines = text.slice(0, offset).split("\n");
  return new Position(lines.length - 1, lines.at(-1).length);
}

module.exports = { adapted };
