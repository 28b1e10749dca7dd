"""What people write out of habit from other languages, and what they may mean.

No entry names a language: a rewrite is offered only where the grammar takes it.
"""

from __future__ import annotations

from typing import NamedTuple

_NAME = r"[A-Za-z_]\w*+"
_TYPE = r"int|bool|char|real|nat|string|[iuf](?:8|16|32|64|128)"


class Habit(NamedTuple):
    """`rewrites` are templates for a match of `pattern`, the likeliest first.

    meanings: what each rewrite is, where the user may have to choose.
    """

    pattern: str
    rewrites: list[str]
    advice: str = ""
    meanings: tuple[str, ...] = ()

    def advice_on(self, offered: list[str]) -> str:
        pairs = zip(self.meanings, self.rewrites, strict=False)
        rules = [f"{what} is written '{how}'" for what, how in pairs if how in offered]
        return self.advice or ", and ".join(rules)


# A wrong word may pass for a name, and fail only later.
WORD_HABITS = [
    Habit(r"mod", ["%"]),
    Habit(r"and", ["&&"]),
    Habit(r"or", ["||"]),
    Habit(r"not", ["!"]),
    Habit(r"el(?:se?)?if", ["else if"]),
    Habit(r"returns", ["->", ":"]),
    Habit(r"fn|func?|def|function|method|procedure", ["def", "fn", "method"]),
    Habit(r"fn|func?|def|method", ["function", "procedure"]),
    Habit(r"let|va[rl]", ["let", "var"]),
    Habit(r"(let|var) +mut", [r"\1"]),
]
SYMBOL_HABITS = [
    Habit(rf"(\+\+|--)({_NAME})", [r"\2\1"], "the operator goes after the variable"),
    Habit(rf"([-+])\1({_NAME})", [r"\2 \1= 1", r"\2 := \2 \1 1"]),
    Habit(rf"({_NAME})([-+])\2", [r"\1 \2= 1", r"\1 := \1 \2 1"]),
    Habit(rf"({_NAME}) *([-+*/])=", [r"\1 := \1 \2"]),
    Habit(r"===", ["=="]),
    Habit(r"!==|<>|/=|=/=", ["!="]),
    Habit(r"=<", ["<="]),
    Habit(r"<=>|<->", ["<==>"]),
    Habit(rf"\((?:fu?n +)?({_NAME}) *[-=]>", [r"(\\\1 ->"]),
    Habit(r"=>", [">=", "->", "==>"]),
    Habit(r"->", ["=>", "==>", ":"]),
    Habit(r"=", ["==", ":="], meanings=("a comparison", "an assignment")),
    Habit(r":=|==|<-", ["=", ":="]),
    Habit(r"=|::", [":"]),
    Habit(r"->|::", ["."]),
    Habit(r":", [";", "::", "->", "=>", "="]),
    Habit(r"[.,]", ["::"]),
    Habit(r"%", ["mod"]),
    Habit(r"'(\w\w+)'", [r'"\1"'], "a string takes double quotes"),
    Habit(r"else *(\([^{\r\n]*\))", [r"else if \1"]),
    Habit(r"\(void\)", ["()"]),
    Habit(rf"(?:let|va[rl]) +({_NAME}) *:?=", [r"let \1 =", r"var \1 :="]),
    Habit(rf"({_TYPE}) +({_NAME}) *:?=", [r"var \2: \1 :=", r"let \2: \1 ="]),
    Habit(rf"({_TYPE}) +({_NAME})", [r"\2: \1", r"var \2: \1"], "the type comes last"),
    Habit(rf"({_NAME}) *: *({_TYPE})", [r"\2 \1"], "the type comes first"),
    Habit(rf"({_TYPE}) +({_NAME})\[\]", [r"\1[] \2"], "'[]' is part of the type"),
    Habit(rf"({_TYPE})\[\]", [r"array<\1>", r"[int]\1"]),
    Habit(
        rf"({_TYPE}) +({_NAME})\[(\w+)\]",
        [r"\1[] \2 = alloc_array(\1, \3)"],
        "an array is declared without a size",
    ),
    Habit(
        rf"({_TYPE})( +{_NAME}(?: *= *\w+)?),",
        [r"\1\2; \1"],
        "declare one variable at a time",
    ),
    Habit(rf"({_NAME})\(", [r"void \1("], "a function starts with its result's type"),
    Habit(rf"({_NAME})\(", [r"method \1(", r"fn \1(", r"procedure \1("]),
    Habit(rf"({_NAME}) *{{", [r"\1() {"], "even empty parentheses are needed"),
    Habit(r",", [";"]),
    Habit(r";", [","]),
]

# The words that some languages start a statement with, and others do without.
OPENING_WORDS = ("call", "def", "let", "var")
# Keywords that only some languages have, and that no rewrite can stand in for.
FOREIGN_KEYWORDS = frozenset(
    "class const do enum for foreach match pub public static switch try unsigned void"
    " while".split()
)
