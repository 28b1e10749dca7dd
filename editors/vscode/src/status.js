// The item in the status bar: what formats the active file, or why nothing does.

const vscode = require("vscode");

const [ERROR, WARNING, INFO] = [1, 2, 3];
const ICONS = { [ERROR]: "error", [WARNING]: "warning", [INFO]: "circle-slash" };
const BACKGROUNDS = { [ERROR]: "errorBackground", [WARNING]: "warningBackground" };

class Status {
  #item = vscode.window.createStatusBarItem("cstfmt", vscode.StatusBarAlignment.Right);
  #extensionId;

  constructor(extensionId) {
    this.#extensionId = extensionId;
    Object.assign(this.#item, { name: "cstfmt", command: "cstfmt.showLog" });
  }

  hide() {
    this.#item.hide();
  }

  showStarting() {
    this.#show("$(loading~spin) cstfmt", ["Starting. A save waits for it."]);
  }

  showFailure(error) {
    this.#show("$(error) cstfmt: not running", [error.message], ERROR);
  }

  show(document, server) {
    const { command, isBuiltIn } = server.program;
    const title = `cstfmt ${server.version} (${isBuiltIn ? "built in" : "installed"})`;
    const lines = [isBuiltIn ? title : `cstfmt ${server.version} at ${command}`];
    const editor = vscode.workspace.getConfiguration("editor", document);
    const refusal = ending(server) ?? this.#rival(editor) ?? server.refusalOf(document);
    if (refusal) {
      const { reason, message, severity } = refusal;
      this.#show(
        `$(${ICONS[severity]}) ${title}: ${reason}`,
        [message, ...lines],
        severity,
      );
    } else if (editor.get("formatOnSave")) {
      this.#show(`$(check) ${title}`, lines);
    } else {
      const advice = 'To format on save, run "cstfmt: Use as the Formatter".';
      this.#show(`${title}: off on save`, [advice, ...lines]);
    }
  }

  #rival(editor) {
    const chosen = editor.get("defaultFormatter");
    if (!chosen || chosen.toLowerCase() === this.#extensionId) return undefined;
    const message =
      `The setting editor.defaultFormatter gives this language to ${chosen}.` +
      ' To change that, run "cstfmt: Use as the Formatter".';
    return { reason: "another formatter is chosen", message, severity: INFO };
  }

  #show(text, lines, severity) {
    const background = BACKGROUNDS[severity];
    Object.assign(this.#item, {
      text,
      tooltip: [...lines, "Click to show the log."].join("\n\n"),
      backgroundColor: background && new vscode.ThemeColor(`statusBarItem.${background}`),
    });
    this.#item.show();
  }

  dispose() {
    this.#item.dispose();
  }
}

function ending(server) {
  const message = "The formatter has stopped. The next save starts it again.";
  return server.isRunning ? undefined : { reason: "stopped", message, severity: WARNING };
}

module.exports = { Status };
