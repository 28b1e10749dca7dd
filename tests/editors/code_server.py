"""A real VS Code, with the packaged extension, worked by its keyboard."""

import json
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import time
import zipfile
from contextlib import contextmanager
from pathlib import Path

from tests.editors.browser import PATIENCE_SECONDS, expect, new_page
from tests.editors.built import built
from tests.editors.snippets import snippet
from tests.support.files import ROOT, program, read

SETTINGS = {
    **json.loads(snippet("json", "editors/vscode/README.md")),
    "[json]": {"editor.formatOnSave": True},
    "chat.disableAIFeatures": True,
    "extensions.autoCheckUpdates": False,
    "extensions.autoUpdate": False,
    "files.autoSave": "off",
    "json.schemaDownload.enable": False,
    "telemetry.telemetryLevel": "off",
    "update.mode": "none",
    "workbench.enableExperiments": False,
    "workbench.startupEditor": "none",
}
FLAGS = [
    "--auth=none",
    "--bind-addr=127.0.0.1:0",
    "--disable-proxy",
    "--disable-telemetry",
    "--disable-update-check",
    "--disable-workspace-trust",
]
PROBE, PROBE_TEXT = "probe.json", "[1,2]"
STAND_IN = "tests.stand-in"
_STAND_IN_SCRIPT = """
    const { languages, Position, TextEdit } = require("vscode");
    const edit = TextEdit.insert(new Position(0, 0), "// tests.stand-in\\n");
    exports.activate = () => languages.registerDocumentFormattingEditProvider(
        ["dafny", "futhark"], { provideDocumentFormattingEdits: () => [edit] });
"""
_NEVER_IDLE = "requestIdleCallback = () => 0"


def launcher(*flags):
    """A script that stands for an installed `cstfmt`."""
    words = ["env", f"PYTHONPATH={ROOT}", sys.executable, "-m", "fmt", *flags]
    return f'#!/bin/sh\nexec {shlex.join(words)} "$@"\n'


def stand_in(path):
    """Packs an extension that formats too, as Dafny's and Futhark's own do."""
    publisher, name = STAND_IN.split(".")
    manifest = {
        "name": name,
        "publisher": publisher,
        "version": "1.0.0",
        "engines": {"vscode": "^1.91.0"},
        "main": "main.js",
        "activationEvents": ["*"],
        "contributes": {"languages": [{"id": "dafny", "extensions": [".dfy"]}]},
    }
    with zipfile.ZipFile(path, "w") as package:
        package.writestr("extension/package.json", json.dumps(manifest))
        package.writestr("extension/main.js", _STAND_IN_SCRIPT)
    return path


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := condition()):
        assert time.monotonic() < deadline, "VS Code did not get there in time"
        time.sleep(0.005)
    return result


@contextmanager
def code_server(home):
    """Yields its address. It has no marketplace, and no `cstfmt` on its path."""
    command = [program("code-server"), "--user-data-dir", home / "data"]
    command += ["--extensions-dir", home / "extensions"]
    folders = os.environ["PATH"].split(os.pathsep)
    path = os.pathsep.join(f for f in folders if not shutil.which("cstfmt", path=f))
    environment = {"HOME": str(home), "PATH": path, "EXTENSIONS_GALLERY": "{}"}
    (home / "data" / "User").mkdir(parents=True)
    (home / "data" / "User" / "settings.json").write_text(json.dumps(SETTINGS))
    install = ["--install-extension", built() / "vscode" / "cstfmt.vsix"]
    install += ["--install-extension", stand_in(home / "stand-in.vsix")]
    subprocess.run([*command, *install], env=environment, check=True)

    log = home / "log"
    with log.open("w") as output:
        server = subprocess.Popen(
            [*command, *FLAGS], env=environment, stdout=output, start_new_session=True
        )
    try:
        yield wait_for(lambda: re.search(r"http://127.0.0.1:\d+/", read(log)))[0]
    finally:
        os.killpg(server.pid, signal.SIGKILL)
        server.wait()


class Window:
    """A window on `folder`. It has a new extension host, and so a new formatter."""

    def __init__(self, page, home, folder):
        self.page, self.folder = page, folder
        self.status = page.locator('.statusbar-item[id^="cstfmt."]')
        self.tick = self.status.locator(".codicon-check")
        self._logs = home / "data" / "logs"
        self._older_logs = set(self._logs.rglob("cstfmt.log"))

    def wait_until_ready(self, probe):
        """A new window sets up formatting on save, for any language, only when idle."""

        def formats_json():
            self.press("Control+S")
            self.page.wait_for_timeout(1000)
            return read(probe) not in ("", PROBE_TEXT)

        self.open(PROBE)
        wait_for(formats_json)

    def open(self, name):
        self._pick("Control+P", "", name, Path(name).name)
        expect(self.page.locator(".tab.active")).to_contain_text(Path(name).name)
        editor = f'.monaco-editor.focused[data-uri$="/{name}"]'
        expect(self.page.locator(editor)).to_be_visible()

    def command(self, title):
        self._pick("F1", ">", title, title)

    def go_to_line(self, place):
        self._pick("Control+G", ":", place, f"line {place.partition(':')[0]}")

    def _pick(self, key, prefix, query, title):
        self.page.keyboard.press(key)
        self.page.locator(".quick-input-box input").fill(prefix + query)
        self.choose(title)

    def choose(self, title):
        choices = self.page.locator(".quick-input-list .monaco-list-row")
        choices.filter(has_text=title).first.click()

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def save(self, name):
        """Saves the open file, and returns what it then holds."""
        path = self.folder / name
        before = path.stat().st_mtime_ns
        self.press("Control+S")
        # VS Code empties the file first.
        wait_for(lambda: path.stat().st_mtime_ns != before and path.stat().st_size)
        return read(path)

    def programs(self, count=1):
        """The commands that the extension has started, once there are `count`."""

        def started():
            logs = set(self._logs.rglob("cstfmt.log")) - self._older_logs
            found = re.findall(r"Running (.*) --lsp", "".join(map(read, logs)))
            return len(found) >= count and found

        return wait_for(started)


@contextmanager
def window_on(folder, browser, home, address, roots=(), is_ever_idle=True):
    """With `roots`, which are in `folder`, the window is on a workspace of those."""
    probe = folder.joinpath(*roots[:1], PROBE)
    probe.write_text(PROBE_TEXT)
    query = f"folder={folder}"
    if roots:
        workspace = folder / "all.code-workspace"
        workspace.write_text(json.dumps({"folders": [{"path": r} for r in roots]}))
        query = f"workspace={workspace}"
    with new_page(browser) as page:
        window = Window(page, home, folder)
        if not is_ever_idle:
            page.add_init_script(_NEVER_IDLE)
        page.goto(f"{address}?{query}")
        expect(page.locator(".explorer-item").first).to_be_visible()
        if is_ever_idle:
            window.wait_until_ready(probe)
        yield window
