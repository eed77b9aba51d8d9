"""What is kept about a user, and erasing it."""

from bot.conversation.arguments import on_yes_or_no, then_remind
from bot.conversation.effects import Forget
from bot.conversation.feature import CommandRoute, Feature, PromptRoute
from bot.conversation.prompts import ForgetPrompt
from bot.conversation.retention import DIGEST_DAYS, PROFILE_DAYS, REPLY_COPY_HOURS, SESSION_DAYS
from bot.conversation.state import Profile, Session
from bot.conversation.transitions import Idle
from bot.conversation.turn import Turn
from bot.views.markup import paragraphs


def show_privacy(turn: Turn, _: str = "") -> None:
    words, context = turn.words, turn.context
    text = words(
        "privacy.text",
        session_days=SESSION_DAYS,
        profile_days=PROFILE_DAYS,
        digest_days=DIGEST_DAYS,
    )
    on_messenger = words.get(f"privacy.{context.messenger}", "")
    on_messenger = on_messenger.format(hours=REPLY_COPY_HOURS, session_days=SESSION_DAYS)
    turn.say(paragraphs(text, on_messenger, words("voice.privacy") if context.hears_voice else ""))


def forget(turn: Turn, _: str = "") -> None:
    """Asks first only if the user has an order list or a named selection to lose."""
    profile, words = turn.profile, turn.words
    if profile.order or any(entry.name for entry in profile.history):
        turn.change_state(ForgetPrompt())
        turn.say(words("privacy.confirm"), [turn.yes_or_no(words("privacy.button_erase"))])
    else:
        take_consent(turn, ForgetPrompt(), is_agreed=True)


def take_consent(turn: Turn, _: ForgetPrompt, is_agreed: bool) -> None:
    turn.say(turn.words("privacy.erased" if is_agreed else "privacy.kept"))
    if is_agreed:
        turn.change_state(None)
        turn.session, turn.profile = Session(), Profile()
        turn.effects.append(Forget())


FEATURE = Feature(
    commands=(
        CommandRoute("privacy", then_remind(show_privacy), menu=130),
        CommandRoute("forget", forget, menu=140),
    ),
    prompts=(PromptRoute(ForgetPrompt, on_yes_or_no(take_consent), leads_to=(Idle,)),),
)
