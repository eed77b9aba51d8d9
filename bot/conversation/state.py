"""What is remembered between events.

Its JSON form is a stored format: a new field needs a default, and any other change a migration.
"""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import Annotated, Any

from pydantic import PlainSerializer, PlainValidator, TypeAdapter

from bot.conversation.events import Spoken, Uploaded
from bot.conversation.prompts import PROMPTS, Prompt
from bot.languages import language_for
from bot.reading.facts import Doubt, Measurement, Misalignment
from domain.enquiry import Enquiry, Input, Leftover
from domain.order import OrderLine


def _load_prompt(stored: dict[str, Any]) -> Prompt:
    prompt: Prompt = _adapter(PROMPTS[stored["kind"]]).validate_python(stored)
    return prompt


def _dump_prompt(prompt: Prompt) -> dict[str, Any]:
    return {"kind": prompt.kind, **json.loads(_dump(prompt))}


@dataclass(frozen=True, slots=True)
class Draft:
    """A selection that still has questions to ask."""

    enquiry: Enquiry = field(default_factory=Enquiry)
    is_guided: bool = False  # asks all nine inputs, not just those that cannot be assumed
    skipped: tuple[Input, ...] = ()
    pending: tuple[Input, ...] = ()  # being changed, or refused: asked even if it has a value
    doubts: tuple[Doubt, ...] = ()
    sizes_to_check: tuple[str, ...] = ()  # "will CR04 take it?"
    title: str = ""  # which of a message's drives it is
    queued: tuple[tuple["Draft", str], ...] = ()  # that message's next drives, each with a notice
    may_shorten: bool = False  # guided only until the user volunteers what is essential
    is_a_change: bool = False  # of the last result, which must then no longer be used
    assumed_kind: Doubt | None = None  # "bomba", sized as its heaviest kind
    size_in_mind: str = ""  # looked up just before, so the result says whether it would do
    size_step: int = 0  # one size up or down was asked for before there was a size
    drive: int = 0  # the number of the chat's drive that it changes, if any
    denied: tuple[str, ...] = ()  # conditions that it was said not to have
    labels: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Drive:
    """One that has had a result or was set aside, with all that was said of it."""

    number: int
    enquiry: Enquiry
    time: int  # when its result was shown
    checked: tuple[str, ...] = ()  # if it was asked as "will CR04 take it?"
    assumed_kind: Doubt | None = None
    marks: tuple[int, ...] = ()  # of the ratings that it had before, which sent buttons carry
    labels: tuple[str, ...] = ()  # by which the user named it: "tc01"

    def as_draft(self) -> Draft:
        kind = None if self.enquiry.states(Input.MACHINE) else self.assumed_kind
        return Draft(
            self.enquiry,
            doubts=(kind,) if kind else (),
            sizes_to_check=self.checked,
            assumed_kind=None if kind else self.assumed_kind,
            drive=self.number,
        )


@dataclass(frozen=True, slots=True)
class Waiting:
    """Facts that were told before their drive."""

    draft: Draft
    time: int


@dataclass(frozen=True, slots=True)
class Step:
    """What an undo restores: the selection as it was, or else the order list."""

    time: int
    is_tap: bool = False
    draft: Draft | None = None
    order: tuple[OrderLine, ...] = ()
    changed_order: tuple[OrderLine, ...] = ()


@dataclass(frozen=True, slots=True)
class RecentMessage:
    """Kept so that an edit of the message can be applied in its place."""

    message_id: int | str
    answered: Input | None = None  # the question that was open
    stated: tuple[Input, ...] = ()
    conditions: tuple[str, ...] = ()  # those that it added
    leftovers: tuple[Leftover, ...] = ()


@dataclass(frozen=True, slots=True)
class Unconfirmed:
    """What was heard in one or more voice notes, until the user confirms or corrects it."""

    texts: tuple[str, ...]
    doubtful: tuple[str, ...] = ()
    serial: int = 0  # the session's, and the time, when it was shown
    time: int = 0


@dataclass(frozen=True, slots=True)
class Inspection:
    """A coupling in service whose failure, alignment or size was asked about."""

    time: int
    size: str | None = None
    symptom: str = ""
    facts: Enquiry = field(default_factory=Enquiry)  # what was said of its drive in passing
    measured: Misalignment | None = None
    part: Measurement | None = None  # as it was described, to be identified
    is_sized: bool = False  # its duty has been taken, so another duty is another drive's


@dataclass(frozen=True, slots=True)
class Session:
    """One user in one chat and topic."""

    serial: int = 0  # changes with each question, which expires the buttons of the one before
    prompt: (
        Annotated[Prompt, PlainValidator(_load_prompt), PlainSerializer(_dump_prompt)] | None
    ) = None
    draft: Draft | None = None
    drives: tuple[Drive, ...] = ()  # in the order in which they came
    focus: int = 0  # the number of the one shown last
    waiting: Waiting | None = None
    last_size: str | None = None
    refused_size: str | None = None  # the smaller neighbour of `last_size`, if just refused
    last_topics: tuple[str, ...] = ()  # of the last product question, for "e do 70?"
    last_request: str = ""  # its verb, for "manda de novo"
    explained: tuple[Input, ...] = ()  # by the last reply, so a number may be for one of them
    unit: str = ""  # of power, that was named while the power was asked for
    subjects: tuple[str, ...] = ()  # the sizes or families named last, for "qual dos dois?"
    contacts_time: int = 0  # when an answer last gave Mademil's contacts
    size_time: int = 0  # when a look-up last changed `last_size`
    steps: tuple[Step, ...] = ()  # oldest first
    recent_messages: tuple[RecentMessage, ...] = ()
    inspection: Inspection | None = None
    last_album: str = ""
    support_time: int = 0  # when something was last sent to support
    support_album: str = ""  # the last album that was sent to support
    held_files: tuple[Uploaded | Spoken, ...] = ()  # while the user is asked whom they are for
    files_for_bot_time: int = 0  # when the user last answered that they were not for support
    unconfirmed: Unconfirmed | None = None

    @property
    def drive(self) -> Drive | None:
        return next((each for each in self.drives if each.number == self.focus), None)

    @property
    def last_result(self) -> Draft | None:
        return self.drive.as_draft() if self.drive else None

    @property
    def last_enquiry(self) -> Enquiry | None:
        return self.drive.enquiry if self.drive else None

    @property
    def last_time(self) -> int:
        return self.drive.time if self.drive else 0

    @property
    def last_checked(self) -> tuple[str, ...]:
        return self.drive.checked if self.drive else ()


@dataclass(frozen=True, slots=True)
class PastSelection:
    key: str  # the enquiry's token
    token: str  # the same with its answer
    sizes: str  # as shown at the time
    time: int
    name: str = ""


@dataclass(frozen=True, slots=True)
class Profile:
    """One user, in every chat."""

    language: str | None = None  # as chosen with /language
    last_language: str = ""  # from the messenger's setting, or else from the first telling words
    families: tuple[str, ...] = ()  # those that a reseller carries
    history: tuple[PastSelection, ...] = ()  # newest first
    order: tuple[OrderLine, ...] = ()
    quotes: tuple[str, ...] = ()  # recent leftovers, whose words no button or link carries

    def language_with(self, setting: str = "") -> str:
        """The language to reply in, given the messenger's setting if it has one."""
        return language_for(self.language or setting or self.last_language)


@dataclass(frozen=True, slots=True)
class State:
    session: Session = field(default_factory=Session)
    profile: Profile = field(default_factory=Profile)


def dump_session(session: Session) -> str:
    return _dump(session)


def dump_profile(profile: Profile) -> str:
    return _dump(profile)


def load_state(session_json: str | None, profile_json: str | None) -> State:
    return State(
        _adapter(Session).validate_json(session_json or "{}"),
        _adapter(Profile).validate_json(profile_json or "{}"),
    )


def _dump(value: object) -> str:
    return _adapter(value.__class__).dump_json(value, exclude_defaults=True).decode()


_adapter: Callable[[type], TypeAdapter[Any]] = cache(TypeAdapter)
