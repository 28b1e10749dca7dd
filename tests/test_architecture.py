import ast

import pytest

from tests.support.files import ROOT

LAYERS = ["cst", "rules", "fmt", "tests"]


def imported_packages(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.split(".")[0]


@pytest.mark.parametrize("package", LAYERS[:-1])
def test_imports_go_only_from_fmt_to_rules_to_cst(package):
    index = LAYERS.index(package)
    paths = (ROOT / package).rglob("*.py")
    imported = {name for path in paths for name in imported_packages(path)}
    assert imported & set(LAYERS) == set(LAYERS[: index + 1])
