"""One step in progress. Handlers change the state and add effects through it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from bot.conversation.buttons import expiring, keyboard, owned_by, permanent
from bot.conversation.effects import Button, Effect, Job, JobKind, Message, Toast
from bot.conversation.events import Context, Upload
from bot.conversation.prompts import Prompt
from bot.conversation.routes import Routes
from bot.conversation.state import Session, State
from bot.conversation.tokens.packing import Unpacked, unpack
from bot.conversation.transitions import TransitionError, Trigger, state_name
from bot.understanding.commands import Answer, Command
from bot.understanding.side_answers import NO, YES
from bot.understanding.verbs import Verb
from bot.views.markup import paragraphs
from bot.views.words import Words, words_for
from domain.catalogue import Catalogue, Size
from domain.enquiry import Enquiry
from domain.order import OrderLine
from domain.sizing import Sizing
from domain.verdict import Verdict

# After this long, a message that could stand alone is no longer taken as part of an earlier one.
RECENT_SECONDS = 30 * 60
_QUOTES_KEPT = 100
_LONGEST_JOINED = 3800  # characters, within a message's limit

Rows = Iterable[Iterable[Button]]


class Turn:
    def __init__(
        self, state: State, context: Context, catalogue: Catalogue, routes: Routes
    ) -> None:
        self._session = state.session
        self.profile = state.profile
        self.context = context
        self.catalogue = catalogue
        self.routes = routes
        self.commands: list[Command] = []  # those applied
        self.is_typed = False
        self.language = ""  # for one command, in place of the user's
        self.is_gathering = False  # facts are added to the draft, and nothing is shown yet
        self.effects: list[Effect] = []
        self.sizings: list[Sizing] = []  # those shown, and the verdicts given
        self.verdicts: list[Verdict] = []
        self.resumes_selection = False  # true once a side question has closed
        self.has_answered_aside = False  # so an open question needs its reminder
        self.has_asked = False  # the selection's question was shown in full
        self.has_undone = False
        self.cleared_order: tuple[OrderLine, ...] = ()  # with the items that were pending
        self.has_left_a_screen = False  # of a question, to which an undo returns
        self.message_id: int | str = 0  # of the text being answered
        self.may_edit = False  # true after a tap on one's own message, until it is edited
        self._trigger = Trigger.REQUEST
        self._result_at: int | None = None  # among the effects

    @property
    def session(self) -> Session:
        return self._session

    @session.setter
    def session(self, session: Session) -> None:
        if session.prompt != self._session.prompt:
            raise TransitionError("only change_state may change the prompt")
        self._session = session

    @property
    def words(self) -> Words:
        return words_for(self.language or self.profile.language_with(self.context.language_code))

    def is_recent(self, time: int) -> bool:
        return self.context.now - time <= RECENT_SECONDS

    def remember_size(self, size: Size) -> None:
        """Makes it the size that "qual o peso?" and "desenho" are about."""
        self.session = replace(self.session, refused_size=None)
        if size.name != self.session.last_size:
            self.session = replace(self.session, last_size=size.name, size_time=self.context.now)

    @property
    def has_recent_result(self) -> bool:
        return self.session.drive is not None and self.is_recent(self.session.last_time)

    @property
    def has_looked_up_since_result(self) -> bool:
        session = self.session
        return session.size_time > session.last_time and self.is_recent(session.size_time)

    def unpack(self, token: str) -> Unpacked:
        return unpack(token, self.catalogue, self.profile.quotes)

    def keep_quotes(self, enquiry: Enquiry) -> None:
        """Stores the leftovers' words in the profile, since tokens do not carry them."""
        texts = [each.text for each in enquiry.leftovers or () if each.text]
        if not set(texts) <= set(self.profile.quotes):
            quotes = tuple(dict.fromkeys((*texts, *self.profile.quotes)))[:_QUOTES_KEPT]
            self.profile = replace(self.profile, quotes=quotes)

    def say(self, text: str, rows: Rows = ()) -> None:
        """The first reply to a tap replaces the tapped message; any other is a new one."""
        buttons = keyboard(rows)
        if self.context.in_group:
            buttons = owned_by(self.context.user_id, buttons)
        self.effects.append(Message(text, buttons, in_place=self.may_edit))
        self.may_edit = False

    def say_result(self, text: str, rows: Rows = ()) -> None:
        """A result or a question, which the same message's other answers then join."""
        self._result_at = len(self.effects)
        self.say(text, rows)

    def say_aside(self, text: str, rows: Rows = ()) -> None:
        """Under this turn's result or above its question, whose buttons stay. Else by itself."""
        at = self._result_at
        shown = None if at is None else self.effects[at]
        if at is None or not isinstance(shown, Message):
            self.say(text, rows)
        elif len(shown.text) + len(text) > _LONGEST_JOINED:
            self.say(text)
        else:
            parts = (shown.text, text) if self.verdicts else (text, shown.text)
            self.effects[at] = replace(shown, text=paragraphs(*parts))

    def say_below(self, text: str, rows: Rows = ()) -> None:
        """A new message, for when the tapped one is worth keeping."""
        self.may_edit = False
        self.say(text, rows)

    def toast(self, text: str) -> None:
        self.effects.append(Toast(text))

    def start_job(
        self, task: JobKind, argument: str = "", upload: Upload | None = None, max_bytes: int = 0
    ) -> None:
        if task not in self.routes.jobs:
            raise ValueError(f"no feature declares the job {task}")
        self.effects.append(
            Job(task, self.words.language, argument, upload, max_bytes, self.context.time_zone)
        )

    def change_state(self, prompt: Prompt | None) -> None:
        """Makes `prompt` the open question, which expires the buttons of the one before."""
        source, target = type(self.session.prompt), type(prompt)
        trigger = self._trigger if self.session.prompt else Trigger.REQUEST
        if target not in self.routes.transitions[source][trigger]:
            raise TransitionError(
                f"no {trigger} leads from {state_name(source)} to {state_name(target)}"
            )
        # The clock keeps serials from repeating after the stored state is erased.
        serial = max(self.session.serial + 1, self.context.now)
        self._session = replace(self.session, serial=serial, prompt=prompt)

    def close_prompt(self) -> None:
        """Ends a side question, after which a selection that it interrupted goes on."""
        self.change_state(None)
        self.resumes_selection = True

    @contextmanager
    def triggered_by(self, trigger: Trigger) -> Iterator[None]:
        """Says which column of the transition table applies inside the block."""
        outer, self._trigger = self._trigger, trigger
        try:
            yield
        finally:
            self._trigger = outer

    def answer_prompt(self, prompt: Prompt, answer: Answer) -> None:
        with self.triggered_by(Trigger.ANSWER):
            if take := self.routes.prompts[prompt.kind].answer:
                take(self, prompt, answer)

    def choice(self, label: str, verb: str = Verb.SAY, argument: str = "") -> Button:
        """A button for the open question."""
        return expiring(label, self.session.serial, verb, argument)

    def cancel_button(self) -> Button:
        return self.choice(self.words("button.cancel"), Verb.CANCEL)

    def yes_or_no(self, yes_label: str) -> list[Button]:
        return [
            self.choice(yes_label, argument=YES),
            self.choice(self.words("button.no"), argument=NO),
        ]

    def command_button(self, command: str) -> Button:
        return permanent(self.words(f"menu.{command}"), Verb.COMMAND, command)

    def how_to_type(self) -> str:
        """Under privacy mode a group delivers only replies, so its members must be told."""
        return self.words("question.reply_to_type") if self.context.in_group else ""
