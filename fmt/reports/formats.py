"""The reports that programs read: JSON, GitHub's annotations, GitLab's code quality."""

from __future__ import annotations

import json
import os
from collections import Counter
from collections.abc import Iterator, Sequence
from hashlib import sha256
from typing import NamedTuple

from fmt.paths import name_in, real
from fmt.reports.diff import readable
from fmt.reports.escaping import as_utf8, printable
from fmt.reports.outcome import ERROR, REASON, WARNING, Outcome

_UNFORMATTED = "unformatted"
_GITLAB_SEVERITIES = {ERROR: "major", _UNFORMATTED: "minor", WARNING: "info"}


class _Finding(NamedTuple):
    path: str
    line: int
    column: int
    kind: str
    message: str
    diff: bytes = b""


def render(output_format: str, outcomes: Sequence[tuple[str, Outcome]]) -> str:
    findings = [f for path, outcome in outcomes for f in _findings(path, outcome)]
    return {"json": _json, "github": _github, "gitlab": _gitlab}[output_format](
        findings
    )


def _findings(path: str, outcome: Outcome) -> Iterator[_Finding]:
    text = "not formatted; this is the first line that fmt would change"
    for message in outcome.messages:
        if message.severity == REASON:
            text = f"not formatted; {message.text}"
        elif message.severity in (ERROR, WARNING):
            line = message.line or 1
            yield _Finding(path, line, message.column, message.severity, message.text)
    if line := outcome.first_change:
        yield _Finding(path, line, 1, _UNFORMATTED, text, outcome.diff)


def _json(findings: list[_Finding]) -> str:
    records = []
    for finding in findings:
        record = finding._asdict() | {"path": as_utf8(finding.path)}
        if record.pop("diff"):
            record["diff"] = finding.diff.decode("utf-8", "surrogateescape")
        records.append(record)
    return _dumps(records)


def _github(findings: list[_Finding]) -> str:
    lines = []
    for path, line, column, kind, message, diff in findings:
        file = _github_text(printable(_in_project(path, "GITHUB_WORKSPACE")))
        file = file.replace(":", "%3A").replace(",", "%2C")
        # The log shows only the message, so that names the place too.
        text = printable(f"{as_utf8(path)}:{line}:{column}: {message}")
        text += "\n" + readable(diff, False).rstrip("\n") if diff else ""
        level = WARNING if kind == WARNING else ERROR
        place = f"file={file},line={line},col={column},title=fmt"
        lines.append(f"::{level} {place}::{_github_text(text)}\n")
    return "".join(lines)


def _github_text(text: str) -> str:
    return text.replace("%", "%25").replace("\n", "%0A")


def _gitlab(findings: list[_Finding]) -> str:
    records = []
    seen: Counter[tuple[str, ...]] = Counter()
    for finding in findings:
        path = printable(_in_project(finding.path, "CI_PROJECT_DIR"))
        # Without the line, so that a finding stays the same one when code moves.
        identity = path, finding.kind, finding.message
        seen[identity] += 1
        record = {
            "check_name": f"fmt/{finding.kind}",
            "description": printable(finding.message),
            "fingerprint": sha256(
                ascii((identity, seen[identity])).encode()
            ).hexdigest(),
            "severity": _GITLAB_SEVERITIES[finding.kind],
            "location": {"path": path, "lines": {"begin": finding.line}},
        }
        if finding.diff:
            record["content"] = {"body": readable(finding.diff, False)}
        records.append(record)
    return _dumps(records)


def _in_project(path: str, variable: str) -> str:
    """Both services want paths that count from the root of the checkout."""
    return as_utf8(name_in(real(os.environ.get(variable, "")), real(path)))


def _dumps(records: object) -> str:
    # As in the text report, nothing may read as a command in a log.
    return json.dumps(records, indent=2).replace("##", "#\\u0023") + "\n"
