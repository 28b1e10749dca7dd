"""Chooses the column of each comment that ends a line of code.

This runs once all lines are written, and moves only comments.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final, final

from cst.source.directives import trailing_directive_of
from cst.source.gaps import ends_line, last_line, same_column
from cst.text.lines import BYTE_ORDER_MARK, line_before, split_lines
from cst.text.regex import compiled
from cst.text.width import width_with_tabs
from cst.tree import LINE_COMMENT
from rules.engine.comments.comment_text import CommentLine, Mover, blanks_under
from rules.engine.core.margin import Margin, tab_width_of
from rules.engine.modes.mode import Mode
from rules.toolkit.style import Options

_MAX_PADDING: Final = 30
_CODE: Final = r"[ \t]*[^ \t\r\n]"


@final
class Trailer:
    """The comments that end a line, and those that continue them.

    They replace the page's piece at `index`. Their line starts at the piece `first`.
    """

    def __init__(
        self, comment_line: CommentLine, first: int, index: int, margin: Margin
    ) -> None:
        self.comment_line = comment_line
        self.first = first
        self.index = index
        self.margin = margin
        self.continuing: list[CommentLine] = []
        # The indentation of a comment directly below that must not seem to continue.
        self.below: str | None = None
        self.code = ""
        self.code_width = 0


@final
class _Stack:
    """Trailing comments that start in one `column`, and may move up to `limit`."""

    def __init__(self, members: list[Trailer], column: int, limit: int) -> None:
        self.members, self.column, self.limit = members, column, limit
        self.is_padded = any(member.comment_line[0].space != " " for member in members)


@final
class Columns:
    def __init__(self, pieces: list[str], source: str, options: Options) -> None:
        self._pieces = pieces
        self._source = source
        self._options = options
        self._tab_width = tab_width_of(options)
        self._mover = Mover(source, options)
        # Whether comments may be lined up past lines that have none.
        self._joins = False

    def write(self, trailers: list[Trailer], mode: Mode) -> None:
        runs: list[list[Trailer]] = []
        for trailer in trailers:
            # An inline comment is a trailer only if a line happened to end there.
            if self._pieces[trailer.index + 1] != self._options.newline:
                continue
            written = "".join(self._pieces[trailer.first : trailer.index])
            trailer.code = last_line(written)
            trailer.code_width = width_with_tabs(trailer.code, self._tab_width)
            if runs and not ends_line(written) and self._follows(runs[-1][-1], trailer):
                runs[-1].append(trailer)
            else:
                runs.append([trailer])
        is_padded = any(trailer.comment_line[0].space != " " for trailer in trailers)
        self._joins = is_padded and mode.keeps_tables
        choose = self._keep if mode.keeps_comment_columns else self._align
        stacks = [stack for run in runs for stack in choose(run)]
        if self._joins:
            stacks = self._joined_over_gaps(stacks)
        for stack in stacks:
            self._place(stack.members, stack.column)

    def _follows(self, above: Trailer, below: Trailer) -> bool:
        """Whether two end consecutive lines of one list or block."""
        if below.first != above.index + 2:
            return False
        if _stands_alone(above) or _stands_alone(below):
            return False
        deeper = below.margin.column - above.margin.column
        # The first item may share its line with what introduces the list.
        is_first_item = above.code.endswith(",") or deeper > self._options.indent_width
        return deeper == 0 or (deeper > 0 and is_first_item)

    def _align(self, run: list[Trailer]) -> Iterator[_Stack]:
        """Lines that are too long for a run make runs of their own.

        Each round settles all the shortest lines, so no line takes part in more rounds
        than it has columns.
        """
        if len(run) == 1 and not self._joins:
            yield _Stack(run, run[0].code_width + 1, 0)
            return
        limits = {trailer: self._limit(trailer) for trailer in run}
        pending = [run]
        while pending:
            lines = pending.pop()
            limit = min([limits[trailer] for trailer in lines])
            members: list[Trailer] = []
            apart: list[list[Trailer]] = [[]]
            for trailer in lines:
                if trailer.code_width < limit:
                    members.append(trailer)
                    apart.append([])
                else:
                    apart[-1].append(trailer)
            yield _Stack(members, max([m.code_width for m in members]) + 1, limit)
            pending += [longer for longer in apart if longer]

    def _joined_over_gaps(self, stacks: list[_Stack]) -> list[_Stack]:
        """Comments that the author lined up stay so, past lines without one."""
        joined: list[_Stack] = []
        # For each column of the source, the latest of `joined` that ends in it.
        latest: dict[int, _Stack] = {}
        for stack in stacks:
            first, last = stack.members[0], stack.members[-1]
            above = latest.get(self._source_column(first) or -1)
            if above is not None and self._may_join(above, stack):
                above.members += stack.members
                above.column = max(above.column, stack.column)
                above.limit, above.is_padded = min(above.limit, stack.limit), True
            else:
                joined.append(above := stack)
            if not _stands_alone(last):
                latest[self._source_column(last)] = above
        return joined

    def _may_join(self, above: _Stack, below: _Stack) -> bool:
        """Not over a blank line, nor into the lines that a directive puts back."""
        first = below.members[0]
        between = "".join(self._pieces[above.members[-1].index : first.first])
        if self._options.newline * 2 in between or "fmt:" in between:
            return False
        fits = max(above.column, below.column) <= min(above.limit, below.limit)
        is_deliberate = above.is_padded or below.is_padded
        return fits and is_deliberate and not _stands_alone(first)

    def _limit(self, trailer: Trailer) -> int:
        """The last column in which the comment may start."""
        nearest = trailer.code_width + 1
        lines = split_lines(self._text(trailer, nearest))
        widest = max([width_with_tabs(line, self._tab_width) for line in lines])
        room = self._options.line_width - widest
        return nearest + (room if 0 <= room < _MAX_PADDING else _MAX_PADDING - 1)

    def _keep(self, run: list[Trailer]) -> Iterator[_Stack]:
        """One space after the code is no column, unless a neighbour shares it."""
        columns = [-1, *[self._source_column(trailer) for trailer in run], -1]
        for index, trailer in enumerate(run):
            above, column, below = columns[index : index + 3]
            is_kept = trailer.comment_line[0].space != " " or column in (above, below)
            start = max(column if is_kept else 0, trailer.code_width + 1)
            yield _Stack([trailer], start, column)

    def _source_column(self, trailer: Trailer) -> int:
        first, last = trailer.comment_line[0], trailer.comment_line[-1]
        end = last.offset + len(last.text)
        goes_on = last.kind != LINE_COMMENT and compiled(_CODE).match(self._source, end)
        if goes_on or not first.space:
            return 0
        line = line_before(self._source, first.offset).removeprefix(BYTE_ORDER_MARK)
        # Code that was too long has been broken since, and has left its comment behind.
        if len("".join(line.split())) > len("".join(trailer.code.split())):
            return 0
        return width_with_tabs(line, self._tab_width)

    def _place(self, trailers: list[Trailer], column: int) -> None:
        # A comment that merely lands under one would be read as continuing it.
        while any(
            same_column(self._up_to_last(trailer, column), trailer.below)
            for trailer in trailers
            if trailer.below is not None
        ):
            column += 1
        for trailer in trailers:
            text = self._text(trailer, column)
            self._pieces[trailer.index] = text.removeprefix(trailer.code)

    def _text(self, trailer: Trailer, column: int) -> str:
        """The line of code, its comments from `column`, and those below."""
        mover, margin = self._mover, trailer.margin
        lines = [mover.after(_padded(trailer, column), trailer.comment_line, margin)]
        if trailer.continuing:
            under = blanks_under(self._up_to_last(trailer, column))
            lines += [
                mover.after(under, comment_line, margin)
                for comment_line in trailer.continuing
            ]
        return self._options.newline.join(lines)

    def _up_to_last(self, trailer: Trailer, column: int) -> str:
        """What precedes the last of the trailing comments on its line."""
        start, earlier = _padded(trailer, column), trailer.comment_line[:-1]
        if not earlier:
            return start
        return last_line(self._mover.after(start, earlier, trailer.margin)) + " "


def _stands_alone(trailer: Trailer) -> bool:
    """A comment after nothing but closers describes the lines above, not this one.

    A line that ends in `fmt: skip` will be put back as it was written.
    """
    is_skipped = trailing_directive_of(trailer.comment_line[-1]) == "skip"
    return is_skipped or not trailer.code.strip(" \t)]},;")


def _padded(trailer: Trailer, column: int) -> str:
    return trailer.code + " " * (column - trailer.code_width)
