"""The set-ups that the manual gives, so that tests use them as written."""

from markdown_it import MarkdownIt

from tests.support.files import ROOT, read


def snippet(language, page="docs/editors.md", holding=""):
    tokens = MarkdownIt().parse(read(ROOT / page))
    blocks = [t.content for t in tokens if t.type == "fence" and t.info == language]
    [code] = [block for block in blocks if holding in block]
    return code
