"""What a channel needs to know about the commands."""

from bot.conversation.registry import routes
from bot.views.words import words_for


def menu_commands(language: str) -> list[tuple[str, str]]:
    """The name and description of each command in the messenger's menu."""
    words = words_for(language)
    listed = sorted((each.menu, each.name) for each in routes().commands.values() if each.menu)
    return [(words(f"command.{name}").split()[0], words(f"describe.{name}")) for _, name in listed]


def command_named(name: str) -> str | None:
    return routes().command_names.get(name.lower())


def is_command(name: str) -> bool:
    return command_named(name) is not None
