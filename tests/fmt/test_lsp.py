"""The language server, as a real process: the installed one, and the extension's."""

from pathlib import Path
from urllib.parse import unquote

import pytest

from fmt import format_text
from tests.editors.built import built_in_command
from tests.fmt.test_warnings import SWALLOWED
from tests.support.lsp_client import Client, apply_edits
from tests.support.platforms import needs_any_file_name, needs_symlinks
from tests.support.untidy import PROGRAMS, each_program

DAFNY = PROGRAMS[0]
WIDE = DAFNY.formatted.replace("\n  ", "\n      ")
UNICODE = 'const a:="😀漢é" const b:= /* \f\u2028\x85😀 */ "😀"+"😀"'
UNICODE_FORMATTED = 'const a := "😀漢é"\nconst b := /* \f\u2028\x85😀 */ "😀" + "😀"\n'


@pytest.fixture(
    scope="module",
    params=["installed", pytest.param("built-in", marks=pytest.mark.bundled)],
)
def command(request):
    return built_in_command("--lsp") if request.param == "built-in" else None


@pytest.fixture(scope="module")
def workspace(tmp_path_factory, command):
    root = tmp_path_factory.mktemp("work space")
    with Client(root, command=command) as client:
        yield root, client


@pytest.fixture
def client(workspace):
    workspace[1].notifications.clear()
    return workspace[1]


@pytest.fixture
def uri(tmp_path):
    return (tmp_path / "a.dfy").as_uri()


def heard(client, method):
    return [n["params"] for n in client.notifications if n.get("method") == method]


def marks(client):
    """The diagnostics on show, once the server has caught up."""
    client.edits("untitled:never-opened")
    return heard(client, "textDocument/publishDiagnostics")[-1]["diagnostics"]


def test_it_offers_only_formatting(client):
    offers = {k for k, v in client.capabilities.items() if v is True}
    assert offers == {
        "documentFormattingProvider",
        "documentRangeFormattingProvider",
        "codeActionProvider",
    }
    assert client.capabilities["textDocumentSync"]["change"] == 1


@each_program
def test_document_and_range(client, tmp_path, program):
    uri = (tmp_path / program.file_name).as_uri()
    client.open(uri, program.text(), "c")
    assert client.formatted(uri) == program.formatted
    assert client.formatted(uri, (2, 1), (2, 1)) == program.text(3)
    assert client.formatted(uri, (2, 0), (2, 0)) == program.text(3)
    assert client.formatted(uri, (1, 0), (3, 0)) == program.text(2, 3)
    assert client.formatted(uri, (1, 0), (3, 1)) == program.text(2, 3, 4)
    client.change(uri, program.formatted)
    assert client.edits(uri) == []
    assert client.notifications == []


def test_edits_are_minimal(client, uri):
    client.open(uri, "const a := 1\nconst b :=2\n")
    place = {"line": 1, "character": 10}
    edit = {"range": {"start": place, "end": place}, "newText": " "}
    assert client.edits(uri) == [edit]


@each_program
def test_an_unsaved_buffer_goes_by_its_language_id(client, program):
    client.open("untitled:Untitled-1", program.text(), program.language.capitalize())
    assert client.formatted("untitled:Untitled-1") == program.formatted


def test_an_unsaved_buffer_takes_the_workspace_settings(workspace):
    root, client = workspace
    (root / "fmt.toml").write_text("[dafny]\nindent-width = 6\n")
    client.open("untitled:Untitled-1", DAFNY.text(), "dafny")
    output = client.formatted("untitled:Untitled-1")
    (root / "fmt.toml").unlink()
    assert output == WIDE


def test_other_languages_and_closed_files_are_left_alone(client, tmp_path, uri):
    other = (tmp_path / "a.py").as_uri()
    client.open(other, DAFNY.text(), "python")
    assert client.edits(other) == []
    (tmp_path / "a.dfy").write_text(DAFNY.text())
    client.open(uri, DAFNY.text())
    client.close(uri)
    assert client.edits(uri) == []


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
def test_utf16_positions_and_line_endings(client, uri, newline, mark):
    client.open(uri, f"{mark} // 😀  \n\n\n{UNICODE}".replace("\n", newline))
    expected = f"{mark}// 😀\n\n{UNICODE_FORMATTED}"
    assert client.formatted(uri) == expected.replace("\n", newline)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-32"])
def test_other_position_encodings(command, uri, encoding):
    capabilities = {"general": {"positionEncodings": [encoding]}}
    with Client(None, capabilities, command) as client:
        assert client.capabilities["positionEncoding"] == encoding
        client.open(uri, UNICODE)
        assert client.formatted(uri) == UNICODE_FORMATTED
        assert client.shut_down() == (0, b"")


@pytest.mark.parametrize(
    "name",
    [
        "a b#c;d%41",
        "é漢😀",
        pytest.param("a?b", marks=needs_any_file_name),
        pytest.param("\udce9", marks=needs_any_file_name, id="not UTF-8"),
    ],
)
def test_escaped_uris(command, client, tmp_path, name):
    if command and not name.isprintable():
        pytest.skip("VS Code cannot open a file whose name is not Unicode")
    (tmp_path / name).mkdir()
    (tmp_path / name / "fmt.toml").write_text("indent-width = 6\n")
    uri = (tmp_path / name / f"{name}.dfy").as_uri()
    client.open(uri, DAFNY.text())
    assert client.formatted(uri) == WIDE


@needs_symlinks
def test_settings_are_found_through_links(client, tmp_path):
    (tmp_path / "real" / "src").mkdir(parents=True)
    (tmp_path / "link").symlink_to(tmp_path / "real")
    (tmp_path / "wide.toml").write_text("indent-width = 6\n")
    settings = tmp_path / "real" / "fmt.toml"
    settings.write_text("indent-width = 2\n")
    uri = (tmp_path / "link" / "src" / "a.dfy").as_uri()
    client.open(uri, DAFNY.text())
    assert client.formatted(uri) == DAFNY.formatted
    settings.unlink()
    settings.symlink_to(tmp_path / "wide.toml")
    assert client.formatted(uri) == WIDE


def test_settings_are_read_for_each_request(client, tmp_path, uri):
    client.open(uri, DAFNY.text())
    assert client.formatted(uri) == DAFNY.formatted
    (tmp_path / ".editorconfig").write_text("[*]\nindent_size = 6\n")
    assert client.formatted(uri) == WIDE
    (tmp_path / "fmt.toml").write_text("indent-width = 2\n")
    assert client.formatted(uri) == DAFNY.formatted
    (tmp_path / "fmt.toml").write_text('exclude = ["a.dfy"]\n')
    assert client.edits(uri) == []
    assert "an exclude pattern" in heard(client, "window/logMessage")[-1]["message"]


def test_a_settings_error_is_said_and_marked_in_its_own_file(client, tmp_path, uri):
    settings = tmp_path / "fmt.toml"
    settings.write_text("[dafny]\n  indent-widht = 2\n")
    client.open(uri, DAFNY.text())
    assert client.edits(uri) == []
    [said] = heard(client, "window/showMessage")
    assert "fmt.toml:2:3: unknown setting 'indent-widht'" in said["message"]
    client.change(uri, DAFNY.text(2))
    [mark] = marks(client)
    assert mark["range"]["start"] == {"line": 1, "character": 2}
    marked = heard(client, "textDocument/publishDiagnostics")
    assert {unquote(each["uri"]) for each in marked} == {unquote(settings.as_uri())}

    settings.write_text("")
    assert client.formatted(uri) == DAFNY.formatted
    assert marks(client) == []


@pytest.mark.parametrize(
    ("settings", "text", "reason"),
    [
        ("", "const a := (", "syntax error"),
        ("", "\0", "not text"),
        ('exclude = ["*.dfy"]', "", "excluded"),
        ("line-width = 0", "", "error in fmt.toml"),
        ('required-version = "0.0"', "", "wrong required-version"),
    ],
)
def test_an_editor_may_ask_for_a_status(tmp_path, uri, settings, text, reason):
    (tmp_path / "fmt.toml").write_text(settings)
    with Client(initializationOptions={"status": True}) as client:
        client.open(uri, text)
        assert client.edits(uri) == []
        status = heard(client, "cstfmt/status")[-1]
        assert (status["uri"], status["refusal"]["reason"]) == (uri, reason)
        assert heard(client, "window/showMessage") == []

        (tmp_path / "fmt.toml").unlink()
        client.change(uri, DAFNY.text())
        assert client.formatted(uri) == DAFNY.formatted
        assert heard(client, "cstfmt/status")[-1]["refusal"] is None


def test_the_status_follows_the_mark_of_an_error(uri):
    def refusal():
        # The answer to a request comes after all that was sent before it.
        client.edits("untitled:other")
        return heard(client, "cstfmt/status")[-1]["refusal"]

    with Client(initializationOptions={"status": True}) as client:
        client.open(uri, "const a := (")
        client.edits(uri)
        client.notify("workspace/didChangeWatchedFiles", {"changes": []})
        assert refusal()["reason"] == "syntax error"
        client.change(uri, "const a := 1")
        assert refusal() is None


def test_an_editor_that_sets_line_endings_gets_crlf_for_a_new_file(tmp_path, uri):
    (tmp_path / "fmt.toml").write_text('line-ending = "crlf"')
    with Client(initializationOptions={"setsLineEndings": True}) as client:
        client.open(uri, "const a := 1\n")
        assert client.formatted(uri) == "const a := 1\r\n"


def test_an_unsaved_buffer_follows_the_workspace_folders(tmp_path):
    folders = []
    for width in (6, 2):
        (folder := tmp_path / str(width)).mkdir()
        (folder / "fmt.toml").write_text(f"indent-width = {width}\n")
        folders.append({"uri": folder.as_uri(), "name": folder.name})
    with Client(workspaceFolders=folders[:1]) as client:
        client.open("untitled:a", DAFNY.text(), "dafny")
        assert client.formatted("untitled:a") == WIDE
        event = {"removed": folders[:1], "added": folders[1:]}
        client.notify("workspace/didChangeWorkspaceFolders", {"event": event})
        assert client.formatted("untitled:a") == DAFNY.formatted


@pytest.mark.parametrize(("saved", "sent"), [("\n", "\r\n"), ("\r\n", "\n")])
def test_crlf_is_not_sent_to_an_editor_that_adds_it(client, tmp_path, uri, saved, sent):
    (tmp_path / "fmt.toml").write_text('line-ending = "crlf"\n')
    (tmp_path / "a.dfy").write_text(DAFNY.text(), newline=saved)
    client.open(uri, DAFNY.text())
    assert client.formatted(uri) == DAFNY.formatted.replace("\n", sent)


def test_a_syntax_error_is_marked_until_the_next_change(client, tmp_path, uri):
    client.open(uri, 'const a:=1\nconst b:="😀" )\n')
    assert client.edits(uri) == []
    [log] = heard(client, "window/logMessage")
    path, _, reason = log["message"].partition(":2:14: error: ")
    assert Path(path) == tmp_path / "a.dfy" and reason.startswith("expected")
    [mark] = marks(client)
    assert (mark["severity"], mark["range"]["start"]) == (
        1,
        {"line": 1, "character": 14},
    )
    client.change(uri, DAFNY.text())
    assert marks(client) == []
    assert client.formatted(uri) == DAFNY.formatted
    assert heard(client, "window/showMessage") == []


@pytest.mark.parametrize("text", ["method M() {", "method M() {\r\n", "a\0", "\ufeff)"])
def test_bad_text_changes_nothing(client, uri, text):
    client.open(uri, text)
    assert client.edits(uri) == []
    assert len(marks(client)) == 1
    client.close(uri)
    assert marks(client) == []


def test_a_warning_outlives_the_edits_that_came_with_it(client, uri):
    client.open(uri, "\n\nconst a:=1 // fmt: off\n")
    client.change(uri, client.formatted(uri))
    [mark] = marks(client)
    assert (mark["severity"], mark["range"]["start"]) == (
        2,
        {"line": 0, "character": 13},
    )


def marked_lines(client):
    return [mark["range"]["start"]["line"] for mark in marks(client)]


def test_a_save_leaves_misleading_indentation_and_formats_the_rest(client, uri):
    client.open(uri, f"{SWALLOWED}\nconst  a := 1\n")
    assert marked_lines(client) == [3]
    assert client.formatted(uri) == f"{SWALLOWED}\nconst a := 1\n"
    assert client.formatted(uri, (6, 0), (6, 1)) == f"{SWALLOWED}\nconst a := 1\n"
    assert marked_lines(client) == [3]


def test_the_warning_follows_the_text(client, uri):
    client.open(uri, SWALLOWED)
    client.change(uri, SWALLOWED.replace("> 0\n", "> 0\n  && ripe\n"))
    assert marked_lines(client) == [4]
    client.change(uri, SWALLOWED.replace("forall", "(forall").replace("3", "3)"))
    assert marked_lines(client) == []


def test_a_long_text_is_reviewed_at_a_save_and_not_at_each_key(client, uri):
    text = f"{SWALLOWED}// {'x' * 60_000}\n"
    client.open(uri, text)
    client.change(uri, f"\n{text}")
    assert marked_lines(client) == []
    client.notify("textDocument/didSave", {"textDocument": {"uri": uri}})
    assert marked_lines(client) == [4]


def test_a_code_action_formats_one_declaration_as_dafny_reads_it(client, uri):
    def actions(line, **context):
        place = {"line": line, "character": 0}
        parameters = {
            "textDocument": {"uri": uri},
            "range": {"start": place, "end": place},
            "context": {"diagnostics": [], **context},
        }
        return client.request("textDocument/codeAction", parameters)

    rest = f"\nconst  a := 1\n\n{SWALLOWED}"
    client.open(uri, SWALLOWED + rest)
    assert actions(6) == actions(1, only=["source"]) == []
    [action] = actions(1)
    fixed = apply_edits(SWALLOWED + rest, action["edit"]["changes"][uri])
    assert fixed == format_text(SWALLOWED, "dafny") + rest


def test_no_edits_are_made_for_a_stale_text(client, uri):
    client.open(uri, DAFNY.text())
    client.change(uri, "// not UTF-8: \udce9\n")
    assert client.edits(uri) == []
    assert heard(client, "window/showMessage") == []
    client.change(uri, DAFNY.text())
    assert client.formatted(uri) == DAFNY.formatted


def test_it_ends_when_the_editor_dies(command):
    with Client(command=command) as client:
        client.process.stdin.close()
        assert client.process.wait(timeout=60) == 1
        assert client.process.stderr.read() == b""
