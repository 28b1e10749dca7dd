"""Headless Chromium, which can reach nothing but this machine."""

from contextlib import contextmanager

from tests.support.files import library, program

# Long, for a busy machine. A test that passes does not wait for it.
PATIENCE_SECONDS = 90

_OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--no-first-run",
    "--no-proxy-server",
]


@contextmanager
def chromium():
    path, api = program("chromium"), library("playwright.sync_api")
    api.expect.set_options(timeout=PATIENCE_SECONDS * 1000)
    with api.sync_playwright() as playwright:
        with playwright.chromium.launch(executable_path=path, args=_OFFLINE) as browser:
            yield browser


@contextmanager
def new_page(browser, **options):
    with browser.new_context(**options) as context:
        context.set_default_timeout(PATIENCE_SECONDS * 1000)
        yield context.new_page()


def expect(locator):
    return library("playwright.sync_api").expect(locator)
