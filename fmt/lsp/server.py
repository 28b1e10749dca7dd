"""The life cycle of a language server that only formats."""

from __future__ import annotations

import sys
from collections.abc import Callable
from contextlib import suppress

from fmt import __version__
from fmt.command.job import bug_report
from fmt.config import Configuration
from fmt.files.reading import standard_input
from fmt.lsp.client import Client, Severity
from fmt.lsp.rpc import Call, Code, Connection, Params, RpcError, read_call
from fmt.lsp.workspace import Workspace

_WHOLE_TEXT = 1
_REQUESTS = {
    "textDocument/formatting": Workspace.format_document,
    "textDocument/rangeFormatting": Workspace.format_range,
    "textDocument/codeAction": Workspace.code_actions,
}
_NOTIFICATIONS = {
    "textDocument/didOpen": Workspace.open,
    "textDocument/didChange": Workspace.change,
    "textDocument/didSave": Workspace.save,
    "textDocument/didClose": Workspace.close,
    "workspace/didChangeWatchedFiles": Workspace.reread_settings,
    "workspace/didChangeWorkspaceFolders": Workspace.change_folders,
}


def serve(configure: Callable[[], Configuration]) -> int:
    """Answer an editor on stdin and stdout until it leaves. Returns the exit status."""
    server = _Server(Connection(standard_input(), sys.stdout.buffer), configure)
    with suppress(BrokenPipeError, KeyboardInterrupt):
        server.answer_until_exit()
    return 0 if server.was_shut_down else 1


class _Server:
    def __init__(
        self, connection: Connection, configure: Callable[[], Configuration]
    ) -> None:
        self.was_shut_down = False
        self._connection = connection
        self._configure = configure
        self._workspace: Workspace | None = None

    def answer_until_exit(self) -> None:
        for body in self._connection.bodies():
            try:
                call = read_call(body)
            except RpcError as error:
                self._connection.refuse(error.id, error)
                if self._workspace and error.id is None:
                    self._workspace.distrust_texts()
                continue
            if call and call.method == "exit":
                return
            if call:
                self._take(call)

    def _take(self, call: Call) -> None:
        try:
            if call.id is None:
                self._hear(call.method, call.params)
            else:
                self._connection.answer(call.id, self._result(call.method, call.params))
        except RpcError as error:
            self._fail(call, error)
        except BrokenPipeError:
            raise
        except Exception as error:
            self._fail(call, RpcError(Code.INTERNAL_ERROR, bug_report(error)))

    def _fail(self, call: Call, error: RpcError) -> None:
        if call.id is not None:
            self._connection.refuse(call.id, error)
        elif self._workspace:
            self._workspace.client.log(Severity.ERROR, f"{call.method}: error: {error}")

    def _hear(self, method: str, params: Params) -> None:
        if self._workspace and not self.was_shut_down and method in _NOTIFICATIONS:
            _NOTIFICATIONS[method](self._workspace, params)

    def _result(self, method: str, params: Params) -> object:
        if self.was_shut_down:
            raise RpcError(Code.INVALID_REQUEST, "the server has been shut down")
        if method == "initialize":
            return self._initialize(params)
        if self._workspace is None:
            raise RpcError(Code.NOT_INITIALIZED, "expected initialize first")
        if method == "shutdown":
            self.was_shut_down = True
            return None
        if method not in _REQUESTS:
            raise RpcError(Code.METHOD_NOT_FOUND, f"{method} is not offered")
        return _REQUESTS[method](self._workspace, params)

    def _initialize(self, params: Params) -> object:
        if self._workspace:
            raise RpcError(Code.INVALID_REQUEST, "the server is already initialized")
        client = Client(self._connection, params)
        self._workspace = Workspace(client, self._configure, params)
        folders = {"supported": True, "changeNotifications": True}
        return {
            "serverInfo": {"name": "cstfmt", "version": __version__},
            "capabilities": {
                "positionEncoding": client.encoding,
                "textDocumentSync": {
                    "openClose": True,
                    "change": _WHOLE_TEXT,
                    "save": True,
                },
                "documentFormattingProvider": True,
                "documentRangeFormattingProvider": True,
                "codeActionProvider": True,
                "workspace": {"workspaceFolders": folders},
            },
        }
