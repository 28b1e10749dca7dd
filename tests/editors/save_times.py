"""How long a save takes in VS Code: `python -m tests.editors.save_times`.

It needs what `.ci/editors` installs, and compares the built-in formatter with the
`cstfmt` on the path.
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from fmt import format_text
from tests.editors.browser import chromium, driver, expect
from tests.editors.code_server import code_server, window_on
from tests.support.files import read, samples

LATER_SAVES = 5


def timed_save(window, name, expected):
    """Seconds from the key to the file on disk, after a stray space has been typed."""
    unsaved = window.page.locator(".tab.active.dirty")
    window.press("Control+Home", "Space")
    expect(unsaved).to_be_visible()
    start = time.perf_counter()
    saved = window.save(name)
    seconds = time.perf_counter() - start
    assert expected in (None, saved)
    expect(unsaved).to_be_hidden()
    return seconds


def times_in(window, text):
    """The first save, the best later one, and the best that formats nothing."""
    window.open("plain.txt")
    plain = min(timed_save(window, "plain.txt", None) for _ in range(LATER_SAVES))
    window.open("a.dfy")
    window.programs()
    first = timed_save(window, "a.dfy", text)
    later = min(timed_save(window, "a.dfy", text) for _ in range(LATER_SAVES))
    return first, later, plain


def project(home, text, program):
    folder = Path(tempfile.mkdtemp(dir=home))
    (folder / "a.dfy").write_text(text)
    (folder / "plain.txt").write_text(text)
    (folder / ".vscode").mkdir()
    settings = json.dumps({"cstfmt.path": program})
    (folder / ".vscode" / "settings.json").write_text(settings)
    return folder


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    rounds = parser.parse_args().rounds
    installed = shutil.which("cstfmt") or sys.exit("`cstfmt` is not on the path")
    version = subprocess.check_output([installed, "--version"], text=True).strip()
    text = format_text(max(map(read, samples("dafny")), key=len), "dafny")
    programs = {"Built in": "", f"Installed: {version}": installed}
    times = {title: [] for title in programs}
    with tempfile.TemporaryDirectory() as name, driver() as playwright:
        home = Path(name)
        with chromium(playwright) as browser, code_server(home) as address:
            for title in list(programs) * rounds:
                folder = project(home, text, programs[title])
                with window_on(folder, browser, home, address) as window:
                    times[title].append(times_in(window, text))

    print(f"A Dafny file of {len(text.splitlines())} lines; best of {rounds}\n")
    print("| Formatter | First save | Later save | A save without formatting |")
    print("|---|--:|--:|--:|")
    for title, rows in times.items():
        cells = [f"{min(column) * 1000:,.0f} ms" for column in zip(*rows, strict=True)]
        print(f"| {title} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
