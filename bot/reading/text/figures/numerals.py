"""Numbers however they are written: 7,5 and 1.750, 1.1/2 and 1-3/8, "dez" and "one and a half"."""

import re
from dataclasses import replace
from functools import lru_cache
from math import gcd

from bot.reading.text.figures.figure import USUAL_POWER_UNITS
from bot.reading.text.words.tagged_message import TaggedMessage
from bot.reading.text.words.tokens import Numeral, Token
from bot.reading.text.words.vocabulary import Vocabulary, number_in_words
from domain.enquiry import Input

_PLAIN = re.compile(r"\d{0,12}[.,]?\d{1,12}")
_ONE_GROUP = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"([1-9]\d{0,2}([.,])\d{3}(?:\2\d{3}){0,3})(?:(?!\2)[.,](\d{1,6}))?")
_WHOLE_AND_NUMERATOR = re.compile(r"(?:(\d{1,2})[.,])?(\d{1,2})")
_VAGUE = frozenset(("filler", "mark"))  # tables that a number in words may also be in
_DENOMINATORS = ("2", "3", "4", "6", "8", "16", "32", "64")
_LARGEST_MIXED_WHOLE = 12
_MOST_USUAL_THOUSANDS = 3
_FEWEST_SURE_HUNDREDS = 7  # "two sixty rpm" may be two machines
_LONGEST_NUMBER_IN_WORDS = 8
_UNITS_IN_THOUSANDS = ("rpm", "w", "nm", "nmm", "lbf_in", "lbf_ft", "kgfcm")

_Match = tuple[Numeral, int]  # and the place of its last token


def mark_numerals(message: TaggedMessage) -> None:
    """Merges the tokens of each number into one that carries its value."""
    merged, at = [], 0
    while at < len(message.tokens):
        token = message[at]
        if not token.is_used and (found := _simple(message, at)):
            numeral, at = _extended(message, at, *found)
            at = _past_spelling(message, at)
            # "Uma" may yet turn out to be an article.
            tags = {table: key for table, key in token.tags.items() if table == "filler"}
            end = message[at].end
            token = Token(token.text, token.start, end, token.is_glued, tags, numeral=numeral)
        merged.append(token)
        at += 1
    message.tokens = merged


def _past_spelling(message: TaggedMessage, last: int) -> int:
    """Tenders spell a number out again: "7,5 (sete vírgula cinco) cv"."""
    found = (
        message[last + 1].text == "(" and message[last + 2].is_word and _simple(message, last + 2)
    )
    end = _extended(message, last + 2, *found)[1] + 1 if found else last
    return end if message[end].text == ")" else last


def _simple(message: TaggedMessage, at: int) -> _Match | None:
    token = message[at]
    if "number" in token.tags:
        value = float(token.tags["number"])
        return Numeral(value, is_fraction=value < 1, is_word=True), at
    if token.is_word:
        is_number = _is_number_word(token.text, message.vocabulary)
        return _in_words(message, at) if is_number and token.tags.keys() <= _VAGUE else None
    if not token.is_digits or token.tags or "^" in (message[at - 1].text, message[at + 1].text):
        return None
    if fraction := _fraction(message, at):
        return fraction
    numeral = _decimal(token.text)
    return (_with_stray_comma(message, at, numeral), at) if numeral else None


def _with_stray_comma(message: TaggedMessage, at: int, numeral: Numeral) -> Numeral:
    """A comma may be a decimal mark or a pause: " ,5 cv" and "eixo 38,10cv"."""
    token, before = message[at], message[at - 1]
    if before.text == "," and token.is_glued and not before.is_glued and _has_digits(token, 1):
        return replace(numeral, alternative=numeral.value / 10)
    whole, _, rest = token.text.partition(",")
    is_of_other = before.tags.get("label") in ("shaft", "speed") and not before.is_used
    is_of_other |= len(whole) == 4
    if is_of_other and rest.isdecimal() and message[at + 1].tags.get("unit") in USUAL_POWER_UNITS:
        return replace(numeral, alternative=float(rest))
    return numeral


def _decimal(text: str) -> Numeral | None:
    if _PLAIN.fullmatch(text):
        thousands = float(re.sub("[.,]", "", text)) if _ONE_GROUP.fullmatch(text) else None
        return Numeral(float(text.replace(",", ".")), thousands)
    if match := _GROUPED.fullmatch(text):
        return Numeral(float(f"{match[1].replace(match[2], '')}.{match[3] or 0}"))
    return None


def _fraction(message: TaggedMessage, at: int) -> _Match | None:
    match = _WHOLE_AND_NUMERATOR.fullmatch(message[at].text)
    denominator = message[at + 2].text
    if not match or message[at + 1].text != "/":
        return None
    is_small_motor = match[0] == "1" and message[at + 3].tags.get("unit") in USUAL_POWER_UNITS
    if denominator not in _DENOMINATORS and not (
        is_small_motor and re.fullmatch("[1-9][0-9]?", denominator)
    ):
        return None
    is_date = message[at + 3].text == "/" and message[at + 4].is_digits and message[at + 3].is_glued
    if is_date and message[at + 5].text != "/":
        return None
    whole, above, below = int(match[1] or 0), int(match[2]), int(denominator)
    if gcd(above, below) != 1 or message[at + 3].tags.get("unit") in ("poles", "cylinders"):
        return None
    if above < below:
        return Numeral(whole + above / below, is_fraction=True), at + 2
    if not whole and above > 10 and 0 < above % 10 < below <= 8:  # 13/8 for 1 3/8
        meant = above // 10 + above % 10 / below
        return Numeral(meant, alternative=above / below, is_fraction=True), at + 2
    return None


@lru_cache(maxsize=4096)
def _is_number_word(word: str, vocabulary: Vocabulary) -> bool:
    return any(number_in_words(word, code) is not None for code in vocabulary.codes)


def _in_words(message: TaggedMessage, at: int) -> _Match | None:
    for language in message.vocabulary.codes:
        found, words = None, ""
        for last in range(at, at + _LONGEST_NUMBER_IN_WORDS):
            words = f"{words} {message[last].text}".strip().removesuffix(" -")
            # A lone letter is an article, though "o" is also an English zero.
            if len(words) > 1 and (value := number_in_words(words, language)) is not None:
                if message[last].is_word and "joint" not in message[last].tags:
                    found = Numeral(value, is_word=True), last
            elif not found or message[last].tags.get("joint") != "and":
                break
        if found:
            return found
    return None


def _extended(message: TaggedMessage, first: int, numeral: Numeral, last: int) -> _Match:
    after = message[last + 1]
    is_a_half_more = numeral.is_fraction and message[first - 1].tags.get("joint") == "and"
    if ("unit" in after.tags and len(after.text) > 1) or (is_a_half_more and numeral.is_word):
        return numeral, last
    if after.tags.get("mark") == "thousand" and (
        after.is_glued or not message.is_symbol(last + 1, "thousand")
    ):
        if after.is_glued and message[last + 2].is_glued and _has_digits(message[last + 2], 1):
            return Numeral(
                numeral.value * 1000 + int(message[last + 2].text) * 100
            ), last + 2  # 3k5
        if hundreds := _with_hundreds_in_digits(message, numeral, last + 1):
            return hundreds
        rest = _in_words(message, last + 1) if numeral.value.is_integer() else None
        extra, last = (rest[0].value % 1000, rest[1]) if rest else (0, last + 1)
        return Numeral(numeral.value * 1000 + extra), last
    marks = [message[at].text for at in range(last + 1, last + 5)]
    is_times = marks[0] in ("*", ".") or message.is_symbol(last + 1, "times")
    if is_times and marks[1:3] == ["10", "^"] and _has_digits(message[last + 4], 1):
        return Numeral(numeral.value * 10 ** int(marks[3])), last + 4
    if not numeral.value.is_integer() or numeral.as_thousands:
        return numeral, last
    found = _with_fraction(message, first, numeral, last)
    found = found or _with_spoken_rest(message, numeral, last)
    found = found or _with_spoken_decimals(message, numeral, last)
    found = found or _with_spoken_hundreds(message, numeral, last)
    is_in_name = message[first].is_glued and message[first - 1].is_word
    if not (found or numeral.is_word or is_in_name) and 0 < numeral.value < 100:
        found = _with_thousands_gap(message, first, numeral)
        found = found or _with_decimals_gap(message, first, numeral)
    return found or (numeral, last)


def _with_hundreds_in_digits(
    message: TaggedMessage, thousands: Numeral, mark: int
) -> _Match | None:
    """ "1 mil 750 rpm" and "3 mil e 500"."""
    is_linked = message[mark + 1].is_word and message[mark + 1].tags.get("joint") == "and"
    at = mark + 1 + is_linked
    unit = message[at + 1].tags.get("unit")
    # In "3 mil e 500 cv" the last figure may be a value of its own.
    is_rest = unit in _UNITS_IN_THOUSANDS or message.is_break(at + 1) if is_linked else unit
    if not (is_rest and _has_digits(message[at], 3)):
        return None
    return Numeral(thousands.value * 1000 + int(message[at].text)), at


def _with_fraction(message: TaggedMessage, first: int, whole: Numeral, last: int) -> _Match | None:
    """1 3/8, 1-3/8, 1"3/8 and "sete e meio"."""
    link = message[last + 1]
    is_tight = link.text in ("-", '"', ".") and link.is_glued and message[last + 2].is_glued
    is_loose = link.text == "." and link.is_glued and not is_tight  # or a list's "1. 1/2 cv"
    is_linked = is_tight or is_loose or link.tags.get("joint") == "and"
    found = _simple(message, last + 1 + is_linked)
    if found and found[0].is_word and link.tags.get("joint") == "and":  # "two and three-quarter"
        is_one_word = message[found[1] + 1].tags.get("joint") != "and"
        found = (is_one_word and _with_fraction(message, last + 2, *found)) or found
    if not found or not found[0].is_fraction or found[0].value >= 1:
        return None
    part, end = found
    is_spoken = part.is_word and (whole.is_word or "unit" not in message[end + 1].tags)
    if not (is_spoken or 0 < whole.value <= _LARGEST_MIXED_WHOLE) or message[first - 1].text == "/":
        return None
    if is_loose:
        is_first = message[first - 1].text in ("", "\n") or "side" in message[first - 1].tags
        mixed = replace(part, value=whole.value + part.value, alternative=part.value)
        return (mixed, end) if is_first else None
    if whole.is_word and part.is_word and link.tags.get("joint") != "and":  # "three-quarter"
        return replace(part, value=whole.value * part.value), end
    return replace(part, value=whole.value + part.value, is_word=whole.is_word), end


def _with_spoken_rest(message: TaggedMessage, whole: Numeral, last: int) -> _Match | None:
    """Half in digits, as dictation writes it: "70 e 5 cavalos", "mil 730 rpm"."""
    is_linked = message[last + 1].tags.get("joint") == "and" and message[last + 1].is_word
    rest = message[last + 1 + is_linked]
    unit = message[last + 2 + is_linked].tags.get("unit")
    if not (rest.is_digits and rest.text.isdecimal() and len(rest.text) <= 3):
        return None
    total = whole.value + int(rest.text)
    if whole.is_word and whole.value % 1000 == 0 and len(rest.text) == 3 and unit:
        return Numeral(total), last + 1 + is_linked
    is_tens = whole.value % 10 == 0 and 20 <= whole.value < 100 and len(rest.text) == 1
    if is_linked and is_tens and unit in USUAL_POWER_UNITS:
        return Numeral(total, alternative=float(rest.text)), last + 2
    return None


def _with_spoken_decimals(message: TaggedMessage, whole: Numeral, last: int) -> _Match | None:
    found = message[last + 1].tags.get("mark") == "point" and _simple(message, last + 2)
    if not found or not found[0].value.is_integer():
        return None
    digits = message[last + 2].text if message[last + 2].text.isdecimal() else int(found[0].value)
    return Numeral(float(f"{int(whole.value)}.{digits}")), found[1]


def _with_spoken_hundreds(message: TaggedMessage, whole: Numeral, last: int) -> _Match | None:
    """ "Seventeen fifty rpm" is 1750, but "two twenty hp motors" are two."""
    found = whole.is_word and message[last + 1].is_word and _simple(message, last + 1)
    if not found or not (2 <= whole.value < 100 and 10 <= found[0].value < 100):
        return None
    rest, end = found
    unit = message[end + 1].tags.get("unit")
    is_awaited = message.expecting is Input.SPEED or whole.value >= _FEWEST_SURE_HUNDREDS
    is_speed = unit == "rpm" or (is_awaited and message.is_break(end + 1))
    if not (is_speed or unit in USUAL_POWER_UNITS):
        return None
    is_sure = is_speed and whole.value >= _FEWEST_SURE_HUNDREDS
    return Numeral(whole.value * 100 + rest.value, alternative=None if is_sure else rest.value), end


def _with_thousands_gap(message: TaggedMessage, first: int, whole: Numeral) -> _Match | None:
    """As in "1 750 rpm", but not in "partidas: 12 860 rpm"."""
    before, group, unit = (
        message[first - 1],
        message[first + 1],
        message[first + 2].tags.get("unit"),
    )
    is_answer = message.expecting is Input.SPEED and len(message.tokens) == 2
    if not _has_digits(group, 3) or not (unit in _UNITS_IN_THOUSANDS or is_answer):
        return None
    heading = message[first - 2].tags if before.text in (":", "=") else {}
    label = heading.get("label") or before.tags.get("label")
    if label not in (None, "speed", "power", "torque") or "period" in heading:
        return None
    is_after_size = message[first - 2].is_digits or message[first - 2].tags.get("unit") == "mm"
    is_second_of_pair = before.tags.get("joint") in ("by", "and") and is_after_size
    if is_second_of_pair or heading.get("unit") not in (None, unit, "other"):
        return None
    may_be_apart = before.is_word and not before.tags.keys() & {"filler", "label", "unit"}
    is_plain = whole.value <= _MOST_USUAL_THOUSANDS and not may_be_apart
    joined = whole.value * 1000 + int(group.text)
    return Numeral(joined, alternative=None if is_plain else float(group.text)), first + 1


def _with_decimals_gap(message: TaggedMessage, first: int, whole: Numeral) -> _Match | None:
    """The slip "7, 5 cv"."""
    before, tail = message[first - 1], message[first + 2]
    is_power = message[first + 3].tags.get("unit") in USUAL_POWER_UNITS
    is_others = before.tags.get("label", "power") != "power" or before.text in (":", "/")
    is_others |= "joint" in before.tags and message[first - 2].is_digits  # "30 to 1, 2 hp"
    if (
        message[first + 1].text in (",", ".")
        and _has_digits(tail, 1)
        and is_power
        and not is_others
    ):
        return Numeral(whole.value + int(tail.text) / 10, alternative=float(tail.text)), first + 2
    return None


def _has_digits(token: Token, count: int) -> bool:
    return token.is_digits and token.text.isdecimal() and len(token.text) == count
