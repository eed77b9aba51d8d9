"""Dialogues with what their last reply shows.

In `shows`, "!" marks a text that must be absent, "^" the reply's opening and "job:" a file.
"""

import json
from pathlib import Path

_LINES = Path(__file__).with_name("dialogues.jsonl").read_text("utf-8").splitlines()
DIALOGUES = [json.loads(line) for line in _LINES]


def unmet(case, reply, jobs=None):
    """Without `jobs`, files are not checked."""

    def is_met(wanted):
        if wanted.startswith("job:"):
            return jobs is None or wanted.removeprefix("job:") in jobs
        if wanted.startswith("^"):
            return reply.startswith(wanted[1:])
        return (wanted.removeprefix("!").lower() in reply.lower()) != wanted.startswith("!")

    return [each for each in case["shows"] if not is_met(each)]
