"""The shell steps of `action.yml`, run as GitHub's runner would run them."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from tests.support.files import ROOT, library, program, read

pytestmark = pytest.mark.slow


@pytest.fixture
def action(tmp_path):
    """A copy of the files that the action installs."""
    folder = tmp_path / "action"
    built = shutil.ignore_patterns("__pycache__", "*.plan", "*.so")
    for name in ("cst", "fmt", "rules"):
        shutil.copytree(ROOT / name, folder / name, ignore=built)
    for name in ("action.yml", "pyproject.toml", "README.md", "setup.py"):
        shutil.copy(ROOT / name, folder)
    return folder


def run_action(action, project, args="", *, is_cached):
    """The last step's result. Steps that use another action are left out."""
    temp = project.parent
    values = {
        "github.action_path": str(action),
        "inputs.args": args,
        "runner.temp": str(temp),
        "steps.python.outputs.python-path": sys.executable,
    }
    environment = os.environ | {
        "CSTFMT_PURE": "1",
        "FMT_CACHE_DIR": str(temp / "cache"),
        "GITHUB_OUTPUT": str(temp / "output"),
        "GITHUB_STEP_SUMMARY": str(temp / "summary"),
        "GITHUB_WORKSPACE": str(project),
        "PYTHONPATH": "",
        "RUNNER_TEMP": str(temp),
    }

    def expanded(text):
        return re.sub(r"\$\{\{ (\S+) }}", lambda found: values[found[1]], text)

    steps = library("yaml").safe_load(read(action / "action.yml"))["runs"]["steps"]
    for step in steps:
        if "uses" in step or (is_cached and "if" in step):
            continue
        own = {name: expanded(value) for name, value in step.get("env", {}).items()}
        result = subprocess.run(
            [program("bash"), "-eo", "pipefail", "-c", step["run"]],
            cwd=expanded(step.get("working-directory", str(project))),
            env=environment | own,
            capture_output=True,
            text=True,
        )
        assert result.returncode == 0 or step is steps[-1], result.stderr
    return result


def test_it_installs_once_then_annotates_and_lists_files(action, tmp_path):
    project = tmp_path / "project"
    project.mkdir()
    (project / "tidy.dfy").write_text("const n := 1\n")
    (project / "untidy.dfy").write_text("const  n:=1\n")
    (project / "fmt.py").write_text("raise SystemExit(9)\n")

    result = run_action(action, project, is_cached=False)
    assert (tmp_path / "cstfmt" / "fmt").is_dir()
    assert result.returncode == 1
    assert result.stdout.startswith("::error file=untidy.dfy,line=1,")
    assert read(tmp_path / "summary") == "    untidy.dfy\n"
    assert read(project / "untidy.dfy") == "const  n:=1\n"

    assert run_action(action, project, "tidy.dfy", is_cached=True).returncode == 0
    assert run_action(action, project, "absent.dfy", is_cached=True).returncode == 2


def test_the_key_of_its_cache_changes_only_with_the_source(action, tmp_path):
    project = tmp_path / "project"
    project.mkdir()
    for name in ("README.md", "README.md", "rules/__init__.py"):
        with (action / name).open("a") as file:
            file.write("# An edit\n")
        run_action(action, project, "--version", is_cached=True)
    first, same, edited = read(tmp_path / "output").splitlines()
    assert first == same != edited
