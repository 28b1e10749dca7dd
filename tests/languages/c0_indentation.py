"""The indentation that `cc0 -w` asks for, restated from its `warn/warn.sml`.

Each construct has a leftmost column, `least`, for what is inside it. In a sequence, an
item that starts on a new line must also be level with the last that did. cc0 locates
an expression without the parentheses round it, and passes whatever starts past
column 80. Its warnings of tabs and of long lines are not restated.
"""

from itertools import groupby
from typing import NamedTuple

from cst import Positions, parse
from rules.toolkit.branches import branches

STEP = 2
LAST_COLUMN = 80
ANNOTATIONS = ("line_annotation", "block_annotation")
# Built-in forms that take one expression, last.
BUILT_IN = ("alloc_array", "\\length", "\\hastag", "\\old")


class Misalignment(NamedTuple):
    line: int
    column: int
    what: str
    wanted_column: int


def misalignments(text):
    """The warnings that `cc0 -w` would give of the columns in a program."""
    checker = _Checker(text)
    for declaration in parse(text, "c0").parts("declarations"):
        checker.declaration(declaration)
    return sorted(checker.found)


class _Sequence:
    """Statements or arguments: the first from `least` on, and the others under it."""

    def __init__(self, checker, what, least):
        self._checker, self._what = checker, what
        self._line = None
        self.least, self._most = least, LAST_COLUMN

    def add(self, item):
        line, column = self._checker.start(item)
        if line != self._line:
            self._checker.require(item, self._what, self.least, self._most)
            self.least = self._most = column
        self._line = line

    def go_on_from(self, item):
        self.least = self._most = self._checker.start(item).column


class _Checker:
    def __init__(self, text):
        self.start = Positions(text).start
        self.found = []

    def require(self, element, what, least, most=LAST_COLUMN):
        line, column = self.start(element)
        if max(column, least) <= LAST_COLUMN and not least <= column <= most:
            self.found.append(Misalignment(line, column, what, least))

    def column(self, element):
        return self.start(element).column

    def level(self, elements, what, least):
        """Fields and contracts: each in the column of the one before."""
        most = LAST_COLUMN
        for element in elements:
            self.require(element, what, least, most)
            least = most = self.column(element)

    def declaration(self, node):
        if node.kind in ANNOTATIONS:
            return  # Gradual C0's predicates, which cc0 does not read.
        self.require(node, "declaration", 1, 1)
        least = self.column(node) + STEP
        if node.kind == "struct" and (fields := node.part("body")):
            self.level(fields.parts("declarations"), "field", least)
        if node.kind in ("function", "typedef"):
            self.contracts(node.parts("clauses"), least)
        if node.kind == "function" and (body := node.part("body")):
            self.statements(body.parts("statements"), least)

    def contracts(self, annotations, least):
        clauses = [c for each in annotations for c in each.parts("clauses")]
        self.level(clauses, "contract", least)
        for clause in clauses:
            self.expression(clause.part("condition"), self.column(clause) + STEP)

    def statements(self, nodes, least):
        sequence = _Sequence(self, "statement", least)
        for are_annotations, run in groupby(nodes, lambda n: n.kind in ANNOTATIONS):
            if are_annotations:
                self.contracts(run, sequence.least + len("//@"))
                continue
            for node in run:
                # A variable's value is measured from where the variable may start.
                allowed = sequence.least
                sequence.add(node)
                if node.kind == "variable":
                    sequence.go_on_from(node)
                    self.inside_statement(node, allowed)
                else:
                    self.inside_statement(node, self.column(node))

    def inside_statement(self, node, column):
        least = column + STEP
        if node.kind == "block":
            self.statements(node.parts("statements"), least)
        elif node.kind == "if_statement":
            for branch in branches(node):
                for condition in branch.condition:
                    self.expression(condition, least)
                before = (*branch.keywords, *branch.lead)
                self.body(
                    [e for e in before if e.kind in ANNOTATIONS], branch.body, least
                )
        elif node.kind == "loop":
            self.loop(node, least)
        elif node.kind == "check":
            self.expression(node.part("arguments").part("items"), least)
        elif node.kind in ("variable", "update", "return") and node.part("value"):
            self.expression(node.part("value"), least)
        elif node.kind == "update":
            self.inside(node.part("target"), column)

    def loop(self, node, least):
        header = node.children[1]
        if header.kind == "for_header":
            sequence = _Sequence(self, "statement", least)
            for name in ("start", "condition", "step"):
                part = header.part(name)
                if part is None or part.kind == ";":
                    continue
                part = _bare(part)
                sequence.add(part)
                if part.kind in ("variable", "update"):
                    self.inside_statement(part, self.column(part))
                else:
                    self.inside(part, self.column(part))
        else:
            self.expression(header, least)
        self.contracts(node.parts("clauses"), least)
        self.body([], node.part("body"), least)

    def body(self, annotations, node, least):
        if annotations:
            # cc0 makes a block of the two, and takes it to start left of the page.
            self.statements([*annotations, node], STEP)
        elif node.kind == "block":
            self.statements(node.parts("statements"), least)
        else:
            self.require(node, "statement", least)
            self.inside_statement(node, self.column(node))

    def expression(self, element, least):
        self.require(_bare(element), "expression", least)
        self.inside(element, least)

    def inside(self, element, least):
        element = _bare(element)
        if element.kind == "binary":
            first, *others = element.parts("operands")
            self.inside(first, least)
            for operand in others:
                self.expression(operand, least)
        elif element.kind == "conditional":
            self.conditional(element, least)
        elif element.kind == "operand":
            self.operand(element, least)

    def conditional(self, node, least):
        """`a ? b : c ? d : e` is `a ? b : (c ? d : e)`."""
        operands = node.children[::2]
        for index in range(0, len(operands) - 1, 2):
            condition, then, otherwise = operands[index : index + 3]
            is_last = index + 3 == len(operands)
            then, otherwise = _bare(then), _bare(otherwise) if is_last else otherwise
            self.inside(condition, least)
            self.require(otherwise, "expression", least)
            if self.start(then).line == self.start(otherwise).line:
                self.expression(then, least)
            else:
                self.inside(then, self.column(then))
                least = self.column(otherwise)
        self.inside(operands[-1], least)

    def operand(self, node, least):
        prefixes, base = node.parts("prefixes"), node.part("base")
        for prefix, after in zip(prefixes, node.children[1:], strict=False):
            least += STEP if prefix.kind == "cast" else 0
            is_whole = after is node.children[-1]
            self.require(_bare(after) if is_whole else after, "expression", least)
        self.inside(base, least)
        for suffix in node.parts("suffixes"):
            if suffix.kind == "index":
                self.expression(suffix.part("items"), least)
            elif suffix.kind == "arguments" and base.kind in BUILT_IN:
                self.expression(suffix.parts("items")[-1], least + STEP)
            elif suffix.kind == "arguments" and base.kind != "alloc":
                sequence = _Sequence(self, "argument", least + STEP)
                for argument in map(_bare, suffix.parts("items")):
                    sequence.add(argument)
                    self.inside(argument, self.column(argument))


def _bare(element):
    while element.kind == "parenthesised":
        element = element.part("items")
    return element
