"""Bits of tokens, from which tests make awkward text for the lexers."""

from cst.languages import syntax_of
from cst.lexing.lexer import Scanner, scan

# The halves of what some language reads with a look far ahead, or back.
SCRAPS = r"""
    a b e f i p u x E _ 0 1 5 0x 0x1 0b 0r e- e1 f32 f24e8 i32 bv bv8 NaN oo . . . - - +
    in group len len() aleo ' ' " " \ \n # #if #else #endif #line #use @ $ ? ` ≤ é
    // /* */ //@ /*@ @*/ -- {- -} (a) ( ) typedef
""".split()


def vocabularies(language):
    syntax = syntax_of(language)
    return [*syntax.vocabularies, *(make() for make in syntax.fallbacks)]


def signs_of(language):
    scanner = Scanner("", vocabularies(language)[0])
    scanner.run()
    literals = scanner.vocabulary.keywords | scanner.vocabulary.symbols
    return [text for text in sorted(literals) if not text.isalpha()]


def tokens_of(text, language):
    return scan(text, syntax_of(language).vocabularies[0])
