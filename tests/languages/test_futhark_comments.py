"""Futhark's comments, some of which the compiler and its tools read."""

import re

import pytest

from cst import parse
from fmt import format_text
from fmt.api import format_source
from fmt.settings import Settings
from tests.support.files import MODES, NARROW, read, samples, shared, sources
from tests.support.promises import assert_stable

TALL = "def a =\n  let x = 1\n  in x"
TEST_BLOCK = re.compile(r"^-- ==.*(?:\n--.*)*", re.MULTILINE)
DIRECTIVE = re.compile(r"(?:^--.*\n)*^-- >.*(?:\n--.*)*", re.MULTILINE)
DOC_COMMENT = re.compile(r"-- \|.*(?:\n[ \t]*--.*)*")


def formatted(text, **settings):
    return assert_stable(text, "futhark", **settings)


def what_the_tools_read(text):
    """Test blocks and directives by their columns; doc comments with their token."""
    blocks = TEST_BLOCK.findall(text) + DIRECTIVE.findall(text)
    docs = [
        (index, [line.strip() for line in doc.split("\n")])
        for index, token in enumerate(parse(text, "futhark").tokens())
        if token.comments
        for doc in DOC_COMMENT.findall(token.leading)
    ]
    return [[line.rstrip() for line in block.split("\n")] for block in blocks], docs


def count_read_alike(paths):
    blocks = docs = 0
    for path in paths:
        text = read(path)
        before = what_the_tools_read(text)
        after = what_the_tools_read(format_text(text, "futhark", line_width=NARROW))
        assert after == before, path
        blocks, docs = blocks + len(before[0]), docs + len(before[1])
    return blocks, docs


def test_the_tools_read_the_samples_alike():
    assert min(count_read_alike(samples("futhark"))) > 0


@pytest.mark.slow
def test_the_tools_read_the_corpus_alike():
    paths = sources(shared("corpus", "futhark", "valid"), "futhark")
    blocks, docs = count_read_alike(paths)
    assert blocks > 2000 and docs > 10


@pytest.mark.parametrize("line_breaks", MODES)
@pytest.mark.parametrize(
    "text",
    [
        "-- Only this.\n\n-- And this.\n",
        "-- | The file.\n\n-- | The value.\ndef a = 1\n",
        "-- | Apart from its value.\n\ndef a = 1\n",
        f"{TALL} -- | Starts here\n-- and goes on.\ndef b = 1\n",
        "module m = { -- | One.\n\n  -- Not part of it.\n  def a = 1\n}\n",
        "local\n-- | After the keyword.\ndef a = 1\n",
        "--|> a\n--==\n-->  b -- c {- d\ndef a = 1\n",
        "module m = {\n-- Tests.\n-- ==\n-- input { 1 }\n  def a = 1\n}\n",
        "def a =\n  let x = 1\n-- > x\n  in x\n",
        "   -- ==\n   -- Inert.\ndef a = 1\n",
        "-- ==\n-- input { 1 }\n  -- Not test data.\ndef a = 1\n",
        "def a = 1 -- ==\n",
        "-- Prose.\n\n-- > a\n\n-- More prose.\n-- > Quoted.\n",
        "def a = 1\n  -- Code.\n-- > a\n",
        "def a =\n  if b\n  then -- Few.\n    0\n  else\n    -- Many.\n    1\n",
        "def a = 1 + {- b {- c -- d -} {-- e -} 2\n",
        'def a = ("{-", (*), (/*), (*/)) -- {-\n',
    ],
)
def test_comments_stay_as_they_are(text, line_breaks):
    assert formatted(text, line_breaks=line_breaks) == text


def test_a_brace_before_a_line_comment_opens_no_block():
    assert formatted("def a = {-- b -}\nc}") == "def a =\n  { -- b -}\n    c\n  }\n"


def test_blanks_at_the_ends_of_comments_go():
    text = "-- ==  \n-- error:\t\n\n-- a \t\ndef a = 1 -- b  \n"
    assert formatted(text) == "-- ==\n-- error:\n\n-- a\ndef a = 1 -- b\n"


def test_test_blocks_take_the_line_ending_of_the_file():
    text = "-- ==\n-- error:\n\n-- a\n-- b\ndef a = 1\n"
    crlf = text.replace("\n", "\r\n")
    assert formatted(crlf) == crlf
    assert formatted(crlf, line_ending="lf") == text


def test_only_a_line_feed_ends_a_comment():
    text = "def a = 1\n-- b\rdef   c = 2\n"
    assert formatted(text) == text


def test_comments_survive_at_every_depth():
    depth = 30
    opening = "".join(f"map (\\x -> -- in {level}\n" for level in range(depth))
    closing = "".join(f") xs -- out {level}\n" for level in range(depth))
    text = f"def a = {opening} x {closing}"
    assert re.findall("--.*", formatted(text)) == re.findall("--.*", text)


LITERATE = """\
module gauge = {

-- A gauge has a *range*.
--
-- It is never negative.

  def range low high =
    let gap = high - low

-- So we drop the sign.

    in f32.abs gap

-- That is all.

}
"""


@pytest.mark.parametrize("mode", MODES)
def test_literate_prose_stays_in_the_first_column(mode):
    assert formatted(LITERATE.replace("\n  ", "\n     "), line_breaks=mode) == LITERATE


def test_a_range_leaves_prose_in_the_first_column():
    text = re.sub(r"(?m)^ +", r"\g<0>\g<0>", LITERATE)
    text = text.replace("{\n", "{\n    type t = f32\n")
    assert format_source(text, "futhark", Settings(), [(3, 15)]).text == text


@pytest.mark.parametrize(
    "gap", ["\n-- old\n\n  ", "\n\n-- old\n  ", "\n\n-- old\n\n", "\n\n -- old\n\n  "]
)
def test_any_other_comment_is_indented_with_its_code(gap):
    assert "\n  -- old\n" in formatted(
        f"module m = {{\n  def a = 1{gap}def b = 2\n}}\n"
    )
