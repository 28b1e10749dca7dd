"""`--schema` accepts the `fmt.toml` files that the command accepts, and no others."""

import json
import tomllib

import pytest

from fmt import __version__
from fmt.__main__ import main
from fmt.config import fmt_toml
from fmt.settings import CHOICES, RANGES, key_of
from tests.support.files import library

SETTINGS = [
    *(f'{key_of(name)} = "{v}"' for name in CHOICES for v in [*CHOICES[name], "other"]),
    *(
        f"{key_of(name)} = {value}"
        for name, (low, high) in RANGES.items()
        for value in [low - 1, low, high, high + 1, '"4"', "true"]
    ),
    'exclude = ["vendor/"]',
    'exclude = "vendor/"',
    'extend = "base.toml"',
    'extend = ""',
    "markdown = true",
    "markdown = 1",
    f'required-version = "{__version__}"',
    'required-version = ">=0.1"',
    "line-length = 80",
]


@pytest.fixture
def schema(capsys):
    assert main(["--schema"]) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize("table", ["", "[leo]", "[python]"])
def test_the_schema_agrees_with_the_command(schema, tmp_path, table):
    validator = library("jsonschema").Draft7Validator
    validator.check_schema(schema)
    (tmp_path / "base.toml").touch()
    for line in SETTINGS:
        (tmp_path / "fmt.toml").write_text(text := f"{table}\n{line}\n")
        is_accepted = main(["--show-config", str(tmp_path / "a.leo")]) == 0
        assert validator(schema).is_valid(tomllib.loads(text)) == is_accepted, text


def test_the_schema_has_every_key(schema):
    assert set(fmt_toml._TOP_LEVEL_ONLY) < set(schema["properties"])
