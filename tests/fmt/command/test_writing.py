"""Every file is wholly old or wholly new, and keeps what is not its content."""

import errno
import functools
import os
import signal
import stat
import struct
import sys
import tempfile
from pathlib import Path

import pytest

from fmt.files import writing
from tests.fmt.command.support import (
    TIDY,
    UNTIDY,
    finish,
    listing,
    start,
    write,
    write_many,
)
from tests.support.platforms import (
    KILLED,
    WINDOWS,
    needs_signals,
    needs_symlinks,
    needs_user_ids,
    not_on_windows,
)


@pytest.fixture(params=["renamed", "in place"])
def path(request):
    """A source for each of the two ways to write: a second link rules out a rename."""
    path = write("a.dfy")
    if request.param == "in place":
        os.link(path, "../link")
    return path


def refuse(number):
    def call(*_):
        raise OSError(number, os.strerror(number))

    return call


@needs_user_ids
def test_mode_and_owner_stay(run, path):
    if os.geteuid() == 0:
        os.chown(path, 1234, 5678)
    # Linux clears the set-group-id bit of a file that anyone but root writes to.
    path.chmod(0o2750 if os.geteuid() == 0 else 0o750)
    before = path.stat()
    assert run(path).status == 0
    after = path.stat()
    assert path.read_bytes() == TIDY
    for field in "st_mode", "st_uid", "st_gid", "st_nlink":
        assert getattr(after, field) == getattr(before, field)
    assert listing() == ["a.dfy"]


# As Linux stores it: the owner, user 1234, the group, the mask and the others.
ACL = struct.pack("<I", 2) + b"".join(
    struct.pack("<HHi", *entry)
    for entry in [(1, 6, -1), (2, 6, 1234), (4, 4, -1), (16, 6, -1), (32, 0, -1)]
)


@pytest.mark.skipif(sys.platform != "linux", reason="Python sets them on Linux only")
@pytest.mark.parametrize("hidden", [[], ["listxattr", "getxattr", "setxattr"]])
@pytest.mark.parametrize(
    "name, value",
    [("user.note", b"kept"), ("system.posix_acl_access", ACL)],
    ids=["note", "ACL"],
)
def test_extended_attributes_stay(run, path, monkeypatch, hidden, name, value):
    """Also where Python has no calls for them, as on macOS."""
    try:
        os.setxattr(path, name, value)
    except OSError:
        pytest.skip(f"this file system has no {name}")
    with monkeypatch.context() as patch:
        for call in hidden:
            patch.delattr(os, call)
        run(path)
    assert (path.read_bytes(), os.getxattr(path, name)) == (TIDY, value)


def test_only_linux_replaces_the_file(run):
    """Elsewhere, being the same file is what keeps its ACL, streams and attributes."""
    path = write("a.dfy")
    before = path.stat()
    run(path)
    assert (path.read_bytes(), listing()) == (TIDY, ["a.dfy"])
    assert os.path.samestat(before, path.stat()) == (sys.platform != "linux")


def test_a_folder_that_takes_no_new_file(run, path, monkeypatch):
    create = writing._create

    def create_elsewhere(folder, *rest):
        is_closed = os.path.samefile(folder, ".")
        return (refuse(errno.EACCES) if is_closed else create)(folder, *rest)

    monkeypatch.setattr(writing, "_create", create_elsewhere)
    assert run(path).status == 0
    assert path.read_bytes() == TIDY


def test_hard_links_stay(run):
    os.link(write("a.dfy"), "hard.dfy")
    run("a.dfy")
    assert Path("hard.dfy").read_bytes() == TIDY


@needs_symlinks
def test_symbolic_links_stay(run):
    target = write("src/a.dfy")
    os.link(target, "hard.dfy")
    os.symlink(target, "soft.dfy")
    os.symlink(write("src/b.dfy"), "only soft.dfy")
    run("soft.dfy", "only soft.dfy")
    assert os.path.islink("soft.dfy") and os.path.islink("only soft.dfy")
    assert {Path(name).read_bytes() for name in listing()} == {TIDY}


@needs_user_ids
@pytest.mark.parametrize(
    "call, number",
    [("chmod", errno.EPERM), ("chown", errno.EPERM), ("replace", errno.EBUSY)],
)
def test_a_file_system_that_refuses_a_call(run, monkeypatch, call, number):
    path = write("a.dfy")
    path.chmod(0o664)
    monkeypatch.setattr(os, call, refuse(number))
    assert run(path).status == 0
    assert (path.read_bytes(), stat.S_IMODE(path.stat().st_mode)) == (TIDY, 0o664)
    assert listing() == ["a.dfy"]


def test_a_read_only_file_is_refused(run, path):
    path.chmod(0o444)
    result = run(path)
    assert result.status == 2
    assert result.err.startswith("a.dfy: error: the file is read-only")
    assert path.read_bytes() == UNTIDY


@needs_user_ids
@pytest.mark.skipif(
    not WINDOWS and os.geteuid() != 0, reason="only root can act as another user"
)
@pytest.mark.parametrize("folder_mode", [0o777, 0o755])
def test_a_user_who_may_write_but_does_not_own(monkeypatch, folder_mode):
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, folder_mode)
        path = write(f"{folder}/a.dfy")
        path.chmod(0o666)
        access = functools.partial(os.access, effective_ids=True)
        monkeypatch.setattr(os, "access", access)
        os.seteuid(1234)
        try:
            writing.rewrite(str(path), UNTIDY, TIDY)
        finally:
            os.seteuid(0)
        assert (path.read_bytes(), path.stat().st_uid) == (TIDY, 0)
        assert os.listdir(folder) == ["a.dfy"]


def test_an_unchanged_file_is_not_touched(run):
    path = write("a.dfy", TIDY)
    path.chmod(0o444)
    os.utime(path, (1, 1))
    assert run(path).status == 0
    assert path.stat().st_mtime == 1


def test_a_file_edited_meanwhile_is_not_overwritten(run, path, before_formatting):
    edited = UNTIDY.replace(b"1", b"2")

    def edit(_):
        write(path, edited)
        os.utime(path, (1, 1))

    os.utime(path, (1, 1))
    before_formatting(edit)
    result = run(path)
    assert result.status == 2
    assert "changed while fmt ran" in result.err
    assert (path.read_bytes(), listing()) == (edited, ["a.dfy"])


def test_a_file_deleted_meanwhile_stays_deleted(run, path, before_formatting):
    before_formatting(lambda _: path.unlink())
    assert run(path).status == 2
    assert listing() == []


@not_on_windows("Windows has no limit on a process's file sizes")
@pytest.mark.parametrize("limit", [len(UNTIDY) - 1, len(TIDY) - 1])
def test_a_file_size_limit(path, limit):
    small = write("b.dfy", b"const a:=1")
    prelude = f"""if True:
        import resource
        sys.dont_write_bytecode = True
        resource.setrlimit(resource.RLIMIT_FSIZE, ({limit}, {limit}))
    """
    status, _, err = finish(start(".", prelude=prelude))
    assert status == 2
    assert b"a.dfy: error: cannot write the file (File too large); it is unch" in err
    assert (path.read_bytes(), small.read_bytes()) == (UNTIDY, b"const a := 1\n")
    assert listing() == ["a.dfy", "b.dfy"]


def test_a_failed_rollback_names_the_backup(run, monkeypatch):
    os.link(write("a.dfy"), "../link")
    fill = writing._fill

    def fill_only_new_files(file, content):
        (refuse(errno.EIO) if "+" in file.mode else fill)(file, content)

    monkeypatch.setattr(writing, "_fill", fill_only_new_files)
    backup = run("a.dfy").err.splitlines()[0].partition("old content is in ")[2]
    assert Path(backup).read_bytes() == UNTIDY


def in_mid_write(action, nth):
    """Code that runs the statement `action` when the nth write is half done."""
    return f"""if True:
        import itertools, signal
        from fmt.files import writing
        for number in writing.signals.STOPPING:
            signal.signal(number, signal.SIG_DFL)
        fill, calls = writing._fill, itertools.count(1)
        def interrupted_fill(file, content):
            if next(calls) == {nth}:
                file.seek(0)
                file.write(content[:-8])
                {action}
            fill(file, content)
        writing._fill = interrupted_fill
    """


@needs_signals
@pytest.mark.parametrize("linked", [False, True])
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_during_a_parallel_run(number, linked):
    paths = write_many()
    old = paths[0].read_bytes()
    for path in paths if linked else []:
        os.link(path, f"../{path}")
    prelude = in_mid_write(f"os.killpg(0, {int(number)})", nth=4)
    process = start("--jobs=2", ".", prelude=prelude, start_new_session=True)
    status, _, err = finish(process)
    assert status == 128 + number
    assert err == b"fmt: interrupted; no file was left half written\n"
    assert {path.read_bytes() for path in paths} == {old, old.replace(UNTIDY, TIDY)}
    assert listing() == [str(path) for path in paths]
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)


def last_write(path):
    """Writing in place comes after a backup."""
    return 1 if sys.platform == "linux" and path.stat().st_nlink == 1 else 2


def test_ctrl_c_lets_the_write_finish(path):
    prelude = in_mid_write("signal.raise_signal(signal.SIGINT)", last_write(path))
    status, _, _ = finish(start(path, prelude=prelude))
    assert (status, path.read_bytes(), listing()) == (130, TIDY, ["a.dfy"])


def test_being_killed_loses_no_source(path):
    prelude = in_mid_write("os.kill(os.getpid(), 9)", last_write(path))
    status, _, _ = finish(start(path, prelude=prelude))
    assert status == KILLED
    [survivor] = list(Path().glob("a.dfy.*.fmt-backup")) or [path]
    assert survivor.read_bytes() == UNTIDY
