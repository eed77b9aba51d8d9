"""IEC and NEMA motor frames: "132M", "carcaça 90", "215TC"."""

import re

from bot.reading.facts import Fault
from bot.reading.text.figures.owners import side_of
from bot.reading.text.findings import Findings
from bot.reading.text.words.tagged_message import TaggedMessage
from domain.enquiry import Input

_IEC_LETTERS = re.compile(r"(?:sm|ml|[sml])[abx]?")
_NEMA_LETTERS = re.compile(r"(ts|t)?[cd]?|h")  # C and D are flanges, with the same shaft
_SMALLEST_FRAME = 40  # "NEMA 4" is an enclosure
# These are also the litres of a tank or the metres of a well.
_ROUND_NUMBERS = ("80", "90", "100", "200", "250")


def read_frames(message: TaggedMessage, findings: Findings) -> str:
    """Returns the frame as written."""
    written = ""
    for at, token in enumerate(message.tokens):
        if not (token.text.isascii() and token.text.isdecimal() and len(token.text) in (2, 3)):
            continue
        standard, is_labelled = _heading(message, at)
        if token.is_glued and message[at - 1].tags.get("label") == "aside":  # "IP55 carcaça 132"
            continue
        last = _last_letter(message, at, is_labelled)
        letters = message[at + 1].text if last > at else ""
        names = _names(message, token.text, letters, standard)
        if token.is_used or (not is_labelled and not (names and letters)):
            continue
        has_unit = last == at and message[at + 1].tags.get("unit") not in (None, "other")
        is_sure = is_labelled or _is_frame(message, at, last)
        if has_unit or is_sure is None:
            continue
        message.use(at, last)
        text = message.written(at, last).upper().replace(" ", "")
        if names:
            findings.state("frame", text, names, is_sure)
        elif int(token.text) >= _SMALLEST_FRAME:
            findings.refuse(Input.DRIVER_SHAFT, Fault.UNKNOWN_FRAME, text)
        else:
            continue
        written = written or text
    return written


def _heading(message: TaggedMessage, at: int) -> tuple[str | None, bool]:
    at -= message[at].is_glued and message[at - 1].text == "l"  # L90L is a longer 90L
    before = message.skip_fillers(at - 1, -1, most=4)
    if message[before].tags.get("side") == "driver":
        before = message.skip_fillers(before - 1, -1, most=2)
    places = [before]
    after = at + 1 + (message[at + 1].is_glued and message[at + 1].is_word)
    following = message.skip_fillers(after + 1, 1, most=2)
    has_unit = message[following + 1].tags.get("unit", "other") != "other"
    if (
        has_unit or not message[following].is_digits or len(message[following].text) == 1
    ):  # else the heading is that number's
        places.append(after)
    headings = [kind for place in places if (kind := message[place].tags.get("frame"))]
    return next((kind.upper() for kind in headings if kind != "any"), None), bool(headings)


def _last_letter(message: TaggedMessage, at: int, is_labelled: bool) -> int:
    after = message[at + 1]
    is_suffix = _IEC_LETTERS.fullmatch(after.text) or _NEMA_LETTERS.fullmatch(after.text)
    is_short = after.is_word and len(after.text) <= 3 and after.tags.get("unit") in (None, "other")
    if not after.text or not (
        after.is_glued or is_labelled or message.expecting is Input.DRIVER_SHAFT
    ):
        return at
    if not (is_suffix or (is_short and after.is_glued)):
        return at
    is_double = message[at + 2].text == "/" and message[at + 3].text in ("m", "l")
    return at + 3 if is_double else at + 1


def _names(message: TaggedMessage, number: str, letters: str, standard: str | None) -> list[str]:
    names = []
    if standard != "NEMA" and (not letters or _IEC_LETTERS.fullmatch(letters)):
        names.append(f"IEC {number}")
    if standard != "IEC" and (match := _NEMA_LETTERS.fullmatch(letters)):
        names.append(f"NEMA {number}{(match[1] or '').upper()}")
    known = [name for name in names if name in message.catalogue.frames]
    return known[-1:] if message.has("unit", "hp") else known  # both standards have a 56


def _is_frame(message: TaggedMessage, at: int, last: int) -> bool | None:
    """For one with no heading: True if it is, False if it may be, None if it is not."""
    letters, before = message[at + 1].text, message.skip_fillers(at - 1, -1, most=3)
    after = message[message.skip_fillers(last + 1, 1, most=1)]
    if (message[at].is_glued and message[at - 1].is_unknown) or letters in ("c", "d", "h"):
        is_nema = message[at].text == "56" and "label" not in message[before].tags
        if is_nema and "hp" in (
            message[at - 1].tags.get("unit"),
            message[last + 2].tags.get("unit"),
        ):
            return True
        return False if is_nema and message.expecting is not Input.ENVIRONMENT else None
    if letters not in ("m", "l", "ml", "s", "t") or last > at + 1:
        return True
    measures = ("aside", "thing", "extent", "moment")
    is_measure = message[before].tags.get("label") in measures or "period" in after.tags
    is_measure |= after.tags.get("label") in measures and message[last + 1].tags.get("mark") == "of"
    if is_measure or (message[last + 1].text == "/" and not message[last + 2].is_digits):
        return None
    if letters in ("s", "t") or message[at].text in ("112", "132"):
        return True
    if side_of(message[before]) == "driver" or message.expecting is Input.DRIVER_SHAFT:
        return True
    is_after_noun = message[before].is_word and "unit" not in message[before].tags
    if is_after_noun or letters == "ml":
        return None
    is_round = message[at].text in _ROUND_NUMBERS
    has_machine = any(side_of(message[place]) == "driven" for place in range(at - 20, at + 10))
    if has_machine and letters == "l" and message[before].tags.get("unit") != "poles":
        return None if is_round else False
    owners = (side_of(message[place]) for place in range(at - 1, at - 14, -1))
    is_capital = message.written(last, last).isupper()
    return (next(filter(None, owners), None) == "driver" and (is_capital or not has_machine)) or (
        is_capital and not is_round
    )
