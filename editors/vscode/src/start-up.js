// Until its server has started, a client offers no formatter, and a save would go
// unformatted without a word.

const vscode = require("vscode");

/** Offers formatters that wait until `client` has `started`, and then pass the request on. */
function holdRequests(client, started) {
  const passOn = (method, name) => ({
    async [name](document, ...rest) {
      // A failure to start is reported once, elsewhere.
      await started.catch(() => {});
      return client
        .getFeature(method)
        .getProvider(document)
        ?.[name](document, ...rest);
    },
  });
  const { documentSelector } = client.clientOptions;
  return vscode.Disposable.from(
    vscode.languages.registerDocumentFormattingEditProvider(
      documentSelector,
      passOn("textDocument/formatting", "provideDocumentFormattingEdits"),
    ),
    vscode.languages.registerDocumentRangeFormattingEditProvider(
      documentSelector,
      passOn("textDocument/rangeFormatting", "provideDocumentRangeFormattingEdits"),
    ),
  );
}

module.exports = { holdRequests };
