import pytest

from tests.editors.browser import chromium, driver
from tests.editors.code_server import code_server
from tests.support.files import partly_sampled


def pytest_collection_modifyitems(items):
    """Firefox repeats Chromium's tests, so `FMT_SAMPLED` leaves it only some."""
    items[:] = partly_sampled(items, lambda item: "[firefox" in item.name)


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
