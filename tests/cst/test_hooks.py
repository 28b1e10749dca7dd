import subprocess
import sys
import warnings

import pytest

import cst
from tests.support.files import ROOT

TREE = cst.parse("method M() { a := 1; }", "dafny")


def warnings_of(hooks):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        (hooks.visit if isinstance(hooks, cst.Visitor) else hooks.transform)(TREE)
    assert all(warning.filename == __file__ for warning in caught)
    return [str(warning.message) for warning in caught]


@pytest.mark.parametrize(
    ("base", "name", "advice"),
    [
        (cst.Transformer, "leave_calable", "did you mean 'callable'?"),
        (cst.Transformer, "leave_function", "dafny has no node of kind 'function'"),
        (cst.Transformer, "visit_token", "tokens go to leave_token"),
        (cst.Visitor, "visit_NAME", "tokens go to visit_token"),
        (cst.Visitor, "visit_Block", "did you mean 'block'?"),
    ],
)
def test_a_hook_that_is_never_called_gets_a_warning(base, name, advice):
    [message] = warnings_of(type("Mine", (base,), {name: lambda *_: None})())
    assert message.startswith(f"Mine.{name} is never called: ") and advice in message


def test_helpers_data_and_hooks_for_other_languages_get_none():
    class Mine(cst.Visitor):
        visit_count = 0

        def visit_callable(self, node):
            self.visit_each(node.children)

        def visit_each(self, children):
            self.visit_count += len(children)

        visit_procedure = visit_callable

    hooks = Mine()
    assert not warnings_of(hooks) and hooks.visit_count == 4


def test_parents_lead_to_the_root_of_their_own_tree_only():
    parents, element, kinds = cst.Parents(TREE), list(TREE.tokens())[5], []
    while element := parents[element]:
        kinds.append(element.kind)
    assert kinds == ["update", "block", "callable", "file"]
    with pytest.raises(KeyError, match="is not in this tree"):
        parents[TREE.with_changes()]


def test_formatting_loads_nothing_that_only_a_codemod_needs():
    program = "import sys, fmt; fmt.format_text('', 'c0'); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], cwd=ROOT).split()
    assert b"cst.tree" in loaded and b"cst.editing" not in loaded
    assert all(getattr(cst, name) and name in dir(cst) for name in cst.__all__)
