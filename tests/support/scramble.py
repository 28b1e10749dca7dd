"""Rewrites the spacing of a source, keeping all that layout may depend on."""

import random

from cst.gaps import ends_line, has_blank_line, starts_line
from cst.languages import syntax_of
from cst.positions import line_ending_of
from cst.tree import BLOCK_COMMENT, PINNED_LINES, Node, Token
from rules.languages import style_of
from rules.toolkit import doc


def scramble(text, language, seed=0):
    """Other spaces and line breaks, with the same tokens, comments and blank lines.

    Tokens that touch stay together, since touching can be part of a token. The line on
    which a comment of several lines opens is kept, since that gives it its shape.
    """
    parsed = syntax_of(language).parse(text)
    unbroken, frozen = protected_gaps(parsed.tree, style_of(language))
    frozen |= _lines_that_open_blocks(parsed.tokens, frozen)
    choose = random.Random(seed).choice
    newline = line_ending_of(text)
    spaces = [" ", " ", "   ", "\t"]
    previous = None
    pieces = []
    for token in parsed.tokens:
        if (
            previous is None
            or ends_its_line(previous)
            or not token.text
            or token in frozen
        ):
            pieces.append(token.leading)
        elif token.comments:
            pieces += [_respaced(comment, choose) for comment in token.comments]
            pieces.append(token.space)
        elif has_blank_line(token.space):
            pieces.append(newline * choose([2, 3]) + " " * choose([1, 5]))
        elif token.space and (token in unbroken or token.text.startswith("#")):
            pieces.append(choose(spaces))
        elif token.space:
            pieces.append(choose([*spaces, f"{newline} ", f"{newline}     "]))
        pieces.append(token.text)
        previous = token
    return "".join(pieces)


def ends_its_line(token):
    return not token.text or token.kind == "PRAGMA"


def _respaced(comment, choose):
    in_first_column = comment.space.endswith(("\n", "\r"))
    stays = comment.kind == PINNED_LINES or in_first_column
    return comment.space + ("" if stays else " " * choose([0, 2])) + comment.text


def _lines_that_open_blocks(tokens, frozen):
    kept = set()
    for index, token in enumerate(tokens):
        blocks = [
            c for c in token.comments if c.kind == BLOCK_COMMENT and ends_line(c.text)
        ]
        if blocks or token in frozen:
            kept.add(token)
            if blocks and starts_line(token.comments[0]):
                continue
            for earlier in range(index - 1, -1, -1):
                if tokens[earlier] in kept:
                    break
                kept.add(tokens[earlier])
                if ends_line(tokens[earlier].leading):
                    break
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
            if document.role == doc.AS_WRITTEN:
                frozen.update(_tokens_in(document)[1:])
            elif document.role == doc.FLAT:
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
