"""The VS Code extension: its manifest, and how it finds `cstfmt` and files."""

import json
import subprocess

import pytest

from cst.languages import EXTENSIONS
from tests.support.files import ROOT, program, read

EXTENSION = ROOT / "editors" / "vscode"
MANIFEST = json.loads(read(EXTENSION / "package.json"))
AS_WINDOWS = 'Object.defineProperty(process, "platform", { value: "win32" });'
PLACES = ["work/.venv/bin/cstfmt", "bin/cstfmt", "home/.local/bin/cstfmt"]


def test_manifest_agrees_with_the_formatter():
    languages = MANIFEST["contributes"]["languages"]
    assert {x["id"].lower(): tuple(x["extensions"]) for x in languages} == EXTENSIONS
    *on_languages, on_files = MANIFEST["activationEvents"]
    assert set(on_languages) >= {f"onLanguage:{x['id']}" for x in languages}
    endings = ",".join(e[1:] for x in languages for e in x["extensions"])
    assert on_files == f"workspaceContains:**/*.{{{endings}}}"


@pytest.fixture
def find(tmp_path):
    """The program that the extension chooses among `installed`, or its complaint."""
    script = """
        const [file, setting, ...folders] = process.argv.slice(1);
        const roots = folders.map((path) => ({ name: path.split("/").at(-1), path }));
        try { console.log(require(file).findProgram(setting, roots.at(-1), roots)); }
        catch (error) { console.log(error.message); }
    """

    def run(installed, setting="", trusted=True, prelude=""):
        for name in installed:
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).touch(0o755)
        arguments = [EXTENSION / "src" / "program.js", setting]
        roots = [tmp_path / "first", tmp_path / "work"] if trusted else []
        output = subprocess.check_output(
            [program("node"), "-e", prelude + script, *arguments, *roots],
            env={"PATH": f"{tmp_path}/bin::.", "HOME": str(tmp_path / "home")},
            cwd=tmp_path,
            text=True,
        )
        return output.strip().removeprefix(f"{tmp_path}/")

    return run


@pytest.mark.parametrize("missing", range(len(PLACES)))
def test_order_of_search(find, missing):
    assert find(PLACES[missing:]) == PLACES[missing]


@pytest.mark.parametrize(
    ("setting", "path"),
    [
        ("~/x", "home/x"),
        ("tools/x", "work/tools/x"),
        ("x", "bin/x"),
        ("{}/x", "x"),
        ("${workspaceFolder}/x", "work/x"),
        ("${workspaceFolder:first}/x", "first/x"),
    ],
)
def test_the_setting_wins(find, tmp_path, setting, path):
    assert find([*PLACES, path], setting.replace("{}", str(tmp_path))) == path


def test_a_wrong_setting_is_not_passed_over(find):
    assert "which is not a program" in find(PLACES, "~/.local")


def test_windows_takes_no_script_of_npm_for_the_program(find):
    installed = ["bin/cstfmt", "bin/cstfmt.cmd", "home/.local/bin/cstfmt.exe"]
    assert find(installed, prelude=AS_WINDOWS) == installed[-1]


def test_a_root_does_not_take_the_program_of_another(find):
    assert find(["first/.venv/bin/cstfmt"]) == "undefined"


def test_an_untrusted_workspace_supplies_no_program(find):
    assert find([PLACES[0], "cstfmt"], trusted=False) == "undefined"


@pytest.mark.parametrize(
    ("seen", "meant"),
    [
        ("/c:", "c:\\"),
        ("/D:/a b/fmt.toml", r"D:\a b\fmt.toml"),
        ("/wsl$/Debian/fmt.toml", r"\\wsl$\Debian\fmt.toml"),
    ],
)
def test_the_built_in_formatter_finds_a_windows_path(seen, meant):
    script = AS_WINDOWS + 'require("../npm/src/paths").hostPath(process.argv[1])'
    command = [program("node"), "-p", script, seen]
    assert subprocess.check_output(command, cwd=EXTENSION, text=True) == f"{meant}\n"
