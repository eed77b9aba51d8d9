"""A selection's open question, as a message: progress, the answers so far, a hint, buttons."""

from collections.abc import Sequence
from itertools import groupby

from bot.conversation.buttons import in_rows
from bot.conversation.effects import Button
from bot.conversation.paging import MOST_BUTTONS, page_of
from bot.conversation.selection.machine_question import (
    CLASSES,
    class_descriptions,
    machine_buttons,
    not_listed_button,
    reversing_switch,
)
from bot.conversation.selection.questions import GUIDED, QUESTIONS
from bot.conversation.selection.train_options import motors_label, stage_in_question
from bot.conversation.state import Draft
from bot.conversation.tokens.packing import pack
from bot.conversation.turn import Turn
from bot.reading.facts import Doubt, Uncertainty
from bot.understanding.verbs import Verb
from bot.views.markup import bold, dotted, italic, lines, paragraphs
from bot.views.names import machine_name
from bot.views.quantities import as_stated
from bot.views.result.inputs import remarks, understood
from bot.views.result.problems import doubt_text, quoted
from domain.catalogue import Catalogue
from domain.enquiry import Enquiry, Input
from domain.joints import placed_shafts
from domain.lighter_duty import deciding_inputs
from domain.sizing import missing_inputs
from domain.train import StageKind

_PAGE_MARK = "/"  # between a screen's name and its page


def show_question(
    turn: Turn, draft: Draft, topic: Input, notice: str = "", screen: str = ""
) -> None:
    words = turn.words
    doubt, turn.has_asked = _doubt_on(draft, topic), True
    if screen == CLASSES:
        question = class_descriptions(words)
    elif doubt and doubt.options:
        question = lines(doubt_text(doubt, words), bold(words("question.which")))
    else:
        reason = doubt_text(doubt, words) if doubt else _why_again(turn, draft, topic)
        question = lines(reason, _question(turn, draft.enquiry, topic))
    so_far = lines(
        draft.title and bold(draft.title),
        _progress(turn, draft, topic),
        *understood(draft.enquiry, turn.catalogue, words),
        *remarks(draft.enquiry, words),
    )
    turn.say_result(
        paragraphs(so_far, notice, question, turn.how_to_type()),
        question_rows(turn, draft, topic, screen),
    )


def question_line(turn: Turn, draft: Draft, topic: Input) -> str:
    """The question alone, for a reminder."""
    words, doubt = turn.words, _doubt_on(draft, topic)
    if not (doubt and doubt.options):
        step = _step(topic) if draft.is_guided and topic in GUIDED else ""
        return dotted(step, _question(turn, draft.enquiry, topic).partition("\n")[0])
    if doubt.cause is Uncertainty.SPANS_CLASSES:
        return bold(words("reminder.kind", text=quoted(doubt.text)))
    return f"{doubt_text(doubt, words)} {bold(words('question.which'))}"


def _doubt_on(draft: Draft, topic: Input) -> Doubt | None:
    return next((doubt for doubt in draft.doubts if doubt.topic is topic), None)


def can_go_back(turn: Turn, draft: Draft) -> bool:
    """Outside the guided flow, Back leads to the result, which must then be within reach."""
    enquiry, catalogue = draft.enquiry, turn.catalogue
    return draft.is_guided or not (
        missing_inputs(enquiry, catalogue) or deciding_inputs(enquiry, catalogue)
    )


def is_optional(draft: Draft, topic: Input, catalogue: Catalogue) -> bool:
    """A stage that was named is never skipped, as that would size for the motor's speed."""
    if (doubt := _doubt_on(draft, topic)) and doubt.is_between_inputs:
        return True
    return QUESTIONS[topic].is_optional and topic not in missing_inputs(draft.enquiry, catalogue)


def _question(turn: Turn, enquiry: Enquiry, topic: Input) -> str:
    words, name, shaft = turn.words, str(topic), ""
    if topic is Input.RATIO and enquiry.stages:
        kind = enquiry.stages[stage_in_question(enquiry)].kind
        name = topic if kind in (StageKind.GEARBOX, StageKind.GEARMOTOR) else f"ratio_{kind}"
    elif topic is Input.PEAK and not enquiry.stages:
        name = "peak_torque"
    elif topic is Input.SHAFT_PLACE:
        shaft = words.all_of(
            [as_stated(s, words) for s in placed_shafts(enquiry, turn.catalogue)[1][:1]]
        )
    return lines(bold(words(f"question.{name}", shaft=shaft)), italic(words(f"hint.{name}")))


def _progress(turn: Turn, draft: Draft, topic: Input) -> str:
    if draft.sizes_to_check:
        return turn.words("question.checking", sizes=turn.words.all_of(draft.sizes_to_check))
    if not draft.is_guided or topic not in GUIDED:
        return turn.words("question.so_far") if draft.enquiry else ""
    done = GUIDED.index(topic)
    bar = "●" * done + "○" * (len(GUIDED) - done)
    return f"{bar} {_step(topic)}"


def _step(topic: Input) -> str:
    return f"{GUIDED.index(topic) + 1}/{len(GUIDED)}"


def _why_again(turn: Turn, draft: Draft, topic: Input) -> str:
    """Why an input is asked for that has a value, or that is usually assumed."""
    enquiry, words = draft.enquiry, turn.words
    missing = missing_inputs(enquiry, turn.catalogue)
    if not missing and topic in deciding_inputs(enquiry, turn.catalogue) and not draft.is_guided:
        return words("again.deciding")
    if topic is Input.SPEED and enquiry.inverter and not enquiry.states(topic):
        return words("again.nameplate_speed")
    if not enquiry.states(topic) or topic in (Input.SHAFT_PLACE, Input.PEAK):
        return ""
    if topic is Input.DRIVER:
        return words(f"again.{enquiry.driver_remark}") if enquiry.driver is None else ""
    if topic is Input.RATIO and not enquiry.ratio:
        return words("again.ratio")
    return words("again.impossible") if topic in missing else ""


def question_rows(
    turn: Turn, draft: Draft, topic: Input, screen: str = ""
) -> list[Sequence[Button]]:
    """The commonest choices, with the rest on further pages."""
    doubt = _doubt_on(draft, topic)
    name, _, page = screen.partition(_PAGE_MARK)
    navigation, extras = _navigation(turn, draft, topic, screen), []
    if topic is Input.MACHINE and not (name or (doubt and doubt.options)):
        extras.append(reversing_switch(turn, draft.enquiry))
    elif topic is Input.SPEED and not doubt:
        extras.append(turn.choice(turn.words("button.add_part"), Verb.ADD_PART))
    room = MOST_BUTTONS - len(navigation) - len(extras)
    choices, following = page_of(_choices(turn, draft, topic, doubt, name), page, room)
    rows: list[Sequence[Button]] = []
    for width, alike in groupby(choices, key=lambda choice: choice[1]):
        rows += in_rows([button for button, _ in alike], width)
    if following:
        argument = name + _PAGE_MARK + following
        extras.insert(0, turn.choice(turn.words("button.more"), Verb.MACHINE_SCREEN, argument))
    return [*rows, extras, navigation]


def _choices(
    turn: Turn, draft: Draft, topic: Input, doubt: Doubt | None, screen: str
) -> list[tuple[Button, int]]:
    """Each button, with how many of its sort share a row."""
    if doubt and doubt.options and not screen:
        buttons = [turn.choice(_label(turn, o), Verb.ANSWER, pack(o)) for o in doubt.options]
        buttons += [not_listed_button(turn)] if topic is Input.MACHINE else []
        return [(button, 1) for button in buttons]
    if topic is Input.MACHINE:
        width = 2 if screen in ("", CLASSES) else 1
        return [(button, width) for button in machine_buttons(turn, screen)]
    question = QUESTIONS[topic]
    return [
        (turn.choice(label, Verb.ANSWER, pack(facts)), 1 if is_wide else question.per_row)
        for label, facts, is_wide in question.offer(draft.enquiry, turn.catalogue, turn.words)
    ]


def _label(turn: Turn, option: Enquiry) -> str:
    if option.motors:
        return motors_label(option.motors, turn.words)
    machine = turn.catalogue.machines.get(option.machine or "")
    if machine and option.load is None:
        return machine_name(machine, turn.words)
    return dotted(*understood(option, turn.catalogue, turn.words))


def _navigation(turn: Turn, draft: Draft, topic: Input, screen: str) -> list[Button]:
    words = turn.words
    buttons = []
    if screen or can_go_back(turn, draft):
        buttons.append(
            turn.choice(words("button.back"), Verb.MACHINE_SCREEN if screen else Verb.BACK)
        )
    doubt = _doubt_on(draft, topic)
    has_value = draft.enquiry.states(topic) and not (doubt and doubt.is_between_inputs)
    if is_optional(draft, topic, turn.catalogue) and not (has_value and draft.doubts):
        label = words("button.clear" if has_value else "button.skip")
        buttons.append(turn.choice(label, Verb.SKIP))
    return [*buttons, turn.cancel_button()]
