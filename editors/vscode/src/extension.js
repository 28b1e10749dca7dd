// Runs `cstfmt --lsp` as the formatter of the five languages.

const path = require("node:path");
const vscode = require("vscode");
const { LanguageClient, RevealOutputChannelOn } = require("vscode-languageclient/node");
const { findProgram } = require("./program");
const { holdRequests } = require("./start-up");

let client;
// Restarts wait for each other, so that two servers never run at once.
let restarts = Promise.resolve();

function activate(context) {
  const { languages } = context.extension.packageJSON.contributes;
  const options = {
    documentSelector: languages.flatMap(({ id }) => [
      { language: id, scheme: "file" },
      { language: id, scheme: "untitled" },
    ]),
    outputChannel: vscode.window.createOutputChannel("cstfmt", { log: true }),
    revealOutputChannelOn: RevealOutputChannelOn.Never,
  };
  const restart = () => (restarts = restarts.then(stop).then(() => start(options)));
  context.subscriptions.push(
    options.outputChannel,
    vscode.commands.registerCommand("cstfmt.restart", restart),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("cstfmt.path")) restart();
    }),
  );
  return restart();
}

async function start(options) {
  try {
    const server = chooseServer();
    options.outputChannel.info(`Running ${[server.command, ...server.args].join(" ")}`);
    client = new LanguageClient("cstfmt", server, options);
    const started = client.start();
    const holding = holdRequests(client, started);
    await started.finally(() => holding.dispose());
  } catch (error) {
    offerSettings(error.message);
  }
}

function chooseServer() {
  const setting = vscode.workspace.getConfiguration("cstfmt").get("path") ?? "";
  const folders = vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders : [];
  const paths = (folders ?? []).map((folder) => folder.uri.fsPath);
  const installed = findProgram(setting, paths);
  if (installed) return { command: installed, args: ["--lsp"] };
  // The editor's own program is Node.js, when asked to be.
  return {
    command: process.execPath,
    args: [path.join(__dirname, "cstfmt.js"), "--lsp"],
    options: { env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } },
  };
}

async function offerSettings(message) {
  if (await vscode.window.showErrorMessage(message, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "cstfmt.path");
  }
}

async function stop() {
  const running = client;
  client = undefined;
  // A server that never started, or has died, cannot be stopped and need not be.
  await running?.dispose().catch(() => {});
}

function deactivate() {
  return restarts.then(stop);
}

module.exports = { activate, deactivate };
