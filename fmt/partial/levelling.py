"""Keeps formatted lines level with the untouched ones round them.

A second run must move nothing, although its range may be smaller: `--since` no longer
selects a line that formatting has put back as it was committed. So each rule here
accepts what it has once chosen, also if some formatted lines now count as untouched.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter

from cst.text.lines import LINE_END, trimmed_lines
from cst.tree import Comment, index_from
from fmt.partial.alignment import Alignment, Edit, Span
from fmt.partial.intervals import Intervals
from fmt.partial.outline import Block, OutputLine, arrange, lines_of
from rules.engine import USUAL_TAB_WIDTH, Margin, Mover, column_at
from rules.toolkit.style import Options

_USUAL_INDENTS = (" " * 2, " " * 4, " " * 8, "\t")
# Any other indent is a slip of the hand, unless the file has it so many times.
_HABIT = 3
_START = attrgetter("start")


def levelling(
    alignment: Alignment, formatted: Sequence[Span], verbatim: Iterable[Span]
) -> Iterator[Edit]:
    """The moves that the `formatted` spans need, except where they are `verbatim`."""
    fixed = Intervals((s.start.source, s.end.source - 1) for s in verbatim)
    free = Intervals((s.start.output, s.end.output - 1) for s in formatted)
    lines = [line for line in lines_of(alignment) if line.source_offset not in fixed]
    arrange(lines, alignment.statements)
    moving = [line for line in lines if line.start in free]
    tokens, statements = alignment.tokens, alignment.statements
    # What follows a statement counts as one too, like the `in` after Futhark's `let`.
    firsts = {s.start for s in statements}
    ends = (s.end + len(s.last_token.text) for s in statements)
    firsts |= {tokens[index_from(tokens, end)].offset for end in ends}
    margins = _Levelling(lines, set(moving), firsts).of
    for line in moving:
        if (margin := margins[line]) != line.indentation:
            yield Edit(line.start, line.first.offset, margin)
            for comment in line.comments:
                yield _shifted(comment, alignment.output, line.indentation, margin)
    # A line and its level refer to each other, and would keep all the tokens alive.
    for line in lines:
        line.level.clear()


class _Levelling:
    """`of` has the indentation that each line is to have, up to the last moving one.

    A witness is an untouched line that starts a statement, and so shows its block's.
    """

    def __init__(
        self, lines: list[OutputLine], moving: set[OutputLine], firsts: set[int]
    ) -> None:
        self._moving = moving
        self._firsts = firsts
        self._witnesses: dict[Block, list[OutputLine]] = defaultdict(list)
        # For each indent of the output, those that the source has in its place.
        self._indents: dict[str, dict[str, int]] = defaultdict(dict)
        self._latest: dict[Block, OutputLine] = {}
        self.of: dict[OutputLine, str] = {}
        self._last_moving = max([line.start for line in moving], default=-1)
        for line in lines:
            if line not in moving and self._is_statement(line):
                self._hear(line)
        for line in lines[: bisect_right(lines, self._last_moving, key=_START)]:
            self.of[line] = self._margin(line)
            if not line.is_comment:
                self._latest[line.block] = line

    def _is_statement(self, line: OutputLine) -> bool:
        return line.source_offset in self._firsts and line.first.text not in ("{", "}")

    def _hear(self, line: OutputLine) -> None:
        if line.original is not None:
            # A block that starts below the last moving line has no say.
            if line.level[0].start <= self._last_moving:
                self._witnesses[line.block].append(line)
            outer = line.parent.original if line.parent else ""
            if line.parent in self._moving or outer is None:
                return
            if line.original.startswith(outer):
                if indent := line.original.removeprefix(outer):
                    counts = self._indents[line.indent]
                    counts[indent] = counts.get(indent, 0) + 1

    def _margin(self, line: OutputLine) -> str:
        if line not in self._moving and line.original is not None:
            return line.original
        if line.is_comment:
            return self._of_comment(line)
        above = self._latest.get(line.block)
        if self._is_statement(line):
            if above and above in self._moving:
                return self.of[above]
            if (margin := self._by_neighbours(line)) is not None:
                return margin
            above = None
        if line.head in self.of and line.head.level is line.level:
            return self.of[line.head]
        return self.of[above] if above else self._by_parent(line)

    def _of_comment(self, line: OutputLine) -> str:
        """It goes with the code that it leads, or else with that which it follows."""
        index = bisect_right(line.level, line.start, key=_START)
        previous = line.level[index - 2] if index > 1 else None
        if previous and previous.is_comment and previous in self._moving:
            return self.of[previous]
        later = (line.level[n] for n in range(index, len(line.level)))
        if below := next((each for each in later if not each.is_comment), None):
            return self._margin(below)
        above = self._latest.get(line.block)
        return self.of[above] if above else self._by_parent(line)

    def _by_neighbours(self, line: OutputLine) -> str | None:
        witnesses = self._witnesses[line.block]
        index = bisect_left(witnesses, line.start, key=_START)
        nearest = [w.original or "" for w in witnesses[max(0, index - 1) : index + 1]]
        if len(nearest) == 2 and nearest[0] == nearest[1]:
            return nearest[0]
        outer = self._outer(line)
        # One blank is too little to show a habit, even where two lines agree on it.
        if line.original in nearest and line.original != outer + " ":
            return line.original
        if line.parent is None:
            return "" if line.original == "" or "" in nearest else None
        if (usual := self._by_parent(line)) in nearest:
            return usual
        steps = (each[len(outer) :] for each in nearest if each.startswith(outer))
        return next((outer + s for s in steps if self._is_indent(line, s)), None)

    def _by_parent(self, line: OutputLine) -> str:
        """Under a line that is off the output's margin, the indent is the source's."""
        outer, parent = self._outer(line), line.parent
        if parent is None or (parent in self._moving and outer == parent.indentation):
            return line.indentation
        # Only the output continues the statement above on a line of its own.
        if parent.original is None and parent not in self._moving and line.head:
            margin = self.of.get(line.head, "")
            if line.original and len(margin) < min(len(outer), len(line.original)):
                return line.original
        counts = {} if line.is_aligned else self._indents[line.indent]
        habits = [indent for indent in counts if self._is_indent(line, indent)]
        accepted = [line.indent, *habits]
        if any(line.original == outer + each for each in accepted):
            return line.original or ""
        return outer + max(habits, key=counts.__getitem__, default=line.indent)

    def _is_indent(self, line: OutputLine, indent: str) -> bool:
        count = self._indents[line.indent].get(indent, 0)
        return indent == line.indent or indent in _USUAL_INDENTS or count >= _HABIT

    def _outer(self, line: OutputLine) -> str:
        return self.of[line.parent] if line.parent else ""


def _shifted(comment: Comment, output: str, old: str, new: str) -> Edit:
    """A block comment moves as a whole when its line goes from `old` to `new`."""
    newline = LINE_END.findall(comment.text)[0]
    options = Options(
        line_width=0, indent_width=USUAL_TAB_WIDTH, tabs="\t" in new, newline=newline
    )
    before, after = (len(margin.expandtabs(USUAL_TAB_WIDTH)) for margin in (old, new))
    column = column_at(output, comment.offset, USUAL_TAB_WIDTH) + after - before
    text = Mover(output, options).block(
        trimmed_lines(comment.text),
        comment.offset,
        column,
        Margin(after, new.count("\t")),
    )
    return Edit(comment.offset, comment.offset + len(comment.text), text)
