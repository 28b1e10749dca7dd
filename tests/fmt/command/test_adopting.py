"""The manual's commands for a team, run as they stand."""

import os
import re
import subprocess

import pytest

from tests.fmt.command.support import BROKEN, TIDY, commit, git, indented, write
from tests.support.files import ROOT, program, read

pytestmark = pytest.mark.usefixtures("repository", "installed")

OLD = "method M(){\n    var a:=1;\n    if a>0 {\n        a:=2;\n    }\n}\n"
MERGED = (
    "method M() {\n    var a := 1;\n    if a > 0 {\n        a := 2 + 2;\n    }\n}\n"
)


def blocks(language):
    page = read(ROOT / "docs" / "adopting.md")
    return re.findall(rf"```{language}\n(.*?)```", page, re.DOTALL)


def shell(script, status=0, **variables):
    command = [program("bash"), "-ec", script]
    result = subprocess.run(
        command, env=os.environ | variables, capture_output=True, text=True
    )
    assert result.returncode == status, result.stderr
    return result.stdout


def test_from_init_to_ci():
    init, configure, reformat, _, _, in_each_clone, rebase, merge, ci, _ = blocks("sh")
    write("src/model.dfy", "// @generated\n" + OLD)
    path = write("src/a.dfy", OLD)
    write("src/b.dfy", "method N()\n{\n    F(\n        1,\n        2\n    );\n}\n")
    commit("Begin")
    git("switch", "--create", "rebased")
    write(path, OLD.replace("2", "2+2")), write("src/new.dfy"), commit()
    git("branch", "merged")
    git("switch", "main")

    assert [shell(init)] == blocks("text")
    shell(ci, status=1)
    shell(configure + reformat + in_each_clone + ci)
    blame = git("blame", "--line-porcelain", path)
    assert set(re.findall(rb"\nsummary (.*)", blame)) == {b"Begin"}

    format_the_rest = rebase.partition("\n")[2]
    for branch, script in ("rebased", rebase), ("merged", merge + format_the_rest):
        git("switch", branch)
        shell(script + ci)
        assert (path.read_text(), git("status", "--short")) == (MERGED, b"")


@pytest.mark.parametrize(
    ("by_hand", "shows_a_diff", "named"),
    [
        (("", ""), False, ""),
        (("a := 2", "a := 3"), True, "a b.dfy\n"),
        (("x y", "xy"), True, ""),
    ],
    ids=["nothing", "a token", "a space in a string"],
)
def test_a_reviewer_finds_what_was_changed_by_hand(by_hand, shows_a_diff, named):
    _, _, reformat, repeat, compare, *_ = blocks("sh")
    path = write("a b.dfy", OLD + 'const s:="x y"\n')
    commit("Begin")
    format_all, _, commit_all = reformat.partition("\n")
    shell(format_all)
    write(path, path.read_text().replace(*by_hand))
    shell(commit_all)

    find_the_commit = repeat.partition("\n")[0]
    assert bool(shell(repeat)) == shows_a_diff
    assert shell(f"{find_the_commit}\n{compare}") == named
    assert len(git("worktree", "list").splitlines()) == 1


def test_the_settings_for_living_beside_another_formatter_move_no_break(run):
    write("fmt.toml", blocks("toml")[0])
    path = write("a.dfy", f"const a :=\n  1\nconst b := {' + '.join(['a'] * 99)}\n")
    assert run("--check", path).status == 0


def test_the_command_for_a_course():
    write("course.toml", "line-width = 100")
    for name, text in ("a", BROKEN), ("b", indented(b"    ")), ("c", TIDY):
        git("init", f"submissions/{name}")
        write(f"submissions/{name}/main.dfy", text)
    write("submissions/b/fmt.toml", 'indent-width = 4\nexclude = ["*"]')
    write("submissions/b/.editorconfig", "[*]\nindent_size = 4")
    assert shell(blocks("sh")[-1], status=2) == "submissions/b/main.dfy\n"


def test_the_recipes_for_github(tmp_path, monkeypatch):
    page = read(ROOT / "docs" / "ci.md")
    [args] = re.findall(r"args: (.*)", page)
    base = "${{ github.base_ref || github.event.repository.default_branch }}"
    whole = "cstfmt --diff --output-format github"
    changed = f"{whole} {args.replace(base, '$BASE')}"
    names = [f"{number:02}.dfy" for number in range(12)]
    for name in names:
        write(name)
    commit()
    git("switch", "--create", "topic")
    write(names[0], OLD), commit()
    git("switch", "main")
    write(names[1], OLD), commit()
    git("clone", ".", tmp_path / "runner")
    monkeypatch.chdir(tmp_path / "runner")
    assert shell(changed, BASE="main") == ""

    git("switch", "--detach", "origin/topic")
    assert shell(whole, status=1).count("::error file=") == len(names)
    assert (
        re.findall(r"file=(.*?),", shell(changed, status=1, BASE="main")) == names[:1]
    )
