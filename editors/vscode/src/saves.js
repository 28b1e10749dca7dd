// Whether a save formats: what the settings say, and what became of the last one.

const vscode = require("vscode");
const { INFO, WARNING } = require("./status");

// VS Code waits 1.5 seconds for `onWillSaveTextDocument`, and ignores a listener that has
// taken longer three times.
const PATIENCE_MILLISECONDS = 1000;
const ADVICE = 'run "cstfmt: Use as the Formatter"';

const OFF = { reason: "off on save", message: `To format on save, ${ADVICE}.` };
const AUTOMATIC = {
  reason: "off on automatic saves",
  message:
    'While files.autoSave is "afterDelay", VS Code formats only the saves that you ask' +
    ' for. With "onFocusChange" it formats them all.',
};
const MODIFICATIONS = {
  reason: "only lines changed in git",
  message:
    'While editor.formatOnSaveMode is "modifications", a save formats nothing outside' +
    ' source control. With "modificationsIfAvailable" it then formats the whole file.',
};
const MISSED = {
  reason: "last save not formatted",
  message: `Save again. If this stays, another extension formats the language too: ${ADVICE}.`,
  severity: WARNING,
};
const MIXED = {
  reason: "line endings not converted",
  message:
    "The setting line-ending is not applied, since a string spans lines. VS Code gives a" +
    " file one line ending, which would change that string.",
  severity: WARNING,
};

class Saves {
  #extensionId;
  // A new window asks no formatter on save until it has first been idle.
  #hasEditorAsked = false;
  #formattedSinceSave = new WeakSet();
  #shortfalls = new WeakMap();

  constructor(extensionId) {
    this.#extensionId = extensionId.toLowerCase();
  }

  /** A refusal, if the settings give the document to another formatter. */
  rivalOf(document) {
    const chosen = settingsOf(document).formatter;
    if (!chosen || chosen.toLowerCase() === this.#extensionId) return undefined;
    const message =
      `The setting editor.defaultFormatter gives this language to ${chosen}.` +
      ` To change that, ${ADVICE}.`;
    return { reason: "another formatter is chosen", message, severity: INFO };
  }

  /** A refusal, if a save may leave the document unformatted, or the last one did. */
  doubtOf(document) {
    return doubtInSettings(document) ?? this.#shortfalls.get(document);
  }

  noteRequest() {
    this.#hasEditorAsked = true;
  }

  noteFormatted(document, areEndingsMixed) {
    this.#formattedSinceSave.add(document);
    this.#shortfalls.set(document, areEndingsMixed ? MIXED : undefined);
  }

  /** Whether VS Code should format this save with us, but may not be ready to. */
  needsHelp({ document, reason }) {
    const { formatter, isOn, mode } = settingsOf(document);
    return (
      !this.#hasEditorAsked &&
      reason !== vscode.TextDocumentSaveReason.AfterDelay &&
      formatter?.toLowerCase() === this.#extensionId &&
      isOn &&
      mode === "file"
    );
  }

  /** For a saved document. `isUnformatted` resolves to whether it has edits to come. */
  async check(document, isUnformatted) {
    if (this.#formattedSinceSave.delete(document)) return;
    if (this.rivalOf(document) || doubtInSettings(document)) return;
    // With no changed line, VS Code has no reason to ask.
    if (settingsOf(document).mode !== "file" && this.#hasEditorAsked) return;
    const { version } = document;
    const shortfall = (await isUnformatted()) ? MISSED : undefined;
    if (document.version === version) this.#shortfalls.set(document, shortfall);
  }
}

function settingsOf(document) {
  const settings = vscode.workspace.getConfiguration(undefined, document);
  return {
    formatter: settings.get("editor.defaultFormatter"),
    isOn: settings.get("editor.formatOnSave"),
    mode: settings.get("editor.formatOnSaveMode"),
    autoSave: settings.get("files.autoSave"),
  };
}

function doubtInSettings(document) {
  const { isOn, mode, autoSave } = settingsOf(document);
  if (!isOn) return OFF;
  if (mode === "modifications") return MODIFICATIONS;
  return autoSave === "afterDelay" ? AUTOMATIC : undefined;
}

/** Resolves as `promise` does, or to nothing once a save can wait no longer. */
function inTimeForSave(promise) {
  const timeUp = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
  return Promise.race([promise, timeUp]);
}

module.exports = { inTimeForSave, Saves };
