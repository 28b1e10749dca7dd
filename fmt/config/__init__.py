"""Which settings hold for a file, and whether it is excluded."""

from fmt.config.configuration import Configuration
from fmt.config.sources import ConfigError

__all__ = ["ConfigError", "Configuration"]
