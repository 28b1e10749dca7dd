"""Random edits of a tree, and what must hold after each."""

from collections import Counter, defaultdict
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

import cst
from cst.languages import syntax_of
from cst.tree import part_index

LISTS = ("statements", "declarations", "cases", "clauses", "items", "constructors")
# A transformer may add or drop these.
PUNCTUATION = {"", "(", ")", "{", "}", ",", ";", "|", "in"}
PARSERS = {
    "expression": cst.parse_expression,
    "statement": cst.parse_statement,
    "declaration": cst.parse_declaration,
}


class Site(NamedTuple):
    """An element, and its sort: any other of that sort could stand in its place."""

    element: object
    sort: str
    is_listed: bool


class Edit(NamedTuple):
    name: str
    old: object
    new: list

    def __repr__(self):
        return f"{self.name} {self.old.bare_code!r}: {[e.code for e in self.new]}"


def sites_in(tree):
    """By sort: the members of lists, unbraced bodies, and operands."""
    sites = defaultdict(list)
    for node in tree.walk():
        labels = part_index(node).labels if node.children else []
        for child, label in zip(node.children, labels, strict=True):
            if sort := _sort_of(node, child, label):
                is_listed = label in LISTS or sort == "statement"
                sites[sort].append(Site(child, sort, is_listed))
    return sites


def _sort_of(parent, child, label):
    is_body = label in ("body", "otherwise") and child.last_token.text == ";"
    if label == "statements" or is_body:
        # Dafny's `f(x); y` has a call among its statements, apart from the `;`.
        is_call = parent.kind == "sequence" and child.last_token.text not in ";}"
        return "" if is_call else "statement"
    if label == "declarations":
        return "declaration" if parent.kind == "file" else f"{parent.kind} {label}"
    if label in ("operands", "operand", "base", "value", "condition", "function"):
        return "expression" if fragment(child, "expression", parent.language) else ""
    if label == "items" and not any(other.kind == "," for other in parent.children):
        return ""
    return f"{parent.kind} {label}" if label in LISTS else ""


def fragment(element, sort, language):
    """The element parsed anew from its code, or None if it cannot stand alone."""
    with suppress(KeyError, cst.ParseError):
        parsed = PARSERS[sort](element.bare_code, language)
        return parsed if parsed.deep_equals(element) else None


def random_edit(sites, language, chance):
    [sort] = chance.choices(list(sites), [len(found) for found in sites.values()])
    site, donor = chance.choice(sites[sort]), chance.choice(sites[sort]).element
    old, new = site.element, fragment(donor, sort, language)
    if new is None or chance.random() < 0.3:
        new = donor
    changes = {"replace": [new]}
    if old.kind == "NAME":
        changes["rename"] = [old.with_changes(text="renamed")]
    if site.is_listed:
        changes |= {"remove": [], "prepend": [new, old], "append": [old, new]}
    name = chance.choice(list(changes))
    return Edit(name, old, changes[name])


def random_edits(sites, language, chance):
    """By the element that each replaces. They may lie inside one another."""
    count = chance.choice([1, 1, 2, 8])
    edits = [random_edit(sites, language, chance) for _ in range(count)]
    return {edit.old: edit for edit in edits}


def transformed(tree, edits):
    def leave(_, original, updated=None):
        wanted = edits[original].new if original in edits else [original]
        return [updated or original if new is original else new for new in wanted]

    kinds = {old.kind if old.children else "token" for old in edits}
    hooks = {f"leave_{kind}": leave for kind in kinds}
    return type("Hooks", (cst.Transformer,), hooks)().transform(tree)


def assert_faithful(tree, edits, result):
    parsed = cst.parse(result.code, tree.language)
    assert parsed.deep_equals(result)

    words, meant = _outline(tree, edits)
    read_words, read = _outline(parsed, {})
    assert read_words == words
    extents = {(start, end) for _, start, end in read}
    for node, start, end in meant:
        if (
            end - start > 1
            and (start, end) not in extents
            and not _is_part_of_chain(node, start, end, read)
        ):
            raise AssertionError(f"{words[start:end]} is no longer one {node.kind}")

    old_spaces = dict(_spaces_within_lines(tree))
    for neighbours, space in _spaces_within_lines(result):
        assert space == old_spaces.get(neighbours, space)

    before, after = _comments(tree.tokens()), _comments(result.tokens())
    at_risk = [t for e in edits.values() for t in _may_lose_comments(tree, e)]
    assert not before - after - _comments(at_risk)
    added = [new for e in edits.values() for new in e.new]
    brought = [token for new in added for token in _with_next(tree, new)]
    gained = after - before - _comments(brought)
    # What one edit puts inside a statement, another may double.
    assert not (gained if len(edits) == 1 else set(gained) - set(_comments(brought)))


def _outline(tree, edits):
    """The words of a tree, and which of them each element spans.

    The `edits` are made by plain substitution, so this is what their author means.
    """
    words, spans = [], []

    def add(element, is_old):
        start = len(words)
        if not element.children and element.text not in PUNCTUATION:
            words.append(element.text)
        for child in element.children:
            if is_old and child in edits:
                for new in edits[child].new:
                    add(new, new is child)
            else:
                add(child, is_old)
        spans.append((element, start, len(words)))

    add(tree, True)
    return words, spans


def _is_part_of_chain(node, start, end, read):
    """As `a.b` is of `a.b.c`, which the parser makes one node, and `b * c` of a sum."""
    spans = {element: (first, last) for element, first, last in read}
    for chain, first, last in read:
        if not first <= start < end <= last:
            continue
        inside = [start <= spans[c][0] <= spans[c][1] <= end for c in chain.children]
        run = [i for i, is_inside in enumerate(inside) if is_inside]
        if not run:
            continue
        if (spans[chain.children[run[0]]][0], spans[chain.children[run[-1]]][1]) != (
            start,
            end,
        ):
            continue
        if chain.kind in ("binary", "bullets"):
            return _binds_before_neighbours(chain, run)
        if chain.kind == node.kind and _is_inner_end(chain, run):
            return True
    return False


def _is_inner_end(chain, run):
    """Suffixes apply from the left, and then prefixes from the right."""
    if chain.kind in ("postfix", "application", "module_application"):
        return run[0] == 0
    is_suffixed = chain.kind == "operand" and chain.children[run[0]] is chain.part(
        "base"
    )
    return is_suffixed or run[-1] == len(chain.children) - 1


def _binds_before_neighbours(chain, run):
    precedence = syntax_of(chain.language).precedence
    parity = chain.kind == "binary"
    operands = [i for i in run if i % 2 != parity]
    first, last = operands[0], operands[-1]
    return all(
        precedence.binds_first(inner, chain.children[side], side > last)
        for inner in chain.children[first + 1 : last : 2]
        for side in (first - 1, last + 1)
        if 0 <= side < len(chain.children)
    )


def _spaces_within_lines(tree):
    """Each by the offsets of its two tokens, which an edit does not change."""
    for one, other in pairwise(tree.tokens()):
        if not other.comments and "\n" not in other.space:
            yield (one.offset, other.offset), other.space


def _comments(tokens):
    return Counter(" ".join(c.text.split()) for t in tokens for c in t.comments)


def _with_next(tree, element):
    """Its tokens, and those up to the one that holds what trails it or its comma."""
    following = dict(pairwise(tree.tokens()))
    tokens = list(element.tokens())
    if after := following.get(tokens[-1]):
        tokens.append(after)
        if after.text in (",", ";", "in"):
            tokens.append(following[after])
    return tokens


def _may_lose_comments(tree, edit):
    if edit.old in edit.new:
        return []
    if edit.new:
        return list(edit.old.tokens())[1:]
    before = {after: token for token, after in pairwise(tree.tokens())}
    separator = before.get(edit.old.first_token)
    leading = [separator] if separator and separator.text in (",", "|") else []
    return leading + _with_next(tree, edit.old)
