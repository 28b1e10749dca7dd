"""Turns the expression graph that parsimonious builds into a plan."""

from __future__ import annotations

import marshal
from dataclasses import dataclass, field
from math import inf

from parsimonious import expressions as peg
from parsimonious.grammar import TokenGrammar

from cst.peg import plan
from cst.peg.labels import patterns_of, statement_kinds
from cst.peg.template import NEVER, VARIANT_MARK, expand

_QUANTIFIERS = {
    (0, 1): plan.OPTIONAL,
    (0, inf): plan.ZERO_OR_MORE,
    (1, inf): plan.ONE_OR_MORE,
}
_LOOKAHEADS = (plan.FOLLOWED_BY, plan.NOT_FOLLOWED_BY)


@dataclass(eq=False)
class _Operation:
    code: int
    rule: str = ""
    operands: list[_Operation] = field(default_factory=list)
    starts: frozenset[str] = frozenset()
    nullable: bool = False


def load_grammar(template: str) -> TokenGrammar:
    return TokenGrammar(expand(template))


def specialise(template: str) -> plan.Plan:
    graph = _Graph()
    grammar = load_grammar(template)
    root = graph.convert(grammar.default_rule)
    rules = {n: graph.convert(r) for n, r in grammar.items() if VARIANT_MARK not in n}
    operations = graph.operations
    _find_starts(operations)
    for operation in operations:
        _simplify(operation)

    kinds = sorted({kind for operation in operations for kind in operation.starts})
    index = {operation: i for i, operation in enumerate(operations)}
    if len(kinds) > plan.MAX_KINDS:
        raise ValueError(f"a grammar may name at most {plan.MAX_KINDS} kinds of token")
    # The extra 0 is for every kind that the grammar never names.
    tables = {
        starts: bytes([kind in starts for kind in kinds] + [0])
        for starts in {operation.starts for operation in operations}
    }
    stored = [
        (
            operation.code,
            operation.rule,
            tuple(index[operand] for operand in operation.operands),
            tables[operation.starts],
            operation.nullable,
        )
        for operation in operations
    ]
    patterns = patterns_of(template)
    return plan.Plan(
        kinds,
        stored,
        index[root],
        patterns={kind: marshal.dumps(entry) for kind, entry in patterns.items()},
        rules={name: index[operation] for name, operation in rules.items()},
        part_names=frozenset(name for _, names in patterns.values() for name in names),
        statement_kinds=statement_kinds(patterns),
    )


class _Graph:
    """Copies the expression graph, with a `RECURSION` on each of its cycles."""

    def __init__(self) -> None:
        self.operations: list[_Operation] = []
        self._converted: dict[int | str, _Operation] = {}
        self._open: set[_Operation] = set()
        self._reentered: set[_Operation] = set()

    def convert(self, expression: peg.Expression) -> _Operation:
        is_token = isinstance(expression, peg.TokenMatcher)
        shared = is_token and not expression.name
        key = expression.literal if shared else id(expression)
        if operation := self._converted.get(key):
            if operation in self._open:
                self._reentered.add(operation)
            return operation

        rule = expression.name.split(VARIANT_MARK)[0]
        operation = self._converted[key] = _Operation(_code_of(expression), rule)
        if is_token:
            operation.starts = frozenset({expression.literal} - {NEVER})
        else:
            self._open.add(operation)
            operation.operands = [self.convert(m) for m in expression.members]
            self._open.remove(operation)
        if operation in self._reentered:
            body = _Operation(operation.code, rule, operation.operands)
            self.operations.append(body)
            operation.code, operation.operands = plan.RECURSION, [body]
        self.operations.append(operation)
        return operation


def _code_of(expression: peg.Expression) -> int:
    if isinstance(expression, peg.TokenMatcher):
        return plan.TOKEN
    if isinstance(expression, peg.Sequence):
        return plan.SEQUENCE
    if isinstance(expression, peg.OneOf):
        return plan.CHOICE
    if isinstance(expression, peg.Lookahead):
        return plan.NOT_FOLLOWED_BY if expression.negativity else plan.FOLLOWED_BY
    return _QUANTIFIERS[expression.min, expression.max]


def _find_starts(operations: list[_Operation]) -> None:
    changed = True
    while changed:
        changed = False
        for operation in operations:
            found = _starts_of(operation)
            if found != (operation.starts, operation.nullable):
                operation.starts, operation.nullable = found
                changed = True


def _starts_of(operation: _Operation) -> tuple[frozenset[str], bool]:
    if operation.code == plan.TOKEN:
        return operation.starts, False
    if operation.code in _LOOKAHEADS:
        return frozenset(), not _always_fails(operation)
    starts: frozenset[str] = frozenset()
    if operation.code == plan.SEQUENCE:
        for operand in operation.operands:
            starts |= operand.starts
            if not operand.nullable:
                return starts, False
        return starts, True
    optional = operation.code in (plan.OPTIONAL, plan.ZERO_OR_MORE)
    return (
        starts.union(*(operand.starts for operand in operation.operands)),
        optional or any(operand.nullable for operand in operation.operands),
    )


def _always_fails(operation: _Operation) -> bool:
    """Recognises a flag test that `expand` has settled."""
    if operation.code == plan.NOT_FOLLOWED_BY:
        return _always_passes(operation.operands[0])
    return operation.code == plan.TOKEN and not operation.starts


def _always_passes(operation: _Operation) -> bool:
    is_negation = operation.code == plan.NOT_FOLLOWED_BY
    return is_negation and _always_fails(operation.operands[0])


def _simplify(operation: _Operation) -> None:
    operands = operation.operands
    if operation.code == plan.CHOICE and all(o.code == plan.TOKEN for o in operands):
        operation.code, operation.operands = plan.TOKEN, []
    elif operation.code == plan.SEQUENCE:
        operation.operands = [o for o in operands if not _always_passes(o)]
