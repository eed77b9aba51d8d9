"""An order's words, each with its cue, and the numbers among them that count something."""

from collections.abc import Iterable

from bot.reading.text.figures.figure import SHAFT_LABELS
from bot.reading.text.figures.numerals import mark_numerals
from bot.reading.text.findings import Findings
from bot.reading.text.parts.names import read_parts
from bot.reading.text.words.tagged_message import TaggedMessage
from bot.reading.text.words.vocabulary import number_in_words
from bot.understanding.numbers import Role
from bot.understanding.said import Said
from domain.kinds import Piece

_BY = {"raises": "adds", "lowers": "removes"}
_IN_A_DOZEN = 12
PIECES = {"element": Piece.ELEMENT, "hubs": Piece.HUBS}


class OrderMessage(TaggedMessage):
    """With its names marked as used, and the order's cue of each word."""

    def __init__(self, said: Said) -> None:
        super().__init__(scan := said.scan)
        read_parts(self, Findings())
        mark_numerals(self)
        listed = (said.catalogue.sizes.get(each.size) for each in said.context.listed)
        families = dict.fromkeys(said.catalogue.family_of(each).name for each in listed if each)
        numbered = (e for name in families for e in said.numbering(said.catalogue.families[name]))
        self.size_numbers = {said.message[each.first].start: each.value for each, _ in numbered}
        starts = {said.message[each.figure.first].start: each for each in said.numbers}
        self.old = {
            at for at, each in starts.items() if each.has_role(Role.OLD) and starts.keys() - {at}
        }
        numbers = dict(enumerate(said.context.drives, start=1))
        items = {span.stop for span in scan.cues.get("order.item", ()) if not said.context.listed}
        self.drives = {  # "do item 02"
            at: numbers[int(each.figure.value)]
            for at, each in starts.items()
            if (each.has_role(Role.DRIVE) or at - 1 in items) and each.figure.value in numbers
        }
        self.quantities = {each.quantity for each in said.context.listed}
        cues = [
            (span, name.removeprefix("order."))
            for name, spans in scan.cues.items()
            if name.startswith("order.")
            for span in spans
            if name != "order.joins" or scan.text[span.start].isascii()  # "é" is no "e"
        ]
        # The longest phrase is written last, and so wins.
        by_place = {at: key for span, key in sorted(cues, key=lambda e: len(e[0])) for at in span}
        words = iter(word for word in scan.words if word.text != "'")
        self.keys: list[set[str | None]] = [set() for _ in self.tokens]
        at = 0
        for word in words:
            while at < len(self.tokens) and self[at].end <= word.start:
                at += 1
            if at < len(self.tokens) and not self[at].is_used:
                self.keys[at].add(by_place.get(word.start))


def cues_in(message: OrderMessage, places: Iterable[int]) -> frozenset[str]:
    return frozenset(key for at in places for key in cues_at(message, at) if key)


def cues_at(message: OrderMessage, at: int) -> set[str | None]:
    """Of each word of the token. None for a word that is not listed."""
    keys = message.keys[at] if 0 <= at < len(message.keys) else set()
    # "Não, só isso" denies nothing, and nor does "não 3" of a list with no 3.
    count = message[at + 1].numeral if at == 0 and message.quantities else None
    is_a_pause = message[at + 1].text == "," or (count and count.value not in message.quantities)
    if keys == {"denies"} and is_a_pause:
        return {"padding"}
    if "reports" in keys and message.old:  # the "vez" of "10 em vez de 6"
        return {"padding"}
    if not keys.isdisjoint(_BY):  # "diminui um" is not "diminui pra um"
        is_to = any("to" in each for each in message.keys[at:])
        keys = {"sets" if is_to else _BY.get(key or "", key) for key in keys}
    if "off" in keys:
        is_a_unit = message[at - 1].numeral and not message[at - 1].is_used
        is_a_unit = is_a_unit and not (message.quantities and "padding" in cues_at(message, at + 1))
        keys = keys - {"off"} | {"units" if is_a_unit else "removes"}
    return keys


def count_at(message: OrderMessage, at: int) -> int | None:
    token = message[at]
    if token.is_used or token.start in message.size_numbers or token.start in message.drives:
        return None
    if (
        message.is_symbol(at, "pronoun")
        and not message[at - 1].is_used
        and has_name(message, [at - 1])
    ):
        return None  # "the pump one"
    if token.numeral:
        value: float | None = token.numeral.as_thousands or token.numeral.value
    else:  # the reader takes "um" for an article
        word, *rest = token.text.split() or [""]
        word = (
            word if rest and cues_at(message, at) & {"more", "padding"} else token.text
        )  # "one of"
        values = (number_in_words(word, code) for code in message.vocabulary.codes)
        value = next(filter(None, values), None) if token.is_word else None
    if value and "dozen" in cues_at(message, at + 1):
        value *= _IN_A_DOZEN
    return int(value) if value is not None and float(value).is_integer() else None


def has_name(message: OrderMessage, places: list[int]) -> bool:
    """Or a word that stands for one."""
    return any(
        message[at].is_used
        or message[at].start in message.size_numbers
        or message[at].start in message.drives
        or message[at].tags.keys() & {"machine", "machines"}
        or cues_at(message, at) & {"first", "second", "middle", "last"}
        for at in places
    )


def is_piece(message: OrderMessage, at: int) -> bool:
    return message[at].tags.get("label") in PIECES or bool(
        cues_at(message, at) & {"whole", "element"}
    )


def is_plain(message: OrderMessage, at: int) -> bool:
    token = message[at]
    is_of_a_bore = token.tags.get("label") in SHAFT_LABELS or token.tags.get("unit") == "mm"
    is_known = is_of_a_bore or is_piece(message, at) or None not in cues_at(message, at)
    return is_known or not token.is_word or count_at(message, at) is not None
