"""The check that ends a transformer's run: the result's code parses to the result."""

from __future__ import annotations

from collections import defaultdict
from contextlib import suppress
from itertools import pairwise

from cst.editing.grouping import PARENTHESES, as_parsed, parentheses_for, parenthesised
from cst.editing.misreading import (
    Occurrence,
    is_free_text,
    misread,
    open_comprehensions,
    operator_without_operand,
    spans_of,
)
from cst.editing.rebuilder import Rebuilder
from cst.editing.slots import Slot, is_statement, labels_for
from cst.editing.tokens import map_nodes, with_tail, without_tail
from cst.errors import ParseError, error_at
from cst.languages import EXTENSIONS, syntax_of
from cst.parsing.fragment_syntax import fragment_syntax
from cst.peg import store
from cst.text.positions import Positions
from cst.tree import Element, Node

_MAX_QUOTED = 60


def checked(edited: Node, given: Node) -> Node:
    """`edited`, with the braces and parentheses that make its code read as it is meant.

    `given` is the tree that it was made from. If no brackets help, the `ParseError`
    names a place in that.
    """
    if edited is given or given.language not in EXTENSIONS:
        return edited
    root, tail = without_tail(edited)
    assert isinstance(root, Node)
    return with_tail(_Check(given).run(root), tail)


class _Check:
    def __init__(self, given: Node) -> None:
        self._given, self._language = without_tail(given)[0], given.language
        self._unchanged = set(given.walk())

    def run(self, edited: Node) -> Node:
        # Brackets round one node can show that another needs them, so this repeats.
        while True:
            edited = as_parsed(edited, self._unchanged, self._language)
            if not (sort := _sort_of(edited, self._language)):
                return edited
            try:
                parsed = self._parse(edited, sort)
            except ParseError as error:
                if self._has_free_text(edited) or not self._was_sound():
                    return edited
                offset = Positions(edited.code).offset_of(error.line, error.column)
                problem = f"the edited code does not parse: {error.message}"
                raise self._error(edited, offset, problem) from None
            is_same = edited.deep_equals(parsed)
            wrong = [] if is_same else misread(edited, parsed, self._language)
            if not (wrong := wrong or open_comprehensions(edited, self._given)):
                return edited if is_same else self._reshaped(edited, parsed)
            if not self._was_sound():
                return edited
            edited = self._enclosed(edited, wrong)

    def _reshaped(self, edited: Node, parsed: Element) -> Node:
        stray = operator_without_operand(edited, parsed, self._given)
        if stray and not self._has_free_text(edited) and self._was_sound():
            problem = f"the edit leaves {stray.element.bare_code!r} without an operand"
            raise self._error(edited, stray.start, problem)
        return _in_shape_of(parsed, edited, self._language)

    def _parse(self, root: Element, sort: str) -> Element:
        if sort == "file":
            return syntax_of(self._language).parse(root.code).tree
        return fragment_syntax(self._language, sort).parse(root.code).tree.children[0]

    def _has_free_text(self, edited: Node) -> bool:
        """A codemod may write another language on purpose, such as C from C0."""
        return any(is_free_text(token, self._language) for token in edited.tokens())

    def _was_sound(self) -> bool:
        """Whether the given tree passes the check, as one made by hand need not."""
        with suppress(ParseError):
            if sort := _sort_of(self._given, self._language):
                return self._given.deep_equals(self._parse(self._given, sort))
        return False

    def _enclosed(self, edited: Node, wrong: list[Occurrence]) -> Node:
        """`edited`, with brackets round the outermost of each nest of misread nodes."""
        rebuilder, end = Rebuilder(edited, None), 0
        slots: dict[Occurrence, Slot] = {}
        for span in wrong:
            if span.start >= end and (slot := self._in_brackets(span, rebuilder)):
                slots[span], end = slot, span.end
        if not slots:
            span = wrong[0]
            problem = f"after the edit, this {span.element.kind!r} would be misread"
            raise self._error(edited, span.start, problem)
        return _with_slots(slots, rebuilder)

    def _in_brackets(self, span: Occurrence, rebuilder: Rebuilder) -> Slot | None:
        node, language = span.element, self._language
        if not isinstance(node, Node) or node.kind in PARENTHESES:
            return None
        parent = span.parent.element if span.parent else None
        if isinstance(parent, Node) and _may_enclose(parent, span.index, language):
            enclosed = parenthesised(node, language)
            return Slot(enclosed, (enclosed,))
        return rebuilder.with_braced_cases(node) or (
            rebuilder.braced_body(parent, span.index)
            if isinstance(parent, Node)
            else None
        )

    def _error(self, edited: Node, offset: int, problem: str) -> ParseError:
        """At the place in the given tree that has become `offset` in the edited one."""
        code = edited.code
        positions = Positions(code)
        line = positions.line_text(positions.at(offset).line).strip()
        quoted = line if len(line) <= _MAX_QUOTED else f"{line[:_MAX_QUOTED]}..."
        message = f"{problem}; the line would be `{quoted}`"
        return error_at(self._given.code, _origin(offset, edited, self._given), message)


def _sort_of(root: Element, language: str) -> str:
    """What `root` parses as by itself, or "" if nothing, as for a parameter list."""
    if root.kind == "file":
        return "file"
    if root.kind in store.plan_of(language).statement_kinds:
        return "statement" if is_statement(root, language) else "declaration"
    return "expression" if parentheses_for(root, language) in PARENTHESES[:2] else ""


def _may_enclose(parent: Node, index: int, language: str) -> bool:
    """Whether a child may stand in parentheses, and does not do so yet."""
    kinds = [child.kind for child in parent.children]
    kinds[index] = parentheses_for(parent.children[index], language)
    if not kinds[index] or parent.kind in PARENTHESES and len(kinds) == 3:
        return False
    return labels_for(language, parent.kind, kinds) is not None


def _with_slots(slots: dict[Occurrence, Slot], rebuilder: Rebuilder) -> Node:
    """The rebuilder's tree, with each slot in the place of its span."""
    changes: defaultdict[Occurrence, dict[int, Slot]] = defaultdict(dict)
    depths: dict[Occurrence, int] = {}
    for span in slots:
        path = [span]
        while path[-1].parent:
            path.append(path[-1].parent)
        depths.update((above, depth) for depth, above in enumerate(reversed(path)))
    for span in sorted(depths, key=depths.__getitem__, reverse=True):
        assert isinstance(span.element, Node)
        slot = slots.get(span) or rebuilder.rebuilt(span.element, changes[span])
        if span.parent:
            changes[span.parent][span.index] = slot
    [root] = slot.new
    assert isinstance(root, Node)
    return rebuilder.finished(root, slot.tail)


def _in_shape_of(parsed: Element, edited: Node, language: str) -> Node:
    """The parser's tree, made of the tokens of `edited` and of its nodes that agree.

    A tree that holds free text, or a kind of node of the hook's own, stays as it is.
    """
    kinds = store.plan_of(language).patterns
    nodes = [node for node in edited.walk() if isinstance(node, Node)]
    texts = [token.text for token in edited.tokens()]
    if texts != [token.text for token in parsed.tokens()]:
        return edited
    if not isinstance(parsed, Node) or any(node.kind not in kinds for node in nodes):
        return edited
    own: dict[Element, Element] = {
        token: old if old.kind == token.kind else old.with_changes(kind=token.kind)
        for token, old in zip(parsed.tokens(), edited.tokens(), strict=True)
    }
    known = {(node.kind, node.children): node for node in nodes}

    def reuse(node: Node) -> Node:
        children = tuple(own.get(child, child) for child in node.children)
        return known.get((node.kind, children)) or node.with_changes(children=children)

    return map_nodes(parsed, reuse, ())


def _origin(offset: int, edited: Node, given: Element) -> int:
    """Where in `given` the code at `offset` stood. For new code, what it replaced."""
    tokens = [span for span in spans_of(given) if not span.element.children]
    # For each token: where it starts, and where the next one does.
    starts = {
        (token.offset, token.text): (span.start, after.start)
        for span, after in pairwise([*tokens, tokens[-1]])
        if (token := span.element.first_token).offset >= 0
    }
    origin = tokens[0].start
    for span in spans_of(edited):
        token = span.element.first_token
        if span.start <= offset and (token.offset, token.text) in starts:
            origin = starts[token.offset, token.text][span.start < offset]
    return origin
