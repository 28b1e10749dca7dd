"""Programs that are deep or long, in each language."""

# Where an expression can stand, and where statements can.
EXPRESSION = {
    "boogie": "axiom {};",
    "c0": "int f() {{ return {}; }}",
    "dafny": "const c := {}",
    "futhark": "def c = {}",
    "leo": "const C: u8 = {};",
}
STATEMENTS = {
    "boogie": "procedure P() {{ {} }}",
    "c0": "int f() {{ {} }}",
    "dafny": "method M() {{ {} }}",
    "leo": "fn f() {{ {} }}",
}

# The frame, then what opens a level, what stands innermost, and what closes a level.
NESTED = [
    *[(language, EXPRESSION, "(", "x", ")") for language in EXPRESSION],
    *[(language, EXPRESSION, "f(", "x", ")") for language in EXPRESSION],
    *[(language, EXPRESSION, "a[", "x", "]") for language in EXPRESSION],
    *[(language, EXPRESSION, "(a + ", "x", ")") for language in EXPRESSION],
    *[(language, STATEMENTS, "if (a) { ", "", "}") for language in STATEMENTS],
    ("boogie", EXPRESSION, "(forall x: int :: ", "x", ")"),
    ("boogie", EXPRESSION, "(lambda x: int :: ", "x", ")"),
    ("c0", EXPRESSION, "(int)(", "x", ")"),
    ("c0", EXPRESSION, "(a)(", "x", ")"),
    ("dafny", EXPRESSION, "x => ", "x", ""),
    ("dafny", EXPRESSION, "| ", "x", " | "),
    ("dafny", EXPRESSION, "forall x | ", "x", " :: y"),
    ("dafny", EXPRESSION, "F<", "T", ">"),
    ("dafny", EXPRESSION, "F(a < b, ", "x", ")"),
    ("dafny", EXPRESSION, "var x := ", "x", "; x"),
    ("futhark", EXPRESSION, "\\x -> ", "x", ""),
    ("futhark", EXPRESSION, "[", "x", "]"),
    ("futhark", EXPRESSION, "let x = ", "x", " in x"),
    ("leo", EXPRESSION, "f::[", "x", "]()"),
    ("leo", EXPRESSION, "S { a: ", "x", " }"),
]

# The frame, how many times, and then what comes first, is repeated, and comes last.
LONG = [
    *[(language, EXPRESSION, 50_000, "a", " + a * b", "") for language in EXPRESSION],
    *[(language, EXPRESSION, 100_000, "f(1", ", 1", ")") for language in EXPRESSION],
    *[
        (language, STATEMENTS, 5_000, "if (a) {}", " else if (b) { x(); }", "")
        for language in ("c0", "dafny", "leo")
    ],
    ("boogie", STATEMENTS, 5_000, "if (a) {}", " else if (b) { x := 1; }", ""),
    *[
        (language, EXPRESSION, 5_000, "", "if a then b else ", "c")
        for language in ("boogie", "dafny", "futhark")
    ],
    ("dafny", EXPRESSION, 5_000, "(", "var x := 1; Lemma(x); ", "x)"),
    ("dafny", EXPRESSION, 50_000, "a", " ==> a", ""),
    ("futhark", EXPRESSION, 5_000, "", "let x = 1 in ", "x"),
    ("leo", STATEMENTS, 5_000, "", "let x = 1u8; ", ""),
]


# Each `<` may open type arguments, so to the matcher this is deep as well as long.
COMPARISONS = ("dafny", EXPRESSION, 0, "F(x", ", a < b", ")")


def nested(shape, depth, closed=True):
    language, frames, opener, innermost, closer = shape
    ending = innermost + closer * depth if closed else ""
    return frames[language].format(opener * depth + ending)


def repeated(shape, count):
    language, frames, _, first, link, last = shape
    return frames[language].format(first + link * count + last)


def name_of(shape):
    return f"{shape[0]}: {''.join(part for part in shape[2:] if isinstance(part, str))}"
