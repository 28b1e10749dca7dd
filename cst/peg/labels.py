"""Turns a grammar's labels into a pattern for the children of each kind of node."""

from __future__ import annotations

from parsimonious import expressions as peg
from parsimonious.grammar import TokenGrammar

from cst.peg.plan import CHOICE, SEQUENCE, TOKEN, ZERO_OR_MORE, Pattern, Patterns
from cst.peg.template import (
    LABEL_MARK,
    LABELS_ONLY,
    OPEN_MARK,
    VARIANT_MARK,
    without_flags,
)

_NOTHING: Pattern = (SEQUENCE, ())


def patterns_of(template: str) -> Patterns:
    rules = TokenGrammar(without_flags(template)).values()
    makers = {rule.name: rule for rule in rules if _makes_node(rule)}
    reader = _Reader(list(makers.values()))
    variants: dict[str, list[Pattern]] = {}
    for name, rule in makers.items():
        kind = _kind_of(rule)
        if name.endswith(LABELS_ONLY) or kind + LABELS_ONLY not in makers:
            variants.setdefault(kind, []).append(reader.body(rule, "", False))
    patterns = {kind: _choice(options) for kind, options in variants.items()}
    return {kind: (p, sorted(_names(p, patterns))) for kind, p in patterns.items()}


def statement_kinds(patterns: Patterns) -> frozenset[str]:
    """Only a block's `statements` count: Dafny's `Lemma(x); y` has an expression."""
    found: set[str] = set()
    for kind, (pattern, _) in patterns.items():
        found |= _kinds_labelled("declarations", pattern)
        if kind == "block":
            found |= _kinds_labelled("statements", pattern)
    return frozenset(found & patterns.keys())


def _kinds_labelled(label: str, pattern: Pattern) -> set[str]:
    if pattern[0] == TOKEN:
        return set(pattern[1] if pattern[2] == label else ())
    return set().union(*(_kinds_labelled(label, each) for each in _members(pattern)))


def mark_of(expression: peg.Expression) -> str:
    """The text of a mark that `template` put before a labelled expression, or ""."""
    if isinstance(expression, peg.Lookahead):
        literal: str = getattr(expression.members[0], "literal", "")
        if literal.startswith((LABEL_MARK, OPEN_MARK)):
            return literal
    return ""


def _makes_node(expression: peg.Expression) -> bool:
    return bool(expression.name) and not expression.name.startswith("_")


def _kind_of(rule: peg.Expression) -> str:
    name: str = rule.name
    return name.split(VARIANT_MARK)[0]


class _Reader:
    def __init__(self, makers: list[peg.Expression]) -> None:
        # A rule that matches one element makes no node: that element stands for it.
        self._kinds = {rule.name: frozenset({_kind_of(rule)}) for rule in makers}
        while True:
            grown = {
                rule.name: self._kinds[rule.name] | _alone(self.body(rule, "", False))
                for rule in makers
            }
            if grown == self._kinds:
                break
            self._kinds = grown

    def _use(self, expression: peg.Expression, label: str, is_open: bool) -> Pattern:
        if not _makes_node(expression):
            return self.body(expression, label, is_open)
        opened = _kind_of(expression) if is_open else ""
        return (TOKEN, self._kinds[expression.name], label, opened)

    def body(self, expression: peg.Expression, label: str, is_open: bool) -> Pattern:
        if isinstance(expression, peg.TokenMatcher):
            kind = expression.literal
            return (TOKEN, frozenset({kind}), "" if kind == "," else label, "")
        if isinstance(expression, peg.Lookahead):
            return _NOTHING
        if isinstance(expression, peg.Sequence):
            return self._sequence(expression.members, label)
        members = [self._use(member, label, is_open) for member in expression.members]
        if isinstance(expression, peg.OneOf):
            return _choice(members)
        [item] = members
        if expression.max == 1:
            return (CHOICE, (item, _NOTHING))
        repeated = (ZERO_OR_MORE, item)
        return (SEQUENCE, (item, repeated)) if expression.min else repeated

    def _sequence(self, members: list[peg.Expression], outer_label: str) -> Pattern:
        items = []
        label, is_open = outer_label, False
        for member in members:
            if (mark := mark_of(member)) == OPEN_MARK:
                is_open = True
            elif mark:
                label = mark.removeprefix(LABEL_MARK)
            else:
                items.append(self._use(member, label, is_open))
                label, is_open = outer_label, False
        items = [item for item in items if item != _NOTHING]
        return items[0] if len(items) == 1 else (SEQUENCE, tuple(items))


def _choice(options: list[Pattern]) -> Pattern:
    """Neighbours that differ only in their kinds become one."""
    merged: list[Pattern] = []
    for option in options:
        last = merged[-1] if merged else _NOTHING
        if option[0] == last[0] == TOKEN and option[2:] == last[2:]:
            merged[-1] = (TOKEN, last[1] | option[1], *option[2:])
        else:
            merged.append(option)
    return merged[0] if len(merged) == 1 else (CHOICE, tuple(merged))


def _members(pattern: Pattern) -> tuple[Pattern, ...]:
    code, content = pattern[:2]
    return () if code == TOKEN else (content,) if code == ZERO_OR_MORE else content


def _may_be_empty(pattern: Pattern) -> bool:
    if pattern[0] in (TOKEN, ZERO_OR_MORE):
        return bool(pattern[0] == ZERO_OR_MORE)
    return (all if pattern[0] == SEQUENCE else any)(map(_may_be_empty, pattern[1]))


def _alone(pattern: Pattern) -> frozenset[str]:
    """The kinds of element that `pattern` can match by themselves."""
    if pattern[0] == TOKEN:
        return frozenset(pattern[1])
    members = _members(pattern)
    if pattern[0] == SEQUENCE:
        required = tuple(member for member in members if not _may_be_empty(member))
        members = () if len(required) > 1 else required or members
    return frozenset().union(*map(_alone, members))


def _names(pattern: Pattern, patterns: dict[str, Pattern]) -> set[str]:
    if pattern[0] != TOKEN:
        return set().union(*(_names(member, patterns) for member in _members(pattern)))
    label, opened = pattern[2:]
    return ({label} - {""}) | (_names(patterns[opened], patterns) if opened else set())
