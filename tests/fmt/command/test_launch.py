"""The installed command leaves without tidying up, where that loses nothing."""

import pytest

from tests.fmt.command.support import BROKEN, TIDY, UNTIDY, finish, start, write

LAUNCH = "from fmt.launch import run\nsys.exit(run())"


@pytest.mark.parametrize(("content", "status"), [(TIDY, 0), (UNTIDY, 1), (BROKEN, 2)])
@pytest.mark.parametrize("flag", ["--check", "--diff", "--output-format=json"])
def test_it_says_all_that_main_does(content, status, flag):
    words = "--check", flag, write("a.dfy", content)
    wanted = finish(start(*words))
    assert wanted[0] == status
    assert finish(start(*words, prelude=LAUNCH)) == wanted


def test_what_asked_to_run_at_exit_still_runs():
    prelude = f"import atexit\natexit.register(print, 'last')\n{LAUNCH}"
    status, out, _ = finish(start("--check", write("a.dfy", TIDY), prelude=prelude))
    assert (status, out.strip()) == (0, b"last")
