"""Headless Chromium and Firefox, which can reach nothing but this machine."""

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
_FIREFOX_PREFERENCES = {
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    # Firefox has no permission for a page to read the clipboard.
    "dom.events.testing.asyncClipboard": True,
}


def driver():
    api = library("playwright.sync_api")
    api.expect.set_options(timeout=PATIENCE_SECONDS * 1000)
    return api.sync_playwright()


def chromium(driver):
    # Where there is no graphics card, Chromium would spend its time imitating one.
    flags = [*_OFFLINE, "--disable-gpu"]
    return driver.chromium.launch(executable_path=program("chromium"), args=flags)


def firefox(driver):
    """This channel speaks WebDriver BiDi, which an ordinary Firefox has built in."""
    return driver.firefox.launch(
        channel="moz-firefox",
        executable_path=program("firefox-esr"),
        firefox_user_prefs=_FIREFOX_PREFERENCES,
    )


def is_firefox(browser):
    return browser.browser_type.name == "firefox"


@contextmanager
def new_page(browser, **options):
    with browser.new_context(**options) as context:
        context.set_default_timeout(PATIENCE_SECONDS * 1000)
        yield context.new_page()


def expect(locator):
    return library("playwright.sync_api").expect(locator)
