"""How `fmt: off`, `fmt: on` and `fmt: skip` are spelt."""

from __future__ import annotations

import re
from typing import Final

from cst.text.regex import compiled
from cst.tree import LINE_COMMENT, Comment

# Sources hold these for good: what this accepts must never shrink.
WORDS: Final = r"fmt:[ \t]*(off|on|skip)(?:(?=-->)|(?![\w-]))"
LINE_OPENER: Final = r"(?://|--)[ \t]*"
_DIRECTIVE: Final = LINE_OPENER + WORDS


def directives_in(text: str) -> list[re.Match[str]]:
    """Each that follows a `//` or `--`, with its word as the first group."""
    return list(compiled(_DIRECTIVE).finditer(text)) if "fmt:" in text else []


def directive_of(comment: Comment) -> str:
    """The word of the directive that starts a line comment, or "" if none does."""
    if comment.kind != LINE_COMMENT or "fmt:" not in comment.text:
        return ""
    match = compiled(_DIRECTIVE).match(comment.text)
    return match[1] if match else ""


def trailing_directive_of(comment: Comment) -> str:
    """After code, `skip` may also follow a remark: `// by hand // fmt: skip`."""
    if comment.kind != LINE_COMMENT:
        return ""
    skips = any([match[1] == "skip" for match in directives_in(comment.text)])
    return directive_of(comment) or ("skip" if skips else "")
