"""Comments of every form, to put into the gaps of a source."""

from cst.source.gaps import last_line
from cst.text.lines import LINE_END
from cst.text.width import width_with_tabs

_DELIMITERS = {"futhark": ("--", "{-", "-}")}
_WITHOUT_NESTING = {"leo"}
# In a form, this stands for the blanks that reach the column of its first comment.
_UNDER = "\0"


def comment_forms(language):
    """Each can stand between two tokens."""
    line, opener, closer = _DELIMITERS.get(language, ("//", "/*", "*/"))
    forms = [
        f" {line} trailing\n",
        f"\n {line} own line\n",
        f" {opener} inline {closer} ",
        f"\n {opener} leading {closer} ",
        f" {opener} first\n      second {closer} ",
        f" {line} trailing\n{_UNDER}{line} continuing\n{_UNDER}{line} further\n",
        f" {opener} one {closer}\n{_UNDER}{opener} two\n{_UNDER} lines {closer}\n",
        f"\n{' ' * 20}{line} closing\n{line} leading\n",
        f"\n{line} touching above\n\n",
        f" {line} trailing\n{line} may land under it\n",
        f" {opener} a {closer} {line} b\n\t\t\t{line} c\n\n{opener} d {closer}",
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
    return text[:start] + written_after(text[:start], comment) + text[start:]


def written_after(text, form):
    """A form as it stands at the end of `text`."""
    return form.replace(_UNDER, " " * (width_with_tabs(last_line(text), 4) + 1))
