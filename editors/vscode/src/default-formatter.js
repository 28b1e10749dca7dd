// The command that makes this extension the formatter of its languages, on save.

const vscode = require("vscode");

const { Global, Workspace, WorkspaceFolder } = vscode.ConfigurationTarget;

async function useAsFormatter(extensionId, languageIds) {
  const target = await chooseTarget();
  if (!target) return;
  const wanted = { defaultFormatter: extensionId, formatOnSave: true };
  const { workspaceFile, workspaceFolders } = vscode.workspace;
  for (const languageId of languageIds) {
    const settingsIn = (folder) =>
      vscode.workspace.getConfiguration("editor", { languageId, uri: folder?.uri });
    for (const [key, value] of Object.entries(wanted)) {
      await settingsIn().update(key, value, target, true);
      // A narrower block for the language would still win, so it is changed too.
      if (settingsIn().get(key) !== value) {
        await settingsIn().update(key, value, Workspace, true);
      }
      for (const folder of workspaceFile ? workspaceFolders : []) {
        if (settingsIn(folder).get(key) === value) continue;
        await settingsIn(folder).update(key, value, WorkspaceFolder, true);
      }
    }
  }
  vscode.window.showInformationMessage(
    "cstfmt now formats Dafny, Boogie, C0, Leo and Futhark on save.",
  );
}

async function chooseTarget() {
  if (!vscode.workspace.workspaceFolders) return Global;
  const choices = [
    { label: "In this workspace", description: "workspace settings", target: Workspace },
    { label: "Everywhere", description: "user settings", target: Global },
  ];
  const options = {
    title: "Format Dafny, Boogie, C0, Leo and Futhark with cstfmt on save",
  };
  return (await vscode.window.showQuickPick(choices, options))?.target;
}

module.exports = { useAsFormatter };
