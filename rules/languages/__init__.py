"""One rule set per language, each exporting its `STYLE`."""

from __future__ import annotations

from functools import cache
from importlib import import_module

from cst.languages import require_known
from rules.toolkit.style import Style


@cache
def style_of(language: str) -> Style:
    require_known(language)
    style: Style = import_module(f"rules.languages.{language}").STYLE
    return style
