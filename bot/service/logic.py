"""The conversation and the jobs, as the service calls them. Tests supply simpler ones."""

from collections.abc import Callable
from dataclasses import dataclass

from bot.conversation.command_menu import is_command, menu_commands
from bot.conversation.effects import Effect, Message
from bot.conversation.events import Context, Event, Typed
from bot.conversation.features.support import staff_answer
from bot.conversation.machine import step
from bot.conversation.state import State, dump_session, load_state
from bot.jobs import perform
from bot.jobs.products import JobInput, JobOutput
from bot.languages import languages
from bot.reading.nameplate import is_available
from bot.time_zone import DEFAULT_TIME_ZONE
from domain.catalogue import Catalogue

_WARM_UP_TEXTS = ("/select", "bomba centrífuga dez cv 1750 rpm", "qual o peso do MX50, meu amgio?")


@dataclass(frozen=True, slots=True)
class Logic:
    catalogue: Catalogue
    step: Callable[[State, Event, Context, Catalogue], tuple[State, tuple[Effect, ...]]]
    perform: Callable[[JobInput], list[JobOutput]]  # a module's function: another process runs it
    is_command: Callable[[str], bool]
    menu_commands: Callable[[str], list[tuple[str, str]]]
    staff_answer: Callable[[str, str], Message]
    reads_photos: bool
    hears_voice: bool = False
    time_zone: str = DEFAULT_TIME_ZONE


def load_logic(
    catalogue: Catalogue, hears_voice: bool = False, time_zone: str = DEFAULT_TIME_ZONE
) -> Logic:
    # The first user should not wait for what the conversation loads on first use.
    for language in languages():
        for text in _WARM_UP_TEXTS:
            context = Context(language_code=language)
            state, _ = step(load_state(None, None), Typed(text), context, catalogue)
            dump_session(state.session)
    return Logic(
        catalogue,
        step,
        perform,
        is_command,
        menu_commands,
        staff_answer,
        is_available(),
        hears_voice,
        time_zone,
    )
