// Runs `cstfmt --lsp` as the formatter of the five languages.

const vscode = require("vscode");
const { useAsFormatter } = require("./default-formatter");
const { adapted } = require("./edits");
const { inTimeForSave, Saves } = require("./saves");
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
  const status = new Status();
  const saves = new Saves(extension.id);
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
  async function serverEdits(document, range) {
    const asked = servers;
    try {
      const server = await asked.runningFor(document.uri);
      return await server.edits(document, range);
    } catch (error) {
      if (asked !== servers) return serverEdits(document, range);
      log.error(`${document.fileName}: not formatted: ${error.message}`);
      throw error;
    } finally {
      showStatus();
    }
  }

  /** `limited` may give up on the server's answer. */
  async function format(document, range, limited = (answer) => answer) {
    const { version } = document;
    const answer = await limited(serverEdits(document, range));
    if (!answer || document.version !== version) return [];
    const { edits, areEndingsMixed } = adapted(document, answer);
    saves.noteFormatted(document, areEndingsMixed);
    showStatus();
    return edits;
  }

  function provideEdits(document, range) {
    saves.noteRequest();
    return format(document, range);
  }

  async function fixes(document, range) {
    const server = await servers.of(document.uri).catch(() => {});
    return server?.isRunning ? server.fixes(document, range) : [];
  }

  function beforeSave(event) {
    if (!isOurs(event.document) || !saves.needsHelp(event)) return;
    // `serverEdits` logs a failure.
    event.waitUntil(format(event.document, null, inTimeForSave).catch(() => []));
  }

  async function afterSave(document) {
    if (!isOurs(document)) return;
    for (const server of servers.running) server.saved(document);
    const edits = () => serverEdits(document, null).catch(() => []);
    await saves.check(document, async () => (await edits()).length > 0);
    showStatus();
  }

  async function showStatus() {
    const [document, asked] = [window.activeTextEditor?.document, servers];
    if (!isOurs(document)) return status.hide();
    const isCurrent = () =>
      document === window.activeTextEditor?.document && asked === servers;
    const timer = setTimeout(() => isCurrent() && status.showStarting());
    try {
      const server = await asked.of(document.uri);
      const refusal =
        saves.rivalOf(document) ?? server.refusalOf(document) ?? saves.doubtOf(document);
      if (isCurrent()) status.show(server, refusal, asked.passedOverFor(document.uri));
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
      provideDocumentFormattingEdits: (document) => provideEdits(document, null),
    }),
    languages.registerDocumentRangeFormattingEditProvider(selector, {
      provideDocumentRangeFormattingEdits: provideEdits,
    }),
    languages.registerCodeActionsProvider(
      selector,
      { provideCodeActions: fixes },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),
    commands.registerCommand("cstfmt.restart", restart),
    commands.registerCommand("cstfmt.showLog", () => log.show(true)),
    commands.registerCommand("cstfmt.useAsFormatter", () =>
      useAsFormatter(extension.id, languageIds),
    ),
    window.onDidChangeActiveTextEditor(showStatus),
    workspace.onDidOpenTextDocument((document) => open(document).then(showStatus)),
    workspace.onDidChangeTextDocument(toAll((server) => server.sendChangesSoon())),
    workspace.onDidCloseTextDocument(toAll((server, document) => server.close(document))),
    workspace.onWillSaveTextDocument(beforeSave),
    workspace.onDidSaveTextDocument(afterSave),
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
