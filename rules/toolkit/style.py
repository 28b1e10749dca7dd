"""What a language tells the engine, and what the user does."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple, final

from cst.peg.store import plan_of
from cst.source.parsed import Parsed
from cst.tree import Node, Token
from rules.toolkit.doc import Doc

Rule = Callable[[Node], Doc]
AuthoredRule = Callable[[Node], "Doc | None"]


@final
class RuleSet:
    """Rules by node kind. An instance is the decorator that registers them."""

    def __init__(self) -> None:
        self.by_kind: dict[str, Rule] = {}
        self.authored_by_kind: dict[str, AuthoredRule] = {}

    def __call__(self, *kinds: str) -> Callable[[Rule], Rule]:
        def register(rule: Rule) -> Rule:
            self.by_kind.update(dict.fromkeys(kinds, rule))
            return rule

        return register

    def authored(self, *kinds: str) -> Callable[[AuthoredRule], AuthoredRule]:
        """Registers a second shape, which an author asks for by breaking lines so.

        Only such a rule may look at the source's lines. It returns None for the usual
        shape, and the default mode never calls it.
        """

        def register(rule: AuthoredRule) -> AuthoredRule:
            self.authored_by_kind.update(dict.fromkeys(kinds, rule))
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


class Misreading(NamedTuple):
    """Indentation that says one thing, where the compiler reads another.

    `offset` is its place, and `declaration` is the node that holds it.
    """

    offset: int
    message: str
    declaration: Node


@final
class Style:
    """What `rules/languages/NAME` exports as `STYLE`.

    statements: the node kinds that a range or a `fmt:` directive takes as a whole:
        statements, declarations and clauses.
    openers, closers: the texts of the tokens that enclose something.
    misreadings: finds those of a source, in its order.
    pragma_sign: a character that would mean something else in the first column.
    never_first: a regular expression for the start of a token that has that sign, and
        would mean something else wherever it started a line.
    strict_columns: whether a `hang` stays aligned even if it is far right and a
        comment or a kept line break stops it from moving.
    open_quote: a regular expression for a string that would run on to the next quote
        on its line.
    fences: finds those of a source.
    unseen_columns: how many more columns the compiler counts in a text than it takes.
    level_after: keywords that may end a line without indenting the next.
    tabulated: the tokens that an author may pad to one column, such as `=`.
    prose: the indexes of the comments before a token that stay in the first column.
    """

    def __init__(
        self,
        *,
        rules: list[RuleSet],
        indent_width: int,
        line_width: int,
        statements: Iterable[str],
        openers: Iterable[str] = ("(", "[", "{"),
        closers: Iterable[str] = (")", "]", "}"),
        misreadings: Callable[[Parsed], list[Misreading]] | None = None,
        pragma_sign: str = "",
        never_first: str | None = None,
        open_quote: str | None = None,
        strict_columns: bool = False,
        fences: Callable[[Parsed], list[Fence]] | None = None,
        unseen_columns: Callable[[str], int] = lambda _: 0,
        level_after: Iterable[str] = (),
        tabulated: Iterable[str] = (),
        prose: Callable[[Token], set[int]] = lambda _: set(),
    ) -> None:
        self.rules = {k: r for rule_set in rules for k, r in rule_set.by_kind.items()}
        self.authored_rules = self.rules | {
            kind: _either(authored, self.rules[kind])
            for rule_set in rules
            for kind, authored in rule_set.authored_by_kind.items()
        }
        self.indent_width = indent_width
        self.line_width = line_width
        self.statements = frozenset(statements)
        self.openers = frozenset(openers)
        self.closers = frozenset(closers)
        self.misreadings = misreadings
        self.pragma_sign = pragma_sign
        self.never_first = _compiled(never_first)
        self.open_quote = _compiled(open_quote)
        self.strict_columns = strict_columns
        self.fences = fences
        self.unseen_columns = unseen_columns
        self.level_after = frozenset(level_after)
        self.tabulated = frozenset(tabulated)
        self.prose = prose


def statement_kinds(language: str, also: str = "") -> frozenset[str]:
    """What the grammar labels `declarations`, or the `statements` of a `block`."""
    return plan_of(language).statement_kinds.union(also.split())


def _either(authored: AuthoredRule, usual: Rule) -> Rule:
    return lambda node: authored(node) or usual(node)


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
        line_breaks: str = "canonical",
    ) -> None:
        self.line_width = line_width
        self.indent_width = indent_width
        self.tabs = tabs
        self.newline = newline
        self.line_breaks = line_breaks
