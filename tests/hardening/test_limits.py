"""Depth and size have limits, with a clear refusal. Length has none."""

import signal
import subprocess
import sys
import threading
import time

import pytest

from cst import ParseError, Transformer, parse
from cst.limits import MAX_NESTING, MAX_SIZE, is_roomy, with_room
from fmt import format_text
from tests.hardening.shapes import LONG, NESTED, name_of, nested, repeated
from tests.support.files import ROOT, sampled
from tests.support.lsp_client import Client

TOO_DEEP = "the code nests more than 1,000 levels deep"
PARENTHESES = next(shape for shape in NESTED if shape[0] == "dafny")


def slow_unless_parentheses(shape):
    return pytest.param(shape, marks=[] if shape[2] == "(" else [pytest.mark.slow])


@pytest.mark.parametrize(
    "shape", [slow_unless_parentheses(s) for s in NESTED], ids=name_of
)
def test_the_deepest_nesting_formats_and_deeper_is_refused(shape):
    text = nested(shape, MAX_NESTING)
    output = format_text(text, shape[0])
    assert "".join(output.split()) == "".join(text.split())
    with pytest.raises(ParseError, match=TOO_DEEP):
        format_text(nested(shape, MAX_NESTING + 20), shape[0])


def test_a_deep_tree_can_be_walked_and_copied():
    text = nested(PARENTHESES, MAX_NESTING)
    assert Transformer().transform(parse(text, "dafny")).code == text


def test_a_deep_tree_is_freed_without_damage_to_memory():
    # Development mode guards each block of memory, which matters to the compiled build.
    program = "import fmt, sys; fmt.format_text(sys.stdin.read(), 'dafny')"
    text = nested(PARENTHESES, 100)
    command = [sys.executable, "-X", "dev", "-c", program]
    subprocess.run(command, input=text, text=True, cwd=ROOT, check=True)


def test_a_deep_syntax_error_is_still_described():
    with pytest.raises(ParseError, match="found the end of the file; .* is still open"):
        parse(nested(PARENTHESES, MAX_NESTING, closed=False), "dafny")


def test_depth_needs_no_help_from_the_caller():
    limit, outputs = sys.getrecursionlimit(), []
    text = nested(PARENTHESES, MAX_NESTING)
    usual = threading.stack_size(256 * 1024)
    thread = threading.Thread(target=lambda: outputs.append(format_text(text, "dafny")))
    thread.start()
    thread.join()
    threading.stack_size(usual)
    assert [output.count("(") for output in outputs] == [MAX_NESTING]
    assert sys.getrecursionlimit() == limit


def assert_formats_when_repeated(shape, count):
    text = repeated(shape, count)
    output = format_text(text, shape[0])
    assert "".join(output.split()) == "".join(text.split())
    assert max(map(len, output.split("\n"))) <= 120


@pytest.mark.parametrize("shape", LONG, ids=name_of)
def test_length_is_not_nesting(shape):
    assert_formats_when_repeated(shape, max(MAX_NESTING + 100, shape[2] // 20))


@pytest.mark.slow
@pytest.mark.parametrize("shape", sampled(LONG), ids=name_of)
def test_length_has_no_limit(shape):
    assert_formats_when_repeated(shape, shape[2])


def test_an_oversized_text_is_refused():
    with pytest.raises(ParseError, match="larger than 32 MB"):
        format_text(" " * (MAX_SIZE + 1), "dafny")


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on address space")
@pytest.mark.parametrize(
    ("lines", "size", "refusal"),
    [
        (0, MAX_SIZE - 100, TOO_DEEP),
        (10_000, MAX_SIZE // 2, TOO_DEEP),
        (0, MAX_SIZE + 1, "32 MB"),
    ],
)
def test_refusal_fits_under_a_memory_cap(lines, size, refusal, tmp_path):
    import resource

    path = tmp_path / "deep.dfy"
    path.write_text("const b := 1\n" * lines + "const c := " + "(" * size)
    result = subprocess.run(
        [sys.executable, "-m", "fmt", "--no-cache", "--check", path],
        cwd=ROOT,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**29, 2**29)),
    )
    assert result.returncode == 2
    assert refusal in result.stderr
    assert len(result.stderr) < 1000


def test_the_server_outlives_too_deep_a_file():
    with Client() as client:
        client.open("untitled:deep", nested(PARENTHESES, 50 * MAX_NESTING), "dafny")
        assert not client.edits("untitled:deep")
        client.change("untitled:deep", nested(PARENTHESES, MAX_NESTING))
        assert client.formatted("untitled:deep").endswith(")\n")
        assert TOO_DEEP in str(client.notifications)


def test_the_end_of_webassemblys_stack_is_a_clear_error(monkeypatch):
    def too_deep():
        raise RecursionError

    recursion_limit = sys.getrecursionlimit()
    with monkeypatch.context() as patch, pytest.raises(ParseError) as caught:
        patch.setattr(sys, "platform", "emscripten")
        with_room(too_deep)
    assert "too deeply for WebAssembly; use an installed cstfmt" in str(caught.value)
    assert sys.getrecursionlimit() == recursion_limit and not is_roomy()


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_ctrl_c_ends_deep_work_and_restores_the_process():
    def endless():
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
        while True:
            time.sleep(0.001)

    def state():
        return sys.getrecursionlimit(), threading.stack_size(), threading.enumerate()

    before = state()
    # A shell starts a background job with Ctrl-C ignored.
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            with_room(endless, is_deep=True)
    finally:
        signal.signal(signal.SIGINT, usual)
    assert state() == before
    assert with_room(is_roomy, is_deep=True) and not is_roomy()
