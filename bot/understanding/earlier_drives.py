"""Which earlier drive of the chat a message returns to: "e aquele do moinho?", "o primeiro"."""

from collections.abc import Mapping
from dataclasses import replace

from bot.folding import folded
from bot.reading.classifier import thresholds
from bot.understanding.acts import Act
from bot.understanding.context import ChatContext, Focus
from bot.understanding.said import Said
from domain.enquiry import Enquiry, Input

_SHORTEST_NAME = 5  # letters


def drives_named(said: Said, acts: list[Act]) -> tuple[tuple[int, ...], list[range]]:
    """Their numbers, and the words that name them. None if the drive in focus is meant."""
    context, reading = said.context, said.reading
    recalls = [e for e in acts if e.key in ("recall", "recap") and e.score >= thresholds.REQUEST]
    others = {n: e for n, e in context.drives.items() if n != context.focus_number}
    is_an_answer = context.asked is Input.MACHINE or said.has("supposes")
    if not context.drives or reading.other_drives or (is_an_answer and not recalls):
        return (), []
    if Input.MACHINE in reading.topics:
        # "O moinho de 15 cv" is an earlier one only if the wording says so.
        if reading.essentials > 1 and not (recalls or said.corrects or said.has("changes")):
            return (), []
        alike = [n for n in context.drives if _focus_on(n, context).machines & reading.machines]
        exact = [n for n in alike if reading.facts.power in (None, context.drives[n].power)]
        is_focus_named = context.drive and context.drive.machines & reading.machines
        if is_focus_named and not (recalls and others.keys() & exact):
            return (), []
        # "Na verdade é o moinho" renames the drive, and "o do moinho é 20" is about another.
        is_renamed = said.corrects and not (
            recalls or reading.essentials > 1 or said.message.figures
        )
        if (reading.essentials > 2 and not exact) or is_renamed:
            return (), []
        return tuple(exact or alike), _machine_words(said) + [
            e.span for e in recalls if not _adds(said, e)
        ]
    by_power = [
        n for n, known in others.items() if known.power and known.power == reading.facts.power
    ]
    if by_power and (recalls or said.has("that_one")):  # "aquele de 5 cv"
        powers = (each for each in said.message.figures if each.dimension == "power")
        spans = [said.message.span(each.first, each.last) for each in powers]
        return tuple(by_power), spans + [
            e.span for e in recalls if not _adds(said.without(spans), e)
        ]
    if recalls and (found := _by_a_word_of_its_name(said, others)):
        return found, [each.span for each in recalls]
    if others and not context.asked and reading.essentials <= 1:
        is_plain = not (reading.inferred or reading.parts or said.message.has("gearbox"))
        if (recalls or is_plain) and (named := _by_place(said, bool(recalls))):
            return named
    recalls = [each for each in recalls if each.key == "recall"]
    if recalls and others and not (reading.states_anything or reading.parts):
        return tuple(others), [each.span for each in recalls]
    return (), []


def turned_to(number: int, context: ChatContext) -> ChatContext:
    return replace(
        context,
        focus=_focus_on(number, context),
        focus_number=number,
        refused_size=None,
        is_size_recent=True,
        has_looked_up=False,
        inspected=None,
    )


def _by_a_word_of_its_name(said: Said, drives: Mapping[int, Enquiry]) -> tuple[int, ...]:
    """The "ponte" of "ponte rolante" names no machine by itself."""
    words = {each.text for each in said.scan.words if len(each.text) >= _SHORTEST_NAME}
    machines = {n: said.catalogue.machines.get(e.machine or "") for n, e in drives.items()}
    names = {n: " ".join(each.names.values()) for n, each in machines.items() if each}
    return tuple(n for n, name in names.items() if words.intersection(folded(name).split()))


def _by_place(said: Said, is_recalled: bool) -> tuple[tuple[int, ...], list[range]] | None:
    """As in "o primeiro" and "o anterior"."""
    context, cues = said.context, said.scan.cues
    numbers = tuple(context.drives)
    if places := said.keys_of("ordinal"):
        return numbers[int(places[0]) - 1 : int(places[0])], cues[f"ordinal.{places[0]}"]
    tells = said.reading.states_anything or said.message.figures
    # With no fact beside it, "o menor" is a size.
    if not (is_recalled or (tells and not said.asks)):
        return None
    powers = {n: e.power.in_sheet_units for n, e in context.drives.items() if e.power}
    by_power = tuple(sorted(powers, key=powers.__getitem__))
    meant = {
        "previous": tuple(each for each in numbers if each < context.focus_number)[-1:],
        "middle": numbers[1:-1],
        "smallest": by_power[:1],
        "largest": by_power[-1:],
    }
    keys = (key for key in said.keys_of("drive") if meant[key])
    return next(((meant[key], cues[f"drive.{key}"]) for key in keys), None)


def _focus_on(number: int, context: ChatContext) -> Focus:
    return Focus(context.drives[number], kind=context.kinds.get(number))


def _machine_words(said: Said) -> list[range]:
    """With the "no" of "cai óleo no britador", which by itself would be an English denial."""
    message, spans = said.message, []
    for at, token in enumerate(message.tokens):
        if token.tags.keys() & {"machine", "machines"} or token.tags == {"side": "driven"}:
            before = message[at - 1].tags
            has_link = "article" in before or before.get("mark") in ("at", "of", "for")
            spans.append(message.span(at - has_link, at))
    # In "o eixo do moinho é 50" the name also says whose the shaft is.
    return [] if said.reading.facts.driven_shaft else spans


def _adds(said: Said, act: Act) -> bool:
    """Whether the clause says more than which drive it is."""
    reading = said.only(act.span).reading
    return bool(reading.enquiry.without(Input.MACHINE) or reading.parts)
