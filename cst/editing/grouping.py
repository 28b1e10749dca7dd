"""Keeps an operand in one piece: `a + b` for the `x` of `x * 2` gives `(a + b) * 2`.

All that is decided here shows in one node and its children. What depends on the code
round them, as when an `if` takes the `else` after it, is found by `misreading.py`.
"""

from __future__ import annotations

from collections.abc import Container

from cst.editing.slots import labels_for
from cst.editing.tokens import map_nodes, with_leading
from cst.languages import syntax_of
from cst.tree import Element, Node, Token

# The kinds of node that, with one item, only group it.
PARENTHESES = ("parenthesised", "tuple", "tuple_type", "tuple_pattern")
# In parentheses these mean something else: `(x := 1)` is a tuple.
_NOT_OPERANDS = ("binding", "domain", "*")

_CHAINS = ("binary", "bullets")
# The parser makes one node of two such, if the inner is the outer's first child, as in
# `a.b.c`, or its last, as in `else if`.
_GROW_AT_START = ("postfix", "module_application")
GROW_AT_END = """
    annotated arrow_type conditional function_type guarded if if_expression
    if_statement labelled let sequence unary
""".split()


def parentheses_for(element: Element, language: str) -> str:
    """The kind of node that could enclose `element`, or "" if it is no operand."""
    if element.kind not in _NOT_OPERANDS:
        for kind in PARENTHESES:
            if labels_for(language, kind, ["(", element.kind, ")"]) == [
                "",
                "items",
                "",
            ]:
                return kind
    return ""


def parenthesised(element: Element, language: str) -> Node:
    first, kind = element.first_token, parentheses_for(_core(element), language)
    opener = Token("(", "(", first.space, first.comments)
    return Node(
        kind, (opener, with_leading(element, (), ""), Token(")", ")")), language
    )


def grouped(node: Node, language: str) -> Node:
    """`node`, with parentheses round each child that would fall apart without."""
    children = [_core(child) for child in node.children]
    loose = {
        index
        for index, child in enumerate(children)
        if node.kind in _CHAINS and child.kind in _CHAINS
        if not _binds_first(children, index, language)
    }
    loose.update(_misfits(node.kind, children, language))
    if not loose:
        return node
    return node.with_changes(
        children=[
            parenthesised(child, language) if index in loose else child
            for index, child in enumerate(node.children)
        ]
    )


def as_parsed(root: Node, unchanged: Container[Element], language: str) -> Node:
    """`root` in the parser's shape: chains are flat, and no node has just one child."""

    def reshape(node: Node) -> Node:
        node = grouped(node, language)
        children = [_core(child) for child in node.children]
        flat: list[Element] = []
        for index, child in enumerate(children):
            merges = _merges(node.kind, children, index, language)
            flat += child.children if merges else [child]
        if flat != children and not _fits(node.kind, flat, language):
            flat = children
        return (
            node if tuple(flat) == node.children else node.with_changes(children=flat)
        )

    return map_nodes(root, reshape, unchanged)


def _core(element: Element) -> Element:
    """What is left of `reveal R(); x` without its `reveal` is just `x`."""
    while isinstance(element, Node) and element.language and len(element.children) == 1:
        element = element.children[0]
    return element


def _fits(kind: str, children: list[Element], language: str) -> bool:
    return labels_for(language, kind, [child.kind for child in children]) is not None


def _operators(chain: Element) -> tuple[Element, ...]:
    """Dafny's `bullets`, as in `&& a && b`, start with one."""
    return chain.children[chain.kind != "bullets" :: 2]


def _binds_first(children: list[Element], index: int, language: str) -> bool:
    """Whether the chain at `index` binds before the operators on either side of it."""
    precedence, chain = syntax_of(language).precedence, children[index]
    for side in (index - 1, index + 1):
        for operator in _operators(chain) if 0 <= side < len(children) else ():
            outer = children[side]
            if not precedence.binds_first(operator, outer, index < side):
                return False
            is_level = precedence.rank(operator) == precedence.rank(outer)
            if is_level and chain.kind == "bullets":
                return False
    return True


def _merges(kind: str, children: list[Element], index: int, language: str) -> bool:
    """Whether the parser takes a child's own children for those of its parent."""
    child = children[index]
    if (kind, child.kind) == ("bullets", "binary"):
        rank = syntax_of(language).precedence.rank
        return min(map(rank, _operators(child))) == rank(children[0])
    if child.kind != kind or isinstance(child, Token):
        return False
    is_last = index == len(children) - 1
    if kind == "operand":
        # C0's suffixes bind before its prefixes: `*p` with `.f` needs `(*p).f`.
        labels = labels_for(language, kind, [inner.kind for inner in child.children])
        return is_last or (labels or [""])[0] == "base"
    if (kind, index) == ("application", 0):
        # Futhark's `f \x -> x` takes no further argument: the lambda would.
        return _fits(kind, [*child.children, *children[1:]], language)
    grows = kind in _GROW_AT_START and index == 0 or kind in GROW_AT_END and is_last
    return grows or kind == "binary"


def _misfits(kind: str, children: list[Element], language: str) -> list[int]:
    """The index of each child that the grammar allows there only in parentheses."""
    if _fits(kind, children, language):
        return []
    kinds = [child.kind for child in children]
    enclosed = {
        index: parentheses
        for index, child in enumerate(children)
        # Futhark's `r.(a.b)` is not the field `a.b` of `r`.
        if kind != "postfix" or index == 0
        if (parentheses := parentheses_for(child, language))
    }

    def labels_with(indexes: Container[int]) -> list[str] | None:
        shape = [enclosed[i] if i in indexes else k for i, k in enumerate(kinds)]
        return labels_for(language, kind, shape)

    # Enclose each node, or failing that one child alone, as for the `c` of C0's `if c`.
    nodes = {index for index in enclosed if isinstance(children[index], Node)}
    alone = [{index} for index in enclosed] if len(children) < 24 else []
    for suspects in (nodes, *alone):
        if labels := labels_with(suspects):
            break
    else:
        return []
    # Then see which can do without. In a long list, one answers for all its like.
    fits_bare: dict[tuple[str, str, bool], bool] = {}
    misfits = []
    for index in suspects:
        role = (kinds[index], labels[index], index == len(kinds) - 1)
        if role not in fits_bare:
            fits_bare[role] = labels_with(suspects - {index}) is not None
        if not (fits_bare[role] or _merges(kind, children, index, language)):
            misfits.append(index)
    return misfits
