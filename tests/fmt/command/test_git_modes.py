"""`--since`, `--staged` and `--merge` under each value of `line-breaks`."""

import pytest

from fmt.settings import CHOICES
from tests.fmt.command.support import commit, git, write
from tests.support.files import read

pytestmark = pytest.mark.usefixtures("repository")

# A call that would fit on one line.
WRITTEN = "  F(\n  {},b,\n  c);\n"
FORMATTED = {
    "canonical": "  F({}, b, c);\n",
    "hints": "  F(\n    {}, b,\n    c\n  );\n",
    "keep": "  F(\n    {}, b,\n    c);\n",
}


def method(*statements):
    return "method M() {\n" + "\n  G();\n\n".join(statements) + "}\n"


@pytest.fixture(params=CHOICES["line_breaks"])
def formatted(request):
    write("fmt.toml", f'line-breaks = "{request.param}"')
    return FORMATTED[request.param].format


def test_since_lays_out_only_the_edited_statement(run, formatted):
    old = WRITTEN.format("a")
    write("a.dfy", method(old, "  H();\n")), commit()
    write("a.dfy", method(old, WRITTEN.format("young")))
    assert run("--since=HEAD", ".").status == 0
    assert read("a.dfy") == method(old, formatted("young"))
    assert run("--check", "--since=HEAD").status == 0


def test_staged_goes_by_the_breaks_of_the_index(run, formatted):
    write("a.dfy", method(WRITTEN.format("a"), "  H(1);\n"))
    git("add", ".")
    unstaged = "  H(\n1);\n"
    write("a.dfy", method(WRITTEN.format("a"), unstaged))
    assert run("--staged").status == 0
    assert git("show", ":a.dfy").decode() == method(formatted("a"), "  H(1);\n")
    assert read("a.dfy") == method(formatted("a"), unstaged)
    assert run("--check", "--staged").status == 0


def test_a_merge_crosses_the_reformat(run, formatted):
    write("base", method(WRITTEN.format("a"), WRITTEN.format("z")))
    write("ours", method(formatted("ours"), formatted("z")))
    write("theirs", method(WRITTEN.format("a"), WRITTEN.format("theirs")))
    assert run("--merge", "base", "ours", "theirs", "a.dfy").status == 0
    assert read("ours") == method(formatted("ours"), formatted("theirs"))


def test_a_merge_takes_a_break_that_only_one_side_has_added(run, formatted):
    flat = FORMATTED["canonical"].format
    write("base", method(flat("a"), flat("z")))
    write("ours", method(flat("ours"), flat("z")))
    write("theirs", method(flat("a"), WRITTEN.format("z")))
    assert run("--merge", "base", "ours", "theirs", "a.dfy").status == 0
    assert read("ours") == method(flat("ours"), formatted("z"))
