// Runs `cstfmt --lsp` as the formatter of the five languages.

const vscode = require("vscode");
const { useAsFormatter } = require("./default-formatter");
const { Servers } = require("./servers");
const { Status } = require("./status");

const { commands, languages, window, workspace } = vscode;

function activate({ extension, extensionUri, subscriptions }) {
  const { contributes } = extension.packageJSON;
  const languageIds = contributes.languages.map(({ id }) => id);
  const selector = languageIds.flatMap((language) =>
    ["file", "untitled"].map((scheme) => ({ language, scheme })),
  );
  const isOurs = (document) => document && languages.match(selector, document) > 0;
  const log = window.createOutputChannel("cstfmt", { log: true });
  const status = new Status(extension.id.toLowerCase());
  let servers;

  function restart() {
    servers?.dispose();
    servers = new Servers(log, showStatus);
    workspace.textDocuments.forEach(open);
    showStatus();
  }

  async function open(document) {
    if (!isOurs(document)) return;
    // `Servers` reports a failure to start.
    const server = await servers.of(document.uri).catch(() => {});
    if (!document.isClosed) server?.send(document);
  }

  /** Waits for a server that is starting, so that no save goes unformatted meanwhile. */
  async function edits(document, range, options) {
    const asked = servers;
    try {
      const server = await asked.runningFor(document.uri);
      return await server.edits(document, range, options);
    } catch (error) {
      if (asked !== servers) return edits(document, range, options);
      log.error(`${document.fileName}: not formatted: ${error.message}`);
      throw error;
    } finally {
      showStatus();
    }
  }

  async function showStatus() {
    const [document, asked] = [window.activeTextEditor?.document, servers];
    if (!isOurs(document)) return status.hide();
    const isCurrent = () =>
      document === window.activeTextEditor?.document && asked === servers;
    const timer = setTimeout(() => isCurrent() && status.showStarting());
    try {
      const server = await asked.of(document.uri);
      if (isCurrent()) status.show(document, server);
    } catch (error) {
      if (isCurrent()) status.showFailure(error);
    } finally {
      clearTimeout(timer);
    }
  }

  const toAll = (tell) => (event) =>
    servers.running.forEach((server) => tell(server, event));
  const rereadSettings = toAll((server, uri) => server.rereadSettings(uri));
  const settingsFiles = workspace.createFileSystemWatcher("**/{fmt.toml,.editorconfig}");
  subscriptions.push(
    { dispose: () => servers.dispose() },
    log,
    status,
    settingsFiles,
    settingsFiles.onDidChange(rereadSettings),
    settingsFiles.onDidCreate(rereadSettings),
    settingsFiles.onDidDelete(rereadSettings),
    languages.registerDocumentFormattingEditProvider(selector, {
      provideDocumentFormattingEdits: (document, options) => edits(document, null, options),
    }),
    languages.registerDocumentRangeFormattingEditProvider(selector, {
      provideDocumentRangeFormattingEdits: edits,
    }),
    commands.registerCommand("cstfmt.restart", restart),
    commands.registerCommand("cstfmt.showLog", () => log.show(true)),
    commands.registerCommand("cstfmt.useAsFormatter", () =>
      useAsFormatter(extension.id, languageIds),
    ),
    window.onDidChangeActiveTextEditor(showStatus),
    workspace.onDidOpenTextDocument((document) => open(document).then(showStatus)),
    workspace.onDidChangeTextDocument(toAll((server) => server.sendChangesSoon())),
    workspace.onDidCloseTextDocument(toAll((server, document) => server.close(document))),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration((change) =>
      change.affectsConfiguration("cstfmt") ? restart() : showStatus(),
    ),
  );

  // Extensions for TOML read this from the manifest, and take no relative URL.
  for (const rule of contributes.tomlValidation) {
    rule.url = new URL(rule.url, `${extensionUri}/`).href;
  }
  restart();
  startWhereNeeded(() => servers, contributes.languages);
}

/**
 * Starts the formatter of each root that has sources, ahead of the first save. VS Code
 * gives up on the manifest's `workspaceContains` after seven seconds, so the manifest also
 * has `onStartupFinished`, and this may find nothing.
 */
async function startWhereNeeded(currentServers, ourLanguages) {
  const endings = ourLanguages.flatMap(({ extensions }) => extensions);
  for (const root of workspace.workspaceFolders ?? []) {
    const sources = new vscode.RelativePattern(root, `**/*{${endings}}`);
    const [found] = await workspace.findFiles(sources, undefined, 1);
    if (found) currentServers().of(found);
  }
}

module.exports = { activate };
