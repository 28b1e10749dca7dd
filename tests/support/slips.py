"""Typical slips, made at seeded sites of a valid program."""

import random
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from cst import ParseError, Positions, parse
from tests.support.files import read, sources

MAX_BYTES = 50_000


class Slip(NamedTuple):
    """`text` has it on `line`. A good message matches `cause`."""

    text: str
    line: int
    cause: str


class Program:
    def __init__(self, text, language):
        self.text = text
        self.tokens = [t for t in parse(text, language).tokens() if t.text]
        self._positions = Positions(text)

    def place(self, token):
        return self._positions.start(token)

    def followed(self, *texts):
        """The tokens with one of these texts, each with the token after it."""
        pairs = zip(self.tokens, self.tokens[1:], strict=False)
        return [(token, after) for token, after in pairs if token.text in texts]

    def pairs(self, opener, closer):
        """Each opener and its closer, and how many such pairs are round them."""
        opened = []
        for token in self.tokens:
            if token.text in (opener, f"{opener}:"):
                opened.append(token)
            elif token.text == closer and opened:
                yield opened.pop(), token, len(opened)

    def starts_line(self, token):
        return "\n" in token.leading


class Site(NamedTuple):
    token: object
    replacement: str
    cause: str


def missing_semicolon(program):
    pairs = program.followed(";")
    return [Site(t, "", "';'") for t, after in pairs if program.starts_line(after)]


def missing_comma(program):
    return [Site(token, " ", "','") for token, _ in program.followed(",")]


def missing_inner_closing_brace(program):
    return [
        Site(closer, "", "'{{' at {}:{} ".format(*program.place(opener)))
        for opener, closer, depth in program.pairs("{", "}")
        if depth and program.starts_line(closer)
    ]


def missing_opening_brace(program):
    return [
        Site(opener, "", "'{'")
        for opener, closer, _ in program.pairs("{", "}")
        if program.starts_line(closer) and not program.starts_line(opener)
    ]


def missing_closing_parenthesis(program):
    return [Site(closer, " ", r"'\)'") for _, closer, _ in program.pairs("(", ")")]


def misspelt_keyword(program):
    return [
        Site(t, t.text[0] + t.text[2] + t.text[1] + t.text[3:], f"expected '{t.text}'")
        for t in program.tokens
        if t.kind == t.text and t.text.isalpha() and len(t.text) > 2
    ]


def wrong_equals(program):
    pairs = program.followed(":=", "==")
    return [Site(token, "=", f"'{token.text}'") for token, _ in pairs]


def unclosed_string(program):
    strings = [token for token in program.tokens if token.kind == "STRING"]
    return [Site(token, token.text[:-1], "to close the string") for token in strings]


KINDS = [
    missing_semicolon,
    missing_inner_closing_brace,
    missing_opening_brace,
    missing_closing_parenthesis,
    missing_comma,
    misspelt_keyword,
    wrong_equals,
    unclosed_string,
]


def seeded(program, kind, chance):
    """The program with one slip of a kind, or None if it has no site for that."""
    sites = kind(program)
    if not sites:
        return None
    token, replacement, cause = chance.choice(sites)
    text, end = program.text, token.offset + len(token.text)
    # What is left out belongs at the end of the token before it.
    before = program.tokens[program.tokens.index(token) - 1]
    line = program.place(token if replacement.strip() else before).line
    return Slip(text[: token.offset] + replacement + text[end:], line, cause)


class Verdict(NamedTuple):
    """Whether the error is on the slip's line, and whether it names the cause."""

    error: ParseError
    is_placed: bool
    is_named: bool


def judged(slip, language):
    """None if the text is still a program."""
    try:
        parse(slip.text, language)
    except ParseError as error:
        is_named = bool(re.search(slip.cause, error.message))
        return Verdict(error, error.line == slip.line, is_named)
    return None


class Trial(NamedTuple):
    kind: object
    path: Path
    slip: Slip
    verdict: Verdict


def trials(folders, language, files, kinds=KINDS, seed=0):
    """One slip of each kind in each of some files, as far as the slips are refused."""
    paths = [path for folder in folders for path in _small_sources(folder, language)]
    chance = random.Random(seed)
    for path in chance.sample(paths, min(files, len(paths))):
        try:
            program = Program(read(path), language)
        except ParseError:
            continue
        for kind in kinds:
            slip = seeded(program, kind, chance)
            if slip and (verdict := judged(slip, language)):
                yield Trial(kind, path, slip, verdict)


@cache
def _small_sources(folder, language):
    return [p for p in sources(folder, language) if p.stat().st_size < MAX_BYTES]
