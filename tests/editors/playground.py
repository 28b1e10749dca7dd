"""The playground, as its user sees it."""

import os
import re
import signal
import subprocess
from contextlib import contextmanager

from tests.editors.browser import expect, is_firefox
from tests.editors.built import built
from tests.support.files import program

_SERVE = """
    import { servePlayground } from "./playground/build.js";
    console.log(await servePlayground());
"""


@contextmanager
def served():
    """Yields the address. This is the second half of `npm run playground`."""
    with subprocess.Popen(
        [program("node"), "--input-type=module", "--eval", _SERVE],
        cwd=built(),
        stdout=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as server:
        try:
            line = server.stdout.readline()
            yield re.fullmatch(r"(http://127.0.0.1:\d+/)\n", line)[1]
        finally:
            os.killpg(server.pid, signal.SIGKILL)


class Playground:
    def __init__(self, page, address):
        self.page, self.address = page, address
        self.requests, self.errors = [], []
        if not is_firefox(page.context.browser):
            page.context.grant_permissions(["clipboard-read", "clipboard-write"])
        page.context.on("request", lambda request: self.requests.append(request.url))
        page.on("pageerror", lambda error: self.errors.append(error))
        page.on("console", lambda m: m.type == "error" and self.errors.append(m.text))
        self.source = page.get_by_role("textbox", name="Source")
        self.problems = page.get_by_role("log")
        self.notice = page.get_by_role("alert")

    def follow(self, fragment):
        """Follows a link, in the open page if there is one."""
        if self.page.url.startswith(self.address):
            script = """(fragment) => new Promise((done) => {
                history.replaceState(null, "", "#");
                addEventListener("hashchange", () => done(), { once: true });
                location.hash = fragment;
            })"""
            self.page.evaluate(script, fragment)
        else:
            self.page.goto(f"{self.address}#{fragment}")
        self.settle()

    def settle(self):
        expect(self.page.locator("#result")).to_have_attribute("aria-busy", "false")

    def choose(self, title):
        self.page.get_by_role("radio", name=title, exact=True).check()
        self.settle()

    def set(self, label, value):
        field = self.page.get_by_label(label)
        field.fill(value) if "width" in label else field.select_option(value)
        self.settle()

    def paste(self, text):
        self.page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
        self.source.press("Control+A")
        self.source.press("Control+V")
        self.settle()

    def copy(self, what):
        """The editor draws only the lines in sight, so a whole text is read thus."""
        self.page.evaluate("navigator.clipboard.writeText('nothing yet')")
        self.page.locator(f"#copy-{what}").click()
        return self.page.evaluate("navigator.clipboard.readText()")

    def result_line(self, text):
        return self.page.locator("#result .cm-line", has_text=text)

    def scroll_result_to(self, text):
        """Makes the line that holds `text` the first in sight."""
        lines = self.copy("result").split("\n")
        share = next(n for n, line in enumerate(lines) if text in line) / len(lines)
        scroll = "(e, share) => e.scrollTop = e.scrollHeight * share"
        self.page.locator("#result .cm-scroller").evaluate(scroll, share)
        self.result_line(text).evaluate("(e) => e.scrollIntoView()")

    def top_of_result(self):
        script = """() => {
            const { x, y } = document.getElementById("result").getBoundingClientRect();
            const line = document.elementFromPoint(x + 200, y + 15).closest(".cm-line");
            return line?.textContent;
        }"""
        return self.page.wait_for_function(script).json_value()
