"""One size up or down from the size under discussion."""

from dataclasses import replace

from bot.conversation.selection.size_checks import show_verdict
from bot.conversation.state import Draft
from bot.conversation.turn import Turn
from bot.understanding.verbs import CommandName, Verb
from bot.views.markup import dotted, lines, paragraphs
from bot.views.quantities import size_figure
from domain.catalogue import Size
from domain.enquiry import Enquiry
from domain.size_check import Finding, check_size
from domain.sizing import missing_inputs, size_enquiry
from domain.verdict import Verdict


def step_size(turn: Turn, name: str, step: int) -> None:
    """From the size of that name or, with none, the one shown last."""
    session, sizes = turn.session, turn.catalogue.sizes
    size = sizes.get(name) or sizes.get(session.last_size or "")
    if session.draft and name not in sizes:
        turn.session = replace(session, draft=replace(session.draft, size_step=step))
        turn.say_aside(turn.words("neighbour.later"))
    elif size is None:
        turn.say(turn.words("sentence.no_result"), [[turn.command_button(CommandName.SELECT)]])
    else:
        last = session.last_enquiry if turn.has_recent_result and not session.draft else None
        duty = (
            last.within(turn.catalogue)
            if last and (name or not turn.has_looked_up_since_result)
            else None
        )
        is_whole = duty and not missing_inputs(duty, turn.catalogue)
        show_neighbour(turn, size, step, duty if is_whole else None)


def show_neighbour(turn: Turn, size: Size, step: int, enquiry: Enquiry | None) -> None:
    """With a duty, whether the neighbour takes it. Without one, its card."""
    if enquiry is None:
        if neighbour := _in_family(turn, size, step):
            turn.routes.taps[Verb.PART](turn, neighbour.name)
        else:
            turn.say(_end_of_family(turn, size, step))
        return
    sizing, before = size_enquiry(enquiry, turn.catalogue, turn.profile.families), turn.session
    if not sizing.has_several:
        _check_neighbour(turn, size, step, enquiry)
        if step > 0 or Verdict.NONE not in turn.verdicts:
            return
    for coupling in sizing.couplings if sizing.has_several else ():
        if coupling.size:
            at_joint = replace(enquiry, places=(coupling.joint.position,))
            _check_neighbour(turn, coupling.size, step, at_joint)
    # "Qual o código?" must not get a size that was just refused, nor one coupling of two.
    refused = None if sizing.has_several else turn.session.last_size
    turn.session = replace(before, refused_size=refused)


def _check_neighbour(turn: Turn, size: Size, step: int, enquiry: Enquiry) -> None:
    neighbour, words = _in_family(turn, size, step), turn.words
    others = _in_other_families(turn, size, step, enquiry)
    names = [
        dotted(
            each.name,
            f"Ø{size_figure(each, 'd_mm', words)}",
            words("card.estimated") if each.has_derived_rating else "",
        )
        for each in others
    ]
    smaller = lines(words("neighbour.smaller"), *names) if step < 0 and others else ""
    if neighbour:
        show_verdict(turn, Draft(enquiry, sizes_to_check=(neighbour.name,)), smaller)
    elif step > 0 and others:
        show_verdict(
            turn, Draft(enquiry, sizes_to_check=(others[0].name,)), _end_of_family(turn, size, step)
        )
    else:
        turn.say(paragraphs(_end_of_family(turn, size, step), smaller))


def _in_family(turn: Turn, size: Size, step: int) -> Size | None:
    sizes = turn.catalogue.family_of(size).sizes
    at = sizes.index(size) + step
    return sizes[at] if 0 <= at < len(sizes) else None


def _end_of_family(turn: Turn, size: Size, step: int) -> str:
    key = "neighbour.none_up" if step > 0 else "neighbour.none_down"
    return turn.words(key, size=size.name, family=turn.catalogue.family_of(size).name)


def _in_other_families(turn: Turn, size: Size, step: int, enquiry: Enquiry) -> list[Size]:
    """Those that take the duty and are stronger, weakest first, or else smaller across."""
    catalogue = turn.catalogue
    selection = size_enquiry(replace(enquiry, family=None), catalogue).selection
    if step < 0:
        fitting = (each.size for each in selection.ranked if each.size)
        own = catalogue.family_of(size).sizes
        return [each for each in fitting if each.d_mm < size.d_mm and each not in own]
    stronger = [
        each
        for each in catalogue.sizes.values()
        if (each.torque_kgfm or 0) > (size.torque_kgfm or 0)
        and not catalogue.family_of(each).traits.twin_of
        and check_size(each, selection, catalogue).finding is Finding.HOLDS
    ]
    return sorted(stronger, key=lambda each: (each.has_derived_rating, each.torque_kgfm))
