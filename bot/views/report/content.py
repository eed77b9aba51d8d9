"""What the report of a selection says. The wording is the chat's, so the two cannot disagree."""

from collections.abc import Iterable, Sequence
from io import BytesIO

from PIL import Image

from bot.views.drawing.canvas import to_png
from bot.views.drawing.labels import remarks, undrawn
from bot.views.drawing.size import assembly_svg
from bot.views.markup import dotted
from bot.views.names import capitalised, input_name
from bot.views.parts import aspects
from bot.views.parts.aspects import Aspect
from bot.views.quantities import torque
from bot.views.report.layout import (
    ACCENT,
    ALERT,
    BODY,
    HEADING,
    SMALL,
    STRONG,
    Column,
    Mark,
    Picture,
    Row,
    Style,
    Text,
)
from bot.views.result.card import alternatives_reasons, alternatives_title, torque_used
from bot.views.result.caveats import caveats, result_caveats
from bot.views.result.inputs import assumptions, describe
from bot.views.result.judgement import coupling_reasons
from bot.views.result.problems import contacts, no_fit_title, why_nothing_fits
from bot.views.result.train import titled_couplings
from bot.views.result.working import FAIL, PASS, Step, shared_steps, sizing_steps
from bot.views.words import Words
from domain.catalogue import Catalogue
from domain.enquiry import Input
from domain.sizing import Coupling, Sizing
from domain.verdict import Verdict
from domain.working import Selection

_ANSWER = Style(20, is_bold=True, space_above_mm=1)
_NO_ANSWER = Style(14, is_bold=True, colour=ALERT, space_above_mm=2)
_VERDICTS = {
    Verdict.CONDITIONAL: Style(11, is_bold=True, colour=ACCENT, space_above_mm=2),
    Verdict.REFERRED: Style(11, is_bold=True, colour=ALERT, space_above_mm=2),
}
_CODES = Style(10.5, is_bold=True)
_FOOTNOTE = Style(7.8, colour=SMALL.colour)
_ASSUMED = Style(is_bold=True, colour=ACCENT)
_FACTS = (Aspect.SPEED, Aspect.TEMPERATURE, Aspect.MATERIAL, Aspect.MISALIGNMENT)
# Still 270 dots an inch on paper, at half the time.
_ZOOM_OF_ONE, _ZOOM_OF_TWO = 0.85, 0.6


def body(sizing: Sizing, catalogue: Catalogue, words: Words) -> list[Row]:
    arrange = _several_couplings if sizing.has_several else _one_coupling
    rows = arrange(sizing, caveats(sizing, catalogue, words), catalogue, words)
    return [columns for row in rows if (columns := [column for column in row if column])]


def footer(catalogue: Catalogue, words: Words) -> Row:
    lines = words("report.basis"), dotted(*contacts(catalogue, words).split("\n"))
    return [[Text(line, _FOOTNOTE) for line in lines]]


def _one_coupling(
    sizing: Sizing, warnings: list[str], catalogue: Catalogue, words: Words
) -> list[Row]:
    ((title, coupling),) = titled_couplings(sizing, words)
    selection = coupling.selection
    steps, of_others = _steps(selection, warnings, catalogue, words)
    return [
        [
            _answer(coupling, title, sizing, catalogue, words),
            _drawing(selection, 1, _ZOOM_OF_ONE, catalogue, words),
        ],
        [_caveats(sizing, warnings, words)],
        [
            _inputs(sizing, catalogue, words),
            _section(words("report.working"), _working([*shared_steps(sizing, words), *steps[:1]])),
        ],
        [
            _section(words("report.checks"), _working(steps[1:])),
            [*_alternatives(coupling, sizing, catalogue, words), *_working(of_others)],
        ],
    ]


def _several_couplings(
    sizing: Sizing, warnings: list[str], catalogue: Catalogue, words: Words
) -> list[Row]:
    answers, checks = [], []
    for title, coupling in titled_couplings(sizing, words):
        selection = coupling.selection
        answer = _answer(coupling, title, sizing, catalogue, words)
        answers.append(
            [
                *answer,
                *_drawing(
                    selection,
                    0.6 if coupling.judgement.referrals else 0.8,
                    _ZOOM_OF_TWO,
                    catalogue,
                    words,
                ),
            ]
        )
        steps, _ = _steps(selection, warnings, catalogue, words)
        working = _section(dotted(words("report.checks"), title), _working(steps))
        checks.append([*working, *_alternatives(coupling, sizing, catalogue, words, title)])
    shared = _section(words("report.working"), _working(shared_steps(sizing, words)))
    inputs = _inputs(sizing, catalogue, words)
    return [answers, [inputs, [*shared, *_caveats(sizing, warnings, words)]], checks]


def _caveats(sizing: Sizing, warnings: list[str], words: Words) -> Column:
    needs_a_person = sizing.is_unsolved or sizing.verdict is Verdict.REFERRED
    texts = [*warnings, words("report.ask_mademil")] if needs_a_person else warnings
    return _section(words("report.caveats"), [Text(f"• {text}") for text in texts])


def _answer(
    coupling: Coupling, place: str, sizing: Sizing, catalogue: Catalogue, words: Words
) -> list[Text]:
    selection, verdict = coupling.selection, coupling.judgement.verdict
    why = [
        Text(text.removeprefix("• "), BODY, Mark.WARNING)
        for text in coupling_reasons(coupling, sizing.enquiry, words)
    ]
    where = [Text(place, HEADING)] if place else []
    result, torque_kgfm = selection.headline, selection.torque_kgfm
    if result is None or result.size is None or torque_kgfm is None:
        title = no_fit_title(selection, words)
        needed = [words("no_fit.torque", torque=torque(torque_kgfm, words))] if torque_kgfm else []
        reasons = why_nothing_fits(selection, catalogue, words)
        return [
            *where,
            Text(title, _NO_ANSWER),
            *why,
            *map(Text, needed),
            *(Text(reason, mark=Mark.FAIL) for reason in reasons),
        ]
    size, family = result.size, result.family
    codes = aspects.codes(size, words)
    facts = [aspects.bore_range(size, words), aspects.outline(size, words)]
    if sizing.has_several:
        codes, facts = dotted(*codes.split("\n")), [dotted(*facts)]
    else:
        facts += [aspects.answer(aspect, size, family, words) for aspect in _FACTS]
    return [
        *where,
        Text(
            words(f"report.verdict.{verdict}"), _VERDICTS.get(verdict, STRONG if place else HEADING)
        ),
        Text(aspects.heading(size, family, words), _ANSWER),
        *why,
        Text(codes, _CODES),
        Text(torque_used(torque_kgfm, size, words), Style(space_above_mm=2)),
        *map(Text, facts),
    ]


def _drawing(
    selection: Selection, width_share: float, zoom: float, catalogue: Catalogue, words: Words
) -> Column:
    size = selection.headline.size if selection.headline else None
    if size is None:
        return []
    png = to_png(assembly_svg(size, catalogue, words), zoom=zoom)
    labels = undrawn(size, words)
    caption = [" ".join(remarks(size, words, with_element=False))]
    caption += [f"{words('drawing.undrawn')} {dotted(*labels)}"] if labels else []
    return [
        Picture(Image.open(BytesIO(png)).convert("RGB"), width_share),
        Text("\n".join(caption), _FOOTNOTE),
    ]


def _inputs(sizing: Sizing, catalogue: Catalogue, words: Words) -> Column:
    assumed = dict(zip(sizing.assumed, assumptions(sizing, words), strict=True))
    items = []
    for topic in Input:
        label = input_name(topic, words)
        if stated := describe(topic, sizing.enquiry, catalogue, words):
            items.append(Text(capitalised(stated).removeprefix(f"{label} "), label=label))
        if topic in assumed:
            text = words("report.assumed", value=capitalised(assumed[topic]))
            items.append(Text(text, _ASSUMED, label=label))
        elif not stated and topic in (Input.DRIVER_SHAFT, Input.DRIVEN_SHAFT, Input.ENVIRONMENT):
            items.append(Text(words("report.not_checked"), label=label))
    if assumed:
        items.append(Text(words("report.assumptions"), SMALL))
    return _section(words("report.inputs"), items)


def _steps(
    selection: Selection, warnings: list[str], catalogue: Catalogue, words: Words
) -> tuple[list[Step], list[Step]]:
    """The working and, apart, how the other families' sizes were found.

    Lines that stand in the answer or among the caveats are not repeated.
    """
    told = warnings + ([] if selection.headline else why_nothing_fits(selection, catalogue, words))
    steps = [
        Step(step.title, lines)
        for step in sizing_steps(selection, catalogue, words)
        if (lines := [line for line in step.lines if line not in told])
    ]
    of_others = [step for step in steps if step.title == words("working.others")]
    return [step for step in steps if step not in of_others], of_others


def _working(steps: Iterable[Step]) -> list[Text]:
    marks = {PASS: Mark.PASS, FAIL: Mark.FAIL}
    items = []
    for step in steps:
        items.append(Text(step.title, STRONG))
        items += [Text(line, BODY, marks.get(line[0])) for line in step.lines]
    return items


def _alternatives(
    coupling: Coupling, sizing: Sizing, catalogue: Catalogue, words: Words, side: str = ""
) -> Column:
    selection, items = coupling.selection, []
    for result in selection.ranked:
        size = result.size
        if result is selection.headline or size is None or selection.torque_kgfm is None:
            continue
        name = aspects.heading(size, result.family, words)
        items.append(Text(dotted(name, words("drawing.code", code=size.code)), STRONG))
        used = torque_used(selection.torque_kgfm, size, words).partition("\n")[0]
        items.append(Text(dotted(used, aspects.outline(size, words))))
        # Each keeps its own notes, or a size could be ordered without its caveat.
        notes = result_caveats(selection, result, words)
        notes += alternatives_reasons(size, coupling, sizing, catalogue, words)
        items += [Text(note, SMALL) for note in notes]
    return _section(dotted(alternatives_title(coupling, words), side), items)


def _section(title: str, items: Sequence[Text]) -> list[Text]:
    return [Text(title, HEADING), *items] if items else []
