"""JSON-RPC on a pair of streams, framed as the Language Server Protocol frames it.

Only the fields that a handler asks for are checked, so a newer editor is understood.
Importing a library's classes for the whole protocol would take most of the first save.
"""

from __future__ import annotations

import json
from collections.abc import Iterator
from enum import IntEnum
from typing import BinaryIO, NamedTuple, TypeVar

_Value = TypeVar("_Value")
_JSON_TYPES = {str: "a string", int: "an integer", dict: "an object", list: "an array"}


class Code(IntEnum):
    PARSE_ERROR = -32700
    INVALID_REQUEST = -32600
    METHOD_NOT_FOUND = -32601
    INVALID_PARAMS = -32602
    INTERNAL_ERROR = -32603
    NOT_INITIALIZED = -32002


class RpcError(Exception):
    """What a request is answered with. `id` is known only for a malformed request."""

    def __init__(self, code: Code, message: str, id: int | str | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.id = id


class Params:
    """A message's parameters. A path like "textDocument.uri" names a nested field."""

    def __init__(self, value: object) -> None:
        self._value = value

    def optional(self, path: str, kind: type[_Value]) -> _Value | None:
        value = self._value
        for key in path.split("."):
            value = value.get(key) if isinstance(value, dict) else None
        return value if isinstance(value, kind) else None

    def required(self, path: str, kind: type[_Value]) -> _Value:
        value = self.optional(path, kind)
        if value is None:
            raise RpcError(Code.INVALID_PARAMS, f"{path}: expected {_JSON_TYPES[kind]}")
        return value

    def each(self, path: str) -> list[Params]:
        return [Params(item) for item in self.optional(path, list) or []]


class Call(NamedTuple):
    """A request, or without an `id` a notification."""

    method: str
    params: Params
    id: int | str | None


class Connection:
    def __init__(self, reader: BinaryIO, writer: BinaryIO) -> None:
        self._reader = reader
        self._writer = writer

    def bodies(self) -> Iterator[bytes]:
        """Each message, until the stream ends. One without a length is empty."""
        headers: dict[bytes, bytes] = {}
        for line in self._reader:
            if line.strip():
                name, _, value = line.partition(b":")
                headers[name.lower()] = value.strip()
            elif headers:
                length = headers.get(b"content-length", b"")
                is_length = length.isdigit() and len(length) < 10
                yield self._reader.read(int(length) if is_length else 0)
                headers = {}

    def answer(self, id: int | str, result: object) -> None:
        self._send(id=id, result=result)

    def refuse(self, id: int | str | None, error: RpcError) -> None:
        self._send(id=id, error={"code": error.code, "message": str(error)})

    def notify(self, method: str, **params: object) -> None:
        self._send(method=method, params=params)

    def _send(self, **fields: object) -> None:
        body = json.dumps({"jsonrpc": "2.0", **fields}).encode()
        rest = memoryview(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        while rest:  # An unbuffered stream may take only a part.
            rest = rest[self._writer.write(rest) :]
        self._writer.flush()


def read_call(body: bytes) -> Call | None:
    """None for a response, which a server that asks nothing has no use for."""
    try:
        message = json.loads(body.decode())
    except (ValueError, RecursionError) as error:
        raise RpcError(Code.PARSE_ERROR, f"not JSON in UTF-8: {error}") from None
    if not isinstance(message, dict):
        raise RpcError(Code.INVALID_REQUEST, "expected an object")
    method, id = message.get("method"), message.get("id")
    if method is None and ("result" in message or "error" in message):
        return None
    if "id" in message and type(id) not in (int, str):
        raise RpcError(Code.INVALID_REQUEST, "id: expected an integer or a string")
    if not isinstance(method, str):
        raise RpcError(Code.INVALID_REQUEST, "method: expected a string", id)
    return Call(method, Params(message.get("params")), id)
