"""What a language tells the engine, and what the user does."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import final

from cst.tree import Node, Token
from rules.toolkit.doc import Doc

Rule = Callable[[Node], Doc]


@final
class RuleSet:
    """Rules by node kind. An instance is the decorator that registers them."""

    def __init__(self) -> None:
        self.by_kind: dict[str, Rule] = {}

    def __call__(self, *kinds: str) -> Callable[[Rule], Rule]:
        def register(rule: Rule) -> Rule:
            self.by_kind.update(dict.fromkeys(kinds, rule))
            return rule

        return register


@final
class Fence:
    """`tokens` that may not start a line left of `first`.

    If `first` is on the line of a `lead`, they need only be right of that.
    """

    def __init__(self, first: Token, lead: Token | None) -> None:
        self.first = first
        self.lead = lead
        self.tokens: list[Token] = []


@final
class Style:
    """What `rules/languages/NAME` exports as `STYLE`.

    statements: the node kinds that a range or a `fmt:` directive takes as a whole:
        statements, declarations and clauses.
    openers, closers: the texts of the tokens that enclose something.
    pragma_sign: a character that would mean something else in the first column.
    never_first: a regular expression for the start of a token that has that sign, and
        would mean something else wherever it started a line.
    strict_columns: whether a `hang` stays aligned even if it is far right and a
        comment or a kept line break stops it from moving.
    open_quote: a regular expression for a string that would run on to the next quote
        on its line.
    fences: finds those of a tree, for line breaks that are kept.
    level_after: keywords after which a kept line gains no step.
    """

    def __init__(
        self,
        *,
        rules: Iterable[RuleSet],
        indent_width: int,
        line_width: int,
        statements: Iterable[str],
        openers: Iterable[str] = ("(", "[", "{"),
        closers: Iterable[str] = (")", "]", "}"),
        pragma_sign: str = "",
        never_first: str | None = None,
        open_quote: str | None = None,
        strict_columns: bool = False,
        fences: Callable[[Node], list[Fence]] | None = None,
        level_after: Iterable[str] = (),
    ) -> None:
        self.rules = {k: r for rule_set in rules for k, r in rule_set.by_kind.items()}
        self.indent_width = indent_width
        self.line_width = line_width
        self.statements = frozenset(statements)
        self.openers = frozenset(openers)
        self.closers = frozenset(closers)
        self.pragma_sign = pragma_sign
        self.never_first = _compiled(never_first)
        self.open_quote = _compiled(open_quote)
        self.strict_columns = strict_columns
        self.fences = fences
        self.level_after = frozenset(level_after)


def _compiled(pattern: str | None) -> re.Pattern[str] | None:
    return None if pattern is None else re.compile(pattern)


@final
class Options:
    def __init__(
        self,
        *,
        line_width: int,
        indent_width: int,
        tabs: bool = False,
        newline: str = "\n",
        keep_breaks: bool = False,
    ) -> None:
        self.line_width = line_width
        self.indent_width = indent_width
        self.tabs = tabs
        self.newline = newline
        self.keep_breaks = keep_breaks

    def without_kept_breaks(self) -> Options:
        return Options(
            line_width=self.line_width,
            indent_width=self.indent_width,
            tabs=self.tabs,
            newline=self.newline,
        )
