"""Puts a failed match into a user's words."""

from __future__ import annotations

import re
from collections.abc import Mapping

from cst.errors import ParseError, error_at
from cst.lexer import UNKNOWN
from cst.peg.matcher import Grammar, Matcher, OneToken, Sequence, State
from cst.positions import LINE_END, Positions
from cst.tree import END_OF_FILE, Token

_MAX_ALTERNATIVES = 6
_MAX_QUOTED = 40
_CLOSER_OF = {"(": ")", "[": "]", "{": "}"}
_CONFLICT_MARKER = re.compile(r"(?<![^\r\n])(?:<{7}|>{7})(?: |$)", re.MULTILINE)
_COMMON_LABELS = {
    END_OF_FILE: "the end of the file",
    "NAME": "a name",
    "NUMBER": "a number",
    "STRING": "a string",
    "CHARACTER": "a character",
}


def conflict_error(source: str) -> ParseError | None:
    """A merge conflict explains a failure better than any token can."""
    if marker := _CONFLICT_MARKER.search(source):
        message = "expected code, found a merge-conflict marker"
        return error_at(source, marker.start(), message)
    return None


def diagnose(
    source: str, tokens: list[Token], grammar: Grammar, labels: Mapping[str, str]
) -> ParseError:
    state = State(grammar, tokens, True)
    grammar.match(state)
    position = min(state.furthest, len(tokens) - 1)
    found = tokens[position]
    expected = _Wording(grammar, {**_COMMON_LABELS, **labels}).expectations(state)
    message = f"expected {_either(expected)}, found {_describe(found)}"
    if opener := _unclosed_bracket(tokens, position, expected):
        line, column = Positions(source).start(opener)
        message += f"; the '{opener.text}' at {line}:{column} is still open"
    offset = found.offset
    if not found.text and position:
        # Point at the end of the code, not at the blank lines that follow it.
        offset = tokens[position - 1].offset + len(tokens[position - 1].text)
    return error_at(source, offset, message)


class _Wording:
    def __init__(self, grammar: Grammar, labels: Mapping[str, str]) -> None:
        self._kinds = grammar.kinds
        self._labels = labels

    def expectations(self, state: State) -> list[str]:
        """What was required; then what was allowed, if it makes a short list."""
        required = [word for m in state.required for word in self._first_words(m)]
        allowed = [word for m in state.allowed for word in self._first_words(m)]
        notable = [w for w in allowed if w == "','" or not w.startswith("'")]
        for words in (required + allowed, required + notable):
            if 0 < len(set(words)) <= _MAX_ALTERNATIVES:
                break
        else:
            words = required + notable or allowed
        return list(dict.fromkeys(words))[:_MAX_ALTERNATIVES]

    def _first_words(self, matcher: Matcher) -> list[str]:
        if not any(matcher.starts):
            return []
        if label := self._labels.get(matcher.rule):
            return [label]
        if isinstance(matcher, OneToken):
            kinds = [k for i, k in enumerate(self._kinds) if matcher.starts[i]]
            if "NAME" in kinds:
                # The others are words that are reserved only in some places.
                kinds = ["NAME"]
            return [self._labels.get(kind, f"'{kind}'") for kind in kinds]
        words = []
        for operand in matcher.operands:
            words += self._first_words(operand)
            if isinstance(matcher, Sequence) and not operand.nullable:
                break
        return words


def _either(words: list[str]) -> str:
    if len(words) < 2:
        return words[0] if words else "something else"
    return f"{', '.join(words[:-1])} or {words[-1]}"


def _describe(token: Token) -> str:
    if not token.text:
        return f"the end of the {'file' if token.kind == END_OF_FILE else 'line'}"
    if token.kind == UNKNOWN and token.text in "\"'":
        return "a quote that opens here and is not closed, or holds a bad escape"
    if token.kind == UNKNOWN and not token.text.isprintable():
        return f"the character U+{ord(token.text):04X}"
    shown = LINE_END.split(token.text)[0][:_MAX_QUOTED]
    return f"'{shown}'" if shown == token.text else f"'{shown}...'"


def _unclosed_bracket(
    tokens: list[Token], position: int, expected: list[str]
) -> Token | None:
    """The innermost bracket open at the error, if it looks like the cause."""
    opened = _still_open(tokens[:position])
    if not opened:
        return None
    opener, found = opened[-1], tokens[position]
    closer = _CLOSER_OF[_bracket_in(opener)]
    if found.text == closer:
        return None
    ends_something = found.kind == END_OF_FILE or found.text in _CLOSER_OF.values()
    never_closed = bool(_still_open(tokens))
    suspect = ends_something or f"'{closer}'" in expected
    return opener if suspect and never_closed else None


def _still_open(tokens: list[Token]) -> list[Token]:
    opened = []
    for token in tokens:
        bracket = _bracket_in(token)
        if bracket in _CLOSER_OF:
            opened.append(token)
        elif opened and bracket == _CLOSER_OF[_bracket_in(opened[-1])]:
            opened.pop()
    return opened


def _bracket_in(token: Token) -> str:
    """The bracket in a symbol such as `{`, `{:`, `#[` or `)group`; else nothing."""
    if '"' in token.text or "'" in token.text or token.text.startswith(("--", "#u")):
        return ""
    brackets = [character for character in token.text if character in "()[]{}"]
    return brackets[0] if len(brackets) == 1 else ""
