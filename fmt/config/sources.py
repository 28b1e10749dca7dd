"""What the sources of settings share."""

from typing import Any, NamedTuple

from fmt.encoding import NotSourceError, decode


class ConfigError(Exception):
    """A settings file cannot be used. A `line` of 0 stands for the whole file."""

    def __init__(self, path: str, message: str, line: int = 0, column: int = 1) -> None:
        super().__init__(path, message, line, column)
        self.path = path
        self.message = message
        self.line = line
        self.column = column

    def __str__(self) -> str:
        place = f":{self.line}:{self.column}" if self.line else ""
        return f"{self.path}{place}: {self.message}"


class StatedValue(NamedTuple):
    """A setting's value, and the flag, or the file and section, that gave it."""

    value: Any
    origin: str
    section: str = ""


StatedValues = dict[str, StatedValue]


def read_text(path: str) -> str:
    try:
        with open(path, "rb") as file:
            return decode(file.read()).text.removeprefix("\ufeff")
    except OSError as error:
        raise ConfigError(path, f"cannot read the file: {error.strerror}") from None
    except NotSourceError as error:
        raise ConfigError(path, str(error)) from None
