"""`python -m tests.compare`, on a repository whose formatter is a few lines long."""

import subprocess

import pytest

from tests.compare.__main__ import main
from tests.support.files import program

FORMATTER = """
def format_text(text, language, line_breaks, line_width):
    with open({log!r}, "a") as log:
        log.write("{name} ")
    {body}
    return text
"""


class Project:
    def __init__(self, folder, capsys):
        self.folder, self.capsys = folder, capsys
        for name in ["cst", "rules", "fmt", "code"]:
            (folder / name).mkdir()
            (folder / name / "__init__.py").touch()
        for name, text in [("a", "a\nb\nc\n"), ("copy", "a\nb\nc\n"), ("z", "z\n")]:
            (folder / "code" / f"{name}.leo").write_bytes(text.encode())
        self.git("init")
        self.write_formatter("old", "pass")
        self.commit()

    def git(self, *arguments):
        author = ["-c", "user.name=test", "-c", "user.email=test@example.com"]
        command = [program("git"), *author, *arguments]
        subprocess.run(command, cwd=self.folder, check=True, capture_output=True)

    def commit(self):
        self.git("add", ".")
        self.git("commit", "-m", "Change the formatter")

    def write_formatter(self, name, body):
        text = FORMATTER.format(log=str(self.folder / "log"), name=name, body=body)
        (self.folder / "fmt" / "__init__.py").write_text(text)

    def compare(self, *arguments):
        """The exit status, the output, and the table's figures for each mode."""
        places = [f"--on={self.folder / 'code'}", f"--cache={self.folder / 'cache'}"]
        status = main([*arguments, *places, "--jobs=1"], self.folder)
        output = self.capsys.readouterr().out
        rows = [line.split() for line in output.splitlines() if line.startswith("leo ")]
        return status, output, {mode: [*map(float, rest)] for _, mode, *rest in rows}


@pytest.fixture
def project(tmp_path, capsys):
    return Project(tmp_path, capsys)


def test_changed_lines_are_counted_and_shown_for_each_mode(project):
    project.write_formatter(
        "new", "text = text.replace('b', 'B') if line_breaks == 'hints' else text"
    )
    status, output, rows = project.compare("HEAD")
    assert rows["hints"] == [2, 4, 1, 1, 25_000, 0, 0, 0]
    assert rows["canonical"] == rows["keep"] == [2, 4, 0, 0, 0, 0, 0, 0]
    assert "a.leo: changed" in output and "\n-b\n+B\n" in output
    assert status == 0
    assert project.compare("HEAD", "--check")[0] == 1
    assert project.compare("HEAD", "--check", "--line-breaks=keep")[0] == 0
    assert project.compare("HEAD", "--check", "--max-lines=2")[0] == 0


def test_new_refusals_and_unstable_files_are_named(project):
    project.write_formatter("new", "assert 'z' not in text, 'no z'; text += '!'")
    project.commit()
    _, output, rows = project.compare("HEAD~", "HEAD", "--line-breaks=keep")
    assert "z.leo: newly refused: AssertionError: no z" in output
    assert "a.leo: unstable" in output and "\n-!\n+!!" in output
    assert rows["keep"][-3:] == [1, 0, 1]


def test_no_text_is_formatted_twice_by_one_commit(project):
    project.write_formatter("new", "pass")
    for _ in range(2):
        project.compare("HEAD", "--line-breaks=keep")
    assert (project.folder / "log").read_text().split() == ["old"] * 2 + ["new"] * 4


@pytest.mark.parametrize(
    "arguments", [["no-such-commit"], ["HEAD", "--check", "--language=c0"]]
)
def test_a_comparison_of_nothing_is_an_error(project, arguments):
    with pytest.raises(SystemExit, match="2"):
        project.compare(*arguments)
