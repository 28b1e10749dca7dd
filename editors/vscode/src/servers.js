// Chooses a program for each root of the workspace. Roots that choose the same share it.

const path = require("node:path");
const vscode = require("vscode");
const { findProgram } = require("./program");
const { Server } = require("./server");

// The editor's own program is Node.js, when asked to be.
const BUILT_IN = {
  command: process.execPath,
  args: [path.join(__dirname, "cstfmt.js")],
  env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" },
  isBuiltIn: true,
};

class Servers {
  #log;
  #onChange;
  // Promises of servers that have started: by the root's URI, and by the command.
  #ofRoot = new Map();
  #ofCommand = new Map();
  #all = [];
  // By the root's URI: why its installed program gave way to the built-in one.
  #passedOver = new Map();
  #reported = new Set();

  constructor(log, onChange) {
    this.#log = log;
    this.#onChange = onChange;
  }

  get running() {
    return this.#all.filter((server) => server.isRunning && server.version);
  }

  /**
   * Resolves to the server for a file or folder, which may have ended since it started.
   * Rejects with an error meant for the user.
   */
  of(uri) {
    const root = rootOf(uri);
    const key = root?.uri.toString();
    if (!this.#ofRoot.has(key)) {
      const server = this.#choose(root);
      server.catch((error) => this.#report("error", error.message));
      this.#ofRoot.set(key, server);
    }
    return this.#ofRoot.get(key);
  }

  passedOverFor(uri) {
    return this.#passedOver.get(rootOf(uri)?.uri.toString());
  }

  /** Like `of`, but a server that has ended is started again. */
  async runningFor(uri) {
    const server = await this.of(uri);
    if (server.isRunning) return server;
    if (this.#all.includes(server)) {
      this.#all = this.#all.filter((other) => other !== server);
      this.#ofCommand.delete(server.program.command);
      this.#ofRoot.clear();
    }
    return this.of(uri);
  }

  async #choose(root) {
    const settings = vscode.workspace.getConfiguration("cstfmt", root);
    if (settings.get("useBuiltIn")) return this.#start(BUILT_IN);
    const setting = settings.get("path") ?? "";
    const { isTrusted, workspaceFolders } = vscode.workspace;
    const roots = isTrusted ? (workspaceFolders ?? []) : [];
    const named = ({ name, uri }) => ({ name, path: uri.fsPath });
    const own = isTrusted && root ? named(root) : undefined;
    const command = findProgram(setting, own, roots.map(named));
    if (!command) return this.#start(BUILT_IN);
    try {
      return await this.#start({ command, args: [] });
    } catch (error) {
      if (setting || this.isDisposed) throw error;
      this.#passedOver.set(root?.uri.toString(), error.message);
      this.#report("warn", `${error.message} The built-in formatter is used instead.`);
      return this.#start(BUILT_IN);
    }
  }

  #start(program) {
    if (!this.#ofCommand.has(program.command)) {
      const start = async () => {
        const server = new Server(program, this.#log, this.#onChange);
        this.#all.push(server);
        return server.start();
      };
      const name = program.isBuiltIn ? "The built-in formatter" : program.command;
      const started = start().catch((error) => {
        throw new Error(`${name} did not start: ${error.message.replace(/\.$/, "")}.`);
      });
      this.#ofCommand.set(program.command, started);
    }
    return this.#ofCommand.get(program.command);
  }

  async #report(level, message) {
    if (this.isDisposed || this.#reported.has(message)) return;
    this.#reported.add(message);
    this.#log[level](message);
    const show = level === "error" ? "showErrorMessage" : "showWarningMessage";
    const choice = await vscode.window[show](`cstfmt: ${message}`, "Show Log", "Settings");
    if (choice === "Show Log") this.#log.show();
    else if (choice)
      vscode.commands.executeCommand("workbench.action.openSettings", "cstfmt");
  }

  dispose() {
    this.isDisposed = true;
    for (const server of this.#all) server.stop();
  }
}

/** What is in no root counts as in the first. */
function rootOf(uri) {
  const { workspace } = vscode;
  return workspace.getWorkspaceFolder(uri) ?? workspace.workspaceFolders?.[0];
}

module.exports = { Servers };
