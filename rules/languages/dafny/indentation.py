"""Dafny's "unusual indentation" warning, restated over our tree.

Some operands run as far right as they can: here `&& Q` belongs to the `==>`.

    && forall i :: R ==> P
    && Q

Dafny gives such an operand a margin, and warns if a part of it lies further left. It
counts columns in UTF-16 units: a combining mark takes one, and an emoji two.
"""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from itertools import pairwise
from typing import Final, final

from cst.source.parsed import Parsed
from cst.text.lines import LINE_END, line_starts
from cst.text.width import display_width
from cst.tree import Element, Node, Token
from rules.languages.dafny.operators import ARROWS, EXPLIES, has_arrow, rank
from rules.toolkit.elements import Elements, ends_with, one
from rules.toolkit.operators import IMPLIES, Chain, split_at_loosest
from rules.toolkit.style import Misreading

_DECLARATIONS: Final = frozenset(
    {"callable", "constant", "datatype", "type_definition"}
)
# Only the first token of these must obey the margin of an operand that holds them.
_OPAQUE: Final = frozenset(
    {"arguments", "display", "if_expression", "match_expression", "quantifier"}
)
# No token of these must.
_EXEMPT: Final = frozenset({"index", "datatype_update", "attribute", "prefix_equality"})
_PUNCTUATION: Final = frozenset(") ] } , ; . :: • => :=".split())
_ADVICE: Final = "if that is not what you meant, add parentheses"
_MAX_QUOTE: Final = 40
_NOT_ASCII: Final = r"[^\0-\x7f]"
_TWO_UNITS: Final = "[\U00010000-\U0010ffff]"


def misreadings(parsed: Parsed) -> list[Misreading]:
    """One for each token at which Dafny would warn."""
    finder = _Finder(parsed)
    pending: list[tuple[Node, Node | None]] = [(parsed.tree, None)]
    while pending:
        node, declaration = pending.pop()
        if declaration is None and node.kind in _DECLARATIONS:
            declaration = node
        for element in reversed(finder.check(node, declaration or node)):
            if isinstance(element, Node) and finder.spans_lines(element):
                pending.append((element, declaration))
    return [finder.found[offset] for offset in sorted(finder.found)]


def unseen_columns(text: str) -> int:
    """At most how many more columns Dafny counts in `text` than a screen shows."""
    if text.isascii():
        return 0
    others: list[str] = re.findall(_NOT_ASCII, text)
    return sum([max(0, 1 + (ord(c) > 0xFFFF) - display_width(c)) for c in others])


@final
class _Operand:
    """It starts at `first`. Of its parts, only `content` must obey a margin."""

    def __init__(self, first: Token, content: Elements) -> None:
        self.first = first
        self.content = content


def _whole(element: Element) -> _Operand:
    """Parentheses round all of an operand leave no doubt of its extent."""
    content: Elements = () if element.kind == "parenthesised" else (element,)
    return _Operand(element.first_token, content)


@final
class _Finder:
    def __init__(self, parsed: Parsed) -> None:
        source = parsed.source
        self.found: dict[int, Misreading] = {}
        self._source = source
        self._line_feeds = source.replace("\r", "\n")
        self._line_starts = [*line_starts(source), len(source) + 1]
        self._last_line = 1
        # The offsets of the characters that take two units.
        self._pairs: list[int] = []
        if not source.isascii():
            self._pairs = [match.start() for match in re.finditer(_TWO_UNITS, source)]
        self._declaration = parsed.tree
        # The keyword of each quantifier, by the offset of its body.
        self._quantifiers: dict[int, str] = {}

    def spans_lines(self, node: Node) -> bool:
        start, end = node.first_token.offset, node.last_token.offset
        return self._line_feeds.find("\n", start, end) >= 0

    def check(self, node: Node, declaration: Node) -> Elements:
        """Check the node's own operands, and return what is to be checked next."""
        kind = node.kind
        self._declaration = declaration
        if kind == "binary" and has_arrow(node):
            chain = split_at_loosest(node, rank)
            if chain.operator.kind in ARROWS:
                self._check_arrows(chain)
            return chain.elements
        elif kind == "sequence":
            self._check_lets(_statements(node))
        elif kind == "quantifier":
            self._check_quantifier(node.first_token, _whole(one(node, "body")))
        elif kind == "if_expression":
            self._check_end(_whole(one(node, "otherwise")), "the 'else' branch")
        elif kind == "binding_guard":
            self._check_end(_whole(one(node, "value")), "the condition after ':|'")
        elif kind == "match_expression" and ends_with(node, ("case",)):
            *_, last_case = node.children
            self._check_end(_whole(one(last_case, "body")), "the last 'case'")
        return node.children

    def _check_arrows(self, arrows: Chain) -> None:
        """Of a side that is itself a chain, as in `A ==> B ==> C`, the arrow counts."""
        chain, start = arrows.elements, arrows.first.first_token
        keyword = self._quantifiers.get(start.offset)
        within = f" in the '{keyword}'" if keyword else ""
        for at in range(1, len(chain), 2):
            arrow = chain[at].first_token
            left, right = _whole(chain[at - 1]), _whole(chain[at + 1])
            if arrow.kind in IMPLIES and at + 2 < len(chain):
                right = _Operand(right.first, (chain[at + 2],))
            elif arrow.kind not in IMPLIES and at > 1:
                left = _Operand(start, (chain[at - 2],))
            if arrow.kind in EXPLIES:
                left_margin = self._column(left.first)
                right_margin = self._premise_margin(right, arrow, left)
            else:
                left_margin = self._premise_margin(left, arrow, right)
                right_margin = self._column(right.first)
            if self._stray(left, left_margin) is not None:
                self._report(
                    arrow,
                    f"the left side of this '{arrow.text}' is read as starting at"
                    f" '{self._quote(left.first)}', but was not indented so",
                )
            side = f"the right side of '{arrow.text}'{within}"
            self._check_margin(right, right_margin, side)

    def _premise_margin(
        self, premise: _Operand, arrow: Token, conclusion: _Operand
    ) -> int:
        line = self._line(arrow)
        if self._line(premise.first) == line:
            return 0
        is_beside = self._line(conclusion.first) == line
        return self._column(arrow if is_beside else premise.first)

    def _check_lets(self, statements: Elements) -> None:
        """All that follows a let is its body."""
        for index, (statement, following) in enumerate(pairwise(statements), 1):
            if statement.kind == "let":
                body = _Operand(following.first_token, _until_let(statements, index))
                if index + 1 == len(statements):
                    body = _whole(following)
                self._check_end(body, "the body of the 'var' before it")

    def _check_quantifier(self, keyword: Token, body: _Operand) -> None:
        self._quantifiers[body.first.offset] = keyword.text
        is_beside = self._line(body.first) == self._line(keyword)
        margin = self._column(keyword) + 1 if is_beside else self._column(body.first)
        self._check_margin(body, margin, f"the body of the '{keyword.text}'")

    def _check_end(self, operand: _Operand, name: str) -> None:
        self._check_margin(operand, self._column(operand.first), name)

    def _check_margin(self, operand: _Operand, margin: int, name: str) -> None:
        stray = self._stray(operand, margin)
        if stray is not None:
            self._report(
                stray,
                f"'{self._quote(stray)}' is read as part of {name},"
                " but was indented as if outside it",
            )

    def _stray(self, operand: _Operand, margin: int) -> Token | None:
        """The first token that must obey the margin, and lies left of it."""
        pending = list(operand.content[::-1])
        while pending:
            element = pending.pop()
            if isinstance(element, Node):
                pending.extend(_exposed(element)[::-1])
            elif element.kind not in _PUNCTUATION and self._column(element) < margin:
                return element
        return None

    def _report(self, token: Token, reading: str) -> None:
        """Of several operands that hold the token, the innermost is checked last."""
        message = f"{reading}; {_ADVICE}"
        self.found[token.offset] = Misreading(token.offset, message, self._declaration)

    def _quote(self, first: Token) -> str:
        """The start of the code from `first` to the end of its line."""
        text = self._source[first.offset : first.offset + 2 * _MAX_QUOTE]
        code = " ".join(LINE_END.split(text)[0].partition(" //")[0].split())
        return code if len(code) <= _MAX_QUOTE else code[: _MAX_QUOTE - 3] + "..."

    def _line(self, token: Token) -> int:
        starts, last = self._line_starts, self._last_line
        # Most tokens are asked about in a row with others of their line.
        if not starts[last - 1] <= token.offset < starts[last]:
            self._last_line = bisect_right(starts, token.offset)
        return self._last_line

    def _column(self, token: Token) -> int:
        start, pairs = self._line_starts[self._line(token) - 1], self._pairs
        column = token.offset - start + 1
        if pairs:
            column += bisect_left(pairs, token.offset) - bisect_left(pairs, start)
        return column


def _exposed(node: Node) -> Elements:
    """The parts of a node that must obey the margin of an operand that holds it."""
    kind, children = node.kind, node.children
    if kind in _EXEMPT:
        return ()
    if kind == "postfix":
        base, arguments, *suffixes = children
        if _is_construction(base):
            return (base, *arguments.children, *suffixes)
    if kind in _OPAQUE or (kind == "parenthesised" and _is_tuple(node)):
        return (node.first_token,)
    if kind == "sequence":
        return _until_let(_statements(node), 0)
    if kind == "binary" and has_arrow(node):
        chain = split_at_loosest(node, rank)
        if chain.operator.kind not in ARROWS:
            return chain.elements
        *_, last_arrow, _ = chain.elements
        return (chain.operator if chain.operator.kind in IMPLIES else last_arrow,)
    return children


def _is_construction(base: Element) -> bool:
    """`seq(n, f)` and `multiset(s)` are no calls to Dafny, so their arguments count."""
    is_keyword = base.first_token.kind in ("seq", "multiset")
    return is_keyword and base.last_token.kind != "}"


def _is_tuple(parenthesised: Node) -> bool:
    return any(child.kind == "," for child in parenthesised.children)


def _statements(sequence: Node) -> Elements:
    return tuple([child for child in sequence.children if child.kind != ";"])


def _until_let(statements: Elements, start: int) -> Elements:
    """The first token of each statement, and the value unless a let comes before it."""
    parts: list[Element] = []
    for index in range(start, len(statements) - 1):
        parts.append(statements[index].first_token)
        if statements[index].kind == "let":
            return tuple(parts)
    return (*parts, statements[-1])
