"""Each sample's layout, and that the samples leave no part of a grammar out."""

from functools import cache

import pytest
from syrupy.extensions.single_file import SingleFileSnapshotExtension

from cst import Node, parse
from fmt import format_text
from rules.languages import style_of
from tests.support.files import (
    LANGUAGES,
    NARROW,
    ROOT,
    each_sample,
    read,
    samples,
    sources,
)
from tests.support.node_kinds import grammar_rules, node_kinds
from tests.support.promises import assert_modes_agree
from tests.support.reference import grammar_of, matched_rules

SNAPSHOT_WIDTHS = [None, NARROW]
# Programs that are broken and lined up as people do it, for `hints` and `keep`.
AUTHORED = [
    pytest.param(language, path, id=f"{language}/{path.name}")
    for language in LANGUAGES
    for path in sources(ROOT / "tests" / "authored", language)
]


def snapshot_file(folder, name):
    stem, extension = name.rsplit(".", 1)

    class SourceFile(SingleFileSnapshotExtension):
        file_extension = extension

        @classmethod
        def dirname(cls, *, test_location):
            return str(ROOT / "snapshots" / folder)

        @classmethod
        def get_snapshot_name(cls, *, test_location, index=0):
            return stem

    return SourceFile


@pytest.mark.parametrize("width", SNAPSHOT_WIDTHS, ids=["default", "narrow"])
@pytest.mark.parametrize(("language", "path"), each_sample())
def test_layout(language, path, width, snapshot):
    name = f"{path.stem}.narrow{path.suffix}" if width else path.name
    output = format_text(read(path), language, line_width=width)
    assert output.encode() == snapshot.use_extension(snapshot_file(language, name))


@pytest.mark.parametrize("mode", ["hints", "keep"])
@pytest.mark.parametrize(("language", "path"), AUTHORED)
def test_authored_layout(language, path, mode, snapshot):
    output = format_text(read(path), language, line_breaks=mode)
    name = f"{path.stem}.{mode}{path.suffix}"
    extension = snapshot_file(f"authored/{language}", name)
    assert output.encode() == snapshot.use_extension(extension)


@pytest.mark.parametrize("width", SNAPSHOT_WIDTHS, ids=["default", "narrow"])
@pytest.mark.parametrize(("language", "path"), AUTHORED)
def test_modes_agree_on_authored_programs(language, path, width):
    assert_modes_agree(read(path), language, line_width=width)


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_node_kind_has_a_rule_and_every_rule_a_kind(language):
    assert set(style_of(language).rules) == node_kinds(language)


@pytest.mark.parametrize("language", LANGUAGES)
def test_samples_reach_every_grammar_rule(language):
    reached = set()
    for path in samples(language):
        tokens = list(parse(read(path), language).tokens())
        reached |= matched_rules(tokens, grammar_of(language))
    assert grammar_rules(language) - reached == set()


@cache
def forms(language, width):
    """Which kinds of node the samples show flat, and which broken, at `width`."""
    found = set()
    for path in samples(language):
        output = format_text(read(path), language, line_width=width)
        for node in parse(output, language).walk():
            if isinstance(node, Node):
                text = output[node.first_token.offset : node.last_token.offset]
                found.add((node.kind, "broken" if "\n" in text else "flat"))
    return found


@pytest.mark.parametrize("language", LANGUAGES)
def test_snapshots_show_every_kind_in_each_form_that_it_can_take(language):
    shown = set().union(*(forms(language, width) for width in SNAPSHOT_WIDTHS))
    assert node_kinds(language) - {kind for kind, _ in shown} == set()
    assert (forms(language, 1) | forms(language, 10_000)) - shown == set()
