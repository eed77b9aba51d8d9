"""Keeps the language for the day when the messenger gives no setting."""

from dataclasses import replace

from bot.conversation.turn import Turn
from bot.languages import language_for, languages
from bot.reading.text.words.typed_language import typed_language
from bot.understanding.verbs import CommandName
from bot.views.words import words_for


def follow_language(turn: Turn, text: str) -> None:
    """A message that shows no language, such as "MX50", leaves the choice to a later one."""
    profile, setting = turn.profile, turn.context.language_code
    if setting:
        language = language_for(setting)
    elif profile.language or profile.last_language:
        return
    else:
        language = _language_of(turn, text) or ""
    if language != profile.last_language:
        turn.profile = replace(profile, last_language=language)


def _language_of(turn: Turn, text: str) -> str | None:
    name, _, argument = text.lower().removeprefix("/").partition(" ")
    command = turn.routes.command_names.get(name)
    if command == CommandName.START and (text.startswith("/") or not argument):
        return None  # sent by that name in every language
    if command is None or (argument and not text.startswith("/")):
        return typed_language(text)
    naming = [each for each in languages() if name in words_for(each)(f"command.{command}").split()]
    return naming[0] if len(naming) == 1 else typed_language(argument)
