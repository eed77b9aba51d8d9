"""Features, joined into the tables that the state machine runs on."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TypeVar

from bot.conversation.feature import Feature
from bot.conversation.transitions import transition_table
from bot.folding import folded
from bot.languages import languages
from bot.understanding.verbs import CommandName
from bot.views.words import words_for

K = TypeVar("K")
T = TypeVar("T")


class Routes:
    def __init__(self, features: Sequence[Feature]) -> None:
        self.commands = _unique((each.name, each) for f in features for each in f.commands)
        self.taps = _unique(each for f in features for each in f.taps.items())
        self.prompts = _unique((each.prompt.kind, each) for f in features for each in f.prompts)
        self.jobs = {each for f in features for each in f.jobs}
        self.handlers = _unique(each for f in features for each in f.handlers.items())
        self.transitions = transition_table(
            {each.prompt: each.leads_to for each in self.prompts.values()},
            [each.prompt for each in self.prompts.values() if each.opens_on_request],
        )

    def command_named(self, typed: str) -> str | None:
        """The declared name for what follows a slash, in any case and with any "@bot"."""
        return self.command_names.get(typed.partition("@")[0].lower())

    def screen_named(self, text: str) -> str | None:
        """The command line for a word that names a screen or a language: "histórico", "English"."""
        # Emoji and other signs beside the word are ignored.
        word = folded(text).encode("ascii", "ignore").decode().strip()
        if len(word.split()) > 1:  # spares a sentence the loading of every language's wording
            return None
        command = self.command_names.get(word)
        if command and self.commands[command].works_without_slash:
            return word
        names = (name for name in languages() if folded(words_for(name).language_name) == word)
        return next((f"{CommandName.LANGUAGE} {name}" for name in names), None)

    @cached_property
    def command_names(self) -> dict[str, str]:
        """From each name of a command, in any language, to its declared name."""
        return {
            name: command
            for words in map(words_for, languages())
            for command in self.commands
            for name in words(f"command.{command}").split()
        }


def _unique(pairs: Iterable[tuple[K, T]]) -> dict[K, T]:
    found: dict[K, T] = {}
    for key, value in pairs:
        if key in found:
            raise ValueError(f"two features declare {key!r}")
        found[key] = value
    return found
