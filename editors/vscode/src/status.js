// The item in the status bar: what formats the active file, or why nothing does.

const vscode = require("vscode");

const [ERROR, WARNING, INFO] = [1, 2, 3];
const ICONS = { [ERROR]: "error", [WARNING]: "warning", [INFO]: "circle-slash" };
const BACKGROUNDS = { [ERROR]: "errorBackground", [WARNING]: "warningBackground" };

class Status {
  #item = vscode.window.createStatusBarItem("cstfmt", vscode.StatusBarAlignment.Right);

  constructor() {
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

  /**
   * @param {{reason, message, severity?}} [refusal] Why a save may not format.
   * @param {string} [passedOver] What is wrong with the program that would have run.
   */
  show(server, refusal, passedOver) {
    const { command, isBuiltIn } = server.program;
    const title = `cstfmt ${server.version} (${isBuiltIn ? "built in" : "installed"})`;
    const { reason, message, severity } = ending(server) ?? refusal ?? {};
    const program = isBuiltIn ? title : `cstfmt ${server.version} at ${command}`;
    const icon = severity ? `$(${ICONS[severity]}) ` : "";
    const text = reason ? `${icon}${title}: ${reason}` : `$(check) ${title}`;
    this.#show(text, [message, program, passedOver].filter(Boolean), severity);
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

module.exports = { INFO, Status, WARNING };
