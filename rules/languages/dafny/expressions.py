"""Expressions other than operator chains."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.dafny.operators import quantified
from rules.languages.dafny.parts import (
    assigned_value,
    assignment,
    below_or_block,
    clause,
    is_block,
    is_written_as_block,
)
from rules.languages.dafny.slices import slice_
from rules.toolkit.branches import (
    BEFORE_LAST_VALUE,
    BEFORE_NEXT_TEST,
    Branch,
    before_else,
    branches,
    is_table,
    table,
)
from rules.toolkit.doc import (
    FLUSH,
    HARD_OR_BLANK,
    LINE,
    SOFT,
    SPACE,
    TIGHT,
    Doc,
    Line,
    broken,
    group,
    hang,
    indent,
    joint,
    opening,
)
from rules.toolkit.elements import (
    brackets,
    cut,
    has_comma,
    in_parentheses,
    is_brief,
    one,
    split_before,
)
from rules.toolkit.lists import (
    aligned_list,
    bracketed,
    display,
    is_sole_call,
    separated,
)
from rules.toolkit.operators import short_call_chain
from rules.toolkit.shapes import (
    enclosed,
    introduced,
    joined,
    spaced_words,
    touching_words,
)
from rules.toolkit.special import after_operator, pack
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_LITERALS: Final = frozenset(
    {"NUMBER", "STRING", "CHARACTER", "decimal", "true", "false", "NAME"}
)
_TABLE_ITEMS: Final = _LITERALS | {"binding"}
_HUGGED: Final = frozenset({"lambda", "display", "collection"})
_LINKS: Final = frozenset({"member", "datatype_update", "index"})
_MIN_CHAINED_CALLS: Final = 3
_MAX_SHORT_PARAMETERS: Final = 3
_LONG_VARIABLES: Final = frozenset({"range", "drawn_variable"})

rule("typed_name", "typed_label")(spaced_words)
rule("member", "call_label", "call_depth", "state_function", "collection")(
    touching_words
)
rule("decimal", "from_arrow", "field_location", "constructor_pattern")(touching_words)
rule("cardinality")(touching_words)
rule("lambda_clause", "range")(clause)
rule("binding_guard", "drawn_variable")(assignment)


@rule("sequence")
def sequence(node: Node) -> Doc:
    """Lets, statements and lemma calls, one a line, and the value that they precede."""
    lines: list[Doc] = []
    for element in node.children:
        if lines and element.kind != ";":
            lines.append(HARD_OR_BLANK)
        lines.append(element)
    return hang(lines)


@rule("postfix")
def postfix(node: Node) -> Doc:
    """A long chain of calls breaks before each dot that follows one."""
    elements = node.children
    if len(elements) < 3:
        return elements
    calls = sum(part.kind == "arguments" for part in elements)
    if calls < _MIN_CHAINED_CALLS:
        is_chain = calls or any(_is_update(part) for part in elements)
        return short_call_chain(elements, _LINKS) if is_chain else elements
    callee, (first_call, *suffixes) = split_before(elements, ("arguments",))
    links: list[Doc] = []
    follows_call = True
    for suffix in suffixes:
        if suffix.kind in _LINKS:
            is_usual = follows_call and suffix.kind == "member"
            links.append(joint(SOFT if is_usual else TIGHT))
        links.append(suffix)
        follows_call = suffix.kind == "arguments"
    return group(short_call_chain((*callee, first_call), _LINKS), indent(links))


def _is_update(suffix: Element) -> bool:
    if suffix.kind == "index":
        return any(part.kind == ":=" for part in suffix.children)
    return suffix.kind == "datatype_update"


@rule("arguments")
def arguments(node: Node) -> Doc:
    _, items, _ = brackets(node)
    if not items or (len(items) == 1 and is_brief(*items)):
        return node.children
    if is_sole_call(items):
        return bracketed(node, hugged=("postfix",))
    # The first place to break in a hug should be before its body.
    *_, last = items
    has_long_head = last.kind == "lambda" and not _has_short_head(last)
    are_named = any(item.kind == "binding" for item in items)
    return bracketed(
        node, hugged=() if has_long_head else _HUGGED, packed=not are_named
    )


def _has_short_head(lambda_: Element) -> bool:
    count = len(one(lambda_, "parameters").children) // 2
    return count <= _MAX_SHORT_PARAMETERS and not lambda_.parts("clauses")


@rule("display")
def display_(node: Node) -> Doc:
    _, items, _ = brackets(node)
    are_brief = all(is_brief(part) for item in items for part in item.children)
    return display(node, _TABLE_ITEMS if are_brief else _LITERALS)


@rule("datatype_update")
def datatype_update(node: Node) -> Doc:
    dot, fields = cut(node, "(")
    return [dot, bracketed(Node("arguments", fields))]


@rule("binding")
def binding(node: Node) -> Doc:
    return _bound(*node.children)


def _bound(target: Element, operator: Element, value: Element) -> Doc:
    return [target, SPACE, operator, assigned_value(value)]


@rule("index")
def index(node: Node) -> Doc:
    opener, inside, closer = brackets(node)
    if _is_update(node):
        return group(enclosed(opener, _bound(*inside), closer))
    if any(part.kind == ".." for part in inside):
        return slice_(node)
    return aligned_list(node) if has_comma(inside) else node.children


@rule("allocation")
def allocation(node: Node) -> Doc:
    new, allocated = cut(node, ("type", "size"))
    return [new, SPACE, allocated]


@rule("parenthesised")
def parenthesised(node: Node) -> Doc:
    opener, inside, closer = brackets(node)
    return [opener, hang(inside), closer] if len(inside) == 1 else bracketed(node)


@rule("lambda")
def lambda_(node: Node) -> Doc:
    parameters, clauses, arrow, (body,) = cut(node, "clauses", "=>", "body")
    head: Doc = _unbroken(*parameters) if _has_short_head(node) else parameters
    if clauses:
        head = group(head, indent([[opening(LINE), clause] for clause in clauses]))
    return [head, SPACE, arrow, below_or_block(body, joint(LINE))]


def _unbroken(parameters: Element) -> Doc:
    if not parameters.children:
        return parameters
    opener, items, closer = brackets(parameters)
    return [opener, separated(items, SPACE), closer]


@rule("if_expression")
def if_expression(node: Node) -> Doc:
    """If one parenthesised branch is a block, all are, bar a tuple after `else`."""
    chain = branches(node)
    enclosed_values = [b.body for b in chain if in_parentheses(b.body) is not None]
    has_block = any(is_block(value) for value in enclosed_values)
    *_, otherwise = chain
    if is_table(node) and (not has_block or enclosed_values == [otherwise.body]):
        return table(node, chain, _case)
    if has_block:
        return hang(broken(_blocks(chain)))
    if len(enclosed_values) == len(chain):
        return hang(_blocks(chain))
    return hang(joined(before_else(opening(LINE)), [_case(branch) for branch in chain]))


@rule.authored("if_expression")
def if_with_blocks(node: Node) -> Doc | None:
    chain = branches(node)
    if all(is_written_as_block(branch.body) for branch in chain):
        return hang(broken(_blocks(chain)))
    return None


def _test(branch: Branch) -> Doc:
    """All before the branch's value."""
    if not branch.condition:
        return branch.keywords
    *otherwise, keyword = branch.keywords
    test = pack(keyword, SPACE, hang(branch.condition), joint(LINE))
    return [
        [otherwise, BEFORE_NEXT_TEST] if otherwise else (),
        test,
        FLUSH,
        branch.lead,
    ]


def _case(branch: Branch, before_last_value: Line = BEFORE_LAST_VALUE) -> Doc:
    if is_block(branch.body):
        gap = SPACE if branch.condition else BEFORE_NEXT_TEST
        return broken(_test(branch), gap, enclosed(*brackets(branch.body)))
    line = joint(LINE) if branch.condition else before_last_value
    return [_test(branch), indent(line, hang(branch.body))]


def _blocks(chain: list[Branch]) -> Doc:
    """Parentheses round a branch open and close as the braces of a statement do."""
    parts: list[Doc] = []
    gap: Doc = ()
    for branch in chain:
        is_plain = not branch.condition and _encloses_tuple(branch.body)
        if is_plain or in_parentheses(branch.body) is None:
            parts += [gap, _case(branch, joint(LINE))]
            gap = opening(LINE)
        else:
            opener, value, closer = brackets(branch.body)
            parts += [gap, _test(branch), SPACE, enclosed(opener, value, closer)]
            gap = FLUSH
    return parts


def _encloses_tuple(value: Element) -> bool:
    """After `else`, Dafny warns if the inner `(` of `((a, b))` is left of the outer."""
    inner = in_parentheses(value)
    if inner is None or inner.kind != "parenthesised":
        return False
    return in_parentheses(inner) is None or _encloses_tuple(inner)


@rule("quantifier", "comprehension")
def quantifier(node: Node) -> Doc:
    """If a range or a collection wraps, `::` starts a line, level with any `|`."""
    keyword, (variables,), such_that, body = cut(node, "variables", "operator", "body")
    # A collection that wraps stands further in than the body, as in a longer domain.
    is_drawn = variables.kind == "drawn_variable"
    header: Doc = [keyword, SPACE, group(indent(variables)) if is_drawn else variables]
    if not body:
        return hang(header)
    term = body if len(body) == 1 else _bound(*body)
    if is_drawn or any(part.kind in _LONG_VARIABLES for part in variables.children):
        return hang(header, indent(introduced(such_that, term)))
    value = quantified(*body) if node.kind == "quantifier" else hang(term)
    return hang(header, SPACE, such_that, indent(after_operator(LINE), value))


@rule("domain")
def domain(node: Node) -> Doc:
    """Plain variables fill their lines. A range, or what follows one, starts one."""
    parts: list[Doc] = []
    previous, after_long_variable = "", False
    for element in node.children:
        if not parts or element.kind == ",":
            parts.append(element)
        elif element.kind == "range" or after_long_variable:
            parts += [joint(LINE), element]
        else:
            line = after_operator(LINE) if previous == "," else joint(LINE)
            parts.append(pack(line, element))
        after_long_variable = element.kind == "," and previous in _LONG_VARIABLES
        previous = element.kind
    return group(indent(parts))
