"""Rewrites the spacing of a source, keeping all that layout may depend on."""

import random
from itertools import pairwise

from cst.languages import syntax_of
from cst.source.gaps import (
    CLOSING,
    CONTINUING,
    TRAILING,
    always_leads,
    ends_line,
    has_blank_line,
    indentation_of,
    last_line,
    read_gaps,
    same_column,
    starts_line,
)
from cst.text.lines import line_ending_of
from cst.text.width import width_with_tabs
from cst.tree import BLOCK_COMMENT, Node, Token
from rules.languages import style_of
from rules.toolkit import doc


def scramble(text, language, seed=0):
    """Other spaces and line breaks, with the same tokens, places and blank lines.

    Tokens that touch stay together, since touching can be part of a token. The line on
    which a comment of several lines opens is kept, since that gives it its shape.
    """
    parsed = syntax_of(language).parse(text)
    unbroken, frozen = protected_gaps(parsed.tree, style_of(language))
    frozen |= {token for token in parsed.tokens if style_of(language).prose(token)}
    readings = read_gaps(parsed, text, parsed.tokens)
    frozen = _with_their_lines(parsed.tokens, frozen, readings)
    choose = random.Random(seed).choice
    newline = line_ending_of(text)
    spaces = [" ", " ", "   ", "\t"]
    writer = _Writer(choose)
    previous = None
    for token in parsed.tokens:
        if token.comments:
            fixed = token in frozen or previous is None
            writer.write_comments(token, readings.get(token.offset), fixed)
        elif previous is None or ends_its_line(previous):
            writer.write(token.space)
        elif not token.text or token in frozen or token.kind == "//@":
            writer.write(token.space)
        elif has_blank_line(token.space):
            writer.write(newline * choose([2, 3]) + " " * choose([1, 5]))
        elif token.space and (token in unbroken or token.text.startswith("#")):
            writer.write(choose(spaces))
        elif token.space:
            writer.write(choose([*spaces, f"{newline} ", f"{newline}     "]))
        writer.write_token(token)
        previous = token
    return "".join(writer.pieces)


class _Writer:
    """Writes the new text, moving each comment as far as its place allows."""

    def __init__(self, choose):
        self.pieces = []
        self._choose = choose
        self._line = ""
        self._indentations = {}
        # The line up to the last trailing comment.
        self._column = None

    def write(self, text):
        self.pieces.append(text)
        self._line = last_line(text) if ends_line(text) else self._line + text

    def write_token(self, token):
        self._indentations[token] = indentation_of(self._line)
        self.write(token.text)
        if token.text:
            self._column = None

    def write_comments(self, token, reading, fixed):
        for index, comment in enumerate(token.comments):
            space = comment.space
            holds_token = not any(map(starts_line, token.comments[index + 1 :])) and (
                token.text and not ends_line(token.space)
            )
            if not starts_line(comment):
                space += "" if fixed else self._choose(["", " ", "    "])
            elif not (fixed or holds_token or always_leads(comment)):
                space = space.removesuffix(last_line(space))
                space += self._indentation(token, reading, reading.places[index])
            self.write(space)
            if reading is None or reading.places[index] == TRAILING:
                self._column = self._line
            self.write(comment.text)
        self.write(token.space)

    def _indentation(self, token, reading, place):
        if place == CONTINUING:
            return " " * width_with_tabs(self._column, 4)
        columns = range(12)
        if reading.body is not None:
            outer = reading.outer
            if token.text == "}":
                outer = self._indentations[reading.body.owner]
            near, far = width_with_tabs(outer, 4), width_with_tabs(outer, 8)
            columns = range(far + 1, far + 6) if place == CLOSING else range(near + 1)
        # In Futhark, the first column would make a comment prose.
        if len(columns) > 1 and columns[0] == 0 and "--" in token.leading:
            columns = columns[1:]
        options = [" " * column for column in columns]
        if self._column is not None:
            options = [o for o in options if not same_column(o, self._column)]
        return self._choose(options)


def ends_its_line(token):
    return not token.text or token.kind == "PRAGMA"


def _with_their_lines(tokens, frozen, readings):
    """The gaps in `frozen`, those with a comment of several lines, and all that sets
    the columns there."""
    kept = set(frozen)
    for previous, token in reversed(list(pairwise([None, *tokens]))):
        comments = token.comments
        if any(c.kind == BLOCK_COMMENT and ends_line(c.text) for c in comments):
            kept.add(token)
        if token not in kept or previous is None:
            continue
        first = comments[0] if comments else token
        if not (previous.text and ends_line(first.space)):
            kept.add(previous)
        if (reading := readings.get(token.offset)) and reading.body:
            kept.add(reading.body.owner)
    return kept


def protected_gaps(tree, style):
    """The tokens that the rules never break before, and those whose gap they copy."""
    unbroken, frozen = set(), set()
    pending = [tree]
    while pending:
        document = pending.pop()
        if isinstance(document, Node):
            pending.append(style.rules[document.kind](document))
        elif isinstance(document, doc.Box):
            if document.role == "as_written":
                frozen.update(_tokens_in(document)[1:])
            elif document.role == "flat":
                unbroken.update(_tokens_in(document)[1:])
            else:
                pending.append(document.content)
        elif not isinstance(document, Token | doc.Line):
            pending.extend(document)
    return unbroken, frozen


def _tokens_in(document):
    if isinstance(document, Node | Token):
        return list(document.tokens())
    if isinstance(document, doc.Line):
        return []
    parts = document.content if isinstance(document, doc.Box) else document
    return [token for part in parts for token in _tokens_in(part)]
