"""After an answer to something else, one line on the question that is still open."""

from dataclasses import replace

from bot.conversation.buttons import keyboard, owned_by, permanent
from bot.conversation.effects import Keyboard, Message
from bot.conversation.paging import MOST_RESULT_BUTTONS
from bot.conversation.selection.flow import open_question
from bot.conversation.selection.question_screen import question_line, question_rows
from bot.conversation.turn import Turn
from bot.understanding.verbs import Verb
from bot.views.markup import paragraphs

_LONGEST_JOINED = 3800  # characters, within a message's limit


def remind(turn: Turn) -> None:
    """Joins the answer's message, which takes the question's buttons if it has none of its own."""
    prompt, words = turn.session.prompt, turn.words
    if question := open_question(turn):
        draft = replace(question[0], enquiry=question[0].enquiry.within(turn.catalogue))
        line = question_line(turn, draft, question[1])
        buttons = keyboard(question_rows(turn, draft, question[1]))
    else:
        line, buttons = words.get(f"reminder.{prompt.kind}", "") if prompt else "", ()
    if not line:
        return
    line = words("reminder.line", question=line)
    last = turn.effects[-1] if turn.effects else None
    if not isinstance(last, Message) or len(last.text) > _LONGEST_JOINED:
        turn.say_below(line, buttons)
        return
    if last.buttons:
        has_room = buttons and sum(map(len, last.buttons)) < MOST_RESULT_BUTTONS
        go_on = permanent(words("menu.continue"), Verb.COMMAND, "continue")
        buttons = ((go_on,),) if has_room else ()
    joined = last.buttons + _as_sent(turn, buttons)
    turn.effects[-1] = replace(last, text=paragraphs(last.text, line), buttons=joined)


def _as_sent(turn: Turn, buttons: Keyboard) -> Keyboard:
    return owned_by(turn.context.user_id, buttons) if turn.context.in_group else buttons
