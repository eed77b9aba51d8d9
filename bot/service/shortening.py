"""Swaps a token that is too long for a button or a link for a stored reference, and back.

A token is swapped together with the letter before it, if it has one. References that were sent
must work for ever, so their shape is a public interface.
"""

import hashlib
import re
from base64 import urlsafe_b64encode
from dataclasses import replace

from sqlalchemy import Connection

from bot.conversation.buttons import parse_tap
from bot.conversation.command_menu import command_named
from bot.conversation.effects import Button, InlineAnswer, Keyboard, Message
from bot.conversation.events import Event, Tapped, Typed
from bot.conversation.tokens.bits import BadTokenError, BitReader
from bot.conversation.tokens.links import SELECTION
from bot.jobs.products import Attachment, Product
from bot.service.channel import Channel
from bot.store import long_tokens
from bot.understanding.verbs import CommandName

_DIGEST_BYTES = 15  # 20 characters, with no padding
_REFERENCE = re.compile(r"[A-Za-z0-9_-]{21}A")


def reference_to(token: str) -> str:
    """Keeps the letter, so that an unknown reference goes the way of any bad token.

    No token ends in "A", its zero, so none is taken for a reference.

    >>> reference_to("sToken")
    'sEglVkYmXO6Do4WAll9_vA'
    """
    digest = hashlib.sha256(token.encode()).digest()[:_DIGEST_BYTES]
    return f"{token[0]}{urlsafe_b64encode(digest).decode()}A"


class Shortener:
    """Makes replies fit. Its `tokens` must be stored in the same transaction as they are."""

    def __init__(self, channel: Channel) -> None:
        self.tokens: dict[str, str] = {}  # by reference
        self._limits = channel.limits
        start = re.escape(channel.link_prefix)
        self._link_payload = re.compile(rf"(?<={start}){SELECTION}[A-Za-z0-9_-]+")

    def product(self, product: Product) -> Product:
        if isinstance(product, Attachment):
            caption, buttons = self._links(product.caption), self._keyboard(product.buttons)
            return replace(product, caption=caption, buttons=buttons)
        return self.message(product)

    def message(self, message: Message) -> Message:
        text, buttons = self._links(message.text), self._keyboard(message.buttons)
        return replace(message, text=text, buttons=buttons)

    def inline_answer(self, answer: InlineAnswer) -> InlineAnswer:
        cards = (replace(card, message=self.message(card.message)) for card in answer.cards)
        return replace(answer, cards=tuple(cards))

    def _keyboard(self, buttons: Keyboard) -> Keyboard:
        return tuple(tuple(map(self._button, row)) for row in buttons)

    def _button(self, button: Button) -> Button:
        if button.url:
            return replace(button, url=self._links(button.url))
        is_too_long = len(button.data.encode()) > self._limits.button_data_bytes
        tap = parse_tap(button.data) if is_too_long else None
        if tap and (_is_token(tap.argument) or _is_token(tap.argument[1:])):
            owner_and_verb = button.data.removesuffix(tap.argument)
            return replace(button, data=owner_and_verb + self._swap(tap.argument))
        return button

    def _links(self, text: str) -> str:
        return self._link_payload.sub(lambda found: self._payload(found[0]), text)

    def _payload(self, payload: str) -> str:
        is_too_long = len(payload) > self._limits.link_payload_length
        return self._swap(payload) if is_too_long and _is_token(payload[1:]) else payload

    def _swap(self, token: str) -> str:
        reference = reference_to(token)
        self.tokens[reference] = token
        return reference


def restored(connection: Connection, event: Event) -> Event:
    """The event as it would be had no token been swapped. An unknown reference stays."""
    match event:
        case Tapped(data) if tap := parse_tap(data):
            return replace(event, data=_restore_end(connection, data, tap.argument))
        case Typed(text) if payload := _start_payload(text):
            return replace(event, text=_restore_end(connection, text.rstrip(), payload))
    return event


def _start_payload(text: str) -> str:
    """Blank for any other message. The channel has already removed the bot's name."""
    match text.split(maxsplit=2):
        case [name, payload] if name[0] == "/" and command_named(name[1:]) is CommandName.START:
            return payload
    return ""


def _restore_end(connection: Connection, text: str, end: str) -> str:
    token = long_tokens.find(connection, end) if _REFERENCE.fullmatch(end) else None
    return text.removesuffix(end) + token if token else text


def _is_token(text: str) -> bool:
    """Judged by its check bits, which keeps a user's quoted words out of the table."""
    try:
        BitReader(text)
    except BadTokenError:
        return False
    return True
