"""What a button sends back: `[~owner][serial!]verb:argument`.

A button with a serial answers one question and expires with it. One without carries all that it
needs and works for ever, so verbs and their arguments are a public interface.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple
from zlib import crc32

from bot.conversation.effects import Button, Keyboard

_DATA = re.compile(r"(?:~(?P<owner>\w{4}))?(?:(?P<serial>[0-9a-f]+)!)?(?P<verb>\w+):(?P<rest>.*)")


class Tap(NamedTuple):
    owner: str | None
    serial: int | None
    verb: str
    argument: str


def permanent(label: str, verb: str, argument: str = "") -> Button:
    return Button(label, f"{verb}:{argument}")


def expiring(label: str, serial: int, verb: str, argument: str = "") -> Button:
    return Button(label, f"{serial:x}!{verb}:{argument}")


def parse_tap(data: str) -> Tap | None:
    found = _DATA.fullmatch(data)
    if found is None:
        return None
    serial = int(found["serial"], 16) if found["serial"] else None
    return Tap(found["owner"], serial, found["verb"], found["rest"])


def owner_tag(user_id: int | str) -> str:
    """Tells the members of a group apart. A clash is harmless: serials still differ."""
    return f"{crc32(str(user_id).encode()) % 0x10000:04x}"


def owned_by(user_id: int | str, keyboard: Keyboard) -> Keyboard:
    prefix = "~" + owner_tag(user_id)
    return tuple(
        tuple(
            replace(button, data=prefix + button.data) if button.data else button for button in row
        )
        for row in keyboard
    )


def in_rows(buttons: Sequence[Button], width: int) -> list[Sequence[Button]]:
    return [buttons[start : start + width] for start in range(0, len(buttons), width)]


def keyboard(rows: Iterable[Iterable[Button]]) -> Keyboard:
    return tuple(filter(None, map(tuple, rows)))
