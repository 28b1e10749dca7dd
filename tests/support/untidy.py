"""In each language, a function of three untidy statements on lines 2 to 4."""

from typing import NamedTuple

import pytest


class Program(NamedTuple):
    language: str
    file_name: str
    comment: str
    untidy: list[str]
    tidy: list[str]

    def text(self, *tidy_lines):
        """The untidy program, with some lines, counted from 1, formatted."""
        pairs = enumerate(zip(self.untidy, self.tidy, strict=True), 1)
        return join(new if n in tidy_lines else old for n, (old, new) in pairs)

    @property
    def formatted(self):
        return join(self.tidy)


def join(lines):
    return "".join(f"{line}\n" for line in lines)


PROGRAMS = [
    Program(
        "dafny",
        "a.dfy",
        "//",
        ["method  M( ) {", " a:=1;", "   b  :=  2;", "c:= 3 ;", " }"],
        ["method M() {", "  a := 1;", "  b := 2;", "  c := 3;", "}"],
    ),
    Program(
        "boogie",
        "a.bpl",
        "//",
        ["procedure  P( ) {", " a:=1;", "   b  :=  2;", "c:= 3 ;", " }"],
        ["procedure P()\n{", "  a := 1;", "  b := 2;", "  c := 3;", "}"],
    ),
    Program(
        "c0",
        "a.c0",
        "//",
        ["void  f( ) {", " a=1;", "   b  =  2;", "c= 3 ;", " }"],
        ["void f() {", "  a = 1;", "  b = 2;", "  c = 3;", "}"],
    ),
    Program(
        "leo",
        "a.leo",
        "//",
        ["fn  f( ) {", " a=1u8;", "   b  =  2u8;", "c= 3u8 ;", " }"],
        ["fn f() {", "    a = 1u8;", "    b = 2u8;", "    c = 3u8;", "}"],
    ),
    Program(
        "futhark",
        "a.fut",
        "--",
        ["def  f  =", " let a=1", "   let b  =  2", "let c= 3", " in  a"],
        ["def f =", "  let a = 1", "  let b = 2", "  let c = 3", "  in a"],
    ),
]

each_program = pytest.mark.parametrize("program", PROGRAMS, ids=lambda p: p.language)
