"""What each number of a short message is for, by the classifier. The value is always as typed."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from enum import StrEnum
from string import ascii_uppercase
from typing import NamedTuple

from bot.reading.classifier import thresholds
from bot.reading.classifier.lexicon import ROLES_FILE
from bot.reading.classifier.model import classify
from bot.reading.text.clauses import words_around
from bot.reading.text.figures.figure import Figure
from bot.reading.text.figures.unlabelled import is_motor_speed
from bot.reading.text.harmless_figures import HARMLESS_LABELS
from bot.reading.text.words.tagged_message import TaggedMessage
from bot.understanding.context import ChatContext
from domain.enquiry import Input

_MOST_WORDS, _MOST_FIGURES = 60, 6  # a longer message describes a drive of its own
_LIKELIER = thresholds.ODDS_IN_CONTEXT**2
_ORDERING = ("order.orders", "order.closes")  # cues
_UNITS = ("order.units", "order.off", "order.dozen")  # as in "4 peças"
_LOOSE_LABELS = ("hours", "starts")  # verbs such as "trabalha" and "liga"
_MOST_HOURS_OR_STARTS = 700  # as no motor turns more slowly
_ONE_VALUE = ("colon", "slash")  # "1:20" and "4/6"


class Role(StrEnum):
    """The roles that examples/number.toml marks."""

    OLD = "old"  # taken back
    NEW = "new"  # of an input that the words do not name
    POWER = "power"
    SPEED = "speed"
    POLES = "poles"
    HOURS = "hours"
    STARTS = "starts"
    RATIO = "ratio"
    TEMPERATURE = "temperature"
    SHAFT = "shaft"
    DRIVER_SHAFT = "driver_shaft"
    DRIVEN_SHAFT = "driven_shaft"
    BOTH_SHAFTS = "both_shafts"
    ADDED = "added"  # to the known value
    QUANTITY = "quantity"  # to order
    SIZE = "size"  # "e o 70?"
    DRIVE = "drive"  # "o de 30 deu qual?"
    READING = "reading"  # of a dial or a caliper
    OTHER = "other"


SHAFT_ROLES = (Role.SHAFT, Role.DRIVER_SHAFT, Role.DRIVEN_SHAFT, Role.BOTH_SHAFTS)
OF_NO_INPUT = (Role.QUANTITY, Role.SIZE, Role.DRIVE, Role.READING, Role.OTHER, Role.ADDED)


class Number(NamedTuple):
    figure: Figure
    roles: Mapping[str, float]
    guess: str | None  # the label that the reader gave it from its place alone
    is_a_part: bool  # of a figure such as "de 20 para 30 cv"

    def has_role(self, *roles: Role) -> bool:
        return sum(self.roles[each] for each in roles) >= thresholds.ROLE

    @property
    def is_of_an_input(self) -> bool:
        return _share_of_inputs(self.roles) >= thresholds.INPUT_SHARE

    @property
    def is_a_quantity(self) -> bool:
        is_plain = self.figure.label in (None, "aside") and not self.figure.is_read
        is_plain &= not (self.figure.unit or self.figure.period or self.figure.joint)
        return is_plain and self.roles[Role.QUANTITY] >= thresholds.IDLE_NUMBER


def numbers_in(message: TaggedMessage, context: ChatContext) -> list[Number]:
    if len(message.words) > _MOST_WORDS or len(message.figures) > _MOST_FIGURES:
        return []
    figures = [each for each in message.figures if not _is_an_article(message, each)]
    parts = [(part, part is not each) for each in figures for part in _parts(message, each)]
    if not any(each.is_word and not each.numeral for each in message.tokens):
        # As in "70?", just after a size was named.
        is_a_size = context.subjects and "?" in message.text and not context.asked
        weights = {Role.NEW: 1, Role.SIZE: _LIKELIER if is_a_size else 0}
        shares: dict[str, float] = {
            role: odds / sum(weights.values()) for role, odds in weights.items()
        }
        return [
            Number(replace(e, label=None), _roles(shares, _odds(e, message, context)), None, part)
            for e, part in parts
        ]
    runs = [words_around(message, _digits(message, part)) for part, _ in parts]
    found = []
    for (part, is_a_part), scores in zip(parts, classify(runs, ROLES_FILE), strict=True):
        roles = _roles(scores.meanings, _odds(part, message, context))
        figure = _as_labelled(part, message, context)
        if _is_mislabelled(part, roles):
            figure = replace(figure, unit=None, label=None, label_at=None, is_sure=False)
        found.append(Number(figure, roles, part.label, is_a_part))
    return found


def _is_mislabelled(figure: Figure, roles: Mapping[str, float]) -> bool:
    """By a word that is only near it: "the plate says 1775", "a velocidade de trabalho é 1450"."""
    if figure.unit:  # the "dia" of "80 dia" is no day
        of_a_shaft = sum(roles[each] for each in SHAFT_ROLES)
        return figure.dimension == "other" and of_a_shaft >= thresholds.INPUT_SHARE
    if figure.label in _LOOSE_LABELS:
        return roles[Role.SPEED] >= thresholds.INPUT_SHARE or figure.value > _MOST_HOURS_OR_STARTS
    is_passed_over = figure.label in HARMLESS_LABELS and not figure.is_read
    return is_passed_over and _share_of_inputs(roles) >= thresholds.INPUT_SHARE


def _share_of_inputs(roles: Mapping[str, float]) -> float:
    return sum(score for role, score in roles.items() if role not in OF_NO_INPUT)


def _is_an_article(message: TaggedMessage, figure: Figure) -> bool:
    """The "um" of "é um britador" counts nothing."""
    start = message[figure.first].start
    is_a_time = any(each.stop + 1 == start for each in message.scan.cues.get("until", ()))
    return figure.is_bare and figure.value == 1 and figure.numerals[0].is_word and not is_a_time


def _as_labelled(figure: Figure, message: TaggedMessage, context: ChatContext) -> Figure:
    """Less a guessed label, and any on the awaited speed of "plate says 1745"."""
    is_awaited = context.asked is Input.SPEED and is_motor_speed(message, figure)
    return replace(figure, label=None) if figure.label_at is None or is_awaited else figure


def size_number(name: str) -> float:
    """
    >>> size_number("MT50C"), size_number("CR05")
    (50.0, 5.0)
    """
    return float(name.strip(ascii_uppercase) or 0)


def _odds(figure: Figure, message: TaggedMessage, context: ChatContext) -> dict[str, float]:
    """The examples have no chat around them, which makes some roles likelier and others void."""
    is_ordering = context.is_order_open or any(each in message.scan.cues for each in _ORDERING)
    is_a_size = figure.value in map(size_number, context.catalogue.sizes)
    is_looking_up = context.topics and not context.drive
    is_counted = any(
        span.start == message[at].start
        for cue in _UNITS
        for span in message.scan.cues.get(cue, ())
        for at in (figure.last, figure.last + 1)
    )
    return {
        Role.SIZE: (_LIKELIER**2 if is_looking_up else 1) if is_a_size else 1 / _LIKELIER,
        Role.DRIVE: len(context.drives) > 1,
        Role.READING: _LIKELIER if context.inspected else 1 / _LIKELIER,
        Role.QUANTITY: _LIKELIER ** (is_ordering + 2 * is_counted) * figure.value.is_integer(),
    }


def _roles(meanings: Mapping[str, float], odds: Mapping[str, float]) -> dict[str, float]:
    roles = {name.removeprefix("number."): score for name, score in meanings.items()}
    weighed = {role: score * odds.get(role, 1) for role, score in roles.items()}
    total = 1 + sum(weighed.values()) - sum(roles.values())
    return defaultdict(float, {role: score / total for role, score in weighed.items()})


def _parts(message: TaggedMessage, figure: Figure) -> Iterator[Figure]:
    places = _numeral_places(message, figure)
    if len(places) != len(figure.numerals) or not places[1:] or figure.joint in _ONE_VALUE:
        yield figure
        return
    firsts, lasts = [figure.first, *places[1:]], [*(at - 2 for at in places[1:]), figure.last]
    for numeral, first, last in zip(figure.numerals, firsts, lasts, strict=True):
        text = message.written(first, last)
        yield replace(figure, first=first, last=last, text=text, numerals=[numeral], joint=None)


def _digits(message: TaggedMessage, figure: Figure) -> range:
    places = _numeral_places(message, figure) or [figure.first]
    return message.span(places[0], places[-1])


def _numeral_places(message: TaggedMessage, figure: Figure) -> list[int]:
    return [at for at in range(figure.first, figure.last + 1) if message[at].numeral]
