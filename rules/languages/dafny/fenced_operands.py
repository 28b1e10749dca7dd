"""The operands of which Dafny wants no part left of their first token.

The rules obey this by their shapes. Kept line breaks, and comments in front of an
operand, need it spelt out.
"""

from __future__ import annotations

from typing import Final, final

from cst.lexing.lexer import lines_in
from cst.source.parsed import Parsed
from cst.tree import Element, Node, Token
from rules.languages.dafny.operators import EXPLIES, has_arrow, rank
from rules.toolkit.elements import Elements
from rules.toolkit.operators import IMPLIES, Chain, split_at_loosest
from rules.toolkit.style import Fence

_ENDING_IN_OPERAND: Final = frozenset({"if_expression", "quantifier", "binding_guard"})
# Of these, only the first token counts.
_OPAQUE: Final = _ENDING_IN_OPERAND | frozenset(
    "arguments display index datatype_update attribute cases match_expression".split()
)
_UNCOUNTED: Final = frozenset({")", "]", "}", ",", ";"})


def fences(parsed: Parsed) -> list[Fence]:
    finder = _FenceFinder(parsed.source)
    finder.visit(parsed.tree, None, None)
    return finder.found


@final
class _FenceFinder:
    """Walks the tree with the two fences that a token may be put behind.

    `fence` is that of the innermost operand, for the tokens that Dafny compares with
    that operand's start. Dafny skips others, such as arguments. They go behind `outer`,
    since a token that is compared may follow them on their line.
    """

    def __init__(self, source: str) -> None:
        self._source = source
        self._line_end = lines_in(source).last_character
        self.found: list[Fence] = []

    def visit(self, element: Element, fence: Fence | None, outer: Fence | None) -> None:
        if isinstance(element, Token):
            _hold(element, outer if element.kind in _UNCOUNTED else fence or outer)
        elif element.kind in _OPAQUE:
            _hold(element.first_token, fence)
            self._inside(element, outer)
        elif element.kind == "sequence":
            self._sequence(element, fence, outer)
        elif element.kind == "binary" and has_arrow(element):
            self._arrows(split_at_loosest(element, rank), fence, outer)
        else:
            children = element.children
            if fence is None and outer is None:
                self._apart(children, None)
                return
            last = len(children) - 1
            while last > 0 and children[last].kind in _UNCOUNTED:
                last -= 1
            for index, child in enumerate(children):
                self.visit(child, fence, (fence or outer) if index < last else outer)

    def _apart(self, elements: Elements, outer: Fence | None) -> None:
        for element in elements:
            if outer is not None or self._spans_lines(element):
                self.visit(element, None, outer)

    def _spans_lines(self, element: Element) -> bool:
        """What the author wrote on one line takes the rules' shapes, which are safe."""
        if isinstance(element, Token):
            return False
        first, end = element.first_token, element.last_token.offset
        if first.comments:
            return True
        return self._source.find(self._line_end, first.offset, end) >= 0

    def _new_fence(
        self, first: Token, outer: Fence | None, lead: Token | None = None
    ) -> Fence:
        _hold(first, outer)
        fence = Fence(first, lead)
        self.found.append(fence)
        return fence

    def _operand(
        self, operand: Element, outer: Fence | None, lead: Token | None = None
    ) -> None:
        if operand.kind == "parenthesised":
            self.visit(operand, None, outer)
        else:
            fence = self._new_fence(operand.first_token, outer, lead)
            self.visit(operand, fence, outer)

    def _inside(self, node: Node, outer: Fence | None) -> None:
        *before, last = node.children
        if node.kind == "match_expression" and last.kind == "case":
            *before, last = (*before, *last.children)
        elif node.kind not in _ENDING_IN_OPERAND:
            self._apart(node.children, outer)
            return
        self._apart(tuple(before), outer)
        lead = node.first_token if node.kind == "quantifier" else None
        self._operand(last, outer, lead)

    def _sequence(self, node: Node, fence: Fence | None, outer: Fence | None) -> None:
        """All that follows a let is its body."""
        *statements, value = node.children
        after_let = False
        for statement in statements:
            if after_let:
                fence = self._new_fence(statement.first_token, outer)
            _hold(statement.first_token, fence)
            after_let = statement.kind == "let"
            self.visit(statement, None, outer if after_let else fence or outer)
        if after_let:
            self._operand(value, outer)
        else:
            self.visit(value, fence, outer)

    def _arrows(self, chain: Chain, fence: Fence | None, outer: Fence | None) -> None:
        """Each side has a fence. An arrow stays behind that of the chain it is in."""
        links, fence = chain.links(), fence or outer
        self._operand(chain.first, fence)
        if chain.operator.kind not in IMPLIES:
            *_, (last_arrow, _) = links
            _hold(last_arrow.first_token, fence)
            fence = self._new_fence(chain.first.first_token, fence)
        for index, (arrow, right) in enumerate(links, 1):
            is_last = index == len(links)
            if arrow.kind in IMPLIES or not is_last:
                _hold(arrow.first_token, fence)
            if arrow.kind in IMPLIES and not is_last:
                fence = self._new_fence(right.first_token, outer)
            if arrow.kind in EXPLIES:
                self._operand(right, self._new_fence(arrow.first_token, None))
            else:
                self._operand(right, outer if is_last else fence)


def _hold(token: Token, fence: Fence | None) -> None:
    if fence is not None and token is not fence.first:
        fence.tokens.append(token)
