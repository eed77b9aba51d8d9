"""Questions about the product."""

from collections.abc import Sequence
from dataclasses import replace

from bot.conversation.buttons import in_rows, permanent
from bot.conversation.effects import Button
from bot.conversation.feature import Feature
from bot.conversation.features import support
from bot.conversation.features.lookups import MOST_SIDE_BY_SIDE
from bot.conversation.selection.result_buttons import order_button, part_button
from bot.conversation.selection.size_checks import verdict_in_brief
from bot.conversation.turn import Turn
from bot.reading.facts import Reading
from bot.reading.text.parts.other_lines import other_lines
from bot.understanding.commands import Ask, Clarify
from bot.understanding.verbs import CommandName, Verb
from bot.views.markup import lines, paragraphs
from bot.views.parts.answers import FOR_A_PERSON, answers_text, strangers_text
from bot.views.parts.cards import family_table, named_as
from bot.views.parts.subject import Subject
from bot.views.result.notices import unused_notices
from bot.views.result.problems import quoted
from domain.enquiry import Enquiry, Input
from domain.sizing import missing_inputs, size_enquiry
from domain.units import TORQUE_UNITS, Quantity, Unit
from domain.values import stated_shafts


def _answer(turn: Turn, ask: Ask) -> None:
    words, session, names = turn.words, turn.session, ask.topics
    if not all(words.get(f"topic.{name}", "") for name in names):
        turn.toast(words("tap.expired"))
        return
    asked = _subject(turn, ask)
    subject = replace(asked, sizes=asked.sizes[:MOST_SIDE_BY_SIDE])
    too_many = words("catalog.too_many", most=MOST_SIDE_BY_SIDE) if subject != asked else ""
    needs_a_person = bool(FOR_A_PERSON.intersection(names))
    # The contacts are long, so they are given once and then left behind a button.
    gives_contacts = "contact" in names or not turn.is_recent(session.contacts_time)
    opening = paragraphs(_opening(turn, ask, subject), too_many)
    text = answers_text(names, subject, opening, gives_contacts)
    if subject.sizes and not turn.verdicts and subject.sizes[0].name != session.refused_size:
        turn.remember_size(subject.sizes[0])
    given_at = turn.context.now if needs_a_person and gives_contacts else session.contacts_time
    turn.session = replace(turn.session, last_topics=names, contacts_time=given_at)
    offers_support = needs_a_person and (turn.context.has_support or not gives_contacts)
    turn.may_edit = False
    turn.say_aside(
        text,
        [
            [_topic_button(turn, name, subject) for name in ask.also],
            *_next_steps(turn, names, subject),
            [turn.command_button(CommandName.SUPPORT)] if offers_support else [],
        ],
    )
    if needs_a_person and turn.is_typed:
        support.offer_to_pass_on(turn)


def offer_topics(turn: Turn, unclear: Clarify, actions: Sequence[Button]) -> None:
    subject = _subject(turn, Ask((), is_of_size_shown=True))
    offered = [[_topic_button(turn, name, subject)] for name in unclear.nearest]
    text = turn.words("answer.unsure", text=quoted(unclear.words))
    turn.say(text, [*offered, actions, [turn.command_button(CommandName.SUPPORT)]])


def _subject(turn: Turn, ask: Ask) -> Subject:
    catalogue, words, stated = turn.catalogue, turn.words, ask.stated
    last = turn.session.last_enquiry
    if last and "conversion" in ask.topics and not stated:
        stated = _figure_shown(turn, last.within(catalogue), ask.units)
    shown = [turn.session.last_size] if ask.is_of_size_shown else []
    names = dict.fromkeys([each.size for each in ask.parts] or shown)
    sizes = [catalogue.sizes[name] for name in names if name and name in catalogue.sizes]
    figures = (*stated_shafts(stated, catalogue), stated.power, stated.temperature)
    units = {each.unit for each in figures if each}
    if Unit.NM in words("figure.torque", kgfm="", nm=Unit.NM) and not sizes:
        units.add(Unit.NM)
    families = [catalogue.families[name] for name in ask.families]
    return Subject(
        catalogue,
        words,
        sizes,
        families,
        ask.units | units,
        stated,
        other_lines(catalogue),
        ask.wants_least,
    )


def _figure_shown(turn: Turn, drive: Enquiry, units: frozenset[str]) -> Enquiry:
    """The power of "quanto dá isso em cv?", or the torque of "e em N·m?"."""
    if units & {Unit.CV, Unit.KW, Unit.HP}:
        return drive.only(Input.POWER)
    if units.isdisjoint(TORQUE_UNITS) or missing_inputs(drive, turn.catalogue):
        return Enquiry()
    sizing = size_enquiry(drive, turn.catalogue)
    torque = None if sizing.has_several else sizing.selection.torque_kgfm
    return Enquiry(power=Quantity(torque, Unit.KGFM) if torque else None)


def _opening(turn: Turn, ask: Ask, subject: Subject) -> str:
    """Which parts were named, and whether a size would fail the drive under discussion."""
    session, words = turn.session, turn.words
    unknown = () if "equivalent" in ask.topics else ask.unknown_sizes
    is_refused = len(subject.sizes) == 1 and subject.sizes[0].name == session.refused_size
    duty = session.last_enquiry if is_refused and turn.has_recent_result else None
    refusal = duty and verdict_in_brief(turn, duty.within(turn.catalogue), subject.sizes[0].name)
    return lines(
        strangers_text(ask.own_lines, ask.other_makers, ask.has_look_alike, subject),
        unused_notices(Reading(unknown_parts=unknown), words)[0],
        *(named_as(each, turn.catalogue, words) for each in ask.parts[:MOST_SIDE_BY_SIDE]),
        f"❌ {refusal}" if refusal else "",
        family_table(subject.named_families[0], words) if unknown and ask.families else "",
    )


def _next_steps(turn: Turn, names: Sequence[str], subject: Subject) -> list[Sequence[Button]]:
    if "complaint" in names:
        return []
    if len(subject.sizes) == 1:
        size = subject.sizes[0]
        drawing = permanent(turn.words("button.drawing"), Verb.DRAWING, size.name)
        return [[part_button(turn, size), drawing if "cad" in names else order_button(turn, size)]]
    if subject.sizes:
        return in_rows([part_button(turn, size) for size in subject.sizes], 2)
    purpose = {"assembly": Verb.FITTING, "replacement": Verb.REPLACING}.get(names[0], Verb.PART)
    families = [
        permanent(turn.words("button.family", family=f.name), Verb.BROWSE, f"{purpose} {f.name}")
        for f in subject.named_families[:MOST_SIDE_BY_SIDE]
    ]
    catalog = permanent(turn.words("menu.catalog"), Verb.BROWSE, purpose)
    return in_rows([*(families or [catalog]), turn.command_button(CommandName.SELECT)], 2)


def _topic_button(turn: Turn, name: str, subject: Subject) -> Button:
    named = [each.name for each in subject.sizes] or [each.name for each in subject.named_families]
    return permanent(turn.words(f"topic.{name}"), Verb.TOPIC, " ".join([name, *named[:2]]))


FEATURE = Feature(handlers={Ask: _answer})
