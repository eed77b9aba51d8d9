"""The buttons under a result. Each carries the whole selection that it leads to."""

from collections.abc import Sequence
from dataclasses import replace
from string import ascii_letters

from bot.conversation.buttons import permanent
from bot.conversation.effects import Button
from bot.conversation.paging import MOST_RESULT_BUTTONS
from bot.conversation.selection.drafts import first_open_point
from bot.conversation.selection.machine_question import reversing_label
from bot.conversation.selection.questions import LETTERS
from bot.conversation.tokens.bits import BadTokenError
from bot.conversation.tokens.packing import pack
from bot.conversation.turn import Turn
from bot.understanding.verbs import Verb
from bot.views.names import input_name, load_name
from bot.views.result.judgement import condition_name
from bot.views.words import Words
from domain.catalogue import Size
from domain.circumstances import Circumstance
from domain.drive_facts import withdrawable
from domain.enquiry import Enquiry, Input
from domain.lighter_duty import LighterDuty, corrections
from domain.sizing import Coupling, Sizing, at_coupling
from domain.verdict import Verdict

NONE_OF_THEM = "-"
_CIRCUMSTANCE_LETTERS = dict(zip(Circumstance, ascii_letters, strict=False))
_MOST_ON_CONDITIONS = 4
_ASSUMABLE = (Input.HOURS, Input.STARTS, Input.DRIVER)


def result_rows(
    turn: Turn, sizing: Sizing, token: str, lighter: LighterDuty | None
) -> list[Sequence[Button]]:
    """The other families take what room is left."""
    words, enquiry = turn.words, sizing.enquiry
    needs_a_person = sizing.is_unsolved or sizing.verdict is Verdict.REFERRED
    conditions = condition_rows(turn, enquiry)
    actions = [
        [_lighter_button(turn, enquiry, lighter)] if lighter else [],
        [permanent(words("button.running"), Verb.RUNNING, token)],
        [permanent(words("menu.support"), Verb.SUPPORT, token)] if needs_a_person else [],
        [
            permanent(words("button.working"), Verb.WORKING, token),
            permanent(words("button.change"), Verb.INPUTS, token),
            permanent(words("button.more"), Verb.MORE, token),
        ],
    ]
    while (room := MOST_RESULT_BUTTONS - sum(map(len, (*conditions, *actions)))) < 0:
        del actions[next(at for at in (0, 2, 1) if actions[at])][0]  # the text has the contacts
    return [*conditions, _other_families(sizing)[:room], *actions]


def running_rows(turn: Turn, sizing: Sizing, token: str) -> list[Sequence[Button]]:
    """One tap for each thing that sets the service factor."""
    words, enquiry = turn.words, sizing.enquiry
    switch = Verb.RESULT, pack(replace(enquiry, reversing=True))
    if enquiry.reversing:
        switch = Verb.WITHDRAW, _CIRCUMSTANCE_LETTERS[Circumstance.REVERSING] + pack(enquiry)
    rows = zip(_ASSUMABLE, correction_rows(turn, sizing), strict=True)
    return [
        *(
            row or [permanent(input_name(topic, words), Verb.CHANGE, LETTERS[topic] + token)]
            for topic, row in rows
        ),
        _other_class(turn, enquiry, token),
        [permanent(reversing_label(enquiry, words), *switch)],
    ]


def _lighter_button(turn: Turn, enquiry: Enquiry, lighter: LighterDuty) -> Button:
    """For the duty that the card says would take a smaller size."""
    words, facts = turn.words, lighter.corrections
    label = _correction_label(facts, words)
    if facts.driver and (facts.hours or facts.starts):
        label = words("button.lighter_duty")
    elif facts.hours and facts.starts:
        label = words("button.hours_and_starts", hours=facts.hours, starts=facts.starts)
    return permanent(label, Verb.RESULT, pack(enquiry.updated(facts)))


def _correction_label(facts: Enquiry, words: Words) -> str:
    if facts.driver:
        return words(f"option.{facts.driver}")
    if facts.hours:
        return words("button.hours_up_to", hours=facts.hours)
    return words("button.starts_up_to", starts=facts.starts or 0)


def condition_rows(
    turn: Turn, enquiry: Enquiry, size_to_check: str | None = None
) -> list[list[Button]]:
    """What settles the first open point, and what takes each circumstance back."""
    words, point = turn.words, first_open_point(enquiry)

    def button(wording: str, verb: Verb, circumstance: Circumstance, token: str) -> Button:
        label = words(wording, name=condition_name(circumstance, words))
        return permanent(label, verb, _CIRCUMSTANCE_LETTERS[circumstance] + token)

    nearest = point.unconfirmed or next((each.nearest for each in point.leftovers or ()), ())
    # The button names its point by leaving the others out.
    token = pack(
        replace(enquiry, leftovers=point.leftovers, unconfirmed=point.unconfirmed), size_to_check
    )
    rows = [[button("button.confirm", Verb.CONFIRM, each, token)] for each in nearest]
    if point:
        label = words("button.does_not_apply" if point.unconfirmed else "button.dismiss")
        rows.append([permanent(label, Verb.CONFIRM, NONE_OF_THEM + token)])
    token = pack(enquiry, size_to_check)
    if enquiry.brake and not enquiry.brake.torque:
        argument = LETTERS[Input.BRAKE] + pack(enquiry)
        rows.append([permanent(words("button.brake_torque"), Verb.CHANGE, argument)])
    rows += [
        [button("button.withdraw", Verb.WITHDRAW, each, token)] for each in withdrawable(enquiry)
    ]
    return rows[:_MOST_ON_CONDITIONS]


def circumstance_for(letter: str) -> Circumstance:
    found = [each for each, its in _CIRCUMSTANCE_LETTERS.items() if its == letter]
    if not found:
        raise BadTokenError
    return found[0]


def correction_rows(
    turn: Turn, sizing: Sizing, size_to_check: str | None = None
) -> list[list[Button]]:
    """For the hours, the starts and the driver: every value that changes an assumed factor."""
    words, enquiry = turn.words, sizing.enquiry
    verb = Verb.VERDICT if size_to_check else Verb.RESULT

    def button(facts: Enquiry) -> Button:
        label = _correction_label(facts, words)
        return permanent(label, verb, pack(enquiry.updated(facts), size_to_check))

    lower = corrections(sizing, turn.catalogue)
    rows = {topic: [button(facts) for facts in reversed(lower[topic])] for topic in lower}
    if rows.get(Input.DRIVER) == []:
        argument = LETTERS[Input.DRIVER] + pack(enquiry)
        rows[Input.DRIVER] = [permanent(words("button.not_electric"), Verb.CHANGE, argument)]
    return [rows.get(topic, []) for topic in _ASSUMABLE]


def size_token(coupling: Coupling) -> str:
    """The recommended size with its shafts, as they were stated."""
    driving, driven = coupling.joint.shafts
    return pack(Enquiry(driver_shaft=driving, driven_shaft=driven), coupling.selection.recommended)


def order_token(coupling: Coupling, sizing: Sizing) -> str:
    """The recommended size with its whole drive, so that the order line keeps its verdict."""
    return pack(at_coupling(coupling, sizing), coupling.selection.recommended)


def _other_families(sizing: Sizing) -> list[Button]:
    def as_headline(family: str, size: str | None) -> str:
        return pack(replace(sizing.enquiry, family=family), size)

    if sizing.has_several:
        at_output = {result.family.name for result in sizing.selections[-1].ranked}
        names = (result.family.name for result in sizing.selection.ranked)
        both = (
            n for n in names if n != sizing.enquiry.family and (n in at_output or not at_output)
        )
        return [permanent(name, Verb.RESULT, as_headline(name, None)) for name in both]
    return [
        permanent(size.name, Verb.RESULT, as_headline(result.family.name, size.name))
        if size is result.size
        else permanent(size.name, Verb.VERDICT, pack(sizing.enquiry, size.name))
        for result in sizing.selection.ranked
        if (size := result.size_to_offer) and result is not sizing.selection.headline
    ]


def _other_class(turn: Turn, enquiry: Enquiry, token: str) -> list[Button]:
    machine, words = turn.catalogue.machines.get(enquiry.machine or ""), turn.words
    if machine is None or enquiry.reversing:
        return []
    if not machine.in_table_3:
        return [permanent(words("button.other_class"), Verb.CHANGE, LETTERS[Input.MACHINE] + token)]
    if machine.lighter_load is None:
        return []
    other = None if enquiry.load == machine.lighter_load else machine.lighter_load
    label = words("button.use_class", load=load_name(other or machine.load, words))
    return [permanent(label, Verb.RESULT, pack(replace(enquiry, load=other)))]


def part_button(turn: Turn, size: Size) -> Button:
    return permanent(turn.words("button.part", size=size.name), Verb.PART, size.name)


def order_button(turn: Turn, size: Size) -> Button:
    return permanent(
        turn.words("button.order", size=size.name), Verb.ORDER, pack(Enquiry(), size.name)
    )
