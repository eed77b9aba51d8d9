"""Replies to a transcript that waits to be confirmed: yes, no, or one thing to replace in it."""

import re
from collections.abc import Sequence

from bot.reading.facts import SetPhrase
from bot.reading.text.figures.figure import USUAL_POWER_UNITS
from bot.reading.text.words.scan import scan
from bot.understanding.commands import Clarify, Command, Do, EditTranscript, StateFacts
from bot.understanding.context import ChatContext
from bot.understanding.said import Said
from bot.understanding.verbs import Verb
from domain.enquiry import Input

_FIGURE = re.compile(r"\d+(?:[.,/]\d+)*")
_SIZE = re.compile(r"\b[A-Z]{2}[ -]?\d+C?\b")
_THOUSANDS_MARK = re.compile(r"[.,](?=\d{3}\b)")
_MOST_WORDS = 7
_VERBS = {
    SetPhrase.YES: Verb.CONFIRM_TRANSCRIPT,
    SetPhrase.NO: Verb.CORRECT_TRANSCRIPT,
    SetPhrase.CANCEL: Verb.DISCARD_TRANSCRIPT,
    SetPhrase.BACK: Verb.DISCARD_TRANSCRIPT,
}


def reply_to_transcript(said: Said) -> list[Command]:
    """A change whose place had to be inferred is shown again. Any other is used at once."""
    context, reading = said.context, said.reading
    if not context.transcript:
        return []
    if reading.set_phrase in _VERBS:
        return [Do(_VERBS[reading.set_phrase])]
    heard, is_short = " ".join(context.transcript), len(said.text.split()) <= _MOST_WORDS
    says_more = reading.facts or reading.unknown_parts or reading.measurement or "?" in said.text
    if not is_short or says_more:
        return []
    if reading.parts:
        edited, count = _SIZE.subn(reading.sizes[0], heard)
        is_only_a_size = count == len(reading.parts) == 1 and not any(
            e.unclaimed for e in said.clauses[-1:]
        )
        return [EditTranscript((edited,), is_confirmed=True)] if is_only_a_size else []
    if _FIGURE.search(said.text):
        if (context.asked or context.expects) and len(_figures_in(heard)) <= 1:
            return []  # it answers the question itself
        text = _with_other_figure(heard, context.doubtful, said.text)
    elif said.message.has("unit", *USUAL_POWER_UNITS):
        text = _with_other_unit(heard, said)
    else:
        return []
    is_edited = text and len(context.transcript) == 1
    return [EditTranscript((text,)) if text and is_edited else Do(Verb.CORRECT_TRANSCRIPT)]


def as_correction(said: Said, commands: list[Command]) -> list[Command]:
    """Facts typed after a transcript correct it, unless they are another drive's."""
    context = said.context
    if context.transcript and all(isinstance(each, Clarify) for each in commands):
        return [Do(Verb.CORRECT_TRANSCRIPT, words=said.text, rule="reply_to_transcript")]
    is_told = any(isinstance(each, StateFacts) for each in commands)
    if not (context.transcript and is_told and _corrects(said)):
        return []
    texts = (*context.transcript, said.scan.text)
    return [EditTranscript(texts, True, words=said.text, rule="reply_to_transcript")]


def is_yes_or_no(heard: str, context: ChatContext) -> bool:
    return Said(scan(heard, context.catalogue), context).reading.set_phrase in _VERBS


def by_drive(texts: Sequence[str], context: ChatContext) -> list[list[str]]:
    """Each text that stands alone, with the corrections that follow it."""
    groups = [[texts[0]]]
    for text in texts[1:]:
        if _corrects(Said(scan(text, context.catalogue), context)):
            groups[-1].append(text)
        else:
            groups.append([text])
    return groups


def _corrects(said: Said) -> bool:
    """A machine with its power or speed is another drive, unless the user says otherwise."""
    reading = said.reading
    is_drive = reading.essentials > 1 and Input.MACHINE in reading.topics and not said.corrects
    return reading.states_anything and not (is_drive or reading.other_drives)


def _figures_in(text: str) -> list[str]:
    """
    >>> _figures_in("7,5 cv, 1.750 rpm")
    ['7,5', '1750']
    """
    return [_THOUSANDS_MARK.sub("", figure) for figure in _FIGURE.findall(text)]


def _with_other_figure(heard: str, doubtful: Sequence[str], reply: str) -> str | None:
    """Replaces the figure that the reply quotes, or the only doubtful one, or the only one."""
    found, given = list(_FIGURE.finditer(heard)), _FIGURE.findall(reply)
    if len(given) == 1:
        suspects = _figures_in(" ".join(doubtful)) or _figures_in(heard)
    else:
        suspects = _figures_in(reply)
        given = [each for each in given if _figures_in(each)[0] not in _figures_in(heard)]
    wrong = [each for each in found if _figures_in(each[0])[0] in suspects]
    if len(wrong) != 1 or len(given) != 1:
        return None
    return f"{heard[: wrong[0].start()]}{given[0]}{heard[wrong[0].end() :]}"


def _with_other_unit(heard: str, reply: Said) -> str | None:
    """For "cv" or "é cv, não kW", when one power was heard."""
    old, new = (
        [token for token in each.tokens if token.tags.get("unit") in USUAL_POWER_UNITS]
        for each in (scan(heard, reply.catalogue), reply.scan)
    )
    new = [token for token in new if old and token.tags["unit"] != old[0].tags["unit"]]
    if not len(old) == len(new) == 1:
        return None
    return heard[: old[0].start] + reply.scan.text[new[0].start : new[0].end] + heard[old[0].end :]
