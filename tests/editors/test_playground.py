"""The playground, in headless Chromium and Firefox."""

import json
import re
import subprocess
import sys

import pytest

from cst.languages import EXTENSIONS
from cst.limits import MAX_NESTING
from fmt import format_text
from fmt.command.schema import schema_text
from tests.editors.browser import chromium, expect, firefox, is_firefox, new_page
from tests.editors.built import EDITORS
from tests.editors.playground import Playground, served
from tests.hardening.shapes import NESTED, name_of, nested
from tests.support.files import ROOT, read, sampled
from tests.support.untidy import PROGRAMS

pytestmark = pytest.mark.bundled

DAFNY = PROGRAMS[0]
BROWSER_NESTING = 100
DESKTOP = {"width": 1280, "height": 720}
PHONE = {"width": 320, "height": 640}


def sample(language):
    name = language + EXTENSIONS[language][0]
    return read(EDITORS / "playground" / "samples" / name)


def command(text, *words):
    words = [sys.executable, "-m", "fmt", "-", "--isolated", "--language=dafny", *words]
    return subprocess.run(words, input=text, cwd=ROOT, capture_output=True, text=True)


@pytest.fixture(scope="module", params=[chromium, firefox])
def browser(playwright, request):
    with request.param(playwright) as browser:
        yield browser


@pytest.fixture(scope="module")
def opened(browser):
    with served() as address, new_page(browser, viewport=DESKTOP) as page:
        yield Playground(page, address)


@pytest.fixture
def full_control(browser):
    if is_firefox(browser):
        pytest.skip("Playwright cannot reach Firefox's workers or its colour scheme")


@pytest.fixture
def site(opened):
    opened.follow("language=dafny")
    yield opened
    errors, opened.errors[:] = list(opened.errors), []
    assert errors == []
    outside = [url for url in opened.requests if not url.startswith(opened.address)]
    assert opened.requests and outside == []


@pytest.mark.parametrize("language", EXTENSIONS)
def test_each_language_has_a_sample(site, language):
    site.choose(language.capitalize())
    text = sample(language)
    assert text != site.copy("result") == format_text(text, language)
    expect(site.page.locator("#source .tok-keyword").first).to_be_visible()


def test_the_result_follows_the_typing(site):
    site.source.press("Control+A")
    site.source.press_sequentially('const a:="é"+b')
    site.settle()
    assert site.copy("result") == 'const a := "é" + b\n'


def test_your_own_code_outlives_a_change_of_language(site):
    site.paste(DAFNY.text())
    site.choose("Leo")
    site.choose("Dafny")
    assert site.copy("result") == DAFNY.formatted


@pytest.mark.parametrize("by_key", [False, True])
def test_loading_the_sample_can_be_undone(site, by_key):
    site.paste(DAFNY.text())
    site.page.get_by_role("button", name="Load sample").click()
    expect(site.source).to_contain_text("predicate Sorted")
    undo = site.page.get_by_role("button", name="Undo")
    site.page.keyboard.press("Control+Z") if by_key else undo.click()
    expect(undo).to_be_hidden()
    assert site.copy("result") == DAFNY.formatted


@pytest.mark.parametrize("by_key", [False, True])
def test_undo_leads_back_from_the_samples_of_other_languages(site, by_key):
    site.paste(DAFNY.text())
    site.page.get_by_role("button", name="Load sample").click()
    site.choose("Leo"), site.choose("Futhark")
    expect(site.source).to_contain_text("def dot")
    undo = site.page.get_by_role("button", name="Undo")
    site.source.press("Control+Z") if by_key else undo.click()
    expect(undo).to_be_hidden()
    assert site.copy("result") == DAFNY.formatted


def test_another_language_is_offered_if_the_code_is_valid_there(site):
    futhark = PROGRAMS[-1]
    site.paste(futhark.text())
    site.problems.get_by_role("button", name="Switch to Futhark").click()
    assert site.copy("result") == futhark.formatted
    expect(site.problems).to_be_empty()


def test_work_is_shown_and_only_the_current_result_is_copied(full_control, site):
    site.page.workers[-1].evaluate("""() => {
        const answer = onmessage;
        onmessage = (event) => (self.release = () => (onmessage = answer)(event));
    }""")
    site.page.get_by_label("Indent width").fill("5")
    expect(site.page.get_by_role("status")).to_have_text("Formatting…")
    expect(site.page.get_by_text("Out of date")).to_be_visible()
    expect(site.page.get_by_role("button", name="Copy result")).to_be_disabled()
    site.page.workers[-1].evaluate("release()")
    assert site.copy("result") == format_text(sample("dafny"), "dafny", indent_width=5)
    expect(site.page.get_by_text("Out of date")).to_be_hidden()


def long_file(name="M"):
    """In the mode `hints`, the calls take three times the lines."""
    method = "method {0}{1}() {{ // {0}\n  f(\naaaa,\nb,\nc,\nd,\ne,\ng\n); }}\n"
    return "".join(method.format(name, n) for n in range(100))


def test_the_result_keeps_the_readers_place(site):
    site.paste(long_file())
    site.set("Line breaks", "hints")
    site.scroll_result_to("M85(")
    changes = [("Line breaks", "canonical"), ("Indent width", "6")]
    for label, value in changes + [("Line width", n) for n in ("1", "10", "100")]:
        site.set(label, value)
        assert "method" in site.top_of_result()
        expect(site.result_line("M85(")).to_be_in_viewport()
    for view in ["Tree", "Layout document", "Formatted"]:
        site.choose(view)
        assert "method" in site.top_of_result()
        expect(site.result_line("M85")).to_be_in_viewport()
    site.source.press("Control+Home")
    site.page.keyboard.insert_text("const added := 1\n" * 3)
    site.settle()
    assert "M85(" in site.top_of_result()


def test_a_pasted_file_starts_at_its_top(site):
    site.paste(long_file())
    site.scroll_result_to("M50(")
    site.paste(long_file("N"))
    assert "N0(" in site.top_of_result()
    expect(site.source.get_by_text("N0(")).to_be_in_viewport()


def test_every_choice_of_a_setting_is_offered(site):
    settings = json.loads(schema_text())["properties"]
    offered = site.page.locator("#line-breaks option").all_text_contents()
    assert offered == settings["line-breaks"]["enum"]


@pytest.mark.parametrize(
    ("label", "value"),
    [
        ("Line width", 30),
        ("Indent width", 5),
        ("Indent style", "tab"),
        ("Line ending", "crlf"),
        ("Line breaks", "keep"),
    ],
)
def test_settings(site, label, value):
    usual = site.copy("result")
    site.set(label, str(value))
    setting = {label.lower().replace(" ", "_"): value}
    expected = format_text(sample("dafny"), "dafny", **setting)
    assert usual != site.copy("result") == expected


def test_a_bad_setting_is_explained(site):
    site.set("Line width", "0")
    expect(site.problems).to_contain_text("from 1 to 10000")
    site.set("Line width", "")
    expect(site.problems).to_be_empty()


def test_the_ruler_stands_after_the_last_column_that_fits(site):
    site.paste("/" * 40)
    site.set("Line width", "40")
    for pane in map(site.page.locator, ["#source .ruled", "#result .ruled"]):
        text = pane.locator(".tok-comment").bounding_box()
        ruler = pane.evaluate(
            "(e) => parseFloat(getComputedStyle(e).backgroundPositionX)"
        )
        ruler += pane.bounding_box()["x"]
        assert ruler == pytest.approx(text["x"] + text["width"], abs=1)


@pytest.mark.parametrize(
    ("view", "flag"), [("Tree", "--dump-tree"), ("Layout document", "--dump-document")]
)
def test_views(site, view, flag):
    site.choose(view)
    assert site.copy("result") == command(sample("dafny"), flag).stdout != ""


def test_an_error_is_shown_whole_and_at_its_place(site):
    text = 'const a := 1\nconst b := "😀" )\n'
    site.paste(text)
    heading, *excerpt = command(text).stderr.splitlines()
    expect(site.problems).to_contain_text(heading.partition("error: ")[2])
    assert site.problems.locator("pre").text_content().splitlines() == excerpt
    expect(site.page.locator(".cm-lintRange-error")).to_have_text(")")
    expect(site.page.get_by_role("button", name="Copy result")).to_be_disabled()
    expect(site.page.get_by_text("Out of date")).to_be_visible()

    site.problems.get_by_role("button", name="Line 2:16").click()
    site.page.keyboard.press("Delete")
    expect(site.problems).to_be_empty()
    assert site.copy("result") == 'const a := 1\nconst b := "😀"\n'


def test_a_missing_token_gets_a_box_and_its_tooltip_lies_on_top(site):
    site.paste(f"method M() {{\n  x := {'1' * 60}\n  y := 2;\n}}\n")
    mark = site.page.locator(".cm-lintPoint-error")
    box = "(e) => ['width', 'height'].map((p) => getComputedStyle(e, '::after')[p])"
    assert min(float(size.removesuffix("px")) for size in mark.evaluate(box)) > 7
    site.source.press("F8")
    gutter = site.page.locator("#result .cm-gutters").bounding_box()
    covers = """(tooltip, x) => tooltip.contains(
        document.elementFromPoint(x, tooltip.getBoundingClientRect().top + 5))"""
    tooltip = site.page.locator(".cm-tooltip")
    expect(tooltip).to_be_in_viewport()
    assert tooltip.evaluate(covers, gutter["x"] + 5)


def test_a_warning_comes_with_the_result(site):
    site.paste("const a:=1 // fmt: on\n")
    expect(site.problems).to_contain_text("has no effect")
    assert site.copy("result") == "const a := 1 // fmt: on\n"


@pytest.mark.parametrize("language", EXTENSIONS)
def test_code_may_nest_as_deep_as_the_manual_says(site, language):
    shapes = [shape for shape in NESTED if shape[0] == language]
    site.choose(language.capitalize())
    site.paste(text := "\n".join(nested(shape, BROWSER_NESTING) for shape in shapes))
    assert shapes and site.copy("result") == format_text(text, language)


@pytest.mark.parametrize(
    "shape", sampled(s for s in NESTED if s[2] == "f("), ids=name_of
)
def test_the_deepest_code_is_formatted_or_refused_in_words(site, shape):
    site.choose(shape[0].capitalize())
    site.paste(text := nested(shape, MAX_NESTING))
    if site.problems.text_content():
        expect(site.problems).to_contain_text("nests too deeply")
        # Pyodide logs its own end.
        site.errors.clear()
    else:
        assert site.copy("result") == format_text(text, shape[0])


def test_the_page_outlives_the_end_of_the_workers_stack(full_control, site):
    site.page.workers[-1].evaluate(
        "() => { performance.now = () => performance.now() }"
    )
    site.paste("const a := 1")
    expect(site.problems).to_contain_text("nests too deeply for this browser")
    site.paste(DAFNY.text())
    assert site.copy("result") == DAFNY.formatted


def test_a_link_holds_the_state(site, browser):
    text = "// é😀 &#+%\nint  f(){return 1;}"
    site.choose("C0")
    site.paste(text)
    site.set("Indent width", "7")
    site.choose("Tree")
    with new_page(browser) as page:
        other = Playground(page, site.address)
        other.follow(site.copy("link").partition("#")[2])
        assert other.copy("result") == site.copy("result")
        # There is nothing to undo.
        other.source.press("Control+Z")
        other.choose("Formatted")
        assert other.copy("result") == format_text(text, "c0", indent_width=7)


@pytest.mark.parametrize(
    ("fragment", "notice"),
    [
        ("language=dafny&code=S87PKy5RSF", "could not be read"),
        ("language=constructor", "could not be read"),
        (
            "language=c0&version=0.0.1&code=y8wrUUjT0KwuSi0pLcpTMLSuBQA",
            "from fmt 0.0.1",
        ),
        ("language=dafny&line-breaks=some", 'line-breaks, "some", is unknown'),
        ("language=dafny&line-width=wide", 'line-width, "wide", is unknown'),
    ],
)
def test_a_doubtful_link_is_remarked_on_until_the_next_change(site, fragment, notice):
    site.follow(fragment)
    expect(site.notice).to_contain_text(notice)
    for label in ("Line width", "Line breaks"):
        assert site.page.get_by_label(label).input_value()
    site.source.press("Space")
    expect(site.notice).to_be_hidden()


def test_every_cut_of_a_link_is_remarked_on(site):
    site.paste(DAFNY.text())
    site.set("Line width", "70")
    script = """(cuts) => cuts.filter((newURL) => {
        dispatchEvent(new HashChangeEvent("hashchange", { newURL }));
        return !document.getElementById("notice").textContent.includes("cut short");
    })"""
    link = site.copy("link")
    start = link.index("#")
    cuts = [link[: end + 1] for end in range(start, len(link))]
    assert site.page.evaluate(script, cuts) == [link]


def test_a_link_from_version_0_2_opens(site):
    code = "y8wrUUjT0KwuSi0pLcpTMLSuBQA"
    site.follow(f"version=0.2.0&language=c0&view=formatted&indent-width=3&code={code}")
    assert site.copy("result") == "int f() {\n   return 1;\n}\n"


@pytest.mark.parametrize(
    ("file", "answer"),
    sampled(
        [
            ("worker.js", None),
            ("pyodide.asm.wasm", None),
            ("python_stdlib.zip", {"status": 404}),
            ("packages.zip", {"body": "<p>Sign in to this network"}),
        ]
    ),
)
def test_a_failed_download_can_be_tried_again(
    full_control, opened, browser, file, answer
):
    with new_page(browser, viewport=PHONE) as page:
        page.context.route(
            f"**/{file}", lambda r: r.fulfill(**answer) if answer else r.abort()
        )
        site = Playground(page, opened.address)
        page.goto(site.address)
        expect(page.get_by_text(f"{file} did not arrive")).to_be_in_viewport()
        site.source.fill("const a:=1")
        page.context.unroute(f"**/{file}")
        page.get_by_role("button", name="Try again").click()
        assert site.copy("result") == "const a := 1\n"
        expect(page.locator("#loading")).to_be_hidden()


def test_a_phone_is_told_what_is_loading_and_when_it_stalls(
    full_control, opened, browser
):
    with new_page(browser, viewport=PHONE) as page:
        page.clock.install()
        page.context.route("**/runtime/*", lambda _: None)
        page.goto(opened.address)
        for words in ["A formatter for Dafny", re.compile(r"Loading .* \(\d+ MB\)")]:
            expect(page.get_by_text(words)).to_be_in_viewport()
        page.clock.fast_forward("01:00")
        expect(page.get_by_role("button", name="Try again")).to_be_in_viewport()
        page.context.unroute_all(behavior="ignoreErrors")


def test_markup_is_only_ever_text(site):
    markup = "<b id=bold>x</b>"
    for text in [f"// {markup}", f"const a := ) {markup}"]:
        site.paste(text)
        for view in ["Tree", "Formatted"]:
            site.choose(view)
            expect(site.page.locator("#result")).to_contain_text(markup)
            expect(site.page.locator("#bold")).to_have_count(0)
    expect(site.problems).to_contain_text(markup)


def test_the_keyboard_reaches_everything_and_is_never_trapped(site):
    keyboard = site.page.keyboard
    site.page.get_by_role("radio", name="Dafny").focus()
    keyboard.press("ArrowRight")
    expect(site.source).to_contain_text("def dot")
    site.settle()
    stops = []
    for _ in range(12):
        keyboard.press("Tab")
        name = "(e) => e.id || e.ariaLabel || e.name || e.textContent"
        stops.append(site.page.locator(":focus").evaluate(name))
    assert " ".join(stops) == (
        "copy-link line-width indent-width indent-style line-ending line-breaks"
        " load-sample Source views copy-result Result Licences"
    )


def test_light_and_dark(full_control, site):
    def brightness(scheme):
        site.page.emulate_media(color_scheme=scheme)
        script = """() => ["backgroundColor", "color"].map(
            (part) => +getComputedStyle(document.body)[part].match(/\\d+/))"""
        return site.page.evaluate(script)

    (dark, on_dark), (light, on_light) = brightness("dark"), brightness("light")
    assert max(dark, on_light) < 50 and min(light, on_dark) > 200


def test_a_narrow_screen_stacks_the_panes(site):
    def panes():
        return [
            site.page.locator(name).bounding_box() for name in ("#source", "#result")
        ]

    site.paste("const a := ) // " + "long " * 50)
    left, right = panes()
    assert left["y"] == right["y"] and left["x"] + left["width"] < right["x"]
    site.page.set_viewport_size(PHONE)
    (top, bottom), width = panes(), site.page.evaluate("document.body.scrollWidth")
    copy = site.page.locator("#copy-result").bounding_box()
    site.page.set_viewport_size(DESKTOP)
    assert copy["x"] + copy["width"] < bottom["x"] + bottom["width"]
    assert top["y"] + top["height"] < bottom["y"] and width <= 320
