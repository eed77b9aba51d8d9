"""A message's commands as `madeflex ask --explain` shows them."""

from collections.abc import Sequence
from dataclasses import fields
from typing import Any

from bot.reading.facts import Reading
from bot.reading.text.explanation import brief, table
from bot.understanding.commands import Command


def commands_json(commands: Sequence[Command]) -> list[dict[str, Any]]:
    return [
        {
            "command": type(each).__name__,
            "words": each.words,
            "rule": each.rule,
            "holds": " ".join(
                f"{field.name}={_brief(value)}"
                for field in fields(each)
                if field.compare and (value := getattr(each, field.name))
            ),
        }
        for each in commands
    ]


def commands_text(commands: Sequence[Command]) -> str:
    return table(("command", "words", "rule", "holds"), commands_json(commands))


def _brief(value: object) -> str:
    return f"({brief(value.enquiry.stated())})" if isinstance(value, Reading) else brief(value)
