"""A message that describes several drives, cut into one text for each."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from bot.reading.facts import LONGEST_LEFTOVER, Reading
from bot.reading.text.figures.figure import Figure
from bot.reading.text.words.tagged_message import TaggedMessage
from domain.circumstances import OF_THE_PLACE
from domain.enquiry import Enquiry, Input, Leftover

MOST_DRIVES = 6
_STRENGTHS = {"\n": 3, ";": 3, ".": 2, "/": 2, "|": 2, ",": 1}


def drive_spans(message: TaggedMessage, powers: Sequence[Figure]) -> list[list[range]]:
    """Empty for one drive. What is said before them all, or of "both", goes with each."""
    is_revised = message.has("trait", "corrects") and not message.has("order", "another")
    is_revised &= any(
        message[at].tags.get("filler") != "adjective" for at in message.present("trait", "corrects")
    )
    if len(powers) < 2 or is_revised or message.has("mark", "instead"):
        return []
    machines = sorted(at for table in ("machine", "machines") for at, _ in message.tagged(table))
    cuts: list[int] = []
    for earlier, later in pairwise(powers):
        is_machine_first = bool(machines) and machines[0] < powers[0].first
        between = [at for at in machines if earlier.last < at < later.first]
        start = between[-1] if between and is_machine_first else later.first
        if (cut := _cut_before(message, earlier.last, start)) is not None:
            cuts.append(cut)
    if not cuts:
        return []
    text, first = message.text, min([powers[0].first, *machines[:1]])
    opening = next(
        (at for at in range(first, 0, -1) if message[at - 1].text in (":", "\n", ".")), 0
    )
    shared = [at for at, _ in message.tagged("all_drives") if at > powers[-1].last]
    closing = max(message.clause(shared[0]).start, powers[-1].last + 1) if shared else None
    end = message[closing].start if closing else len(text)
    starts = [message[at].start for at in (opening, *cuts)]
    head, tail = range(starts[0]), range(end, len(text))
    return [[head, range(a, b), tail] for a, b in pairwise([*starts, end])]


def as_one_reading(drives: Sequence[Reading], texts: Sequence[str]) -> Reading | None:
    """The first drive with the others behind it. None unless each is plainly a drive of its own."""
    if len(drives) < 2 or not all(drive.facts.power for drive in drives):
        return None
    named = next((drive for drive in drives if drive.machine_text or drive.facts.load), None)
    machines = [drive.facts.machine or drive.machine_text.lower() for drive in drives]
    is_each_named = all(machines) and len(set(machines)) > 1
    has_speeds = all(d.facts.states(Input.SPEED) or d.facts.machine_rpm for d in drives)
    if named is None or not (is_each_named or has_speeds):
        return None
    # A hazard named at the end is more likely the site's than one machine's.
    of_the_place = (key for key in drives[-1].facts.conditions or () if key in OF_THE_PLACE)
    site = Enquiry(hazards=drives[-1].facts.hazards or None, conditions=tuple(of_the_place) or None)
    first, *others = (_with_shared(drive, named, site) for drive in drives)
    beyond = tuple(
        Leftover(" ".join(text.split())[-LONGEST_LEFTOVER:]) for text in texts[MOST_DRIVES:][:1]
    )
    return replace(first, other_drives=tuple(others), leftovers=first.leftovers + beyond)


def _with_shared(drive: Reading, named: Reading, site: Enquiry) -> Reading:
    """The machine of "duas bombas, uma de 10 cv e outra de 20 cv" is both drives'."""
    drive = replace(drive, facts=drive.facts.updated(site))
    if drive.machine_text or drive.facts.load:
        return drive
    machine = Enquiry(
        machine=named.facts.machine, load=named.facts.load, conditions=named.facts.conditions
    )
    doubts = tuple(doubt for doubt in named.doubts if doubt.topic is Input.MACHINE)
    return replace(drive, facts=machine.updated(drive.facts), doubts=doubts + drive.doubts)


def _cut_before(message: TaggedMessage, after: int, start: int) -> int | None:
    """The first place of the next drive: past the strongest and latest pause before its start."""
    pauses = [
        (_STRENGTHS.get(token.text, 0), at)
        for at in range(after + 1, start)
        if (token := message[at]).text in _STRENGTHS or token.tags.get("joint") == "and"
        if not token.is_used
        and not (token.text == "." and message[at - 1].numeral and message.is_break(at - 2))
    ]
    figures = [
        at for at in range(after + 1, start) if message[at].numeral and message[at + 1].is_used
    ]
    strong = [each for each in pauses if each[0] == _STRENGTHS["\n"]]
    latest = [each for each in pauses if each[1] > max(figures, default=after)]
    chosen = max(latest or strong or pauses, default=None)
    return chosen[1] + 1 if chosen else (start if message[start].is_word else None)
