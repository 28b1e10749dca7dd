"""The check, made on every run, that formatting changed nothing but layout."""

from __future__ import annotations

from bisect import bisect_right

from cst.errors import ParseError
from cst.gaps import has_blank_line, starts_line
from cst.lexer import scan
from cst.positions import Positions
from cst.syntax import Parsed, Syntax
from cst.tree import BLOCK_COMMENT, Comment, Element, Node, Token
from fmt.errors import InternalError
from rules.engine.comments import lines_of, split_margin


def check_tokens(parsed: Parsed, output: str, syntax: Syntax) -> list[Token]:
    """The tokens of `output`, which are those of the input, or `InternalError`."""
    try:
        tokens = scan(output, parsed.vocabulary)
    except ParseError as error:
        raise InternalError(f"the output cannot be read ({error.message})") from None
    respaced: Token | None = None
    for old, new in zip(parsed.tokens, tokens, strict=False):
        if old.text != new.text:
            raise _error(parsed, old, f"{_quote(old)} would become {_quote(new)}")
        if (old.comments or new.comments) and _comments(old) != _comments(new):
            raise _error(parsed, old, f"a comment before {_quote(old)} would change")
        if old.kind != new.kind and respaced is None:
            respaced = old
        if syntax.solid and new.space and not (old.space or old.comments):
            if _parent_of_gap(parsed.tree, old).kind in syntax.solid:
                raise _error(parsed, old, f"a gap would open before {_quote(old)}")
    if len(tokens) != len(parsed.tokens):
        raise _error(parsed, parsed.tokens[-1], "the number of tokens would change")
    # A kind changes with what a token touches. The grammar knows where that matters.
    if respaced is not None and not _parses_alike(parsed.tree, output, syntax):
        problem = f"the spacing round {_quote(respaced)} would change its meaning"
        raise _error(parsed, respaced, problem)
    return tokens


def _parent_of_gap(tree: Node, token: Token) -> Node:
    """The innermost node that holds both `token` and the token before it."""
    node = tree
    while True:
        after = bisect_right(node.children, token.offset, key=_offset_of)
        child = node.children[max(0, after - 1)]
        if isinstance(child, Token) or child.first_token is token:
            return node
        node = child


def _offset_of(element: Element) -> int:
    return element.first_token.offset


def _comments(token: Token) -> list[tuple[str, bool, bool, list[str]]]:
    """Each comment's kind, place, whether it ends a run of them, and content."""
    return [
        (c.kind, starts_line(c), index > 0 and has_blank_line(c.space), _content(c))
        for index, c in enumerate(token.comments)
    ]


def _content(comment: Comment) -> list[str]:
    """A comment but for its line ends and a shift of the whole block."""
    lines = lines_of(comment)
    if comment.kind == BLOCK_COMMENT and len(lines) > 1:
        return lines[:1] + split_margin(lines[1:])[1]
    return lines


def _parses_alike(tree: Node, output: str, syntax: Syntax) -> bool:
    try:
        return _shape(syntax.parse(output).tree) == _shape(tree)
    except ParseError:
        return False


def _shape(tree: Node) -> list[tuple[str, int]]:
    return [
        (element.kind if isinstance(element, Node) else "", len(element.children))
        for element in tree.walk()
    ]


def _quote(token: Token) -> str:
    return repr(token.text[:40]) if token.text else "the end of the line"


def _error(parsed: Parsed, token: Token, problem: str) -> InternalError:
    line, column = Positions(parsed.source).start(token)
    return InternalError(problem, line, column)
