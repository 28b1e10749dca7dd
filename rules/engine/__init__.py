"""Lays out a parsed source by a language's rules.

`fmt/` imports the engine only from here. Beside `render`, it needs the helpers with
which it moves lines and comments when only part of a file is formatted.
"""

from rules.engine.comments.comment_text import Mover, blanks_under, column_at
from rules.engine.core.margin import USUAL_TAB_WIDTH, Margin, tab_width_of
from rules.engine.document_dump import dump_document
from rules.engine.rendering import render

__all__ = [
    "USUAL_TAB_WIDTH",
    "Margin",
    "Mover",
    "blanks_under",
    "column_at",
    "dump_document",
    "render",
    "tab_width_of",
]
