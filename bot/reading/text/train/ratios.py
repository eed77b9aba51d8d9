"""A stage's ratio: as written ("1:30", "i=28,5"), or from two pulleys or two tooth counts."""

from collections.abc import Sequence
from math import isclose, prod
from typing import NamedTuple

from bot.reading.facts import Uncertainty
from bot.reading.text.figures.figure import MM_PER_UNIT, Figure
from bot.reading.text.findings import Findings, fault_of
from bot.reading.text.train.stages import (
    GEARED,
    TIGHT_JOINTS,
    WHEEL_JOINTS,
    StageDraft,
    Train,
    possible_kind,
)
from bot.reading.text.words.tagged_message import TaggedMessage
from bot.reading.text.words.tokens import Numeral
from domain.duty import STAGE_RATIO
from domain.enquiry import Input
from domain.train import StageKind

_MATE_REACH = 10
_MOST_UNEQUAL_WHEELS = 20
_SAME_RATIO = 0.02


class _Wheel(NamedTuple):
    figure: Figure
    size: float
    unit: str | None
    side: str | None
    stage: StageDraft


def read_ratios(
    message: TaggedMessage, figures: Sequence[Figure], train: Train, findings: Findings
) -> None:
    stated: dict[StageDraft, tuple[Figure, int | None]] = {}  # with the stage's name, if any
    for figure in figures:
        if (ways := _ratio_ways(message, figure, train)) is None:
            continue
        figure.is_read = True
        if _is_the_total(ways, train):
            continue
        usable = [way for way in ways if not fault_of("ratio", way)]
        at = _mention_beside(message, figure, train)
        stage = _stage_for(at, train)
        if not usable and (fault := fault_of("ratio", ways[0])):
            findings.refuse(Input.RATIO, fault, figure.text)
            stage.set_ratios("", [])
            continue
        stage.is_speed_up |= _says_up(message, figure)
        ratios = [1 / way if stage.is_speed_up else way for way in usable]
        if stage in stated and _is_of_another(message, *stated[stage], figure, at):
            stage = train.split(stage, figure.first if at is None else at, stated[stage][0].last)
        elif stage.ratios and not stage.text and (trains := train.ways_with(stage, ratios[0]))[1:]:
            findings.ask(Input.RATIO, Uncertainty.UNCLEAR, figure.text, trains)
            continue
        _add_ratios(stage, figure.text, ratios, figure.is_sure)
        stated[stage] = figure, at
    _read_wheels(message, figures, train)
    _offer_bare_numbers(message, figures, train)


def _is_the_total(ways: list[float], train: Train) -> bool:
    """The 1:28 of "correia 1:2 e redutor 1:14, no total 1:28"."""
    ratios = [each.ratio or 0 for each in train.stages if each.text]
    return len(ratios) == len(train.stages) > 1 and isclose(
        prod(ratios), ways[0], rel_tol=_SAME_RATIO
    )


def _is_of_another(
    message: TaggedMessage, earlier: Figure, its_name: int | None, figure: Figure, name: int | None
) -> bool:
    """ "Redutor 1:10 e redutor 1:5" and "1:10 e outro de 1:5" are two, if neither corrects."""
    between = {message[at].tags.get("order") for at in range(earlier.last + 1, figure.first)}
    is_named_again = name not in (None, its_name) and figure.numerals != earlier.numerals
    is_corrected = message.has("trait", "corrects") or message.has("mark", "changed", "instead")
    is_geared = message.has("measure", "speeds")  # "caixa de 2 marchas"
    return (is_named_again or "another" in between) and not (is_corrected or is_geared)


def _add_ratios(stage: StageDraft, text: str, ratios: list[float], is_sure: bool = True) -> None:
    """A second ratio for one stage may correct the first or follow it."""
    if not (stage.text and stage.ratios):
        stage.set_ratios(text, ratios, is_sure)
    elif abs(ratios[0] / stage.ratios[0] - 1) > _SAME_RATIO:
        both = [ratio for ratio in [stage.ratios[0] * ratios[0]] if STAGE_RATIO.holds(ratio)]
        stage.set_ratios(
            f"{stage.text}; {text}", [*stage.ratios, *ratios, *both][:8], is_sure=False
        )


def _ratio_ways(message: TaggedMessage, figure: Figure, train: Train) -> list[float] | None:
    is_plain_number = not figure.unit or (figure.unit == "times" and not figure.period)
    is_a_pronoun = figure.numerals[0].is_word and figure.value == 1 and not figure.joint
    if figure.is_read or is_a_pronoun or not is_plain_number:
        return None
    terms = [_ratio_term(numeral) for numeral in figure.numerals]
    before_at = message.skip_fillers(figure.first - 1, -1)
    before = message[before_at]
    is_beside = bool({before_at, figure.last + 1} & train.mentions.keys())
    is_beside |= "possible_stage" in before.tags or figure.sides[:1] == ["gearbox"]
    is_named = figure.label == "ratio"
    if len(terms) == 2 and 1 in terms and figure.joint not in ("and", "or"):
        # After an unknown word the proportion is that word's: "turndown 10:1".
        is_free = figure.label in (None, "speed") and (
            not before.is_unknown or "order" in before.tags or train.stages
        )
        is_plain = is_free and (figure.joint == "colon" or (train.stages and not figure.label))
        is_pair = is_named or (is_beside and figure.joint != "dash") or is_plain
        return [terms[0] * terms[1]] if is_pair else None
    if figure.numerals[0].is_fraction and figure.value <= 1 / 2:
        return [1 / figure.value] if is_named or (is_beside and not figure.label) else None
    if figure.unit == "times":
        return terms if is_named or is_beside else None
    # The 200 of "a de 200 é a do motor" is a wheel's size.
    is_of_a_side = figure.label_at is None and message.has("side", "driver", "driven")
    is_wheels = (len(terms) == 2 or is_of_a_side) and _open_wheel_stage(message, train)
    return terms if is_named and figure.joint != "colon" and not is_wheels else None


def _ratio_term(numeral: Numeral) -> float:
    thousands = numeral.as_thousands
    return thousands if thousands and thousands % 100 == 0 else numeral.value


def _says_up(message: TaggedMessage, figure: Figure) -> bool:
    places = [
        at for at in message.clause(figure.first) if message[at].tags.get("direction") == "up"
    ]
    for at in places:
        message[at].is_used = True
    return bool(places)


def _mention_beside(message: TaggedMessage, figure: Figure, train: Train) -> int | None:
    """The stage's name just after the figure, or else the nearest before it."""
    clause = message.clause(figure.first, figure.last)
    before_at = message.skip_fillers(figure.first - 1, -1)
    if before_at == figure.label_at and before_at not in train.mentions:  # "redutor i=10"
        before_at = message.skip_fillers(before_at - 1, -1)
    following = [figure.last + 1, figure.last + 2][: 1 + message[figure.last + 1].is_word]
    following = [at for at in following if not message[at - 1].tags.keys() & {"joint", "order"}]
    preceding = range(figure.first - 1, clause.start - 1, -1)
    is_taken = before_at in train.mentions and train.mentions[before_at].text
    for at in (*([] if is_taken else [before_at]), *following, *preceding):
        is_next = at in (before_at, figure.last + 1)
        if at not in train.mentions and is_next and (kind := possible_kind(message, at)):
            train.name(at, kind)
        if at in train.mentions:
            return at
    return next((at for at in range(figure.last, clause.stop) if at in train.mentions), None)


def _stage_for(mention: int | None, train: Train) -> StageDraft:
    lacking = next((each for each in train.stages if not each.ratios), None)
    if mention is not None:
        named = train.mentions[mention]
        return lacking if lacking and lacking.kind is named.kind else named
    return lacking or (train.last_geared() if train.stages else train.add(StageKind.GEARBOX))


def _open_wheel_stage(message: TaggedMessage, train: Train) -> StageDraft | None:
    """The belt or chain whose ratio was asked for, which two sizes answer."""
    stage = _stage_for(None, train) if train.stages and message.expecting is Input.RATIO else None
    return stage if stage and stage.kind not in GEARED else None


def _read_wheels(message: TaggedMessage, figures: Sequence[Figure], train: Train) -> None:
    wheels: list[_Wheel] = []
    for figure in figures:
        mate = wheels[-1] if len(wheels) % 2 else None
        if stage := _wheels_stage(message, figure, mate, train):
            sides = [side for side in figure.sides if side in ("driver", "driven")]
            side = sides[0] if sides and len(figure.numerals) == 1 else None
            unit = figure.unit if figure.unit in MM_PER_UNIT else None
            wheels += [_Wheel(figure, n.value, unit, side, stage) for n in figure.numerals]
    paired: set[StageDraft] = set()
    for first, second in zip(wheels[::2], wheels[1::2], strict=False):
        if first.stage is not second.stage or min(first.size, second.size) <= 0:
            continue
        ratio = _size(second, first) / _size(first, second)
        if max(ratio, 1 / ratio) > _MOST_UNEQUAL_WHEELS:
            continue
        stage = train.add(first.stage.kind) if first.stage in paired else first.stage
        paired.add(first.stage)
        first.figure.is_read = second.figure.is_read = True
        text = message.written(first.figure.first, second.figure.last)
        _add_ratios(stage, text, _directed(ratio, first, second, _says_up(message, second.figure)))


def _directed(ratio: float, first: _Wheel, second: _Wheel, says_up: bool) -> list[float]:
    """The wheel named first is the driver's. Order alone is not trusted with a speed-up."""
    if first.side == "driver" and second.side != "driver":
        return [ratio]
    # The machine of "moinho com polia de 100" is only the sentence's subject.
    if second.side == "driver" and first.side != "driver":
        return [1 / ratio] if ratio <= 1 or first.side or says_up else [ratio, 1 / ratio]
    if second.side == "driven" and first.side is None:
        return [ratio]
    if says_up:
        return [min(ratio, 1 / ratio)]
    return [ratio] if ratio >= 1 else [1 / ratio, ratio]


def _size(wheel: _Wheel, mate: _Wheel) -> float:
    return wheel.size * MM_PER_UNIT.get(wheel.unit or mate.unit or "", 1)


def _wheels_stage(
    message: TaggedMessage, figure: Figure, mate: _Wheel | None, train: Train
) -> StageDraft | None:
    """The stage that this figure is a wheel of, if it is one."""
    unit = message[figure.last]
    heading = message[figure.first - 1 - (message[figure.first - 1].text == "=")]
    has_teeth = any(each.tags.get("measure") == "teeth" for each in (unit, heading))
    is_teeth = has_teeth or (message.is_symbol(figure.last, "teeth") and unit.is_glued)
    is_size = figure.unit is None or figure.dimension == "length"
    if figure.is_read or figure.period or len(figure.numerals) > 2 or not (is_teeth or is_size):
        return None
    at = figure.label_at if figure.label in ("thing", "aside") else None
    if at is not None and message[at].tags["label"] == "diameter":  # "polia motriz Ø90"
        at = next((each for each in (at - 1, at - 2) if each in train.mentions), None)
    if at is not None and at not in train.mentions and is_teeth and possible_kind(message, at):
        train.name(at, StageKind.CHAIN)
    is_pair = figure.joint in WHEEL_JOINTS or (figure.joint in TIGHT_JOINTS and figure.value > 1)
    if (
        at is not None
        and at in train.mentions
        and (is_teeth or is_pair or "stage" in message[at].tags)
    ):
        return train.mentions[at]
    is_plain = figure.label in (None, "diameter", "ratio") or is_teeth
    if mate and is_plain and figure.first - mate.figure.last <= _MATE_REACH:
        return mate.stage
    lead = message.skip_fillers(figure.first - 1 - (heading.tags.get("measure") == "teeth"), -1)
    if is_plain and lead in train.mentions and train.mentions[lead].kind not in GEARED:
        return train.mentions[lead]
    if has_teeth:
        chains = [each for each in train.stages if each.kind is StageKind.CHAIN]
        return chains[-1] if chains else train.add(StageKind.CHAIN) if _has_mate(message) else None
    return _open_wheel_stage(message, train) if is_plain else None


def _has_mate(message: TaggedMessage) -> bool:
    return message.has("possible_stage", "chain") or len(message.tagged("measure")) > 1


def _offer_bare_numbers(message: TaggedMessage, figures: Sequence[Figure], train: Train) -> None:
    """The 40 of "redutor 40" is its ratio or its size."""
    for figure in figures:
        is_its = figure.is_bare and figure.sides[:1] == ["gearbox"] and not figure.joint
        is_its &= not (figure.numerals[0].is_fraction or message.has("label", "shafts"))
        if not is_its or figure.is_read or fault_of("ratio", figure.value):
            continue
        at = _mention_beside(message, figure, train)
        # In "o eixo do motor é 55 e do redutor 48" it is a shaft.
        is_owner = at is not None and message[at - 1].tags.get("mark") == "of"
        if is_owner and message.has("label", "shaft"):
            continue
        if at is not None and not train.mentions[at].ratios:
            figure.is_read = True
            text = message.written(min(at, figure.first), max(at, figure.last))
            train.mentions[at].set_ratios(text, [figure.value], is_sure=False)
