"""Comments of every form, to put into the gaps of a source."""

from cst.positions import LINE_END

_DELIMITERS = {"futhark": ("--", "{-", "-}")}
_WITHOUT_NESTING = {"leo"}


def comment_forms(language):
    """Each can stand between two tokens."""
    line, opener, closer = _DELIMITERS.get(language, ("//", "/*", "*/"))
    forms = [
        f" {line} trailing\n",
        f"\n {line} own line\n",
        f" {opener} inline {closer} ",
        f"\n {opener} leading {closer} ",
        f" {opener} first\n      second {closer} ",
    ]
    if language not in _WITHOUT_NESTING:
        forms.append(f"\n{opener} a {opener} nested\n {closer} b {closer}\n")
    return forms


def with_comment(text, token, comment):
    """`text` with `comment` right before the gap that precedes `token`."""
    start = token.offset - len(token.leading)
    if token.comments and not LINE_END.search(token.comments[0].space):
        # What trails the previous token stays on its line.
        start = token.offset - len(token.space)
        if token.comments[-1].kind != "BLOCK_COMMENT":
            comment = "\n" + comment
    return text[:start] + comment + text[start:]
