"""A small editor, which talks to `fmt --lsp` on its stdin and stdout."""

import itertools
import json
import os
import re
import subprocess
import sys
from pathlib import Path

_ROOT = Path(__file__).resolve().parents[2]
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n|\Z)")
_CODECS = {
    "utf-8": ("utf-8", 1),
    "utf-16": ("utf-16-le", 2),
    "utf-32": ("utf-32-le", 4),
}


class Client:
    """A context manager. `notifications` gathers what the server says unasked."""

    def __init__(self, root=None, capabilities=None, command=None, **more):
        self.process = subprocess.Popen(
            command or [sys.executable, "-m", "fmt", "--lsp"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env=None if command else {**os.environ, "PYTHONPATH": str(_ROOT)},
        )
        self.notifications = []
        self.texts = {}
        self._numbers = itertools.count(1)
        parameters = {
            "processId": None,
            "rootUri": root and Path(root).as_uri(),
            "capabilities": capabilities or {},
            **more,
        }
        self.capabilities = self.request("initialize", parameters)["capabilities"]
        self.notify("initialized", {})

    def __enter__(self):
        return self

    def __exit__(self, *_):
        with self.process:
            self.process.kill()

    def open(self, uri, text, language_id=""):
        self.texts[uri] = text
        document = {"uri": uri, "languageId": language_id, "version": 0, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": document})

    def change(self, uri, text):
        self.texts[uri] = text
        document = {"uri": uri, "version": next(self._numbers)}
        parameters = {"textDocument": document, "contentChanges": [{"text": text}]}
        self.notify("textDocument/didChange", parameters)

    def close(self, uri):
        self.notify("textDocument/didClose", {"textDocument": {"uri": uri}})

    def edits(self, uri, start=None, end=None):
        """The edits for the document, or from `start` to `end`: (line, character)."""
        parameters = {
            "textDocument": {"uri": uri},
            "options": {"tabSize": 8, "insertSpaces": False},
        }
        if start is None:
            return self.request("textDocument/formatting", parameters)
        parameters["range"] = {
            "start": {"line": start[0], "character": start[1]},
            "end": {"line": end[0], "character": end[1]},
        }
        return self.request("textDocument/rangeFormatting", parameters)

    def formatted(self, uri, start=None, end=None):
        """The text as it would be after `edits`."""
        encoding = self.capabilities.get("positionEncoding", "utf-16")
        return apply_edits(self.texts[uri], self.edits(uri, start, end), encoding)

    def shut_down(self):
        """Leave as an editor does, and return the exit status and stderr."""
        self.request("shutdown", None)
        self.notify("exit", None)
        return self.process.wait(timeout=60), self.process.stderr.read()

    def request(self, method, parameters):
        number = next(self._numbers)
        self._send({"id": number, "method": method, "params": parameters})
        while (message := self._receive()).get("id") != number:
            self.notifications.append(message)
        assert "error" not in message, message["error"]
        return message["result"]

    def notify(self, method, parameters):
        self._send({"method": method, "params": parameters})

    def _send(self, message):
        text = json.dumps({"jsonrpc": "2.0", **message}, ensure_ascii=False)
        body = text.encode("utf-8", "surrogateescape")
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def _receive(self):
        headers = b"".join(itertools.takewhile(bytes.strip, self.process.stdout))
        assert headers, self.process.stderr.read().decode()
        length = int(re.search(rb"Content-Length: (\d+)", headers)[1])
        return json.loads(self.process.stdout.read(length))


def apply_edits(text, edits, encoding="utf-16"):
    """Stricter than an editor: edits must be in order, and positions must exist."""
    codec, unit = _CODECS[encoding]
    lines = _LINE.findall(text)
    starts = [0, *itertools.accumulate(map(len, lines))]

    def offset_of(position):
        line = lines[position["line"]].rstrip("\r\n").encode(codec)
        size = position["character"] * unit
        assert size <= len(line), position
        return starts[position["line"]] + len(line[:size].decode(codec))

    pieces, offset = [], 0
    for edit in edits:
        start, end = offset_of(edit["range"]["start"]), offset_of(edit["range"]["end"])
        assert offset <= start <= end, edit
        pieces += [text[offset:start], edit["newText"]]
        offset = end
    return "".join([*pieces, text[offset:]])
