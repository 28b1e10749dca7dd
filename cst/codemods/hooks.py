"""Warns of a hook that is never called. An error would break programs that work."""

from __future__ import annotations

import warnings
from difflib import get_close_matches
from functools import lru_cache
from types import CodeType

from cst.peg import store
from cst.tree import Node

_PREFIXES = ("visit_", "leave_")


def check_hooks(hooks: object, tree: Node, token_hook: str) -> None:
    """`token_hook` is the one of `visit_token` and `leave_token` that gets called."""
    suspects = _suspects(type(hooks), tree.language, token_hook)  # type: ignore[arg-type]
    # A node that was made by hand may have any kind.
    kinds = {e.kind for e in tree.walk() if isinstance(e, Node)} if suspects else set()
    for name, problem in suspects:
        if _kind_in(name) not in kinds:
            message = f"{type(hooks).__name__}.{name} is never called: {problem}"
            warnings.warn(message, stacklevel=3)


@lru_cache(maxsize=256)
def _suspects(owner: type, language: str, token_hook: str) -> list[tuple[str, str]]:
    if language not in store.grammar_names():
        return []
    helpers = _names_used_by(owner)
    names = [
        name
        for name in dir(owner)
        if name.startswith(_PREFIXES) and callable(getattr(owner, name))
        if name != token_hook and name not in helpers
    ]
    kinds = _kinds_of(language)
    unknown = [name for name in names if _kind_in(name) not in kinds]
    # A class that suits this language may have further hooks for other languages.
    if unknown and len(unknown) < len(names):
        others = {kind for other in store.grammar_names() for kind in _kinds_of(other)}
        unknown = [name for name in unknown if _kind_in(name) not in others]
    return [(name, _problem(name, language, token_hook)) for name in unknown]


def _problem(name: str, language: str, token_hook: str) -> str:
    kind = _kind_in(name)
    if kind == "token" or kind.isupper():
        return f"tokens go to {token_hook}"
    closest = get_close_matches(kind.lower(), _kinds_of(language), n=1, cutoff=0.75)
    hint = f"did you mean {closest[0]!r}?" if closest else "see `fmt --dump-tree`"
    return f"{language} has no node of kind {kind!r}; {hint}"


def _kind_in(hook: str) -> str:
    return hook.partition("_")[2]


def _kinds_of(language: str) -> list[str]:
    return list(store.plan_of(language).patterns)


def _names_used_by(owner: type) -> set[str]:
    """What its own methods mention, such as a helper named `visit_all`."""
    members = [member for base in owner.__mro__ for member in vars(base).values()]
    pending = [member.__code__ for member in members if hasattr(member, "__code__")]
    names: set[str] = set()
    while pending:
        code = pending.pop()
        # A hook that calls the one it overrides is no helper.
        names.update(set(code.co_names) - {code.co_name})
        pending += [inner for inner in code.co_consts if isinstance(inner, CodeType)]
    return names
