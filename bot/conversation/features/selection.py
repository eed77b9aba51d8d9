"""The selection's commands, buttons and requests. Its workings are in ../selection/."""

from functools import partial

from bot.conversation.arguments import on_selection, on_size_and_enquiry, open_selection
from bot.conversation.effects import JobKind
from bot.conversation.feature import CommandRoute, Feature, Handler, PromptRoute
from bot.conversation.features import lookups
from bot.conversation.prompts import InputPrompt
from bot.conversation.selection import (
    flow,
    overview,
    question_help,
    reasons,
    results,
    size_checks,
    undo,
)
from bot.conversation.selection.neighbours import step_size
from bot.conversation.state import Draft
from bot.conversation.transitions import Idle, Trigger
from bot.conversation.turn import Turn
from bot.reading.facts import Reading
from bot.understanding.commands import CheckSize
from bot.understanding.verbs import CommandName, Verb
from domain.catalogue import Size
from domain.enquiry import Enquiry
from domain.sizing import missing_inputs


def _select(turn: Turn, _: str) -> None:
    flow.begin_from(turn, Reading())


def _check_apart(turn: Turn, check: CheckSize) -> None:
    """Whatever selection is open stays open."""
    if missing_inputs(check.facts, turn.catalogue):
        sizes = [turn.catalogue.sizes[name] for name in check.sizes]
        size_checks.show_conditions(turn, sizes[: lookups.MOST_SIDE_BY_SIDE], check.facts)
    else:
        size_checks.show_verdict(turn, Draft(check.facts, sizes_to_check=check.sizes))


def _explain_choice(turn: Turn, name: str) -> None:
    open_selection(turn, "", partial(reasons.explain_choice, name=name))


def _check_size(turn: Turn, size: Size, enquiry: Enquiry) -> None:
    flow.advance(turn, Draft(enquiry, sizes_to_check=(size.name,)))


def _show_inputs_page(turn: Turn, argument: str) -> None:
    open_selection(turn, argument[1:], partial(results.show_inputs, page=argument[:1]))


def _as_answer(handler: Handler) -> Handler:
    def run(turn: Turn, argument: str) -> None:
        with turn.triggered_by(Trigger.ANSWER):
            handler(turn, argument)

    return run


FEATURE = Feature(
    commands=(
        CommandRoute(CommandName.SELECT, _select, menu=20, home=(20, 0)),
        CommandRoute(
            "continue", flow.resume, home=(10, 0), is_offered=lambda turn: bool(turn.session.draft)
        ),
        CommandRoute("back", undo.go_back),
        CommandRoute("skip", flow.pass_over),
        CommandRoute("cancel", flow.cancel, menu=100),
    ),
    taps={
        Verb.ANSWER: _as_answer(flow.answer),
        Verb.BACK: _as_answer(flow.back),
        Verb.SKIP: _as_answer(flow.skip),
        Verb.ADD_PART: _as_answer(flow.add_part),
        Verb.CANCEL: flow.cancel,
        Verb.MACHINE_SCREEN: flow.show_machine_screen,
        Verb.CHANGE: flow.change,
        Verb.RESULT: on_selection(results.show_again),
        Verb.WORKING: on_selection(results.show_working),
        Verb.INPUTS: on_selection(results.show_inputs),
        Verb.INPUTS_PAGE: _show_inputs_page,
        Verb.RUNNING: on_selection(results.show_running),
        Verb.MORE: on_selection(results.show_more),
        Verb.REPORT: on_selection(results.send_report),
        Verb.SHARE: on_selection(results.share),
        Verb.SUMMARY: on_selection(results.send_summary),
        Verb.RECAP: on_selection(reasons.recap),
        Verb.BOTTOM_LINE: on_selection(overview.show_bottom_line),
        Verb.WHY: _explain_choice,
        Verb.VERDICT: on_size_and_enquiry(_check_size),
        Verb.SIZE_UP: partial(step_size, step=1),
        Verb.SIZE_DOWN: partial(step_size, step=-1),
        Verb.UNDO: undo.take_back,
        Verb.EXPLAIN: question_help.explain_input,
        Verb.UNKNOWN: question_help.take_unknown,
        Verb.RESTATE: question_help.ask_again,
        Verb.SAME_SHAFT: flow.answer_same_shaft,
    },
    handlers={CheckSize: _check_apart},
    prompts=(PromptRoute(InputPrompt, None, leads_to=(InputPrompt, Idle)),),
    jobs=(JobKind.REPORT,),
)
