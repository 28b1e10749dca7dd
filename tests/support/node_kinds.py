"""Which kinds of node a grammar can make."""

from cst.languages import syntax_of
from cst.peg.matcher import Lookahead, OneToken, Repetition, Sequence


def _consuming_matchers(language):
    """All but those inside a lookahead."""
    reached, pending = {}, [syntax_of(language).grammar.root]
    while pending:
        matcher = pending.pop()
        if matcher not in reached:
            reached[matcher] = 0
            if not isinstance(matcher, Lookahead):
                pending += matcher.operands
    return reached


def grammar_rules(language):
    return {m.rule for m in _consuming_matchers(language) if m.rule and any(m.starts)}


def node_kinds(language):
    """The rules that can match two elements or more."""
    reached = _consuming_matchers(language)

    def most_elements(matcher):
        if isinstance(matcher, OneToken | Lookahead):
            return int(isinstance(matcher, OneToken))
        counts = [min(reached[o], 1 if o.makes_node else 2) for o in matcher.operands]
        if isinstance(matcher, Repetition) and matcher.repeats:
            return 2 * min(1, counts[0])
        return min(2, sum(counts) if isinstance(matcher, Sequence) else max(counts))

    while (counts := {m: most_elements(m) for m in reached}) != reached:
        reached = counts
    return {m.rule for m in reached if m.makes_node and reached[m] > 1}
