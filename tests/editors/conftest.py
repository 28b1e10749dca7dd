import pytest

from tests.editors.browser import chromium, driver
from tests.editors.code_server import code_server


@pytest.fixture(scope="session")
def playwright():
    with driver() as playwright:
        yield playwright


@pytest.fixture(scope="session")
def browser(playwright):
    with chromium(playwright) as browser:
        yield browser


@pytest.fixture(scope="session")
def vscode(tmp_path_factory):
    """The home and the address of a running code-server."""
    home = tmp_path_factory.mktemp("home")
    with code_server(home) as address:
        yield home, address
