"""Where a line that is too long may be broken, among those that its author broke."""

from __future__ import annotations

from typing import final

from rules.engine.author import Author
from rules.engine.steps import Break, Gap, Group, Passage, Step
from rules.toolkit import doc


@final
class SpareBreaks:
    """Making one fits the breaks of `steps` to the author's.

    before: by token, the breaks in the gap before it.
    chunk_ends: for each break, the position of the next that is certain or no deeper.
    paired: the breaks before closers that are taken only if their opener's is.
    """

    def __init__(self, steps: list[Step], author: Author) -> None:
        self._author = author
        self.before: dict[int, list[Break]] = {}
        for step in steps:
            if isinstance(step, Break):
                self.before.setdefault(author.token_after(step), []).append(step)
        self.paired: set[Break] = set()
        # The positions at which no line will end after all, with any earlier one.
        self._lost: dict[int, int] = {}
        self._take_authors_sides()
        self._strand_nothing()
        if self._lost:
            self._mend_reaches(steps)
        self.chunk_ends = self._chunk_ends(steps)

    def _take_authors_sides(self) -> None:
        """Move a break across its operator, if the author's nearest one is there."""
        starts = self._author.indentations
        links = [index for index in self.before if self._is_link(index)]
        leads: dict[tuple[Group, str], bool] = {}
        for index in links:
            if (index in starts) != (index + 1 in starts):
                sort = self._sort(index)
                group: Group | None = self.before[index][-1].group
                while group is not None and (group, sort) not in leads:
                    leads[group, sort] = index in starts
                    group = group.parent
        for index in links:
            if index in starts or index + 1 in starts:
                continue
            sort = self._sort(index)
            left, right = self.before[index][-1], self.before[index + 1][0]
            group = left.group
            while group is not None and (group, sort) not in leads:
                group = group.parent
            if group is None or leads[group, sort] == left.line.breakable:
                continue
            if left.group is right.group or left.group.forced:
                self._swap(left, right)

    def _is_link(self, index: int) -> bool:
        """Whether a token is an operator or a comma with a break on one side."""
        if index + 1 not in self.before or not self._sort(index):
            return False
        left, right = self.before[index][-1].line, self.before[index + 1][0].line
        is_spare = left.on_demand or right.on_demand
        return is_spare and (doc.SEAM in (left, right) or left is doc.JOINT)

    def _sort(self, index: int) -> str:
        """Authors put each sort on a side of its own. Arrows keep the language's."""
        text = self._author.text(index)
        if text == ",":
            return "comma"
        is_operator = self._author.is_operator(index) and not self._author.is_arrow(
            index
        )
        return "operator" if is_operator and text not in (":", "=", ":=") else ""

    def _swap(self, left: Break, right: Break) -> None:
        if left.line.breakable:
            self._lost[left.position] = -1
        else:
            self._lost[right.position] = left.position
        left.line, right.line = right.line, left.line

    def _strand_nothing(self) -> None:
        author = self._author
        starts = author.indentations
        for index, breaks in self.before.items():
            if index in starts:
                continue
            opener = author.opener_of.get(index)
            for step in breaks:
                if not step.line.breakable or step.taken:
                    continue
                if step.line is doc.LINE_AFTER_TALL:
                    continue
                if author.is_joint(index) and index + 1 in starts:
                    step.line = doc.SEAM
                    self._lost[step.position] = -1
                elif opener is not None and step.group.forced:
                    if opener + 1 not in starts:
                        self.paired.add(step)
                        self._lost[step.position] = -1

    def _mend_reaches(self, steps: list[Step]) -> None:
        """What reached to a break that is lost now reaches to the next."""
        following = max([step.position for step in steps])
        for step in reversed(steps):
            if self._lost.get(step.position) == -1:
                self._lost[step.position] = following
            elif step.position not in self._lost and self._may_end_line(step):
                following = step.position
        for step in steps:
            if isinstance(step, Group):
                step.reach = self._lost.get(step.reach, step.reach)

    def _may_end_line(self, step: Step) -> bool:
        if isinstance(step, Break):
            return step.line.ends_reach and step not in self.paired
        return isinstance(step, Gap | Passage)

    def _chunk_ends(self, steps: list[Step]) -> dict[Break, int]:
        ends: dict[Break, int] = {}
        depths: dict[Group | None, int] = {}
        waiting: list[tuple[int, Break]] = []
        last_position = 0
        for step in steps:
            last_position = max(last_position, step.position)
            if isinstance(step, Group):
                depths[step] = depths.get(step.parent, 0) + 1
            elif not self._may_end_line(step):
                continue
            elif isinstance(step, Break) and step.line.breakable:
                depth = depths.get(step.group, 0)
                while waiting and waiting[-1][0] >= depth:
                    ends[waiting.pop()[1]] = step.position
                waiting.append((depth, step))
            else:
                ends.update([(earlier, step.position) for _, earlier in waiting])
                waiting.clear()
        ends.update([(earlier, last_position) for _, earlier in waiting])
        return ends
