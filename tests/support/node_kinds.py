"""Which kinds of node a grammar can make."""

from cst.languages import syntax_of
from cst.peg.matcher import Lookahead
from cst.peg.store import plan_of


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
    return set(plan_of(language).patterns)
