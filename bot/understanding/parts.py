"""A message that speaks of several drives in turn, cut into one part for each."""

from itertools import pairwise

from bot.reading.classifier import thresholds
from bot.understanding.acts import Act
from bot.understanding.earlier_drives import Named, machine_words
from bot.understanding.said import Said

_OF_A_RESULT = frozenset(("summary", "report", "working", "drawing", "assembly", "order"))
_MOST_MACHINES = 6


def parts_by_drive(said: Said, acts: list[Act]) -> list[tuple[Said, Named]]:
    """Nothing if it is about one drive."""
    message, context = said.message, said.context
    places = [at for at, e in enumerate(message.tokens) if e.tags.keys() & {"machine", "machines"}]
    if not (places and context.drives) or places[_MOST_MACHINES:] or said.reading.other_drives:
        return []
    spans = [message.span(at, at) for at in places]
    if said.reading.essentials > 2:
        return _before_a_new_drive(said, acts, spans[0])
    drives = [said.drives_of(said.only(span).reading.machines) for span in spans if spans[1:]]
    if len(set(drives)) < 2 or any(len(each) != 1 for each in drives):
        return []
    cuts, numbers = [0], [drives[0]]
    for (earlier, _), (later, number) in pairwise(zip(spans, drives, strict=True)):
        if number != numbers[-1]:
            cuts.append(_last_pause(said, range(earlier.stop, later.start)))
            numbers.append(number)
    if not all(cuts[1:]):
        return []
    parts = [said.only(range(*pair)) for pair in pairwise([*cuts, len(said.scan.text)])]
    return [(e, Named(n, machine_words(e))) for e, n in zip(parts, numbers, strict=True)]


def _before_a_new_drive(said: Said, acts: list[Act], machine: range) -> list[tuple[Said, Named]]:
    """The PDF of "manda o pdf desse e já vê um ventilador de 3 cv" is the last result's."""
    joins = (each.start for each in said.scan.cues.get("joins", ()) if each.start < machine.start)
    cut = max(joins, default=0)
    is_asked = any(
        each.key in _OF_A_RESULT
        and each.span.start < cut
        and each.score >= thresholds.HALF_OF_A_CLAUSE
        for each in acts
    )
    if not (is_asked and said.context.drive) or said.only(range(cut)).reading.essentials:
        return []
    return [(said.only(each), Named()) for each in (range(cut), range(cut, len(said.scan.text)))]


def _last_pause(said: Said, span: range) -> int:
    """A sentence's end, or else a clause's or an "e". 0 if there is none."""
    ends = [each.end for each in said.scan.words if each.text == "." and each.start in span]
    starts = [each.span.start for each in said.clauses]
    starts += [each.start for each in said.scan.cues.get("joins", ())]
    return max(ends or (at for at in starts if span.start <= at <= span.stop), default=0)
