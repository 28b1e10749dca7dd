"""Layouts that a test shows as an indented block, under a name like "dafny: a list"."""

from textwrap import dedent

from tests.languages.dafny_indentation import unusual_indentation
from tests.support.promises import assert_stable


def text_of(block):
    return dedent(block).strip() + "\n"


def formatted_block(name, block, **settings):
    language = name.partition(":")[0]
    output = assert_stable(text_of(block), language, **settings)
    assert language != "dafny" or not unusual_indentation(output)
    return output
