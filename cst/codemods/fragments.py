"""Parses a piece of a program, for a codemod to put in a tree."""

from __future__ import annotations

from contextlib import suppress

from cst.editing.copies import Trimmed
from cst.editing.realignment import moved
from cst.editing.tokens import map_tokens, with_leading, with_tail
from cst.errors import ParseError, error_at
from cst.parsing.fragment_syntax import fragment_syntax
from cst.parsing.syntax import Syntax
from cst.source.gaps import indentation_of, last_line
from cst.tree import PINNED_LINES, Comment, Element, Node, Token


def parse_expression(text: str, language: str) -> Element:
    """Return the one expression in `text`. A name or a literal alone is a `Token`."""
    return _parse(text, language, "expression")


def parse_statement(text: str, language: str) -> Element:
    """Return the one statement in `text`. In Futhark that is a `let` with no `in`."""
    return _parse(text, language, "statement")


def parse_declaration(text: str, language: str) -> Element:
    """Return the one declaration in `text`."""
    return _parse(text, language, "declaration")


def _parse(text: str, language: str, sort: str) -> Element:
    tree = _tree(text, fragment_syntax(language, sort))
    element, end = _detached(tree).children
    if tail := end.first_token.comments:
        if isinstance(element, Token):
            message = "expected no comment after a lone token, which cannot hold one"
            raise error_at(text, tree.last_token.comments[0].offset, message)
        element = with_tail(element, tail)
    first = element.first_token
    if not first.comments:
        return with_leading(element, (), "")
    top, *others = first.comments
    top = Comment(top.kind, top.text, Trimmed.from_before(tree.first_token))
    return with_leading(element, [top, *others], first.space)


def _tree(text: str, syntax: Syntax) -> Node:
    try:
        return syntax.parse(text).tree
    except ParseError:
        # Boogie's names may start with `#`, but not in the first column.
        if text.startswith("#"):
            with suppress(ParseError):
                return syntax.parse(f" {text}").tree
        raise


def _detached(tree: Node) -> Element:
    """At the left margin, and without offsets, which are not those of any file."""
    # `bare_code` lacks the indentation of its first line, but a closer still shows it.
    last = tree.children[0].last_token
    is_closed = last.text in ("}", ")", "]") and last_line(last.space) != last.space
    margin = indentation_of(last_line(tree.first_token.leading))
    margin = margin or (last_line(last.space) if is_closed else "")

    def comment(old: Comment) -> Comment:
        if old.kind == PINNED_LINES:
            return Comment(old.kind, old.text, old.space)
        return Comment(old.kind, shifted(old.text), shifted(old.space))

    def token(old: Token) -> Token:
        comments = tuple(map(comment, old.comments))
        return Token(old.kind, old.text, shifted(old.space), comments)

    def shifted(text: str) -> str:
        return moved(text, margin, "", "\n") if "\n" in text else text

    return map_tokens(tree, token)
