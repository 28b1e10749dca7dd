"""The ways in which git stores other bytes than a file has on disk."""

import codecs

from tests.fmt.command.support import git

# A file's attributes, and what makes its bytes on disk from a text.
CONVERSIONS = {
    "none": ("-text", str.encode),
    "crlf": ("text eol=crlf", lambda text: text.replace("\n", "\r\n").encode()),
    "filter": ("filter=seal -text", str.encode),
    "ident": ("ident", str.encode),
    "latin-1": ("working-tree-encoding=ISO-8859-1", lambda t: t.encode("latin-1")),
    "utf-16": (
        "working-tree-encoding=UTF-16LE-BOM",
        lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    ),
}


def define_filters():
    git("config", "filter.seal.clean", "base64")
    git("config", "filter.seal.smudge", "base64 -d")
