"""The language server."""

from fmt.lsp.server import serve

__all__ = ["serve"]
