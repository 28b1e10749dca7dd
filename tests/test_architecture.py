import ast
from graphlib import TopologicalSorter

import pytest

from rules import engine
from tests.support.files import MODES, ROOT

LAYERS = ["cst", "rules", "fmt", "tests"]


def imported_modules(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def imported_from(path, modules):
    """`from cst import limits` needs the module `cst.limits`, and nothing of `cst`."""
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            for alias in node.names:
                name = f"{node.module}.{alias.name}"
                yield name if name in modules else node.module


def modules_used_by(*names):
    """The project's modules that these import, directly or not."""
    found, pending = set(), list(names)
    while pending:
        name = pending.pop()
        path = ROOT / f"{name.replace('.', '/')}.py"
        if name not in found and path.is_file():
            found.add(name)
            pending += imported_modules(path)
    return found


@pytest.mark.parametrize("package", LAYERS[:-1])
def test_imports_go_only_from_fmt_to_rules_to_cst(package):
    index = LAYERS.index(package)
    paths = (ROOT / package).rglob("*.py")
    imported = {name.split(".")[0] for path in paths for name in imported_modules(path)}
    assert imported & set(LAYERS) == set(LAYERS[: index + 1])


def test_no_modules_import_each_other_in_a_circle():
    """An import inside a function counts too. `prepare` names the circle it finds."""
    paths = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(
            ".__init__"
        ): path
        for package in LAYERS[:-1]
        for path in (ROOT / package).rglob("*.py")
    }
    graph = {name: set(imported_from(path, paths)) for name, path in paths.items()}
    assert "cst.diagnosis" in graph["cst.parsing.syntax"]
    TopologicalSorter(graph).prepare()


def test_the_token_check_reads_comments_by_itself():
    used = modules_used_by("fmt.token_check")
    assert "fmt.comment_check" in used
    assert not [name for name in used if name.startswith(("rules.", "cst.source.gaps"))]


def test_the_toolkit_knows_nothing_of_the_engine():
    paths = (ROOT / "rules" / "toolkit").glob("*.py")
    used = modules_used_by(*(f"rules.toolkit.{path.stem}" for path in paths))
    assert "cst.source.gaps" in used
    assert not [name for name in used if name.startswith("rules.engine")]


def test_a_plan_loads_without_what_makes_it():
    assert modules_used_by("cst.peg.plan") == {"cst.peg.plan"}
    assert "cst.peg.plan" in modules_used_by("cst.peg.specialise")


def test_fmt_uses_the_engine_through_its_front_door():
    inner = {
        name
        for path in (ROOT / "fmt").rglob("*.py")
        for name in imported_modules(path)
        if name.startswith("rules.engine.")
    }
    assert {name.removeprefix("rules.engine.") for name in inner} <= set(engine.__all__)
    assert "rules.engine.render" in inner


def test_only_a_modes_own_code_knows_which_mode_is_on():
    """One module makes the mode's object. The others ask it questions."""

    def names_a_mode(path):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Attribute) and node.attr == "line_breaks":
                return True
            if isinstance(node, ast.Constant) and node.value in MODES:
                return True
        prefixes = ("rules.engine.modes.hints", "rules.engine.modes.keep")
        return any(name.startswith(prefixes) for name in imported_modules(path))

    paths = (ROOT / "rules").rglob("*.py")
    # `Options`, in style.py, only carries the setting.
    assert {p.name for p in paths if names_a_mode(p)} == {"rendering.py", "style.py"}
