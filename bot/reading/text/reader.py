"""Runs the readers over a message, in order."""

import operator
from collections.abc import Callable
from typing import ParamSpec, Protocol, TypeVar

from bot.reading.facts import LONGEST_LEFTOVER, Reading
from bot.reading.text.circumstances import read_circumstances, read_far_denials, without_questions
from bot.reading.text.duty.conditions import read_conditions
from bot.reading.text.duty.driver import read_driver
from bot.reading.text.duty.environment import read_environment, read_service_factor
from bot.reading.text.duty.frames import read_frames
from bot.reading.text.duty.hours import read_hours
from bot.reading.text.duty.machines import read_machine, read_reversing, suggest_machines
from bot.reading.text.duty.power import read_power, stated_powers
from bot.reading.text.duty.shafts import read_shafts
from bot.reading.text.duty.speed import read_speed
from bot.reading.text.duty.starts import read_starts
from bot.reading.text.figures.figure import Figure
from bot.reading.text.figures.labels import attach_labels
from bot.reading.text.figures.numerals import mark_numerals
from bot.reading.text.figures.search import find_figures
from bot.reading.text.figures.unlabelled import (
    drop_corrected,
    guess_labels,
    label_answers,
    label_corrections,
)
from bot.reading.text.findings import Findings
from bot.reading.text.leftovers import (
    MOST_LEFTOVERS,
    find_leftovers,
    garbled_numbers,
    quote_leftovers,
    unread_figures,
)
from bot.reading.text.parts.constructions import read_construction
from bot.reading.text.parts.measurements import read_measurement
from bot.reading.text.parts.misalignment import read_misalignment
from bot.reading.text.parts.names import other_couplings, read_parts
from bot.reading.text.set_phrases import read_answer, read_cleared
from bot.reading.text.train.extra_torques import read_extra_torques
from bot.reading.text.train.inverter import read_inverter
from bot.reading.text.train.motors import read_motors, read_two_ratings
from bot.reading.text.train.places import read_places
from bot.reading.text.train.ratios import read_ratios
from bot.reading.text.train.several_drives import MOST_DRIVES, as_one_reading, drive_spans
from bot.reading.text.train.stages import Train
from bot.reading.text.words.scan import scan
from bot.reading.text.words.tagged_message import Implied, TaggedMessage
from domain.catalogue import Catalogue
from domain.enquiry import Enquiry, Input, Leftover

_P = ParamSpec("_P")
_T = TypeVar("_T")


class Run(Protocol):
    """Calls one reader. explanation.py supplies one that records what each call took."""

    def __call__(self, reader: Callable[_P, _T], /, *args: _P.args, **kwargs: _P.kwargs) -> _T: ...


def read(
    text: str, catalogue: Catalogue, expecting: Input | None = None, known: Enquiry | None = None
) -> Reading:
    """What `text` says, of a new drive or of one that is partly `known`.

    A bare number takes the unit of the question that it is `expecting`.
    """
    return read_message(tagged(text, catalogue, expecting, known))


def read_cell(
    text: str, catalogue: Catalogue, expecting: Input | None, implied: Implied | None
) -> Reading:
    """As `read`, for a spreadsheet cell whose label or unit stands in its column's heading."""
    return without_questions(read_message(tagged(text, catalogue, expecting, implied=implied)))


def tagged(
    text: str,
    catalogue: Catalogue,
    expecting: Input | None = None,
    known: Enquiry | None = None,
    implied: Implied | None = None,
) -> TaggedMessage:
    return TaggedMessage(
        scan(text, catalogue, expecting is Input.MACHINE), expecting, known, implied
    )


def read_message(message: TaggedMessage, run: Run = operator.call) -> Reading:
    reading, spans = _read_one(message, run)
    scans = [message.scan.only(*each) for each in spans[: MOST_DRIVES + 1]]
    drives = [_read_one(TaggedMessage(each), run)[0] for each in scans[:MOST_DRIVES]]
    return as_one_reading(drives, [each.text for each in scans]) or reading


def _read_one(message: TaggedMessage, run: Run) -> tuple[Reading, list[list[range]]]:
    """The message as one drive, and the spans of each drive if it may describe several."""
    findings, expecting = Findings(), message.expecting
    answer = None if message.implied else run(read_answer, message, findings)
    if answer or findings.mentions(Input.HOURS) or findings.mentions(Input.STARTS):
        return Reading(findings.enquiry(), set_phrase=answer), []

    # Names go first, so that their digits are not taken for values.
    machine_text = run(read_machine, message, findings)
    parts, unknown_parts = run(read_parts, message, findings)
    frame_text = run(read_frames, message, findings)

    run(read_far_denials, message)
    mark_numerals(message)
    figures = message.figures = run(find_figures, message)
    unknown_parts += run(other_couplings, message)
    run(attach_labels, message, figures)
    run(drop_corrected, message, figures)
    run(label_corrections, message, figures)
    is_duty = any(each.dimension in ("power", "torque") for each in figures)
    misalignment = run(read_misalignment, message, figures, is_duty)
    names_a_piece = message.has("label", "element", "hubs")
    is_free = (
        expecting is None
        and (names_a_piece or not machine_text)
        and "hub_gap" not in message.scan.cues
    )
    is_free &= not (message.has("stage") or message.has("extent", "gap"))
    measurement = (
        run(read_measurement, message, figures, "identifies" in message.scan.cues)
        if is_free
        else None
    )
    if not (parts or measurement):
        run(read_construction, message, findings)
    label_answers(message, figures)
    guess_labels(message, figures)
    spans = _read_duty(message, figures, findings, run)
    open_points = run(read_circumstances, message, findings)

    facts = findings.enquiry()
    has_speed = facts.states(Input.SPEED) or facts.machine_rpm
    wants_machine = expecting is Input.MACHINE or (facts.power and has_speed)
    if wants_machine and not (machine_text or facts.load):
        machine_text = run(suggest_machines, message, findings)
    unread = [each.text for each in unread_figures(message, figures)]
    unread += [message.written(at, at) for at in garbled_numbers(message)] + findings.unread
    places = run(find_leftovers, message, figures)
    quotes = quote_leftovers(message, places, findings)
    left = [*open_points]
    left += [Leftover(text) for text in quotes if not any(text in e.text for e in open_points)]
    left += [
        Leftover(name[:LONGEST_LEFTOVER], is_size=True) for name in unknown_parts[:MOST_LEFTOVERS]
    ]
    reading = Reading(
        facts=facts,
        doubts=tuple(findings.doubts),
        refusals=tuple(dict.fromkeys(findings.refusals)),
        unread=tuple(dict.fromkeys(unread)),
        machine_text=machine_text,
        frame_text=frame_text,
        parts=tuple(parts),
        unknown_parts=tuple(unknown_parts),
        measurement=measurement,
        misalignment=misalignment,
        inferred=tuple(findings.inferred),
        cleared=read_cleared(message, findings),
        denied=tuple(findings.denied),
        leftovers=tuple(left),
    )
    return reading, spans


def _read_duty(
    message: TaggedMessage, figures: list[Figure], findings: Findings, run: Run
) -> list[list[range]]:
    """Special uses of a figure are read first. Returns each drive's spans, if there are several."""
    train = run(Train, message)
    run(read_conditions, message, figures, findings)
    run(read_ratios, message, figures, train, findings)
    run(read_extra_torques, message, figures, train, findings)
    run(read_two_ratings, message, figures, findings)
    run(read_motors, message, figures, findings)
    spans = [] if "motors" in findings.facts else drive_spans(message, stated_powers(figures))
    run(read_inverter, message, figures, train, findings)
    run(read_speed, message, figures, train, findings)
    run(read_power, message, figures, train, findings)
    run(read_hours, message, figures, findings)
    run(read_starts, message, figures, findings)
    run(read_driver, message, figures, findings)
    run(read_shafts, message, figures, train, findings)
    run(read_places, message, figures, train, findings)
    run(read_reversing, message, findings)
    run(read_environment, message, figures, findings)
    run(read_service_factor, figures, findings)
    train.settle(findings)
    return spans
