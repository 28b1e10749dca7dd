import pytest

from tests.editors.browser import chromium, driver
from tests.editors.code_server import code_server
from tests.support.files import sampled


def pytest_collection_modifyitems(items):
    """Firefox repeats Chromium's tests, so `FMT_SAMPLED` leaves it only some."""
    in_firefox = [item for item in items if "[firefox" in item.name]
    left_out = set(in_firefox) - set(sampled(in_firefox))
    items[:] = [item for item in items if item not in left_out]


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
