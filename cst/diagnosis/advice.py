"""The rule that was broken, for slips that no small repair mends."""

from __future__ import annotations

import re
from typing import NamedTuple

from cst.diagnosis.failure import Failure


class Advice(NamedTuple):
    """It applies where its patterns match, in a language that has what it quotes.

    found, after: the token at the failure and the one before it, by text or by kind.
    expected: a part of what was expected instead.
    """

    text: str
    expected: str
    found: str = ".*"
    after: str = ".*"


_CLAUSE = "requires|ensures|modifies|decreases|invariant|loop_invariant"
_ADVICE = [
    Advice("it must follow its 'if' branch, so check the braces", "statement", "else"),
    Advice("declarations come before the first statement", "statement", "var"),
    Advice("a clause goes before the '{' of the body", "statement", _CLAUSE, "{"),
    Advice("an annotation starts with '//@'", "an annotation", f"@|{_CLAUSE}"),
    Advice("a contract goes after its function's header", "predicate", _CLAUSE, "//@"),
    Advice("only a function can be declared here", r"^'\('$", "[=;]", "NAME"),
    Advice("a parameter needs both a type and a name", "a name", "[,)]", "NAME"),
    Advice("the condition goes in parentheses", r"'\('", after="if|while"),
    Advice("the body goes in braces", "^'{'( or an operator)?$", "NAME|return|then"),
    Advice("leave out 'return' here", "^an expression", "return", "[{;]|then|else"),
    Advice("write 'if', 'then' and 'else'", "an operator", r"\?"),
    Advice("allocate with 'alloc' or 'alloc_array'", "an operator", after="new"),
    Advice("use 'alloc_array', then set each element", "^an expression", "[{[]", "="),
]


def advice_for(failure: Failure) -> str:
    """The end of a message about the token at the failure; mostly nothing."""

    def is_like(pattern: str, index: int) -> bool:
        token = failure.tokens[max(0, index)]
        return any(re.fullmatch(pattern, word) for word in (token.text, token.kind))

    for advice in _ADVICE:
        if (
            is_like(advice.found, failure.position)
            and is_like(advice.after, failure.position - 1)
            and re.search(advice.expected, failure.expected)
            and set(re.findall(r"'(\S+)'", advice.text)) <= set(failure.grammar.kinds)
        ):
            return f"; {advice.text}"
    return ""
