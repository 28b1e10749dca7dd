"""Files, as the protocol names them."""

from __future__ import annotations

import os
import re
from urllib.parse import quote, unquote, unquote_to_bytes, urlsplit

from fmt.paths import on_windows


def path_of(uri: str) -> str | None:
    """None for what is no file, such as `untitled:Untitled-1`."""
    parts = urlsplit(uri)
    if parts.scheme != "file":
        return None
    server = "" if parts.netloc == "localhost" else parts.netloc
    if on_windows():
        path = f"//{server}{parts.path}" if server else parts.path
        return re.sub(r"^/(?=\w:)", "", unquote(path)).replace("/", "\\")
    return os.fsdecode(unquote_to_bytes(parts.path))


def uri_of(path: str) -> str:
    """The inverse of `path_of`, for an absolute path."""
    path = quote(os.fsencode(path.replace(os.sep, "/")), safe="/:")
    return f"file:{path}" if path.startswith("//") else f"file:///{path.lstrip('/')}"
