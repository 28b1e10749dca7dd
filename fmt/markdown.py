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
from cst.source.directives import WORDS
from cst.text.lines import BYTE_ORDER_MARK, LINE_END
from fmt import InternalError
from fmt.api import format_source
from fmt.example_calls import example_call_in
from fmt.results import BlockSkipped, Formatted, Notice, TurnedOff, Unparsed
from fmt.settings import Settings

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_DIRECTIVE = re.compile(r"<!--\s*" + WORDS)
_PLACE = re.compile(r"(?:(?<= line )|(?<=' at ))([0-9]+)(?::([0-9]+))?")
_WOULD_BE_MISREAD = "Markdown would misread its formatted code"


class _Block(NamedTuple):
    """The code is on the lines `start` to `end`, from 0, without their `margin`."""

    start: int
    end: int
    language: str
    fence: str
    margin: str
    code: str


def format_markdown(
    text: str,
    settings: Mapping[str, Settings],
    lines: Sequence[tuple[int, int]] | None = None,
    *,
    spares_misleading: bool = False,
) -> Formatted:
    """`settings` is by language. A block that does not parse is left alone."""
    mark = BYTE_ORDER_MARK if text.startswith(BYTE_ORDER_MARK) else ""
    page: list[str] = _LINE.findall(text[len(mark) :])
    tokens = _parser().parse("".join(page))
    unprotected, warnings, left_alone = _unprotected_fences(tokens)
    results = {
        block: _format_block(block, settings[block.language], lines, spares_misleading)
        for block in _blocks(unprotected, page)
    }
    changes = {b: result.text for b, result in results.items() if result.text != b.code}
    for block in _misread(page, _blocks(tokens, page), changes) if changes else ():
        left_alone.append(_left_alone(Notice, block, _WOULD_BE_MISREAD))
        del changes[block], results[block]
    for result in results.values():
        warnings += result.warnings
        left_alone += result.left_alone
    text = mark + _with_changes(page, changes)
    return Formatted(text, sorted(warnings), sorted(left_alone))


@cache
def _parser() -> MarkdownIt:
    return MarkdownIt("commonmark").disable("inline")


def _unprotected_fences(
    tokens: list[Token],
) -> tuple[list[Token], list[Notice], list[Notice]]:
    """Those that no directive keeps, the idle directives, and each `fmt: off`."""
    fences, warnings = [], []
    regions: list[Notice] = []
    is_off = skips_next = False
    for token in tokens:
        if token.type == "fence":
            if not (is_off or skips_next):
                fences.append(token)
            skips_next = False
        elif token.type == "html_block" and token.map:
            for word in _DIRECTIVE.findall(token.content):
                if is_off != (word == "on"):
                    state = "already off" if is_off else "not off"
                    message = f"'fmt: {word}' has no effect: formatting is {state}"
                    warnings.append(Notice(token.map[0] + 1, 1, message))
                elif word == "skip":
                    skips_next = True
                elif is_off := word == "off":
                    regions.append(TurnedOff.at(token.map[0] + 1, 1))
    return fences, warnings, regions


def _blocks(tokens: list[Token], page: list[str]) -> list[_Block]:
    fences = [token for token in tokens if token.type == "fence"]
    return [block for fence in fences if (block := _block(fence, page))]


def _language_of_fence(info: str) -> str | None:
    """As in `dafny title=a`, Quarto's `{dafny}` or Pandoc's `{#name .dafny}`."""
    tags = [re.split(r"[\s,{}]", info.removeprefix("{").lstrip())[0]]
    if info.startswith("{"):
        tags += re.findall(r"(?<=[\s{])\.([^\s}]+)", re.sub('"[^"]*"', "", info))
    named = (
        tag if tag in EXTENSIONS else language_of(f".{tag.replace('.', '_')}")
        for tag in tags
    )
    return next(filter(None, named), None)


def _block(fence: Token, page: list[str]) -> _Block | None:
    language = _language_of_fence(fence.info.strip().lower())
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
    margin = re.sub(r">$", "> ", margin)
    return _Block(start, end, language, fence.markup, margin, code)


def _format_block(
    block: _Block,
    settings: Settings,
    lines: Sequence[tuple[int, int]] | None,
    spares: bool,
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
        if block.language == "futhark" and (start := example_call_in(block.code)):
            reason = f"line {start.line + down} would be joined to the definition above"
            return Formatted(block.code, [], [_left_alone(BlockSkipped, block, reason)])
        settings = settings._replace(line_ending="auto")
        code, warnings, left_alone = format_source(
            block.code, block.language, settings, lines, spares_misleading=spares
        )
    except ParseError as error:
        place = f"{error.line + down}:{error.column + right}"
        reason = f"it does not parse at {place}: {_moved(error.message, down, right)}"
        return Formatted(block.code, [], [_left_alone(Unparsed, block, reason)])
    except InternalError as error:
        error.line += down
        error.column += right
        raise

    def in_page(notices: Sequence[Notice]) -> list[Notice]:
        return [
            n._replace(line=n.line + down, column=n.column + right) for n in notices
        ]

    return Formatted(code, in_page(warnings), in_page(left_alone))


def _moved(message: str, down: int, right: int) -> str:
    """With the places that it names counted in the page."""

    def place(match: re.Match[str]) -> str:
        column = f":{int(match[2]) + right}" if match[2] else ""
        return f"{int(match[1]) + down}{column}"

    return _PLACE.sub(place, message)


def _left_alone(kind: type[Notice], block: _Block, reason: str) -> Notice:
    message = f"left this {block.language} block alone, since {reason}"
    return kind(block.start, len(block.margin) + 1, message)


def _with_changes(page: list[str], changes: Mapping[_Block, str]) -> str:
    pieces, done = [], 0
    for block, code in changes.items():
        pieces += page[done : block.start]
        pieces += [
            (block.margin.rstrip() if LINE_END.match(line) else block.margin) + line
            for line in _LINE.findall(code)
        ]
        done = block.end
    return "".join(pieces + page[done:])


def _misread(
    page: list[str], blocks: list[_Block], changes: Mapping[_Block, str]
) -> set[_Block]:
    """The changed blocks whose new code the page would not give back."""
    closing = {block for block, code in changes.items() if _closes_fence(block, code)}
    others = {block: code for block, code in changes.items() if block not in closing}
    text = _with_changes(page, others)
    found = _blocks(_parser().parse(text), _LINE.findall(text))
    if len(found) != len(blocks):
        return set(changes)
    pairs = zip(blocks, found, strict=True)
    return closing | {
        old for old, new in pairs if others.get(old, new.code) != new.code
    }


def _closes_fence(block: _Block, code: str) -> bool:
    """A line of a comment may do so, once it has moved left."""
    closer = re.compile(rf" {{0,3}}{block.fence}+\s*")
    width = len(block.margin.expandtabs(4))
    lines = [(block.margin + line).expandtabs(4) for line in _LINE.findall(code)]
    return any(closer.fullmatch(line, width) for line in lines)
