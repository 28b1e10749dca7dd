"""One rule set per language, each exporting its `STYLE`."""

from __future__ import annotations

from functools import cache
from importlib import import_module

from cst.languages import require_known
from cst.peg.store import plan_of
from rules.toolkit.style import Style


@cache
def style_of(language: str) -> Style:
    require_known(language)
    style: Style = import_module(f"rules.languages.{language}").STYLE
    if missing := sorted(plan_of(language).patterns.keys() - style.rules.keys()):
        raise NotImplementedError(
            f"{language}.peg makes {missing[0]!r} nodes, which nothing lays out:"
            f' write a @rule("{missing[0]}") in rules/languages/{language}/'
        )
    return style
