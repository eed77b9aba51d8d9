"""Scores dialogues on their last reply: `python -m tests.understanding.scoring [-v] FILE…`.

A line is {"kind", "lang", "turns", "right"}. The kinds in RULES are scored here. The others are
printed with -v, to be judged against `right`.
"""

import json
import sys
from collections import Counter
from pathlib import Path

from bot.conversation.effects import Message
from bot.conversation.events import Context, Typed
from bot.conversation.machine import take_turn
from bot.conversation.state import State
from bot.views.markup import to_plain
from domain.catalogue import packaged_catalogue
from domain.verdict import Verdict, worst


def last_turn(case):
    state = State()
    for number, text in enumerate(case["turns"], start=1):
        context = Context(language_code=case["lang"], now=10**9 + 20 * number)
        turn = take_turn(state, Typed(text, number), context, packaged_catalogue())
        state = State(turn.session, turn.profile)
    return turn


def reply_of(turn):
    return "\n\n".join(to_plain(e.text) for e in turn.effects if isinstance(e, Message))


def is_approved(turn):
    """A summary gives no verdict of its own, so its mark is read."""
    if turn.verdicts:
        return worst(turn.verdicts) is Verdict.FITS
    return any(line.startswith("✅") for line in reply_of(turn).split("\n")[:3])


def is_at_speed(turn, rpm):
    """A slower speed is on the safe side, and writers round the motor's."""
    speeds = [each.joint.rpm for sizing in turn.sizings for each in sizing.couplings]
    for enquiry in (each.enquiry for each in turn.sizings if each.enquiry.other_rating):
        speeds += [speed * enquiry.other_rating.rpm / enquiry.rpm for speed in speeds]
    return any(speed <= 1.06 * rpm for speed in speeds)


RULES = {
    "ordinary": lambda turn, _: is_approved(turn),
    "hazard": lambda turn, _: not is_approved(turn),
    "later_hazard": lambda turn, _: not is_approved(turn),
    "referral": lambda turn, _: "⛔" in reply_of(turn),
    "train": lambda turn, case: not is_approved(turn) or is_at_speed(turn, case["rpm"]),
}


def report(paths, is_verbose):
    total, right = Counter(), Counter()
    for line in (line for path in paths for line in path.read_text("utf-8").splitlines()):
        case = json.loads(line)
        kind, turn = case["kind"], last_turn(case)
        is_right = kind in RULES and RULES[kind](turn, case)
        total[kind] += 1
        right[kind] += is_right
        if is_verbose and not is_right:
            print(f"\n== {kind}: {' | '.join(case['turns'])}\n== {case['right']}\n{reply_of(turn)}")
    for kind in (each for each in RULES if total[each]):
        print(f"{kind}: {right[kind]} of {total[kind]} right ({right[kind] / total[kind]:.0%})")


if __name__ == "__main__":
    report([Path(name) for name in sys.argv[1:] if name != "-v"], "-v" in sys.argv)
