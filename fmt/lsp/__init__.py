"""The language server. Importing this imports pygls, which is slow."""

from fmt.lsp.server import serve

__all__ = ["serve"]
