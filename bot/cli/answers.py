"""One message in, the bot's reply out, with how the message was read: `madeflex ask`."""

import json
from typing import Any, NamedTuple

from bot.conversation.effects import Message
from bot.conversation.events import Context, Typed
from bot.conversation.machine import LONGEST_TEXT, clean_text, take_turn
from bot.conversation.state import Draft, State
from bot.reading.facts import Reading
from bot.reading.text.explanation import Explanation, explain
from bot.understanding.commands import Command, reading_in
from bot.understanding.explanation import commands_json
from bot.views.json_output.readings import assumed_json, missing_json, understood_json
from bot.views.json_output.results import couplings_json, unused_json
from bot.views.markup import paragraphs, to_plain
from bot.views.words import words_for
from domain.catalogue import Catalogue
from domain.enquiry import Input
from domain.lighter_duty import deciding_inputs
from domain.sizing import Sizing, missing_inputs
from domain.verdict import Verdict, worst


class Answer(NamedTuple):
    reply: str
    choices: list[str]  # the labels of a question's buttons
    reading: Reading
    sizings: list[Sizing]  # one for each drive that was answered
    verdict: Verdict | None
    missing: list[Input]
    unused: list[str]
    explanations: list[Explanation] | None  # None unless asked for
    commands: list[Command]

    @property
    def sizing(self) -> Sizing | None:
        return next(iter(self.sizings), None)


def ask(text: str, language: str, catalogue: Catalogue, explained: bool = False) -> Answer:
    turn = take_turn(State(), Typed(text), Context(language_code=language), catalogue)
    messages = [effect for effect in turn.effects if isinstance(effect, Message)]
    draft = turn.session.draft
    reply = paragraphs(*(to_plain(message.text) for message in messages))
    buttons = messages[-1].buttons if messages and turn.session.prompt else ()
    reading = reading_in(turn.commands)
    drives = (reading, *reading.other_drives) if turn.verdicts or draft else ()
    return Answer(
        reply or words_for(language)("terminal.needs_chat"),
        [button.label for row in buttons[:-1] for button in row],
        reading,
        turn.sizings,
        worst(turn.verdicts) if turn.verdicts else None,
        _missing(draft, catalogue) if draft else [],
        unused_json(drive.enquiry for drive in drives) if drives else list(reading.unread),
        _explanations(text, catalogue) if explained else None,
        turn.commands,
    )


def answer_line(
    line: str, language: str, catalogue: Catalogue, explained: bool = False
) -> dict[str, Any]:
    try:
        text = json.loads(line) if line.startswith('"') else None
    except ValueError:
        text = None
    if text is None:
        return {"error": "each line must be one JSON string, in double quotes"}
    return answer_json(ask(text, language, catalogue, explained), catalogue)


def answer_json(answer: Answer, catalogue: Catalogue) -> dict[str, Any]:
    sizing, couplings = answer.sizing, couplings_json(answer.sizings)
    keys = {
        "understood": understood_json(answer.reading, catalogue),
        "assumed": _assumed(sizing, answer.reading, catalogue) if sizing else {},
        "missing": missing_json(answer.missing),
        "verdict": answer.verdict,
        "unused": answer.unused,
        "couplings": couplings,
        "result": couplings[0]["result"] if couplings else None,
        "output_result": couplings[-1]["result"] if couplings[1:] else None,
        "reply": answer.reply,
        "choices": answer.choices,
    }
    if answer.explanations is None:
        return keys
    explanation = [each.as_json() for each in answer.explanations]
    return keys | {"explanation": explanation, "commands": commands_json(answer.commands)}


def _assumed(sizing: Sizing, reading: Reading, catalogue: Catalogue) -> dict[str, Any]:
    """The load too, where every kind of the machine gave the same size."""
    is_of_no_kind = any(doubt.topic is Input.MACHINE for doubt in reading.doubts)
    load = {"load": sizing.selection.duty.load} if is_of_no_kind else {}
    return assumed_json(sizing, catalogue) | load


def _explanations(text: str, catalogue: Catalogue) -> list[Explanation]:
    return explain(clean_text(text), catalogue) if len(text) <= LONGEST_TEXT else []


def _missing(draft: Draft, catalogue: Catalogue) -> list[Input]:
    raised = (*(doubt.topic for doubt in draft.doubts), *draft.pending)
    missing = missing_inputs(draft.enquiry, catalogue) or deciding_inputs(draft.enquiry, catalogue)
    return list(dict.fromkeys((*raised, *missing)))
