"""What could have stood where a match failed, in a user's words."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

from cst.peg.matcher import Grammar, Matcher, OneToken, Sequence, State
from cst.tree import END_OF_FILE

_MAX_ALTERNATIVES = 6
_COMMON_LABELS = {
    END_OF_FILE: "the end of the file",
    "NAME": "a name",
    "NUMBER": "a number",
    "STRING": "a string",
    "CHARACTER": "a character",
}
# These can be all of a construct, where most kinds only start one.
_BEST_EXAMPLES = ("NAME", "+", "=")


class Expectations:
    """`required` and `allowed` map words to a kind of token that they stand for."""

    def __init__(
        self, state: State, grammar: Grammar, labels: Mapping[str, str]
    ) -> None:
        self._kinds = grammar.kinds
        self._labels = {**_COMMON_LABELS, **labels}
        self.required = dict(self._first_words(state.required))
        self.allowed = dict(self._first_words(state.allowed))

    def shortlist(self) -> list[str]:
        """What was required; then what was allowed, if it makes a short list."""
        required = [w for w, kind in self.required.items() if kind != END_OF_FILE]
        allowed = list(self.allowed)
        if "an operator" in allowed and "'?'" in allowed:
            allowed.remove("'?'")
        notable = [w for w in allowed if w == "','" or not w.startswith("'")]
        for words in (required + allowed, required + notable):
            if 0 < len(set(words)) <= _MAX_ALTERNATIVES:
                break
        else:
            words = required + notable or allowed or list(self.required)
        return list(dict.fromkeys(words))[:_MAX_ALTERNATIVES]

    def _first_words(self, matchers: Iterable[Matcher]) -> Iterator[tuple[str, str]]:
        for matcher in dict.fromkeys(matchers):
            kinds = [k for i, k in enumerate(self._kinds) if matcher.starts[i]]
            kinds = list(filter(str.isascii, kinds))  # The others are synonyms.
            if not kinds:
                continue
            if label := self._labels.get(matcher.rule):
                yield label, next((k for k in _BEST_EXAMPLES if k in kinds), kinds[0])
            elif isinstance(matcher, OneToken):
                # Beside a name, the others are words that only some places reserve.
                for kind in ["NAME"] if "NAME" in kinds else kinds:
                    yield self._labels.get(kind, f"'{kind}'"), kind
            else:
                yield from self._first_words(_leading_operands(matcher))


def _leading_operands(matcher: Matcher) -> Iterator[Matcher]:
    for operand in matcher.operands:
        yield operand
        if isinstance(matcher, Sequence) and not operand.nullable:
            return


def either(words: list[str]) -> str:
    if len(words) < 2:
        return words[0] if words else "something else"
    return f"{', '.join(words[:-1])} or {words[-1]}"
