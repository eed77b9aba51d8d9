"""An order typed in one message, cut into its items: "2 MX50 e 3 borrachas do CR05"."""

import re
from collections.abc import Iterable

from bot.reading.facts import Reading
from bot.reading.text.figures.figure import SHAFT_LABELS
from bot.reading.text.figures.numerals import mark_numerals
from bot.reading.text.findings import Findings
from bot.reading.text.parts.names import read_parts
from bot.reading.text.words.tagged_message import TaggedMessage
from bot.reading.text.words.vocabulary import number_in_words
from bot.understanding.commands import Order, OrderItem
from bot.understanding.numbers import Role
from bot.understanding.said import Said
from domain.kinds import Piece

_SEPARATORS = frozenset((",", ";", "\n", "+", "&", "|"))
_PIECES = {"element": Piece.ELEMENT, "hubs": Piece.HUBS}
_BEFORE_A_NAME = {"units", "pairs", "dozen", "padding", "more", "spare"}
_BY = {"raises": "adds", "lowers": "removes"}
_IN_A_DOZEN = 12
_LONGEST_COUNT = 3  # digits
_MOST_ITEMS = 40  # that are read; an order list holds fewer
_WHOLE = re.compile(r"\d{1,9}|[1-9]\d{0,2}(?:[., ]\d{3}){1,2}")


class _OrderMessage(TaggedMessage):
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


def read_quantity(said: Said) -> int | None:
    """An answer to "how many?": "1.000", "duas", "3 peças"."""
    if _WHOLE.fullmatch(said.text):
        return int(re.sub(r"\D", "", said.text))
    order = read_order(said)
    is_one = order.is_plain and len(order.items) == 1 and "denies" not in order.cues
    is_one &= "-" not in said.text
    return order.items[0].quantity if is_one and not order.items[0].has_name else None


def read_order(said: Said) -> Order:
    message = _OrderMessage(said)
    items = tuple(_item(said, message, places) for places in _item_places(message)[:_MOST_ITEMS])
    everywhere = range(len(message.tokens))
    return Order(
        items, _cues(message, everywhere), all(_is_plain(message, at) for at in everywhere)
    )


def _item(said: Said, message: _OrderMessage, places: list[int]) -> OrderItem:
    counts = [at for at in places if _is_count(message, at, places)]
    counts = [at for at in counts if "to" in _keys(message, at - 1)] or counts  # "de 2 para 3"
    # The "um" of "um pedido de 5", and of "são 3 bombas, um pra cada".
    counts = [at for at in counts if message[at].start not in message.old] or counts
    others = [at for at in counts if not (message[at].is_word and _count(message, at) == 1)]
    is_one_each = len(others) < len(counts) and "each" in _cues(message, places)
    counts = others or counts
    is_repeated = len({_count(message, at) for at in counts}) == 1 and "each" not in _cues(
        message, places
    )
    counts = counts[-1:] if is_repeated else counts  # "são 6 torres, inclui as 6"
    at = counts[0] if len(counts) == 1 else None
    parts = [each for each in places if _has_name(message, [each]) or _is_piece(message, each)]
    is_count_last = bool(parts) and at is not None and at > parts[0]
    own = places if at is None or is_count_last else places[places.index(at) :]
    kept = [each for each in own if each != at and "units" not in _keys(message, each)]
    labels = [message[each].tags.get("label", "") for each in places]
    labels += _cues(message, places)
    whole = Piece.COMPLETE if "whole" in _cues(message, places) else None
    piece = next((_PIECES[label] for label in labels if label in _PIECES), whole)
    counts_another_thing = at is not None and not is_count_last and not _opens_item(message, at)
    after = (at or 0) + 1
    is_unknown = counts_another_thing and not (
        is_one_each or _is_plain(message, after) or message.is_filler(after)
    )
    quantity = None if at is None else _count(message, at)
    if "pairs" in _cues(message, places) and piece is not Piece.HUBS:  # "um par desse"
        quantity = 2 * (quantity or 1)
    numbers = filter(None, (message.size_numbers.get(message[each].start) for each in places))
    kept = _without_opening(message, kept)
    reading = said.only(*(message.span(each, each) for each in kept)).reading if kept else Reading()
    coded = next((part.piece for part in reading.parts if part.piece is not Piece.COMPLETE), None)
    name = "".join(("" if message[e].is_glued else " ") + message.written(e, e) for e in kept)
    return OrderItem(
        message.written(places[0], places[-1]).strip(" ,;\n"),
        name.strip(" ,;"),
        reading,
        quantity,
        any(message[each].is_used for each in places),
        coded or piece,
        _cues(message, places),
        is_count_last,
        len(counts) > 1 or (is_unknown and piece is None),
        all(_is_plain(message, each) for each in places),
        next(numbers, None),
        next(filter(None, (message.drives.get(message[each].start) for each in places)), 0),
        next((message[each].start for each in places if message[each].text not in _SEPARATORS), 0),
    )


def _cues(message: _OrderMessage, places: Iterable[int]) -> frozenset[str]:
    return frozenset(key for at in places for key in _keys(message, at) if key)


def _keys(message: _OrderMessage, at: int) -> set[str | None]:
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
        is_a_unit = is_a_unit and not (message.quantities and "padding" in _keys(message, at + 1))
        keys = keys - {"off"} | {"units" if is_a_unit else "removes"}
    return keys


def _is_piece(message: _OrderMessage, at: int) -> bool:
    return message[at].tags.get("label") in _PIECES or bool(
        _keys(message, at) & {"whole", "element"}
    )


def _is_plain(message: _OrderMessage, at: int) -> bool:
    token = message[at]
    is_of_a_bore = token.tags.get("label") in SHAFT_LABELS or token.tags.get("unit") == "mm"
    is_known = is_of_a_bore or _is_piece(message, at) or None not in _keys(message, at)
    return is_known or not token.is_word or _count(message, at) is not None


def _count(message: _OrderMessage, at: int) -> int | None:
    token = message[at]
    if token.is_used or token.start in message.size_numbers or token.start in message.drives:
        return None
    if (
        message.is_symbol(at, "pronoun")
        and not message[at - 1].is_used
        and _has_name(message, [at - 1])
    ):
        return None  # "the pump one"
    if token.numeral:
        value: float | None = token.numeral.as_thousands or token.numeral.value
    else:  # the reader takes "um" for an article
        word, *rest = token.text.split() or [""]
        word = word if rest and _keys(message, at) & {"more", "padding"} else token.text  # "one of"
        values = (number_in_words(word, code) for code in message.vocabulary.codes)
        value = next(filter(None, values), None) if token.is_word else None
    if value and "dozen" in _keys(message, at + 1):
        value *= _IN_A_DOZEN
    return int(value) if value is not None and float(value).is_integer() else None


def _opens_item(message: _OrderMessage, at: int) -> bool:
    """A quantity that a name or a piece follows."""
    if _count(message, at) is None or message[at - 1].tags.get("label") in SHAFT_LABELS:
        return False
    at += 1
    while (keys := _keys(message, at)) and keys <= _BEFORE_A_NAME:
        at += 1
    at += message[at].text == "-" and not message[at].is_used
    is_pointed_at = "points" in _keys(message, at) or "spare" in _keys(message, at - 1)
    return message[at].is_used or _is_piece(message, at) or is_pointed_at


def _is_count(message: _OrderMessage, at: int, places: list[int]) -> bool:
    """After a name, a number is a quantity unless the item gives bores: "MX50 x2", "CR05 - 3"."""
    if _count(message, at) is None:
        return False
    if _opens_item(message, at) or _keys(message, at + 1) & {"units", "pairs"}:
        return not _is_in_bores(message, at, places) or message[at + 1].text != "x"
    has_unit = message[at + 1].tags.get("unit") in ("mm", "inch")
    is_marked = "units" in _keys(message, at - 1)
    is_marked |= message[at].is_word or bool(_cues(message, places) & {"sets", "swaps"})
    if message[at - 1].tags.get("label") == "aside" and len(message[at].text) > _LONGEST_COUNT:
        return False  # "pedido 4471"
    is_bare_after_name = not is_marked and message[at - 1].is_used  # "MX50 38" may be a bore
    return not (has_unit or is_bare_after_name or _is_in_bores(message, at, places))


def _is_in_bores(message: _OrderMessage, at: int, places: list[int]) -> bool:
    return any(message[each].tags.get("label") in SHAFT_LABELS for each in places if each < at)


def _item_places(message: _OrderMessage) -> list[list[int]]:
    """Cut at separators and before quantities. A cut that leaves no item is undone."""
    parts: list[list[int]] = [[]]
    for at, token in enumerate(message.tokens):
        keys = _keys(message, at)
        is_cut = token.text in _SEPARATORS or "joins" in keys
        is_after_x = "units" in _keys(message, at - 1) and message[at - 2].is_used  # "MX50 x2 CR05"
        opens = _opens_item(message, at) and not is_after_x
        # "2 MX50 mais 3 CR05", and the second name in "troca o MX50 pelo MX70".
        opens |= bool(keys & {"more", "removes"}) and _opens_item(message, at + 1)
        is_a_name = token.is_used and not message[at - 1].is_used
        opens |= (
            is_a_name and "swaps" in _cues(message, parts[-1]) and _has_name(message, parts[-1])
        )
        if is_cut or (opens and _has_part_or_figure(message, parts[-1])):
            parts.append([])
        parts[-1].append(at)
    items: list[list[int]] = []
    for part in filter(None, parts):
        is_first = len(items) == 1 and _is_of_size_shown(message, items[0], part)
        if not items or (_is_item(message, part) and (is_first or _is_item(message, items[-1]))):
            items.append(part)
        else:
            items[-1] += part
    return items


def _is_of_size_shown(message: _OrderMessage, first: list[int], second: list[int]) -> bool:
    """The "um" of "quero um e mais uma borracha"."""
    return bool(_count(message, first[-1])) and "joins" in _keys(message, second[0])


def _has_name(message: _OrderMessage, places: list[int]) -> bool:
    """Or a word that stands for one."""
    return any(
        message[at].is_used
        or message[at].start in message.size_numbers
        or message[at].start in message.drives
        or message[at].tags.keys() & {"machine", "machines"}
        or _keys(message, at) & {"first", "second", "middle", "last"}
        for at in places
    )


def _has_part_or_figure(message: _OrderMessage, places: list[int]) -> bool:
    return any(
        message[at].is_used or _is_piece(message, at) or _count(message, at) for at in places
    )


def _is_item(message: _OrderMessage, places: list[int]) -> bool:
    """Also "e 3 parafusos" and "tira as borrachas", which must not join the item before."""
    if _has_name(message, places) or any(_is_piece(message, at) for at in places):
        return True
    return any(
        _opens_item(message, at)
        or (
            _count(message, at)
            and not (
                _is_plain(message, at + 1) or message[at + 1].tags.get("unit", "other") != "other"
            )
            and not _is_in_bores(message, at, places)
        )
        for at in places
    )


def _without_opening(message: _OrderMessage, places: list[int]) -> list[int]:
    """Without the separators and the words of ordering before the item."""
    while places and not message[places[0]].is_used and not _is_piece(message, places[0]):
        if None in _keys(message, places[0]) and message[places[0]].is_word:
            break
        places = places[1:]
    return places
