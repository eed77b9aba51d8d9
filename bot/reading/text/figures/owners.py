"""Whose a figure is: "eixo do motor", "pump shaft", "42 na bomba", "60 rpm na saída"."""

from collections.abc import Iterable

from bot.reading.text.figures.figure import SHAFT_LABELS, Figure, dimension_of
from bot.reading.text.words.tagged_message import TaggedMessage
from bot.reading.text.words.tokens import Token

_ENDS = ("input", "output")


def side_of(token: Token) -> str | None:
    if "side" in token.tags:
        return token.tags["side"]
    if "gearbox" in token.tags:
        return "gearbox"
    if "machine" in token.tags or "machines" in token.tags or token.tags.get("place") == "drum":
        return "driven"
    return "driver" if token.tags.keys() & {"driver", "hint", "engine_sign"} else None


def take_owners(
    message: TaggedMessage, figure: Figure, before: int | None, after: int | None
) -> list[str]:
    """`before` and `after` are the place of the figure's label, on the side where it stands."""
    if before is not None and "side" in message[before].tags:  # "motor side 38"
        return _take(message, [before])
    if before is not None and (owners := _take(message, range(before + 1, figure.first))):
        return owners + _take(message, [before - 1] * (side_of(message[before - 1]) in _ENDS))
    if after is not None and (owners := _take(message, range(figure.last + 1, after))):
        return owners
    leading = _leading(message, figure.first if before is None else before)
    is_said_first = any(message[at].tags.get("label") in ("shaft", "shafts") for at in leading)
    if (
        after is not None and "side" in message[after].tags and not is_said_first
    ):  # "70 mm drum shaft"
        return _take(message, [after])
    trailing = _trailing(message, figure, figure.last if after is None else after, bool(leading))
    return _take(message, trailing or leading)


def has_own_owner(message: TaggedMessage, figure: Figure, label: int) -> bool:
    """As the 32 of "38 o eixo do motor e 32 o da bomba" has, so that the label is the 38's."""
    if message[figure.first - 1].tags.get("joint") != "and" or label == figure.first - 2:
        return False
    owner = _past_links(message, figure.last + 1)
    return owner > figure.last + 1 and side_of(message[owner]) is not None


def _leading(message: TaggedMessage, start: int) -> list[int]:
    at = message.skip_fillers(start - 1, -1, most=4)
    while at > start - 6 and (message[at].tags.keys() & {"unit", "label"} or message[at].is_used):
        if message[at].numeral or message[at - 1].numeral or side_of(message[at]):
            break
        at = message.skip_fillers(at - 1, -1, most=3)
    # "Driving pulley 100" names an owner, and "driving a 38 tooth gear" does not.
    is_verb = "drives" in message[at].tags and "label" not in message[at + 1].tags
    if not side_of(message[at]) or message[at].is_owner or is_verb:
        return []
    # In "o motor da bomba com eixo de 38" the shaft is the motor's.
    return [at - 2, at] if message[at - 1].tags.get("mark") == "of" else [at, at - 1]


def _trailing(message: TaggedMessage, figure: Figure, end: int, has_leading: bool) -> list[int]:
    owner = _past_links(message, end + 1)
    side = side_of(message[owner])
    following = owner + 1 + (message[owner + 1].text in (":", "="))
    following += message[following].tags.get("label") in ("shaft", "diameter")
    is_length = dimension_of(message[following + 1].tags.get("unit")) == "length"
    if not side or (message[following].numeral and (has_leading or is_length)):  # the next figure's
        return []
    # In "1750 rpm saída 35 rpm" it leads the next speed, unless another end follows that one.
    leads_a_speed = message[following].numeral and owner == end + 1 and side == "output"
    if leads_a_speed and message[following + 1].tags.get("unit") == figure.unit == "rpm":
        ends = (side_of(message[at]) for at in (following + 2, following + 3))
        if "input" not in ends:
            return []
    if owner > end + 1:
        beyond = message.skip_fillers(owner + 1, 1, most=1)
        return [owner, beyond] if message[owner + 1].tags.get("mark") == "of" else [owner]
    closes = message.is_break(owner + 1) or "joint" in message[owner + 1].tags
    closes |= figure.label == "shafts" and len(figure.numerals) == 1
    closes &= side != "gearbox" or figure.label not in SHAFT_LABELS
    return [owner] if (closes or side in _ENDS) and not has_leading else []


def _past_links(message: TaggedMessage, at: int) -> int:
    at += "article" in message[at].tags and message[at + 1].tags.get("mark") == "of"  # "o da bomba"
    while message[at].tags.get("mark") in ("of", "at") or message[at].text == "(":
        at += 1
    return at


def _take(message: TaggedMessage, places: Iterable[int]) -> list[str]:
    """Each owner serves one figure."""
    sides = []
    for at in places:
        if (side := side_of(message[at])) and not message[at].is_owner:
            message[at].is_owner = True
            sides.append(side)
    return list(dict.fromkeys(sides))
