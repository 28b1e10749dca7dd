"""The slips that people make, as repairs to try, the likeliest first."""

from __future__ import annotations

import re
from collections.abc import Iterator
from difflib import get_close_matches
from itertools import product

from cst.diagnosis.advice import advice_for
from cst.diagnosis.bracket_repairs import bracket_repairs
from cst.diagnosis.brackets import bracket_in
from cst.diagnosis.expectations import either
from cst.diagnosis.failure import NAME_KINDS, Failure, described, quoted
from cst.diagnosis.habits import OPENING_WORDS, SYMBOL_HABITS, WORD_HABITS, Habit
from cst.diagnosis.repair_trials import LOOK_BACK, Repair, RepairTrials

_WORD = re.compile(r"\\?[A-Za-z]\w+")
_SEPARATORS = (",", ";", ":", "::", "=", ":=", "->", "=>")
_MAX_LINES_BACK = 12
_MAX_SYMBOLS_BACK = 3
_MAX_OFFERED = 4


def likely_repairs(failure: Failure, trials: RepairTrials) -> Iterator[Repair]:
    yield from bracket_repairs(failure)
    yield from _separator_at_line_end(failure, trials)
    yield from _surplus_token(failure)
    yield from _split_tokens(failure)
    # In `retrun true;`, the fault is not that `true` is reserved.
    yield from _misspellings(failure, _backwards(failure)[1:2])
    yield from _reserved_words(failure)
    yield from _misspellings(failure, _backwards(failure))
    yield from _habits(failure, trials, WORD_HABITS, LOOK_BACK)
    yield from _opening_words(failure)
    yield from _missing_at_earlier_line_ends(failure)
    yield from _comma_before_field(failure)
    yield from _habits(failure, trials, SYMBOL_HABITS, 0)
    yield from _missing_here(failure, trials)
    yield from _stray_symbols(failure)
    if failure.found.text:  # At the end, the code is more likely just unfinished.
        yield from _habits(failure, trials, SYMBOL_HABITS, _MAX_SYMBOLS_BACK)


def _backwards(failure: Failure) -> range:
    return range(failure.position, max(0, failure.position - LOOK_BACK) - 1, -1)


def _insertion(failure: Failure, index: int, kind: str, what: str = "") -> Repair:
    """It is put at the end of the token before, unless it would start a line."""
    what = what or f"'{kind}'"
    token = failure.tokens[index]
    is_between_statements = failure.follows_statement(index)
    leads = kind.islower() or (is_between_statements and kind not in ";,")
    if leads and token.text and failure.starts_line(index):
        message = f"expected {what} before {described(token)}"
        return Repair(index, index, [kind], token.offset, message)
    offset = failure.end_before(index)
    return Repair(index, index, [kind], offset, failure.missing(what, index))


def _removal(failure: Failure, index: int) -> Repair:
    token = failure.tokens[index]
    is_found = index == failure.position
    expected = failure.expected if is_found else described(failure.found)
    message = f"expected {expected}, found {quoted(token.text)}; remove it"
    return Repair(index, index + 1, [], token.offset, message)


def _separator_at_line_end(failure: Failure, trials: RepairTrials) -> Iterator[Repair]:
    position = failure.position
    if position < 2 or not failure.starts_line(position) or failure.found.text == "{":
        return
    is_one_word = failure.follows_statement(position - 1)
    is_level = failure.indentation[position] <= failure.indentation[position - 1]
    # What looks like a block may have been read as a value that lacks its `;`.
    if is_level and not is_one_word and not failure.follows_statement(position):
        gains = {kind: trials.gain(position, position, [kind]) for kind in ";,"}
        kinds = _best(gains)
        yield _insertion(failure, position, kinds[0], either([*map(quoted, kinds)]))


def _best(gains: dict[str, int]) -> list[str]:
    return [key for key in gains if gains[key] == max(gains.values())]


def _surplus_token(failure: Failure) -> Iterator[Repair]:
    before, found = failure.text_before(failure.position), failure.found.text
    is_doubled = found and found == before and not bracket_in(failure.found)
    if is_doubled or (before, found) == ("}", ";"):
        yield _removal(failure, failure.position)
    elif (before, found) == (";", "}"):
        yield _removal(failure, failure.position - 1)


def _split_tokens(failure: Failure) -> Iterator[Repair]:
    """A symbol or a keyword with a blank in it, such as `< =`."""
    for index in _backwards(failure)[:2]:
        pair = [token.text for token in failure.tokens[index : index + 2] if token.text]
        for whole in ("".join(pair), "_".join(pair)):
            if len(pair) == 2 and whole in failure.grammar.kinds:
                message = f"expected '{whole}', found '{' '.join(pair)}'"
                offset = failure.tokens[index].offset
                yield Repair(index, index + 2, [whole], offset, message)


def _habits(
    failure: Failure, trials: RepairTrials, table: list[Habit], slack: int
) -> Iterator[Repair]:
    """Those that end at the failure, or up to `slack` tokens before it."""
    tokens, near = failure.tokens, _backwards(failure)
    ends = {
        token.offset + len(token.text): index + 1
        for index, token in enumerate(tokens[near[-1] : near[0] + 12], near[-1])
        if token.text
    }
    for habit, start in product(table, near):
        token = tokens[start]
        written = re.compile(habit.pattern).match(failure.source, token.offset)
        end = ends.get(written.end()) if written else None
        # A keyword that parsed is what was meant.
        earliest = failure.position - (0 if token.kind.islower() else slack)
        if written is None or end is None or end < earliest:
            continue
        if kinds := _rewrites(failure, habit, written):
            best = _best({text: trials.gain(start, end, kinds[text]) for text in kinds})
            wanted = either([f"'{text}'" for text in best])
            message = f"expected {wanted}, found {quoted(written[0])}"
            if advice := habit.advice_on(best):
                message += f"; {advice}"
            yield Repair(start, end, kinds[best[0]], token.offset, message)


def _rewrites(
    failure: Failure, habit: Habit, written: re.Match[str]
) -> dict[str, list[str]]:
    """Those that the language can lex, each with the kinds of its tokens."""
    found = {}
    for text in map(written.expand, habit.rewrites):
        kinds = [token.kind for token in failure.lex(text) or ()]
        # A word or an arrow must be one of the language's own.
        is_own = kinds == [text] or not re.fullmatch(r"\w+|\W+>", text)
        if kinds and is_own and text != written[0]:
            found[text] = kinds
    return found


def _reserved_words(failure: Failure) -> Iterator[Repair]:
    tokens = failure.tokens
    for index in _backwards(failure)[:2]:
        token = tokens[index]
        if not token.text.isidentifier() or token.kind in NAME_KINDS:
            continue
        is_given = tokens[index + 1].text in ("=", ":=", ":", ",")
        if is_given or not failure.may_start_statement(index):
            message = (
                f"expected a name, found '{token.text}', which is a reserved word;"
                " choose another name"
            )
            # Its next uses would fail too.
            near = tokens[index : index + LOOK_BACK // 8]
            kinds = ["NAME" if t.text == token.text else t.kind for t in near]
            yield Repair(index, index + 1, ["NAME"], token.offset, message)
            yield Repair(index, index + len(near), kinds, token.offset, message)


def _misspellings(failure: Failure, indexes: range) -> Iterator[Repair]:
    tokens = failure.tokens
    # A kind in capitals is mostly no keyword, but a class of tokens.
    kinds = [k for k in failure.grammar.kinds if _WORD.fullmatch(k) and not k.isupper()]
    keywords = {kind.lower(): kind for kind in kinds}
    for index in indexes:
        token, word = tokens[index], tokens[index].text.lower()
        is_suspect = index == failure.position or failure.is_new_name(index)
        if not (is_suspect and _WORD.fullmatch(word)):
            continue
        close = get_close_matches(word, keywords, 4, 0.7 if len(word) > 3 else 0.66)
        close += [k for k in keywords if sorted(k) == sorted(word) and k not in close]
        for keyword in [keywords[key] for key in close]:
            if keyword != token.text:
                message = f"expected '{keyword}', found '{token.text}'; is it misspelt?"
                yield Repair(index, index + 1, [keyword], token.offset, message)


def _opening_words(failure: Failure) -> Iterator[Repair]:
    starts = [
        index
        for index in _backwards(failure)
        if failure.tokens[index].kind == "NAME" and failure.may_start_statement(index)
    ]
    for index in starts[:1]:
        token = failure.tokens[index]
        for word in OPENING_WORDS:
            message = f"expected '{word}' before {described(token)}"
            yield Repair(index, index, [word], token.offset, message)


def _missing_at_earlier_line_ends(failure: Failure) -> Iterator[Repair]:
    """The next line may have passed for more of the one that lacks its end."""
    required = failure.expectations.required.values()
    words = [kind for kind in required if kind.islower()][:2]
    starts = [
        index
        for index in _backwards(failure)[1:]
        if failure.starts_line(index)
        and failure.text_before(index) not in (";", "{", ",", "")
    ]
    indentation = failure.indentation
    for is_deeper, index in sorted(
        (indentation[index] > indentation[index - 1], index)
        for index in starts[:_MAX_LINES_BACK]
    ):
        for kind in [";"] if is_deeper else [";", ",", *words]:
            yield _insertion(failure, index, kind)


def _comma_before_field(failure: Failure) -> Iterator[Repair]:
    """The field's name may have passed for an argument of the value before it."""
    if failure.found.text in (":", "=") and failure.position > 1:
        yield _insertion(failure, failure.position - 1, ",")


def _missing_here(failure: Failure, trials: RepairTrials) -> Iterator[Repair]:
    """One repair, which names the expected tokens that do best."""
    position, expectations = failure.position, failure.expectations
    kinds = expectations.required | expectations.allowed
    shortlist = expectations.shortlist()
    gains = {
        word: trials.gain(position, position, [kind])
        for word, kind in kinds.items()
        if word in shortlist or kind in _SEPARATORS or kind.islower()
        if not set(kind) & set("()[]{}")
    }
    best = [word for word in _best(gains) if word in shortlist] or _best(gains)
    if not best:
        return
    best = sorted(best, key=lambda word: word != "','")[:_MAX_OFFERED]
    repair = _insertion(failure, position, kinds[best[0]], either(best))
    repair = repair._replace(message=repair.message + advice_for(failure))
    # A whole construct belongs in the room before the failure, not against a token.
    is_construct = not best[0].startswith("'") and not failure.starts_line(position)
    yield repair._replace(offset=failure.found.offset) if is_construct else repair


def _stray_symbols(failure: Failure) -> Iterator[Repair]:
    for index in _backwards(failure)[:2]:
        token = failure.tokens[index]
        if re.fullmatch(r"[^\w,]+", token.text) and not bracket_in(token):
            yield _removal(failure, index)
