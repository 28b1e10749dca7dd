"""Expands a `.peg` file into plain parsimonious rules.

Labels name the parts of a node. They have no effect on what matches:

    body:block               what `block` matches is the node's `body`
    items:(a ("," a)*)       so is all in the parentheses but commas; the innermost wins
    attributes:attribute =   at a definition: the label of each use that has none
    {signature}              the parts of that child count as this node's too
    conditional__labels =    never matched: it only labels the children of a kind

A rule passes its flags on to the rules that it names, unless the name says otherwise:

    expression[]             with no flag
    expression[no_bar]       with these flags alone
    expression[+no_bar]      with this one too; `-no_bar` takes it away
    <no_bar>                 matches, consuming nothing, only where the flag is set

A rule is copied once for each set of flags that can reach it and change its meaning.
"""

from __future__ import annotations

import re

Flags = frozenset[str]

VARIANT_MARK = "__"
# No token has this kind.
NEVER = "<never>"
LABELS_ONLY = "__labels"
# As a mark, `!"<label>body"` stands before what it labels, and always passes.
LABEL_MARK = "<label>"
OPEN_MARK = "<open>"

_LITERAL = r'"(?:[^"\\]|\\.)*"'
_COMMENT = re.compile(rf"({_LITERAL})|#.*")
_DEFINITION = re.compile(r"^(?:(\w+):)?(\w+)\s*=", re.MULTILINE)
_LABELLED = re.compile(
    rf"(?P<label>\w+:)?(?:\{{(?P<open>[^}}]*)\}}"
    rf"|(?P<plain>{_LITERAL}|<\w+>|[!&]\w+|\w+|\())(?P<flags>\[[^\]]*\])?"
)
_PART = re.compile(
    rf"{_LITERAL}|<(?P<test>\w+)>|(?P<rule>[A-Za-z_]\w*)(?:\[(?P<flags>[^\]]*)\])?"
)


def expand(template: str, labelled: bool = False) -> str:
    """The grammar in parsimonious's own notation; its first rule stays first."""
    bodies = _bodies(template, labelled)
    bodies = {r: body for r, body in bodies.items() if not r.endswith(LABELS_ONLY)}
    relevant = _relevant_flags(bodies)
    variants: dict[str, tuple[str, Flags]] = {}
    pending: list[str] = []

    def variant(rule: str, flags: Flags) -> str:
        flags &= relevant[rule]
        name = VARIANT_MARK.join([rule, *sorted(flags)])
        if name not in variants:
            variants[name] = (rule, flags)
            pending.append(name)
        return name

    def definition(name: str) -> str:
        rule, flags = variants[name]

        def rewrite(part: re.Match[str]) -> str:
            if part["test"]:
                return f'(!"{NEVER}")' if part["test"] in flags else f'"{NEVER}"'
            if part["rule"]:
                return variant(part["rule"], _passed_on(flags, part["flags"]))
            return part[0]

        return f"{name} = {' '.join(_PART.sub(rewrite, bodies[rule]).split())}\n"

    variant(next(iter(bodies)), frozenset())
    definitions = []
    while pending:
        definitions.append(definition(pending.pop()))
    if unused := bodies.keys() - {rule for rule, _ in variants.values()}:
        raise ValueError(f"grammar rules never used: {sorted(unused)}")
    return "".join(definitions)


def without_flags(template: str) -> str:
    """The labelled grammar with each rule once, as if every flag test passed."""

    def rewrite(part: re.Match[str]) -> str:
        return f'(!"{NEVER}")' if part["test"] else part["rule"] or part[0]

    return "".join(
        f"{rule} = {' '.join(_PART.sub(rewrite, body).split())}\n"
        for rule, body in _bodies(template, True).items()
    )


def _bodies(template: str, labelled: bool) -> dict[str, str]:
    """Each rule's body, with its labels as marks or left out."""
    _, *pieces = _DEFINITION.split(_COMMENT.sub(lambda m: m[1] or "", template))
    rules = pieces[1::3]
    usual_labels = dict(zip(rules, pieces[::3], strict=True))

    def rewrite(part: re.Match[str]) -> str:
        marks = [OPEN_MARK] if part["open"] else []
        if label := (part["label"] or "")[:-1] or usual_labels.get(part["plain"]):
            marks.append(LABEL_MARK + label)
        written = "".join(f'!"{mark}" ' for mark in marks) if labelled else ""
        return written + (part["open"] or part["plain"]) + (part["flags"] or "")

    bodies = {
        rule: _LABELLED.sub(rewrite, body)
        for rule, body in zip(rules, pieces[2::3], strict=True)
    }
    _check_names(rules, bodies)
    return bodies


def _check_names(defined: list[str], bodies: dict[str, str]) -> None:
    if repeated := {name for name in defined if defined.count(name) > 1}:
        raise ValueError(f"grammar rules defined twice: {sorted(repeated)}")
    used = {part["rule"] for body in bodies.values() for part in _PART.finditer(body)}
    if missing := {name for name in used if name and name not in bodies}:
        raise ValueError(f"grammar rules never defined: {sorted(missing)}")


def _passed_on(flags: Flags, request: str | None) -> Flags:
    if request is None:
        return flags
    words = request.split()
    if not any(word[0] in "+-" for word in words):
        return frozenset(words)
    added = {word[1:] for word in words if word[0] == "+"}
    return (flags | added) - {word[1:] for word in words if word[0] == "-"}


def _relevant_flags(bodies: dict[str, str]) -> dict[str, Flags]:
    """For each rule, the flags that it tests or lets through to a test."""
    parts = {rule: list(_PART.finditer(body)) for rule, body in bodies.items()}
    relevant = {
        rule: frozenset(part["test"] for part in parts[rule] if part["test"])
        for rule in bodies
    }
    while True:
        before = dict(relevant)
        for rule in bodies:
            for part in parts[rule]:
                if part["rule"]:
                    wanted, request = relevant[part["rule"]], part["flags"]
                    fixed = _passed_on(frozenset(), request)
                    relevant[rule] |= _passed_on(wanted, request) - fixed
        if relevant == before:
            return relevant
