"""Hand-over to a person. Nothing reaches the support group until the user agrees."""

from dataclasses import replace

from bot.conversation.arguments import on_selection, on_yes_or_no
from bot.conversation.buttons import keyboard, permanent
from bot.conversation.effects import Message, ToSupport
from bot.conversation.events import Upload
from bot.conversation.feature import CommandRoute, Feature, PromptRoute
from bot.conversation.prompts import SupportConsentPrompt, SupportTextPrompt
from bot.conversation.tokens.packing import pack
from bot.conversation.tokens.reopening import Reopened
from bot.conversation.transitions import Idle
from bot.conversation.turn import Turn
from bot.languages import STAFF_LANGUAGE
from bot.understanding.commands import Answer
from bot.understanding.verbs import Verb
from bot.views.markup import bold, italic, lines, paragraphs
from bot.views.result.inputs import in_brief, understood
from bot.views.result.problems import contacts
from bot.views.result.working import working_text
from bot.views.words import words_for
from domain.enquiry import Enquiry
from domain.sizing import missing_inputs, size_enquiry

_OPEN_SECONDS = 3 * 24 * 3600  # a weekend
_WRITE = "sw"  # a verb
_REPLYING = "r"  # its argument when the user is replying to staff


def start(turn: Turn, _: str = "") -> None:
    """About the selection under way, or else the last one."""
    draft = turn.session.draft
    _offer(turn, (draft.enquiry if draft else None) or turn.session.last_enquiry)


def about_result(turn: Turn, opened: Reopened) -> None:
    turn.may_edit = False
    _offer(turn, opened.sizing.enquiry)


def _offer(turn: Turn, enquiry: Enquiry | None) -> None:
    words = turn.words
    if not (turn.context.has_support and enquiry):
        ask_text(turn)
        return
    enquiry = enquiry.within(turn.catalogue)
    turn.change_state(SupportConsentPrompt(pack(enquiry)))
    turn.say(
        paragraphs(words("support.consent"), in_brief(enquiry, turn.catalogue, words)),
        [
            turn.yes_or_no(words("support.button_send")),
            [permanent(words("support.button_only_text"), _WRITE)],
        ],
    )


def take_consent(turn: Turn, prompt: SupportConsentPrompt, is_agreed: bool) -> None:
    words = turn.words
    if is_agreed:
        post = _post_for(turn, turn.unpack(prompt.token).enquiry)
        send(turn, post)
        turn.say(words("support.sent"), [[permanent(words("support.button_add"), _WRITE)]])
    else:
        turn.say(paragraphs(words("support.not_sent"), _contacts(turn)))


def ask_text(turn: Turn, argument: str = "") -> None:
    if turn.context.has_support:
        turn.change_state(SupportTextPrompt(argument == _REPLYING))
        text = paragraphs(turn.words("support.write"), turn.how_to_type())
        turn.say_below(text, [[turn.cancel_button()]])
    else:
        turn.say(_contacts(turn))


def take_text(turn: Turn, prompt: SupportTextPrompt, answer: Answer) -> None:
    turn.close_prompt()
    if answer.agrees is False and not prompt.is_reply:
        turn.say(turn.words("support.not_sent"))
    else:
        pass_on(turn, answer.text)


def pass_on(turn: Turn, text: str) -> None:
    if turn.context.has_support:
        send(turn, text)
        turn.say(turn.words("support.sent"))
    else:
        turn.say(_contacts(turn))


def staff_answer(text: str, language: str) -> Message:
    words = words_for(language)
    reply = permanent(words("support.button_reply"), _WRITE, _REPLYING)
    quoted = lines(bold(words("support.from_staff")), text)
    return Message(paragraphs(quoted, italic(words("support.how_to_reply"))), keyboard([[reply]]))


def offer_to_pass_on(turn: Turn) -> None:
    """Text that the bot cannot read may be an answer to support, which it must not send unasked."""
    if is_exchange_open(turn):
        write = permanent(turn.words("support.button_write"), _WRITE, _REPLYING)
        turn.say(turn.words("support.not_passed_on"), [[write]])


def is_exchange_open(turn: Turn) -> bool:
    sent_at = turn.session.support_time
    return bool(sent_at) and turn.context.now - sent_at <= _OPEN_SECONDS


def send(turn: Turn, text: str, file: Upload | None = None) -> None:
    turn.session = replace(turn.session, support_time=turn.context.now)
    turn.effects.append(ToSupport(text, turn.words.language, file))


def _contacts(turn: Turn) -> str:
    return lines(bold(turn.words("support.contacts")), contacts(turn.catalogue, turn.words))


def _post_for(turn: Turn, enquiry: Enquiry) -> str:
    catalogue, words = turn.catalogue, words_for(STAFF_LANGUAGE)
    if missing_inputs(enquiry, catalogue):
        return lines(bold(words("support.unfinished")), *understood(enquiry, catalogue, words))
    return working_text(size_enquiry(enquiry, catalogue, turn.profile.families), catalogue, words)


FEATURE = Feature(
    commands=(CommandRoute("support", start, menu=90, tools=80),),
    taps={Verb.SUPPORT: on_selection(about_result), _WRITE: ask_text},
    prompts=(
        PromptRoute(SupportConsentPrompt, on_yes_or_no(take_consent), leads_to=(Idle,)),
        PromptRoute(SupportTextPrompt, take_text, leads_to=(Idle,)),
    ),
)
