"""Messages that ask for nothing, and those that were not understood."""

from bot.conversation.buttons import permanent
from bot.conversation.effects import Button, Count
from bot.conversation.feature import Feature
from bot.conversation.features import product_questions, support
from bot.conversation.home_screen import home_rows, show_home
from bot.conversation.selection import flow
from bot.conversation.tokens.packing import pack
from bot.conversation.turn import Turn
from bot.understanding.commands import Chatter, Clarify, Do, PassOver, Refuse, Run
from bot.understanding.verbs import CommandName, Verb
from bot.views.markup import paragraphs
from bot.views.result.problems import quoted

_LABELS = {
    Verb.SUMMARY: "button.summary",
    Verb.REPORT: "button.report",
    Verb.DRAWING: "button.drawing",
    Verb.WORKING: "button.working",
}


def _pass_over(turn: Turn, chatter: PassOver) -> None:
    words, session = turn.words, turn.session
    if chatter.kind is Chatter.WAIT:
        turn.say(words("sentence.no_hurry"))
        support.offer_to_pass_on(turn)
    elif flow.repeat_question(turn):
        return
    elif chatter.kind is Chatter.GREETING and not session.prompt:
        show_home(turn)
    elif chatter.kind is Chatter.THANKS:
        turn.say(
            words("sentence.thanks_after_result" if turn.has_recent_result else "sentence.thanks")
        )
    else:
        key = "sentence.passed_over" if turn.has_recent_result else "sentence.noted_no_duty"
        turn.say(words(key, text=quoted(chatter.words)))
        support.offer_to_pass_on(turn)


def _clarify(turn: Turn, unclear: Clarify) -> None:
    words, text, question = turn.words, quoted(unclear.words), flow.open_question(turn)
    turn.effects.append(Count("not_understood"))
    if unclear.nearest and (unclear.asks or not question):
        product_questions.offer_topics(turn, unclear, _nearest_actions(turn, unclear))
    elif question:
        flow.reject_answer(turn, *question, unclear)
        return
    elif turn.has_recent_result:
        rows = [_nearest_actions(turn, unclear), [turn.command_button(CommandName.SUPPORT)]]
        turn.say(words("sentence.not_a_change", text=text), rows)
    elif unclear.asks:
        turn.say(
            words("answer.not_understood", text=text), [[turn.command_button(CommandName.SUPPORT)]]
        )
    else:
        turn.say(
            paragraphs(words("sentence.not_understood", text=text), words("menu.example")),
            home_rows(turn),
        )
    support.offer_to_pass_on(turn)


def _nearest_actions(turn: Turn, unclear: Clarify) -> list[Button]:
    enquiry, size = turn.session.last_enquiry, turn.session.last_size
    if not (enquiry and size and turn.has_recent_result):
        return []
    return [
        permanent(turn.words(_LABELS[verb]), verb, size if verb is Verb.DRAWING else pack(enquiry))
        for verb in unclear.actions
    ]


def _refuse(turn: Turn, refusal: Refuse) -> None:
    limits = {"words": refusal.most_words, "figures": refusal.most_figures}
    flow.notify(turn, turn.words("sentence.too_many_figures", **limits))


def _unknown_command(turn: Turn, command: Run) -> None:
    flow.notify(turn, turn.words("sentence.unknown_command", command=quoted(f"/{command.name}")))


def _unknown_verb(turn: Turn, _: Do) -> None:
    turn.toast(turn.words("tap.expired"))


FEATURE = Feature(
    handlers={
        PassOver: _pass_over,
        Clarify: _clarify,
        Refuse: _refuse,
        Run: _unknown_command,
        Do: _unknown_verb,
    }
)
