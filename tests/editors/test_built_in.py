"""The built-in formatter gives what the installed one gives, to the same depth."""

import re
import zipfile

import pytest

from cst.limits import MAX_NESTING
from fmt.api import default_settings, format_source
from tests.editors.built import EDITORS, built, built_in_command
from tests.hardening.shapes import LONG, NESTED, name_of, nested, repeated
from tests.support.files import each_sample, read, sampled
from tests.support.lsp_client import Client

URI = "untitled:a"


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    root = tmp_path_factory.mktemp("empty")
    with Client(root, command=built_in_command("--lsp")) as client:
        yield client


def check_same(client, text, language):
    client.open(URI, text, language)
    settings = default_settings(language)
    expected = format_source(text, language, settings, spares_misleading=True)
    assert client.formatted(URI) == expected.text


@pytest.mark.bundled
@pytest.mark.parametrize(("language", "path"), each_sample())
def test_samples(client, language, path):
    check_same(client, read(path), language)


@pytest.mark.bundled
@pytest.mark.parametrize("shape", sampled(NESTED), ids=name_of)
def test_the_deepest_nesting_formats_and_deeper_is_refused(client, shape):
    check_same(client, nested(shape, MAX_NESTING), shape[0])
    client.change(URI, nested(shape, MAX_NESTING + 20))
    assert client.edits(URI) == []
    assert "nests more than 1,000 levels" in str(client.notifications[-1])


@pytest.mark.bundled
@pytest.mark.parametrize("shape", sampled(LONG), ids=name_of)
def test_length_is_not_nesting(client, shape):
    check_same(client, repeated(shape, MAX_NESTING + 100), shape[0])


@pytest.mark.bundled
def test_the_package_holds_nothing_native_and_names_its_licences():
    with zipfile.ZipFile(built() / "vscode" / "cstfmt.vsix") as package:
        assert b"pyodide" in package.read("extension/dist/NOTICES.txt")
        runtime = zipfile.Path(package, "extension/dist/runtime/packages.zip")
        names = zipfile.ZipFile(runtime.open("rb")).namelist()
    assert "fmt/__main__.pyc" in names
    assert [name for name in names if name.endswith((".so", ".pyd"))] == []


def test_the_lock_file_names_no_registry():
    assert not re.search(r'"resolved"|\.tgz', read(EDITORS / "package-lock.json"))
