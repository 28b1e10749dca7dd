"""A grammar for one expression, statement or declaration of a language."""

from __future__ import annotations

from copy import copy
from functools import cache

from cst.languages import syntax_of
from cst.parsing.syntax import Syntax
from cst.peg import plan, store
from cst.peg.matcher import Grammar
from cst.tree import END_OF_FILE

# The grammar's rules for each sort of fragment, where they are not just `_SORT`.
_RULES = {
    ("boogie", "statement"): "_statement variables",
    ("c0", "statement"): "_statement _annotation",
    ("c0", "declaration"): "_definition field",
    ("dafny", "declaration"): "_declaration include",
    ("futhark", "statement"): "binding",
    ("futhark", "declaration"): "_declaration _specification",
    ("leo", "declaration"): "_item field",
}


@cache
def fragment_syntax(language: str, sort: str) -> Syntax:
    """The language, with a first rule that matches one fragment and the end."""
    syntax = copy(syntax_of(language))
    whole = store.plan_of(language)
    kinds, rules, operations = whole.kinds, whole.rules, list(whole.operations)

    def add(code: int, rule: str, operands: list[int], starts: list[bytes]) -> int:
        either = bytes(map(max, zip(*starts, strict=True)))
        operations.append((code, rule, tuple(operands), either, False))
        return len(operations) - 1

    end = add(plan.TOKEN, "", [], [bytes(k == END_OF_FILE for k in [*kinds, ""])])
    names = _RULES.get((language, sort), f"_{sort}").split()
    starts = [operations[rules[name]][3] for name in names]
    options = [
        add(plan.SEQUENCE, "", [rules[name], end], [start])
        for name, start in zip(names, starts, strict=True)
    ]
    choice = add(plan.CHOICE, "_fragment", options, starts)
    root = add(plan.SEQUENCE, "fragment", [choice], starts)
    syntax.grammar = Grammar(whole._replace(operations=operations, root=root), language)
    syntax.fallbacks = []
    article = "an" if sort == "expression" else "a"
    syntax.labels = {**syntax.labels, "fragment": f"{article} {sort}"}
    return syntax
