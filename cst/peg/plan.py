"""A grammar as plain data, which loads in a millisecond and needs no parsimonious."""

from typing import Any, Final, NamedTuple

# Raise this when the meaning of a plan changes.
FORMAT: Final = 5
# So that a kind is one byte, with one value left for those that are never named.
MAX_KINDS: Final = 255

TOKEN: Final = 0
SEQUENCE: Final = 1
CHOICE: Final = 2
OPTIONAL: Final = 3
ZERO_OR_MORE: Final = 4
ONE_OR_MORE: Final = 5
FOLLOWED_BY: Final = 6
NOT_FOLLOWED_BY: Final = 7
RECURSION: Final = 8

# The operation; the rule that it is the body of, or ""; its operands, as indexes into
# the plan; a 1 for each token kind that it can consume first; whether it can match
# without consuming anything.
Operation = tuple[int, str, tuple[int, ...], bytes, bool]

# The children that a node may have, as a regular expression over their kinds. One of:
#   (TOKEN, the kinds of one child, its label, the kind whose parts show through)
#   (SEQUENCE, patterns), (CHOICE, patterns), (ZERO_OR_MORE, pattern)
Pattern = tuple[Any, ...]
# For each kind of node, its pattern and the names of its parts.
Patterns = dict[str, tuple[Pattern, list[str]]]


class Plan(NamedTuple):
    # The kinds of token. Everywhere else, an index into this list stands for one.
    kinds: list[str]
    operations: list[Operation]
    # The index of the first rule's operation.
    root: int
    # The entries of `Patterns`, marshalled one by one, since a run needs few of them.
    patterns: dict[str, bytes]
    # The index of each rule's operation, as it is with no flag set.
    rules: dict[str, int]
    # The names of the parts of all kinds of node.
    part_names: frozenset[str]
    # The kinds of node among any `declarations`, or the `statements` of a `block`.
    statement_kinds: frozenset[str]
