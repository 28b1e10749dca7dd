"""Formats the fenced code blocks of a Markdown text, and nothing else."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.token import Token

from cst.errors import ParseError
from cst.languages import EXTENSIONS, language_of
from cst.positions import BYTE_ORDER_MARK, LINE_END
from fmt import InternalError
from fmt.api import Formatted, Notice, format_source
from fmt.settings import Settings

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")


class _Block(NamedTuple):
    """The code is on the lines `start` to `end`, from 0, without their `margin`."""

    start: int
    end: int
    language: str
    margin: str
    code: str


def format_markdown(
    text: str,
    settings: Mapping[str, Settings],
    lines: Sequence[tuple[int, int]] | None = None,
) -> Formatted:
    """`settings` is by language. A block that does not parse is left alone."""
    mark = BYTE_ORDER_MARK if text.startswith(BYTE_ORDER_MARK) else ""
    page: list[str] = _LINE.findall(text[len(mark) :])
    blocks = _blocks(page)
    warnings: list[Notice] = []
    changes = {}
    for block in blocks:
        code, notices = _format_block(block, settings[block.language], lines)
        warnings += notices
        if code != block.code:
            changes[block] = code

    # Code can come out as Markdown: a line of a comment, moved left, closes the fence.
    if changes and not _reads_back(page, blocks, changes):
        changes = {
            b: c for b, c in changes.items() if _reads_back(page, blocks, {b: c})
        }
    return Formatted(mark + "".join(_with_changes(page, changes)), warnings)


@cache
def _parser() -> MarkdownIt:
    return MarkdownIt("commonmark").disable("inline")


def _blocks(page: list[str]) -> list[_Block]:
    fences = [t for t in _parser().parse("".join(page)) if t.type == "fence"]
    return [block for fence in fences if (block := _block(fence, page))]


def _block(fence: Token, page: list[str]) -> _Block | None:
    tag = re.split(r"[\s,{]", fence.info.strip().lower())[0]
    language = tag if tag in EXTENSIONS else language_of(f".{tag.replace('.', '_')}")
    if not language or not fence.map:
        return None
    start, end = fence.map[0] + 1, fence.map[1] - 1
    code_lines = _LINE.findall(fence.content)
    if len(code_lines) != end - start:
        return None  # The fence is never closed.

    # The parser has made all line ends LF, which would alter a string of several lines.
    code = "".join(
        line[:-1] + original[len(original.rstrip("\r\n")) :]
        for line, original in zip(code_lines, page[start:end], strict=True)
    )
    opening = page[start - 1]
    margin = re.sub(r"[^>\s]", " ", opening[: opening.index(fence.markup)])
    return _Block(start, end, language, re.sub(r">$", "> ", margin), code)


def _format_block(
    block: _Block, settings: Settings, lines: Sequence[tuple[int, int]] | None
) -> Formatted:
    if lines is not None:
        lines = [
            (max(first - block.start, 1), min(last, block.end) - block.start)
            for first, last in lines
            if first <= block.end and last > block.start
        ]
        if not lines:
            return Formatted(block.code, [])
    down, right = block.start, len(block.margin)
    try:
        settings = settings._replace(line_ending="auto")
        code, notices = format_source(block.code, block.language, settings, lines)
    except ParseError:
        return Formatted(block.code, [])
    except InternalError as error:
        error.line += down
        error.column += right
        raise
    moved = [Notice(n.line + down, n.column + right, n.message) for n in notices]
    return Formatted(code, moved)


def _with_changes(page: list[str], changes: Mapping[_Block, str]) -> list[str]:
    page = page.copy()
    for block in sorted(changes, reverse=True):
        page[block.start : block.end] = [
            (block.margin.rstrip() if LINE_END.match(line) else block.margin) + line
            for line in _LINE.findall(changes[block])
        ]
    return page


def _reads_back(
    page: list[str], blocks: list[_Block], changes: Mapping[_Block, str]
) -> bool:
    found = _blocks(_LINE.findall("".join(_with_changes(page, changes))))
    return [b.code for b in found] == [changes.get(b, b.code) for b in blocks]
