// One running `cstfmt --lsp`, and the documents that it has been told of.
//
// This is not vscode-languageclient, whose client offers no formatter until it has started,
// cannot share a server among some roots, and reports a failed start without its cause.

const { spawn } = require("node:child_process");
const fs = require("node:fs");
const vscode = require("vscode");
const rpc = require("vscode-jsonrpc/node");

const START_SECONDS = 30;
const TYPING_PAUSE_MILLISECONDS = 200;

class Server {
  /** Known once it has started. */
  version;
  isRunning = true;
  #process;
  #connection;
  #ended;
  #log;
  #marks = vscode.languages.createDiagnosticCollection("cstfmt");
  // For each document: the version last sent, and why the server last refused it.
  #sent = new Map();
  #refusals = new Map();
  #timer;
  #offersFixes = false;

  /**
   * @param {{command: string, args: string[], env?: object}} program
   * @param {() => void} onChange Hears that a refusal has changed, or that the server ended.
   */
  constructor(program, log, onChange) {
    const { command, args, env } = (this.program = program);
    this.#log = log;
    log.info(`Running ${[command, ...args, "--lsp"].join(" ")}`);
    this.#process = spawn(command, [...args, "--lsp"], { env, windowsHide: true });
    this.#ended = this.#watchProcess().finally(() => {
      this.isRunning = false;
      this.#connection.dispose();
      this.#marks.dispose();
      onChange();
    });
    this.#ended.catch(() => {});

    this.#connection = rpc.createMessageConnection(
      this.#process.stdout,
      this.#process.stdin,
    );
    this.#connection.onNotification("window/logMessage", ({ type, message }) =>
      log[["error", "warn"][type - 1] ?? "info"](message),
    );
    this.#connection.onNotification("textDocument/publishDiagnostics", (params) =>
      this.#marks.set(vscode.Uri.parse(params.uri), params.diagnostics.map(asDiagnostic)),
    );
    this.#connection.onNotification("cstfmt/status", ({ uri, refusal }) => {
      this.#refusals.set(uri, refusal);
      onChange();
    });
    this.#connection.listen();
  }

  /** Rejects with the reason, once the process is gone. */
  #watchProcess() {
    let lastWords = "";
    this.#process.stderr.setEncoding("utf8").on("data", (text) => {
      this.#log.error(text.trimEnd());
      lastWords = text.trim().split("\n").at(-1) || lastWords;
    });
    return new Promise((_, reject) => {
      this.#process.on("error", (error) => reject(new Error(whyNotRun(error))));
      this.#process.on("close", (status, signal) =>
        reject(new Error(lastWords || `it ended with ${signal ?? `status ${status}`}`)),
      );
    });
  }

  /** Rejects with the reason if the program is no working server. */
  async start() {
    const folders = vscode.workspace.workspaceFolders ?? [];
    const answer = this.#request("initialize", {
      processId: process.pid,
      rootUri: folders[0]?.uri.toString() ?? null,
      workspaceFolders: folders.map(({ name, uri }) => ({ name, uri: uri.toString() })),
      capabilities: {},
      initializationOptions: { status: true, setsLineEndings: true },
    });
    let timer;
    const silence = new Promise((_, reject) => {
      const error = new Error(`it did not answer in ${START_SECONDS} seconds`);
      timer = setTimeout(reject, START_SECONDS * 1000, error);
    });
    try {
      const { serverInfo, capabilities } = await Promise.race([answer, silence]);
      this.version = serverInfo?.version;
      this.#offersFixes = Boolean(capabilities?.codeActionProvider);
    } catch (error) {
      this.stop();
      throw error;
    } finally {
      clearTimeout(timer);
    }
    this.#notify("initialized", {});
    return this;
  }

  /** The server writes no file, and so has nothing to finish. */
  stop() {
    this.#process.stdin.end();
    this.#process.kill();
  }

  /** Brings the server's copy of a document up to date. */
  send(document) {
    const { languageId, version } = document;
    const last = this.#sent.get(document);
    if (last === version) return;
    this.#sent.set(document, version);
    const [uri, text] = [document.uri.toString(), document.getText()];
    if (last === undefined) {
      const textDocument = { uri, languageId, version, text };
      this.#notify("textDocument/didOpen", { textDocument });
    } else {
      const params = { textDocument: { uri, version }, contentChanges: [{ text }] };
      this.#notify("textDocument/didChange", params);
    }
  }

  sendChangesSoon() {
    clearTimeout(this.#timer);
    const sendAll = () => [...this.#sent.keys()].forEach((document) => this.send(document));
    this.#timer = setTimeout(sendAll, TYPING_PAUSE_MILLISECONDS);
  }

  saved(document) {
    if (!this.#sent.has(document)) return;
    this.send(document);
    this.#notify("textDocument/didSave", {
      textDocument: { uri: document.uri.toString() },
    });
  }

  close(document) {
    if (!this.#sent.delete(document)) return;
    const uri = document.uri.toString();
    this.#refusals.delete(uri);
    this.#notify("textDocument/didClose", { textDocument: { uri } });
  }

  rereadSettings(uri) {
    const changes = [{ uri: uri.toString(), type: 2 }];
    this.#notify("workspace/didChangeWatchedFiles", { changes });
  }

  /** `{reason, message, severity}`, if the document cannot be formatted. */
  refusalOf(document) {
    return this.#refusals.get(document.uri.toString());
  }

  /** The edits for a range, or without one for the whole document. */
  async edits(document, range) {
    this.send(document);
    const method = range ? "textDocument/rangeFormatting" : "textDocument/formatting";
    const edits = await this.#request(method, {
      textDocument: { uri: document.uri.toString() },
      // The protocol requires these, and the server ignores them.
      options: { tabSize: 4, insertSpaces: true },
      ...(range && { range: { start: range.start, end: range.end } }),
    });
    return edits.map(asEdit);
  }

  /** The quick fixes for the warnings in a range. */
  async fixes(document, { start, end }) {
    if (!this.#offersFixes || !this.#marks.get(document.uri)?.length) return [];
    this.send(document);
    const uri = document.uri.toString();
    const actions = await this.#request("textDocument/codeAction", {
      textDocument: { uri },
      range: { start, end },
      context: { diagnostics: [] },
    });
    return actions.map(({ title, edit }) => {
      const action = new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix);
      action.edit = new vscode.WorkspaceEdit();
      action.edit.set(document.uri, edit.changes[uri].map(asEdit));
      return action;
    });
  }

  async #request(method, params) {
    try {
      return await Promise.race([
        this.#ended,
        this.#connection.sendRequest(method, params),
      ]);
    } catch (error) {
      // The protocol's own codes are a server's answers. Else the way it ended says more.
      if (error.code <= -32600) throw error;
      return this.#ended;
    }
  }

  async #notify(method, params) {
    try {
      await this.#connection.sendNotification(method, params);
    } catch {
      // The server has ended, which `#ended` reports.
    }
  }
}

function whyNotRun({ code, message, path }) {
  if (code === "ENOENT" && !fs.existsSync(path)) return "it is a link that leads nowhere";
  // The file itself was found, so what is missing is the program on its `#!` line.
  if (code === "ENOENT") return "the Python that it was installed for is gone";
  return code === "EACCES" ? "it is not executable" : message;
}

function asRange({ start, end }) {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

function asEdit({ range, newText }) {
  return new vscode.TextEdit(asRange(range), newText);
}

function asDiagnostic({ range, message, severity, source }) {
  // The protocol counts severities from 1, and VS Code from 0.
  const diagnostic = new vscode.Diagnostic(asRange(range), message, severity - 1);
  return Object.assign(diagnostic, { source });
}

module.exports = { Server };
