"""What a feature declares. docs/conversation.md has the recipe for adding one."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Generic, TypeAlias, TypeVar

from bot.conversation.effects import JobKind
from bot.conversation.prompts import Prompt
from bot.conversation.transitions import StateType
from bot.understanding.commands import Answer, Command

if TYPE_CHECKING:
    from bot.conversation.turn import Turn

P = TypeVar("P", bound=Prompt)
# Given what follows the slash command, or the verb's argument.
Handler: TypeAlias = Callable[["Turn", str], None]


@dataclass(frozen=True)
class CommandRoute:
    """Its names are the wording `command.NAME`. Positions sort; a command with none is unlisted."""

    name: str
    run: Handler
    menu: int | None = None  # in the messenger's command menu, described by `describe.NAME`
    tools: int | None = None  # on the tools screen, labelled by `menu.NAME`
    home: tuple[int, int] | None = None  # row and column on the first screen, labelled the same
    is_offered: Callable[["Turn"], bool] = lambda _: True  # on those two screens
    works_without_slash: bool = False


@dataclass(frozen=True)
class PromptRoute(Generic[P]):
    """A state: who takes its answer, and its row of the transition table."""

    prompt: type[P]
    answer: Callable[["Turn", P, Answer], None] | None  # None where facts are the answer
    leads_to: tuple[StateType, ...]  # after an answer
    opens_on_request: bool = True  # otherwise only an answer leads to it
    survives_look_ups: bool = False
    after_aside: Callable[["Turn", P], None] | None = None  # once something else has closed it


@dataclass(frozen=True)
class Feature:
    commands: tuple[CommandRoute, ...] = ()  # slash commands
    taps: Mapping[str, Handler] = field(default_factory=dict)  # by verb, tapped or typed
    handlers: Mapping[type[Command], Callable[["Turn", Any], None]] = field(default_factory=dict)
    prompts: tuple[PromptRoute[Any], ...] = ()
    jobs: tuple[JobKind, ...] = ()  # each is done by the module of that name in bot/jobs/
