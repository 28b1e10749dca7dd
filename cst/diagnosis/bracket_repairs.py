"""Repairs for a source whose brackets do not balance."""

from __future__ import annotations

from collections.abc import Iterator

from cst.diagnosis.brackets import CLOSERS, Brackets, Pair, bracket_in
from cst.diagnosis.failure import Failure, quoted
from cst.diagnosis.repair_trials import Repair

_MAX_SUSPECTS = 3
_MAX_PLACES = 2
_MAX_TOKENS_BACK = 12


def bracket_repairs(failure: Failure) -> Iterator[Repair]:
    for opener in CLOSERS:
        brackets = Brackets(failure, opener)
        if brackets.surplus > 0:
            yield from _closings(failure, brackets)
            if brackets.surplus > 1:
                for one in _closings(failure, brackets):
                    yield one._replace(kinds=[brackets.closer] * brackets.surplus)
        elif brackets.surplus < 0:
            yield from _openings(failure, brackets)


def unclosed_note(failure: Failure) -> str:
    """Names the innermost bracket that is open at the failure, if it stays open."""
    shapes = [Brackets(failure, opener) for opener in CLOSERS]
    pairs = [b.open_at(failure.position) for b in shapes if b.surplus > 0]
    pair = max(filter(None, pairs), key=lambda pair: pair.opener, default=None)
    if pair is None:
        return ""
    closer = CLOSERS[bracket_in(failure.tokens[pair.opener])]
    found = bracket_in(failure.found)
    ends_something = not failure.found.text or found in CLOSERS.values()
    is_wanted = f"'{closer}'" in failure.expectations.shortlist()
    is_cause = found != closer and (ends_something or is_wanted)
    return _still_open(failure, pair) if is_cause else ""


def _still_open(failure: Failure, pair: Pair) -> str:
    opener = failure.tokens[pair.opener]
    line, column = failure.positions.start(opener)
    return f"; the '{opener.text}' at {line}:{column} is still open"


def _closings(failure: Failure, brackets: Brackets) -> Iterator[Repair]:
    position, closer = failure.position, brackets.closer

    def closing(pair: Pair, index: int, message: str = "") -> Repair:
        message = message or failure.missing(f"'{closer}'", index)
        message += _still_open(failure, pair)
        return Repair(index, index, [closer], failure.end_before(index), message)

    innermost = brackets.open_at(position)
    if innermost and bracket_in(failure.found) in set(CLOSERS.values()) - {closer}:
        message = f"expected '{closer}', found {quoted(failure.found.text)}"
        message += _still_open(failure, innermost)
        yield Repair(position, position + 1, [closer], failure.found.offset, message)
    if innermost and failure.line_of(innermost.opener) == failure.line:
        yield closing(innermost, position)
    for pair in brackets.likely_unclosed()[:_MAX_SUSPECTS]:
        for index in brackets.outdented_lines(pair)[:_MAX_PLACES]:
            reason = f"going by the indentation of line {failure.line_of(index)}"
            yield closing(pair, index, f"expected '{closer}' after this, {reason}")
            if failure.text_before(index) in (";", ","):
                yield closing(pair, index - 1)
        yield closing(pair, min(pair.closer or position, position))
    for index in range(position, max(0, position - _MAX_TOKENS_BACK), -1):
        if around := brackets.open_at(index):
            yield closing(around, index)


def _openings(failure: Failure, brackets: Brackets) -> Iterator[Repair]:
    position, tokens = failure.position, failure.tokens

    def opening(index: int) -> Repair:
        message = failure.missing(f"'{brackets.opener}'", index)
        offset = failure.end_before(index)
        return Repair(index, index, [brackets.opener], offset, message)

    def removal(index: int) -> Repair:
        message = (
            f"expected a '{brackets.opener}' to match this '{brackets.closer}', found"
            f" none; add one, or remove the '{brackets.closer}'"
        )
        return Repair(index, index + 1, [], tokens[index].offset, message)

    is_closer = bracket_in(failure.found) == brackets.closer
    closers = brackets.likely_unopened()[:_MAX_SUSPECTS] + [position] * is_closer
    for closer in closers:
        yield from map(opening, _first_inner_lines(failure, closer))
        yield removal(closer)
    if not is_closer:
        yield opening(position)
        earlier = range(position - 1, max(0, position - _MAX_TOKENS_BACK), -1)
        yield from map(
            opening, sorted(earlier, key=lambda i: not failure.starts_line(i))
        )


def _first_inner_lines(failure: Failure, closer: int) -> list[int]:
    """Where a block may begin that is indented as if `closer` ended it."""
    lines: list[int] = []
    if failure.starts_line(closer):
        for index in range(closer - 1, 0, -1):
            if failure.indentation[index] <= failure.indentation[closer]:
                break
            if failure.starts_line(index):
                lines.append(index)
    if lines and failure.text_before(lines[-1]) in CLOSERS:
        return []
    return lines[::-1][:_MAX_PLACES]
