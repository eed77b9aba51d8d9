"""Alignment: whether measured figures are good enough, what to aim for, and how to measure."""

from dataclasses import replace

from bot.conversation.arguments import on_size
from bot.conversation.chat_context import open_inspection
from bot.conversation.feature import Feature
from bot.conversation.features.fitting import tool_rows
from bot.conversation.inspection import (
    coupling_meant,
    other_coupling,
    remember_inspection,
    size_the_duty,
    unused_figures,
)
from bot.conversation.state import Inspection
from bot.conversation.turn import Turn
from bot.reading.facts import Reading
from bot.understanding.commands import JudgeAlignment
from bot.understanding.verbs import Verb
from bot.views.markup import lines, paragraphs
from bot.views.parts.alignment import guidance_text, readings_text
from domain.catalogue import Size
from domain.enquiry import Enquiry
from domain.values import speed_rpm


def show_alignment(turn: Turn, size: Size) -> None:
    families = [turn.catalogue.family_of(size)]
    turn.remember_size(size)
    text = guidance_text(size, families, None, turn.catalogue, turn.words)
    turn.say(text, tool_rows(turn, size, Verb.ALIGNMENT))


def _judge(turn: Turn, asked: JudgeAlignment) -> None:
    catalogue, words, earlier = turn.catalogue, turn.words, open_inspection(turn)
    if asked.readings[1:]:
        turn.say(words("alignment.which_kind"))
        return
    reading, measured = asked.reading, next(iter(asked.readings), None)
    size, families = coupling_meant(turn, reading, asked.families)
    other = other_coupling(reading)
    rpm, families = _speed(turn, reading, size, earlier), [] if other else families
    if measured:
        text = readings_text(measured, size, families, rpm, catalogue, words)
    else:
        text = guidance_text(size, families, rpm, catalogue, words, asked.asks_how)
    notes = lines(
        unused_figures(turn, reading),
        words("alignment.other_coupling", name=other) if other else "",
        words("alignment.send_size") if measured and not (size or other) else "",
    )
    name = size.name if size else None
    is_same = earlier and earlier.size in (None, name)
    base = earlier if earlier and is_same else Inspection(0)
    facts = replace(base.facts, rpm=rpm)
    remember_inspection(turn, Inspection(turn.context.now, name, base.symptom, facts, measured))
    rows = tool_rows(turn, size, Verb.ALIGNMENT) if size else [[turn.command_button("diagnose")]]
    turn.say(paragraphs(text, notes), rows)
    if reading.facts.power:
        size_the_duty(turn, size if reading.parts else None, Enquiry(), reading)


def _speed(
    turn: Turn, reading: Reading, size: Size | None, earlier: Inspection | None
) -> float | None:
    """As stated now, or earlier of the same coupling."""
    known = [reading.facts, Enquiry(rpm=reading.misalignment.rpm if reading.misalignment else None)]
    if earlier and earlier.size in (None, size and size.name):
        known.append(earlier.facts)
    last = turn.session.last_enquiry
    is_of_last = size and size.name == turn.session.last_size and turn.has_recent_result
    if last and is_of_last and not last.stages:
        known.append(last)
    speeds = (speed_rpm(each, turn.catalogue) or each.machine_rpm for each in known)
    return next(filter(None, speeds), None)


FEATURE = Feature(taps={Verb.ALIGNMENT: on_size(show_alignment)}, handlers={JudgeAlignment: _judge})
