"""`--schema`: the JSON schema of `fmt.toml`, for an editor's TOML support."""

from __future__ import annotations

import json

from cst.languages import EXTENSIONS
from fmt.command.flags import SETTING_HELP
from fmt.config.fmt_toml import VERSION_PATTERN
from fmt.settings import CHOICES, RANGES, Settings, key_of

_Schema = dict[str, object]

_TOP_LEVEL: dict[str, _Schema] = {
    "exclude": {
        "description": "what to skip, as .gitignore patterns relative to this file",
        "type": "array",
        "items": {"type": "string"},
    },
    "extend": {
        "description": "the path of another fmt.toml, whose settings this one inherits",
        "type": "string",
        "minLength": 1,
    },
    "markdown": {
        "description": "whether a folder's Markdown pages are formatted too",
        "type": "boolean",
    },
    "required-version": {
        "description": "refuse to run unless fmt's version starts with these numbers",
        "type": "string",
        "pattern": f"^{VERSION_PATTERN}$",
    },
}


def schema_text() -> str:
    settings = {key_of(name): _setting(name) for name in Settings._fields}
    tables = {
        language: _table(f"settings for {', '.join(extensions)} files only", settings)
        for language, extensions in EXTENSIONS.items()
    }
    schema = {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "fmt.toml",
        **_table("the settings of cstfmt", settings | _TOP_LEVEL | tables),
    }
    return json.dumps(schema, indent=2) + "\n"


def _setting(name: str) -> _Schema:
    description = SETTING_HELP[name]
    if name in CHOICES:
        default = Settings._field_defaults[name]
        return {"description": description, "enum": CHOICES[name], "default": default}
    low, high = RANGES[name]
    bounds = {"minimum": low, "maximum": high}
    return {"description": description, "type": "integer", **bounds}


def _table(description: str, keys: dict[str, _Schema]) -> _Schema:
    return {
        "description": description,
        "type": "object",
        "properties": keys,
        "additionalProperties": False,
    }
