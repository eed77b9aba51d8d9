"""Identifying a part with a caliper: ask for what is not known yet, then name the match."""

from dataclasses import replace

from bot.conversation.buttons import in_rows, permanent
from bot.conversation.effects import Button, JobKind
from bot.conversation.feature import CommandRoute, Feature, PromptRoute
from bot.conversation.inspection import remember_inspection
from bot.conversation.prompts import MeasurementPrompt
from bot.conversation.selection.result_buttons import order_button, part_button
from bot.conversation.state import Inspection
from bot.conversation.tokens.bits import BadTokenError
from bot.conversation.transitions import Idle
from bot.conversation.turn import Turn
from bot.reading.facts import Measurement
from bot.understanding.commands import Answer, Identify
from bot.understanding.verbs import CommandName, Verb
from bot.views.markup import bold, italic, lines, paragraphs
from bot.views.names import capitalised
from bot.views.parts.identification import matches_text, measured, no_match_text
from domain.catalogue import Construction
from domain.duty import SHAFT_MM
from domain.identification import (
    MOST_LOBES,
    Clues,
    Match,
    Question,
    constructions,
    matches,
    other_lobes,
    separating_question,
)
from domain.kinds import Piece

_MOST_MATCHES = 4


def _identify(turn: Turn, asked: Identify) -> None:
    said = asked.measurement
    if said and (said.figures_mm or said.constructions or said.lobes):
        _advance(turn, _with(Clues(), said))
    else:
        start(turn)


def start(turn: Turn, _: str = "") -> None:
    turn.change_state(MeasurementPrompt(Clues()))
    turn.start_job(JobKind.CONSTRUCTIONS)
    unsure = permanent(turn.words("button.unsure"), Verb.IDENTIFY, _packed(Clues()))
    _ask_construction(
        turn, Clues(), constructions(turn.catalogue), turn.words("identify.title"), unsure
    )


def go_on(turn: Turn, argument: str) -> None:
    _advance(turn, _unpacked(argument))


def take_figures(turn: Turn, prompt: MeasurementPrompt, answer: Answer) -> None:
    clues, looks, text = prompt.clues, constructions(turn.catalogue), answer.text
    if clues == Clues() and text in [str(number + 1) for number in range(len(looks))]:
        _advance(turn, Clues(frozenset([looks[int(text) - 1]])))
        return
    said = answer.reading.measurement or Measurement(None, ())
    if said.figures_mm:
        _conclude(turn, _with(_kept(clues, said), said))
        return
    is_choosing = clues == Clues() or (bool(clues.figures_mm) and len(clues.constructions) != 1)
    if is_choosing and len(said.constructions) != 1 and not said.lobes:
        chosen = answer.choice.intersection(said.constructions or Construction)
        said = replace(said, constructions=chosen or said.constructions)
    if said.constructions or said.lobes:
        # "Cruzeta" tells the construction even of a hub that was measured.
        _advance(turn, _with(clues, replace(said, piece=clues.piece or said.piece)))
    elif said.piece and not any(map(str.isdigit, text)):
        _advance(turn, _with(clues, said))
    else:
        _ask_figures(turn, clues._replace(figures_mm=()), turn.words("identify.unread"))


def _kept(clues: Clues, said: Measurement) -> Clues:
    """The clues that new figures leave standing."""
    is_second = len(clues.figures_mm) == len(said.figures_mm) == 1 and not said.piece
    if is_second:
        return clues
    # Naming a piece again starts on another part.
    return Clues() if clues.figures_mm and said.piece else clues._replace(figures_mm=())


def _with(clues: Clues, said: Measurement) -> Clues:
    """What is said now wins where it disagrees with what was said before."""
    looks = clues.constructions & said.constructions or said.constructions or clues.constructions
    figures = clues.figures_mm + said.figures_mm
    return Clues(looks, said.piece or clues.piece, figures, said.lobes or clues.lobes)


def _advance(turn: Turn, clues: Clues) -> None:
    if clues.figures_mm:
        _conclude(turn, clues)
    elif clues.piece is None:
        _ask_piece(turn, clues)
    else:
        _ask_figures(turn, clues)


def _conclude(turn: Turn, clues: Clues) -> None:
    words, found = turn.words, matches(clues, turn.catalogue)
    if not found and clues.piece and len(clues.figures_mm) == 1:
        # "Cruzeta" names the coupling as well as its element, so the hubs may have been measured.
        found = matches(clues._replace(piece=None), turn.catalogue) if clues.constructions else []
        if found:
            intro = words(
                "identify.other_piece", figures=measured(clues, words), sizes=_names(turn, found)
            )
            _ask_piece(turn, clues._replace(piece=None), intro)
            return
    question = separating_question(found, clues)
    intro = words("identify.close", figures=measured(clues, words), sizes=_names(turn, found))
    if question is Question.CONSTRUCTION:
        turn.change_state(MeasurementPrompt(clues))
        looks = {match.family.traits.construction for match in found}
        _ask_construction(turn, clues, [c for c in Construction if c in looks], intro)
    elif question is Question.PIECE:
        _ask_piece(turn, clues, intro)
    elif question is Question.SECOND_FIGURE:
        turn.change_state(MeasurementPrompt(clues))
        ask = bold(words(f"identify.ask_second_{found[0].piece}"))
        turn.say(paragraphs(intro, ask, turn.how_to_type()), [[turn.cancel_button()]])
    else:
        turn.close_prompt()
        _show_matches(turn, found[:_MOST_MATCHES], clues)


def _show_matches(turn: Turn, found: list[Match], clues: Clues) -> None:
    words = turn.words
    again = permanent(words("button.measure_again"), Verb.COMMAND, CommandName.IDENTIFY)
    part = Measurement(clues.piece, (), clues.constructions, clues.lobes)
    remember_inspection(
        turn, Inspection(turn.context.now, found[0].size.name if found else None, part=part)
    )
    if not found:
        text = no_match_text(clues, other_lobes(clues, turn.catalogue), words)
        turn.say(text, [[again], [turn.command_button(CommandName.SELECT)]])
        return
    rows = [[part_button(turn, match.size), order_button(turn, match.size)] for match in found]
    turn.say(matches_text(found, clues, words), [*rows, [again]])


def _ask_construction(
    turn: Turn, clues: Clues, looks: list[Construction], intro: str, *more: Button
) -> None:
    words = turn.words
    # The numbers are those in the picture.
    numbers = {look: number for number, look in enumerate(constructions(turn.catalogue), start=1)}
    names = {look: capitalised(words(f"construction.{look}")) for look in looks}
    if not clues.figures_mm:
        names = {look: f"{numbers[look]}. {name}" for look, name in names.items()}
    buttons = [
        permanent(
            names[look], Verb.IDENTIFY, _packed(clues._replace(constructions=frozenset([look])))
        )
        for look in looks
    ]
    descriptions = (f"{bold(names[look])}: {words(f'look.{look}')}" for look in looks)
    turn.say(
        paragraphs(intro, lines(bold(words("identify.ask_look")), *descriptions)),
        [*in_rows(buttons, 2), [*more, turn.cancel_button()]],
    )


def _ask_piece(turn: Turn, clues: Clues, intro: str = "") -> None:
    words = turn.words
    turn.change_state(MeasurementPrompt(clues))
    buttons = [
        [permanent(words(f"identify.{piece}"), Verb.IDENTIFY, _packed(clues._replace(piece=piece)))]
        for piece in (Piece.ELEMENT, Piece.HUBS)
    ]
    turn.say(
        paragraphs(intro, bold(words("identify.ask_piece"))), [*buttons, [turn.cancel_button()]]
    )


def _ask_figures(turn: Turn, clues: Clues, notice: str = "") -> None:
    words = turn.words
    turn.change_state(MeasurementPrompt(clues))
    hint = words("identify.hint_hubs" if clues.piece is Piece.HUBS else "identify.hint_element")
    question = lines(bold(words("identify.ask_figures")), italic(hint))
    turn.say(paragraphs(notice, question, turn.how_to_type()), [[turn.cancel_button()]])


def _names(turn: Turn, found: list[Match]) -> str:
    return turn.words.one_of([match.size.name for match in found[: 2 * _MOST_MATCHES]])


def _packed(clues: Clues) -> str:
    """As "jaw+spider/8,element,80,18", where any part may be empty."""
    look = "+".join(sorted(clues.constructions)) + (f"/{clues.lobes}" if clues.lobes else "")
    figures = (f"{mm:g}" for mm in clues.figures_mm)
    return ",".join((look, clues.piece or "", *figures))


def _unpacked(packed: str) -> Clues:
    try:
        look, piece, *figures = packed.split(",")
        names, _, lobes = look.partition("/")
        clues = Clues(
            frozenset(map(Construction, names.split("+") if names else ())),
            Piece(piece) if piece else None,
            tuple(map(float, figures)),
            int(lobes) if lobes else None,
        )
    except ValueError:
        raise BadTokenError from None
    if (
        len(figures) > 2
        or clues.piece is Piece.COMPLETE
        or not all(map(SHAFT_MM.holds, clues.figures_mm))
        or not (clues.lobes is None or 0 < clues.lobes <= MOST_LOBES)
    ):
        raise BadTokenError
    return clues


FEATURE = Feature(
    commands=(CommandRoute(CommandName.IDENTIFY, start, menu=30, home=(30, 0)),),
    taps={Verb.IDENTIFY: go_on},
    prompts=(PromptRoute(MeasurementPrompt, take_figures, leads_to=(MeasurementPrompt, Idle)),),
    handlers={Identify: _identify},
    jobs=(JobKind.CONSTRUCTIONS,),
)
