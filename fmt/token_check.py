"""The check, made on every run, that formatting changed nothing but layout."""

from __future__ import annotations

from cst.errors import ParseError
from cst.parsing.syntax import Syntax
from cst.source.bodies import parent_of_gap
from cst.source.parsed import Parsed
from cst.tree import Node, Token
from fmt.comment_check import CommentCheck
from fmt.exceptions import InternalError


def check_tokens(parsed: Parsed, output: str, syntax: Syntax) -> None:
    """Raise `InternalError` unless `output` has the tokens of the input."""
    try:
        tokens = parsed.tokens_of(output)
    except ParseError as error:
        raise InternalError(f"the output cannot be read ({error.message})") from None
    respaced: Token | None = None
    comments = CommentCheck(parsed, output, tokens)
    old_tokens, solid = parsed.tokens, set(syntax.solid)
    for index in range(min(len(tokens), len(old_tokens))):
        old, new = old_tokens[index], tokens[index]
        if old.text != new.text:
            raise _error(parsed, old, f"{_quote(old)} would become {_quote(new)}")
        if (old.comments or new.comments) and (change := comments.change_at(index)):
            raise _error(parsed, old, f"a comment before {_quote(old)} would {change}")
        if old.kind != new.kind and respaced is None:
            respaced = old
        if len(solid) and new.space and not (old.space or old.comments):
            if parent_of_gap(parsed.tree, old)[0].kind in solid:
                raise _error(parsed, old, f"a space would appear before {_quote(old)}")
    if len(tokens) != len(parsed.tokens):
        raise _error(parsed, parsed.tokens[-1], "the number of tokens would change")
    # A kind changes with what a token touches. The grammar knows where that matters.
    if respaced is not None and not _parses_alike(parsed, output, syntax):
        problem = f"the spacing round {_quote(respaced)} would change its meaning"
        raise _error(parsed, respaced, problem)


def _parses_alike(parsed: Parsed, output: str, syntax: Syntax) -> bool:
    try:
        return _have_one_shape(parsed.tree, syntax.parse(output, parsed).tree)
    except ParseError:
        return False


def _have_one_shape(tree: Node, other_tree: Node) -> bool:
    ones, others = [tree], [other_tree]
    while ones:
        one, other = ones.pop(), others.pop()
        if one.kind != other.kind or len(one.children) != len(other.children):
            return False
        for index, child in enumerate(one.children):
            other_child = other.children[index]
            if isinstance(child, Node) and isinstance(other_child, Node):
                ones.append(child)
                others.append(other_child)
            elif type(child) is not type(other_child):
                return False
    return True


def _quote(token: Token) -> str:
    return repr(token.text[:40]) if token.text else "the end of the line"


def _error(parsed: Parsed, token: Token, problem: str) -> InternalError:
    from cst.text.positions import Positions

    line, column = Positions(parsed.source).start(token)
    return InternalError(problem, line, column)
