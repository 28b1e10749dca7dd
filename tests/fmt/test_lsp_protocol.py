"""Every request gets an answer, with the error codes of LSP 3.17."""

import io
import json
import re
import sys
from types import SimpleNamespace

import pytest

from fmt.__main__ import main
from fmt.lsp import workspace

DOCUMENT = {"uri": "untitled:a", "languageId": "dafny", "text": "const a:=1"}
START = {"id": "start", "method": "initialize", "params": {"capabilities": {}}}
OPEN = {"method": "textDocument/didOpen", "params": {"textDocument": DOCUMENT}}
STOP = {"id": "stop", "method": "shutdown"}


def formatting(method="textDocument/formatting", **more):
    params = {"textDocument": DOCUMENT, "options": {}, **more}
    return {"id": 1, "method": method, "params": params}


def framed(message):
    body = message if isinstance(message, bytes) else json.dumps(message).encode()
    return b"content-length: %d\r\nContent-Type: any\r\n\r\n%s" % (len(body), body)


@pytest.fixture
def talk(monkeypatch, capsysbinary):
    """The exit status, and the responses."""

    def run(*messages, flags=()):
        stream = io.BytesIO(b"".join(map(framed, messages)))
        monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=stream))
        status = main(["--lsp", "--isolated", *flags])
        out, err = capsysbinary.readouterr()
        assert err == b""
        found = map(json.loads, re.split(rb"Content-Length: \d+\r\n\r\n", out)[1:])
        return status, [message for message in found if "id" in message]

    return run


@pytest.mark.parametrize(
    ("messages", "id", "code"),
    [
        ([formatting()], 1, -32002),
        ([START, STOP, formatting()], 1, -32600),
        ([START, START], "start", -32600),
        ([START, formatting(options=None)], 1, -32602),
        ([START, formatting(textDocument=[])], 1, -32602),
        ([START, formatting("textDocument/rangeFormatting")], 1, -32602),
        ([START, formatting("textDocument/hover")], 1, -32601),
        ([START, formatting("$/unknown")], 1, -32601),
        ([START, {"id": 0, "method": 7}], 0, -32600),
        ([START, {"id": [], "method": "shutdown"}], None, -32600),
        ([START, [formatting()]], None, -32600),
        ([START, b'{"id": 1'], None, -32700),
        ([START, b""], None, -32700),
    ],
)
def test_a_bad_request_is_refused_and_the_server_goes_on(talk, messages, id, code):
    _, [*_, refusal, next_answer] = talk(*messages, STOP)
    assert (refusal["id"], refusal["error"]["code"]) == (id, code)
    assert next_answer["id"] == "stop"


@pytest.mark.parametrize(
    "capabilities",
    [
        {"textDocument": {"publishDiagnostics": {"tagSupport": {"valueSet": [9]}}}},
        {"general": {"positionEncodings": ["utf-7", {}]}},
        {"workspace": 1, "future": []},
    ],
)
def test_unknown_capabilities_are_passed_over(talk, capabilities):
    _, [answer] = talk({**START, "params": {"capabilities": capabilities}})
    assert answer["result"]["capabilities"]["positionEncoding"] == "utf-16"


def test_notifications_and_responses_get_no_answer(talk):
    cancel = {"method": "$/cancelRequest", "params": {"id": 5}}
    faulty = {"method": "textDocument/didOpen"}
    _, answers = talk(OPEN, START, cancel, faulty, {"id": 3, "result": None})
    assert [answer["id"] for answer in answers] == ["start"]


def test_a_part_of_a_text_is_not_taken_for_the_whole(talk):
    start = {"line": 0, "character": 0}
    change = {"range": {"start": start, "end": start}, "text": "const  b:=2"}
    params = {"textDocument": DOCUMENT, "contentChanges": [change]}
    changed = {"method": "textDocument/didChange", "params": params}
    _, [_, before, after] = talk(START, OPEN, formatting(), changed, formatting())
    assert before["result"] and after["result"] == []


def test_a_bug_is_answered_too(talk, monkeypatch):
    monkeypatch.setattr(workspace, "format_source", lambda *_, **__: 1 / 0)
    _, [_, answer] = talk(START, OPEN, formatting())
    assert answer["error"]["code"] == -32603
    assert "ZeroDivisionError" in answer["error"]["message"]


def test_the_exit_status_says_whether_it_was_shut_down(talk):
    assert (
        talk(START, STOP, {"method": "exit"}, flags=["--stdio", "--clientProcessId=1"])[
            0
        ]
        == 0
    )
    assert talk(START, {"method": "exit"}, STOP)[0] == 1
