"""Programs made up from a grammar, with random white space and comments."""

from collections import defaultdict
from functools import cache
from math import inf

from cst import Token, parse
from cst.languages import syntax_of
from cst.peg.matcher import Choice, Lookahead, OneToken, Repetition
from tests.support.comments import comment_forms, written_after
from tests.support.files import read, samples
from tests.support.scramble import ends_its_line

MAX_TOKENS = 80
MAX_DEPTH = 60


def generate(language, chance):
    """A text that the grammar derives. Ordered choice may still refuse it."""
    grammar, costs = syntax_of(language).grammar, _costs(language)
    kinds = []

    def derive(matcher, depth):
        hurried = len(kinds) > MAX_TOKENS or depth > MAX_DEPTH
        parts = matcher.operands
        if isinstance(matcher, OneToken):
            options = [k for i, k in enumerate(grammar.kinds) if matcher.starts[i]]
            plain = "NAME" in options and chance.random() < 0.95
            kinds.append("NAME" if plain else chance.choice(options))
        elif isinstance(matcher, Lookahead):
            parts = []
        elif isinstance(matcher, Choice):
            possible = [part for part in parts if costs[part] < inf]
            weights = [1 if depth < 5 else 1 / (1 + costs[part]) for part in possible]
            cheapest = [min(possible, key=costs.get)]
            parts = cheapest if hurried else chance.choices(possible, weights)
        elif isinstance(matcher, Repetition):
            count = 0 if hurried or costs[parts[0]] == inf else _count(chance, depth)
            count = max(count, not matcher.skippable)
            parts = parts * (count if matcher.repeats else min(count, 1))
        for part in parts:
            derive(part, depth + 1)

    derive(grammar.root, 0)
    return _written(kinds, language, chance)


def _count(chance, depth):
    return chance.choice([1, 2, 3] if depth < 2 else [0, 0, 0, 0, 1, 1, 2])


@cache
def _costs(language):
    """The fewest tokens that each matcher can stand for."""
    matchers = syntax_of(language).grammar.matchers
    costs = dict.fromkeys(matchers, inf)

    def cost(matcher):
        if not (matcher.nullable or any(matcher.starts)):
            return inf
        if isinstance(matcher, OneToken):
            return 1
        if matcher.nullable:
            return 0
        parts = [costs[part] for part in matcher.operands]
        return min(parts) if isinstance(matcher, Choice) else sum(parts)

    while (updated := {matcher: cost(matcher) for matcher in matchers}) != costs:
        costs = updated
    return costs


@cache
def _spellings(language):
    """What the samples show of each kind: its texts, and what it always touches."""
    texts, touches_before, touches_after = defaultdict(set), {}, {}
    for path in samples(language):
        tokens = list(parse(read(path), language).tokens())
        for token, following in zip(tokens, tokens[1:] + tokens[-1:], strict=True):
            kind = token.kind
            texts[kind].add(token.text)
            touches_before[kind] = touches_before.get(kind, True) and not token.leading
            touches_after[kind] = (
                touches_after.get(kind, True) and not following.leading
            )
    special = {kind for kind in texts if texts[kind] != {kind}}
    return (
        {kind: sorted(texts[kind]) for kind in special},
        {kind for kind in special if touches_before[kind]},
        {kind for kind in special if touches_after[kind]},
    )


def _written(kinds, language, chance):
    texts, touches_before, touches_after = _spellings(language)
    gaps = [" "] * 60 + ["\n ", "\n\n ", "\t"] * 2 + comment_forms(language)
    if chance.random() < 0.3:
        gaps = [" "]
    written, previous = "", None
    for kind in kinds:
        text = chance.choice(texts.get(kind, [kind]))
        if kind not in touches_before and previous not in touches_after:
            written += written_after(written, chance.choice(gaps))
        written += f"{text}\n" if ends_its_line(Token(kind, text)) else text
        previous = kind
    return written
