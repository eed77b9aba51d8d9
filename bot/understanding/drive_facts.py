"""What a message tells of a drive, and whether that is the drive in focus or a new one."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from bot.reading.facts import ESSENTIAL, Reading, SetPhrase
from bot.reading.text.figures.figure import USUAL_POWER_UNITS
from bot.understanding.commands import Choose, Command, Do, StateFacts, Target
from bot.understanding.conflicts import with_conflicts_asked, without_lighter_load
from bot.understanding.context import Focus
from bot.understanding.corrections.known_values import UNITS
from bot.understanding.corrections.machine_kinds import kind_beside_figures, kind_named
from bot.understanding.corrections.message import FollowUp
from bot.understanding.corrections.rules import read_correction, restores_value
from bot.understanding.labels import names_for
from bot.understanding.options import completed_answer, option_picked
from bot.understanding.requests import Requests
from bot.understanding.said import Said
from bot.understanding.verbs import Verb
from domain.enquiry import Input
from domain.units import Unit

_MOST_CHECKED = 3
_OPENING = 6  # words, as in "e agora é pra um moinho"
_MOST_BARE_WORDS = 3  # around a number that is asked about at once


def drive_commands(said: Said, requests: Requests) -> list[Command]:
    """`said` is what the requests have left of the message."""
    focus = _focus_meant(said, requests)
    if said.only_repeats and requests.commands and not requests.checks:
        return []
    commands = _on_focus(said, focus, requests) if focus else _without_focus(said, requests)
    return [replace(each, words=said.text, rule=each.rule or "reader") for each in commands]


def _focus_meant(said: Said, requests: Requests) -> Focus | None:
    """None if the message starts another drive, or there is none."""
    focus, reading = said.context.focus, said.reading
    if focus is None or requests.restarts or reading.other_drives:
        return None
    if focus.is_edited:
        return focus
    if requests.undoes_tap and focus.undone_tap:
        return focus.undone_tap
    if focus.asked:
        return None if _replaces(focus, said.read(focus.asked, focus.known), said) else focus
    if not (focus.is_recent or (said.continues and not focus.is_unfinished)):
        return None
    is_another_machine = _names_another_machine(reading, focus) and not said.keys_of("same_as")
    if is_another_machine and focus.kind and reading.essentials == 1:
        is_another_machine = not kind_named(FollowUp(said, focus), focus.kind)
    is_correction = said.corrects or said.has("supposes") or said.message.has("mark", "instead")
    if reading.essentials > 1:
        is_stated = any(said.message.is_symbol(e.first - 1, "is") for e in said.message.figures)
        is_changed = said.continues or said.has("apologises", "changes", "swaps") or is_stated
        is_changed |= said.message.has("part", "two_speed")
        if Input.MACHINE in reading.topics:
            is_whole = reading.essentials == len(ESSENTIAL)
            # The 60 of "o do britador é 60" may look like a power.
            is_moved = not (reading.facts.rpm or reading.facts.power or is_another_machine)
            is_same = said.has("apologises") and not (is_whole and is_another_machine)
            is_same |= said.has("changes") and not is_whole
            is_meant = (
                is_moved
                or is_same
                or (
                    is_correction
                    and not (is_whole and is_another_machine and not said.has("supposes"))
                )
            )
            return focus if is_meant else None
        return focus if is_correction or is_changed else None
    if is_another_machine and not focus.is_unfinished and not _only_mentions_machine(said):
        is_renamed = is_correction or FollowUp(said, focus).renames
        return focus if is_renamed else None
    return None if requests.selects and not reading.states_anything else focus


def _replaces(focus: Focus, reading: Reading, said: Said) -> bool:
    """Whether it is about another drive than the one that is being asked about."""
    known, stated = focus.known.stated(), reading.facts.stated()
    differs = {name for name, value in stated.items() if known.get(name, value) != value}
    if reading.essentials == len(ESSENTIAL) and (not focus.is_recent or "machine" in differs):
        return True
    is_correction = said.corrects or said.has("apologises")
    is_unasked = (
        bool(differs.intersection(("machine", "power", "rpm", "poles"))) and not is_correction
    )
    return not focus.is_guided and is_unasked and reading.essentials > 1


def _names_another_machine(reading: Reading, focus: Focus) -> bool:
    named = reading.machines
    return bool(named) and focus.known.states(Input.MACHINE) and named.isdisjoint(focus.machines)


def _only_mentions_machine(said: Said) -> bool:
    """As in "fica do lado do forno" and "cai pó do britador nele"."""
    reading = said.reading
    rest = replace(reading, facts=reading.facts.without(Input.MACHINE))
    tells_more = rest.facts or reading.leftovers or set(reading.raised) - {Input.MACHINE}
    opening = said.message.tokens[:_OPENING]
    is_first = any(
        each.tags.keys() & {"machine", "machines"} and before.tags.get("mark") != "at"
        for before, each in pairwise((said.message[-1], *opening))
    )
    is_changed = said.corrects or said.has("supposes", "changes")
    is_changed |= said.opens_with("continues") and is_first and not said.opens_with("conditional")
    return (
        bool(tells_more)
        and not is_changed
        and not said.message[0].tags.keys() & {"machine", "machines"}
    )


def _without_focus(said: Said, requests: Requests) -> list[Command]:
    reading, checks = said.reading, requests.checks[:_MOST_CHECKED]
    is_only_named = reading.topics == (Input.MACHINE,) and not reading.may_tell_a_circumstance
    if requests.commands and said.asks and is_only_named and not checks:
        return []  # "MX ou CR, qual é melhor pra bomba?"
    if reading.essentials or checks or requests.restarts or requests.selects:
        return [StateFacts(reading, Target.NEW, checks, labels=names_for(said))]
    is_a_value = (
        reading.leftovers and requests.commands and any(e.is_of_an_input for e in said.numbers)
    )
    if not (_tells(reading) or is_a_value):
        return []
    inputs = set(reading.topics) - {Input.ENVIRONMENT, Input.BRAKE, Input.PEAK, Input.FAMILY}
    waits = reading.inferred or reading.leftovers or requests.commands or not inputs
    return [StateFacts(reading, Target.NEXT if waits else Target.NEW)]


def _on_focus(said: Said, focus: Focus, requests: Requests) -> list[Command]:
    follow_up, asked = FollowUp(said, focus), focus.asked
    if picked := option_picked(follow_up, focus):
        return [Choose(picked, rule="option")]
    if restores_value(follow_up):
        return [Do(Verb.UNDO, rule="restores_value")]
    if said.reading.set_phrase is SetPhrase.NO and asked:
        return [Do(Verb.UNKNOWN, "no")]
    correction, rule = read_correction(follow_up) if requests.may_correct else (None, "")
    # No figure answers "which shaft is the 42?", so none takes that question's unit.
    asked = None if correction or follow_up.options else asked
    reading = (
        correction
        or completed_answer(follow_up, focus)
        or kind_named(follow_up, focus.kind)
        or said.read(asked, focus.known)
    )
    if (
        (power := reading.facts.power)
        and said.context.unit
        and not said.message.has("unit", *USUAL_POWER_UNITS)
    ):
        power = replace(power, unit=UNITS[said.context.unit]) if power.unit is Unit.CV else power
        reading = replace(reading, facts=replace(reading.facts, power=power))
    is_corrected = correction or follow_up.is_correction
    if is_corrected and (kind := kind_beside_figures(follow_up, focus)):
        reading = replace(reading, facts=reading.facts.updated(kind.facts), machine_text="")
    is_mentioned = _names_another_machine(reading, focus) and _names_another_machine(
        said.reading, focus
    )
    is_mentioned &= not correction or correction.facts.machine == said.reading.facts.machine
    if is_mentioned and not asked and _only_mentions_machine(said):
        doubts = tuple(each for each in reading.doubts if each.topic is not Input.MACHINE)
        reading = replace(reading, facts=reading.facts.without(Input.MACHINE), doubts=doubts)
    reading = without_lighter_load(reading, focus.known, said)
    guessed = said.reading.facts.guessed_sides
    is_replaced = (
        said.context.is_correcting or said.has("supposes") or (not correction and said.corrects)
    )
    if is_replaced and guessed and guessed == focus.known.guessed_sides:
        reading = said.reading  # "e se o eixo fosse 55?" is of the one shaft that was given
    else:
        sides = set(reading.facts.guessed_sides or ())
        is_placed = correction and sides <= set(focus.known.guessed_sides or ())
        reading = with_conflicts_asked(reading, focus.known, said.text, asked, bool(is_placed))
    if requests.family and not (reading.facts.family or reading.facts.machine):
        reading = replace(reading, facts=replace(reading.facts, family=requests.family))
    checks = requests.checks[:_MOST_CHECKED]
    # "Manda o resumo do moinho" names the machine and changes nothing.
    is_news = (
        not (requests.commands and focus.known.holds(reading.enquiry))
        or reading.raised
        or reading.cleared
        or reading.denied
    )
    is_in_words = reading.unread and not asked and len(said.scan.words) > _MOST_BARE_WORDS
    if not (checks or correction or is_in_words or (_tells(reading) and is_news)):
        return []
    command = StateFacts(
        reading,
        Target.FOCUS,
        checks,
        asked,
        replaces_tap=focus is not said.context.focus,
        replaces_doubt=bool(follow_up.options and follow_up.is_correction and reading.doubts),
        is_a_copy=said.has("another") and not focus.is_unfinished and reading.essentials > 0,
        rule=rule,
    )
    return [command]


def _tells(reading: Reading) -> bool:
    """A word in no dictionary, or a bare number, is asked about at once and not kept."""
    kept = (
        e
        for e in reading.leftovers
        if e.nearest or (_has(str.isdigit, e.text) and _has(str.isalpha, e.text) and not e.is_size)
    )
    return reading.states_anything or any(kept)


def _has(test: Callable[[str], bool], text: str) -> bool:
    return any(map(test, text))
