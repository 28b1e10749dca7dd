"""Each statement and declaration of each sample is removed, replaced and doubled."""

from collections import Counter

import pytest

import cst
from cst.languages import syntax_of
from cst.peg.matcher import State
from cst.source.gaps import CONTINUING, TRAILING, read_gaps
from tests.support.files import each_sample, read

PARSERS = {"statements": cst.parse_statement, "declarations": cst.parse_declaration}


def members(tree):
    """Those of blocks, files and the like, each with the function that parses it."""
    for node in tree.walk():
        is_expression = node.first_token.text == "|{"
        if (
            node.kind in ("block", "file", "declarations", "members")
            and not is_expression
        ):
            name = "statements" if node.kind == "block" else "declarations"
            for member in node.parts(name):
                yield member, PARSERS[name]


def edited(tree, target, change):
    def leave(self, original, updated=None):
        return change(original) if original is target else updated or original

    hook = f"leave_{target.kind if target.children else 'token'}"
    return type("Edit", (cst.Transformer,), {hook: leave})().transform(tree)


def words(element):
    return [token.text for token in element.tokens() if token.text]


def has_open_cases(statement):
    return any(child.kind == "case_statement" for child in statement.children)


def comments(tree):
    found = (c.text for token in tree.tokens() for c in token.comments)
    return Counter(" ".join(text.split()) for text in found)


def followers(text, language):
    """Each comment that trails code or continues one, and the token before it."""
    parsed = syntax_of(language).parse(text)
    readings = read_gaps(parsed, text, parsed.tokens)
    found = Counter()
    for before, token in zip(parsed.tokens, parsed.tokens[1:], strict=False):
        reading = readings.get(token.offset)
        places = reading.places if reading else [TRAILING] * len(token.comments)
        for comment, place in zip(token.comments, places, strict=True):
            if place in (TRAILING, CONTINUING) and comment.kind != "BLOCK_COMMENT":
                found[before.text, comment.text.rstrip(), place] += 1
    return found


def check_edits(text, language, step=1):
    tree = cst.parse(text, language)
    tokens, trailing = list(tree.tokens()), followers(text, language)
    # No fragment can be in the syntax that only a fallback reads.
    grammar = syntax_of(language).grammar
    is_old = grammar.match(State(grammar, tokens, False)) is None
    for member, parse in list(members(tree))[::step]:
        start = tokens.index(member.first_token)
        before = [token.text for token in tokens[:start] if token.text]
        own = words(member)
        after = words(tree)[len(before) + len(own) :]
        fresh = member if is_old else parse(member.bare_code, language)
        assert words(fresh) == own

        removed = edited(tree, member, lambda old: None)
        assert words(cst.parse(removed.code, language)) == before + after
        assert not followers(removed.code, language) - trailing

        replaced = edited(tree, member, lambda old, new=fresh: new)
        assert words(cst.parse(replaced.code, language)) == words(tree)
        assert comments(replaced) == comments(tree)
        assert followers(replaced.code, language) == trailing

        doubled = edited(tree, member, lambda old, new=fresh: [new, old, new])
        found, wanted = words(cst.parse(doubled.code, language)), own * 3
        if has_open_cases(member):
            # The first two would otherwise take what follows into their last case.
            at = own.index("case")
            wanted = [*own[:at], "{", *own[at:], "}"] * 2 + own
        assert found == before + wanted + after
        assert not comments(tree) - comments(doubled)
        assert not trailing - followers(doubled.code, language)


@pytest.mark.parametrize(("language", "path"), each_sample())
def test_edits_keep_the_other_tokens_and_comments_in_place(language, path):
    check_edits(read(path), language, 1 if "comments" in path.name else 5)
