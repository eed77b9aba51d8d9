"""Messages that ask for nothing, and those that were not understood."""

from bot.conversation.effects import Count
from bot.conversation.feature import Feature
from bot.conversation.features import product_questions, support
from bot.conversation.home_screen import home_rows, show_home
from bot.conversation.selection import flow
from bot.conversation.turn import Turn
from bot.understanding.commands import Chatter, Clarify, Do, PassOver, Refuse, Run
from bot.understanding.verbs import CommandName
from bot.views.markup import paragraphs
from bot.views.result.problems import quoted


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
        product_questions.offer_topics(turn, unclear)
    elif question:
        flow.reject_answer(turn, *question, unclear)
        return
    elif turn.has_recent_result:
        turn.say(words("sentence.not_a_change", text=text))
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
