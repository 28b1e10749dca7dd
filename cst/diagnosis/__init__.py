"""Puts a failed match into a user's words. Nothing here runs for a valid source.

A cause that lies within one lexeme is simply looked for. For any other, small repairs
are tried near the failure, and the first that lets the code parse names the cause.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from cst.diagnosis.characters import character_error
from cst.diagnosis.failure import Failure, Reading
from cst.diagnosis.literals import literal_error
from cst.diagnosis.plain import foreign_keyword_error, plain_error
from cst.diagnosis.repair_trials import RepairTrials
from cst.diagnosis.repairs import likely_repairs
from cst.errors import ParseError, error_at
from cst.peg.matcher import Grammar


def diagnose(
    source: str,
    readings: Sequence[Reading | ParseError],
    grammar: Grammar,
    labels: Mapping[str, str],
) -> ParseError:
    """The error in the reading that gets furthest. Each has tokens, or was refused."""
    failures = [
        r if isinstance(r, ParseError) else Failure(source, r, grammar, labels)
        for r in readings
    ]
    failure = max(failures, key=lambda failure: failure.line)
    if isinstance(failure, ParseError):
        return failure
    for look in (literal_error, character_error, foreign_keyword_error):
        if error := look(failure):
            return error
    trials = RepairTrials(failure)
    if repair := trials.best(likely_repairs(failure, trials)):
        return error_at(source, repair.offset, repair.message)
    return plain_error(failure)
