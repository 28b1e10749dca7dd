"""One source formatter for Dafny, Boogie, C0, Leo and Futhark."""

from fmt.errors import InternalError

__all__ = ["InternalError", "__version__", "format_text"]
__version__ = "0.2.0"

# The formatter loads on first use, so that `launch` runs before it does.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from fmt.api import format_text
else:

    def __getattr__(name):
        if name != "format_text":
            raise AttributeError(f"module 'fmt' has no attribute {name!r}")

        from fmt.api import format_text

        return format_text

    def __dir__():
        return sorted({*globals(), *__all__})
