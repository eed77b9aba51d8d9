"""Which earlier drive of the chat a message returns to: "e aquele do moinho?", "o primeiro"."""

from dataclasses import replace
from typing import NamedTuple

from bot.folding import folded
from bot.reading.classifier import thresholds
from bot.understanding.acts import Act
from bot.understanding.context import ChatContext
from bot.understanding.labels import labels_in
from bot.understanding.numbers import Role
from bot.understanding.said import Said
from domain.enquiry import Input

_SHORTEST_NAME = 5  # letters


class Named(NamedTuple):
    numbers: tuple[int, ...] = ()  # none if the drive in focus is meant
    spans: tuple[range, ...] = ()  # of the words that name them


def drives_named(said: Said, acts: list[Act]) -> Named:
    context, reading = said.context, said.reading
    keys = {each.key for each in acts if each.score >= thresholds.REQUEST}
    is_recalled = not keys.isdisjoint(("recall", "recap"))
    is_an_answer = context.asked is Input.MACHINE or said.has("supposes")
    is_copied = said.keys_of("same_as") and context.drive
    if (
        not context.drives
        or reading.other_drives
        or is_copied
        or (is_an_answer and not is_recalled)
    ):
        return Named()
    others = tuple(each for each in context.drives if each != context.focus_number)
    if others and reading.essentials < 3 and (named := _by_label(said)).numbers:
        return named
    if Input.MACHINE in reading.topics:
        is_of_focus = said.drives_of(reading.machines) == (context.focus_number,)
        if is_of_focus and said.keys_of("document") and said.has("drive.other", "drive.previous"):
            other = _by_place(said, is_recalled=True)  # "esquece a lavadora, resumo do outro"
            return Named(other.numbers, (*other.spans, *machine_words(said)))
        return _by_machine(said, is_recalled or said.has("another"))
    for rule in (_by_figure, _by_a_word_of_its_name, _by_place) if others else ():
        if (named := rule(said, is_recalled)).numbers:
            return named
    if said.has("recommended") and context.drive and not (context.asked or reading.parts):
        # After a larger size was looked at: "fico com o indicado, manda o desenho".
        return Named((context.focus_number,), tuple(said.scan.cues["recommended"]))
    is_open = "recall" in keys and not (reading.states_anything or reading.parts)
    return Named(others if is_open else ())


def turned_to(number: int, context: ChatContext) -> ChatContext:
    return replace(
        context,
        focus=context.focus_on(number),
        focus_number=number,
        refused_size=None,
        is_size_recent=True,
        has_looked_up=False,
        inspected=None,
    )


def machine_words(said: Said) -> tuple[range, ...]:
    """With the "no" of "cai óleo no britador", which by itself would be an English denial."""
    message, spans = said.message, []
    for at, token in enumerate(message.tokens):
        if token.tags.keys() & {"machine", "machines"} or token.tags == {"side": "driven"}:
            before = message[at - 1].tags
            has_link = "article" in before or before.get("mark") in ("at", "of", "for")
            spans.append(message.span(at - has_link, at))
    # In "o eixo do moinho é 50" the name also says whose the shaft is.
    return () if said.reading.facts.driven_shaft else tuple(spans)


def _by_label(said: Said) -> Named:
    """As in "a TC-01" and "na da caldeira", if one drive alone was given that."""
    for label, span in labels_in(said).items():
        found = tuple(n for n, labels in said.context.labels.items() if label in labels)
        if len(found) == 1:
            return Named(found, (span, *machine_words(said)))
    return Named()


def _by_machine(said: Said, is_recalled: bool) -> Named:
    context, reading = said.context, said.reading
    # "O moinho de 15 cv" is an earlier one only if the wording says so.
    if reading.essentials > 1 and not (is_recalled or said.corrects or said.has("changes")):
        return Named()
    alike = said.drives_of(reading.machines)
    exact = tuple(n for n in alike if reading.facts.power in (None, context.drives[n].power))
    is_focus_named = context.drive and context.drive.machines & reading.machines
    if is_focus_named and not (is_recalled and set(exact) - {context.focus_number}):
        return Named()
    # "Na verdade é o moinho" renames the drive, and "o do moinho é 20" is about another.
    is_renamed = said.corrects and not (is_recalled or said.message.figures)
    if (reading.essentials > 2 and not exact) or is_renamed:
        return Named()
    found = exact or alike
    names_its_kind = reading.facts.machine and any(each in context.kinds for each in found)
    return Named(found, () if names_its_kind else machine_words(said))


def _by_figure(said: Said, is_recalled: bool) -> Named:
    """The 30 of "o de 30" and of "aquele de 30 cv" is a power, and the 2 of "item 2" a place."""
    drives = said.context.drives
    pointed_at = {span.stop + 1 for span in said.scan.cues.get("that_one", ())}
    for number in said.numbers:
        figure = number.figure
        span, has_role = said.message.span(figure.first, figure.last), number.has_role(Role.DRIVE)
        is_a_power = figure.dimension == "power" and (is_recalled or said.has("that_one"))
        if has_role or is_a_power or span.start in pointed_at:
            values = {n: (e.power and e.power.value, e.rpm) for n, e in drives.items()}
            found = [n for n in drives if figure.value in values[n]]
            places = [n for at, n in enumerate(drives, start=1) if at == figure.value and has_role]
            if found or places:
                return Named(tuple(found or places), (span,))
    return Named()


def _by_a_word_of_its_name(said: Said, is_recalled: bool) -> Named:
    """The "ponte" of "ponte rolante" names no machine by itself."""
    words = [each for each in said.scan.words if len(each.text) >= _SHORTEST_NAME and is_recalled]
    machines = {
        n: said.catalogue.machines.get(e.machine or "") for n, e in said.context.drives.items()
    }
    names = {n: folded(" ".join(e.names.values())).split() for n, e in machines.items() if e}
    found = {n: word for n, name in names.items() for word in words if word.text in name}
    return Named(tuple(found), tuple(range(each.start, each.end) for each in found.values()))


def _by_place(said: Said, is_recalled: bool) -> Named:
    """As in "o primeiro" and "o anterior"."""
    context, reading, cues = said.context, said.reading, said.scan.cues
    is_of_parts = reading.parts and (context.is_order_open or not said.asks)
    is_plain = not (reading.inferred or is_of_parts or said.message.has("gearbox"))
    if reading.essentials > 1 or not (is_recalled or (is_plain and not context.asked)):
        return Named()
    numbers = tuple(context.drives)
    if places := said.keys_of("ordinal"):
        at = int(places[0])
        return Named(numbers[at - 1 : at], tuple(cues[f"ordinal.{at}"]))
    tells = (reading.states_anything or said.message.figures) and not said.asks
    # With no fact or document beside it, "o menor" is a size, and "o outro" a shaft.
    is_of_a_drive = is_recalled or tells or said.keys_of("document") or said.has("drive.middle")
    is_not_a_shaft = is_recalled or bool(reading.essentials)
    powers = {n: e.power.in_sheet_units for n, e in context.drives.items() if e.power}
    by_power = tuple(sorted(powers, key=powers.__getitem__))
    meant = {
        "previous": tuple(each for each in numbers if each < context.focus_number)[-1:],
        "other": tuple(each for each in numbers if each != context.focus_number and is_not_a_shaft),
        "middle": numbers[1:-1],
        "smallest": by_power[:1],
        "largest": by_power[-1:],
    }
    keys = (key for key in said.keys_of("drive") if meant[key] and is_of_a_drive)
    return next((Named(meant[key], tuple(cues[f"drive.{key}"])) for key in keys), Named())
