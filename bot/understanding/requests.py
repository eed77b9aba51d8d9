"""What a message asks for, besides what it tells of a drive."""

from dataclasses import dataclass, field, replace

from bot.reading.classifier import thresholds
from bot.reading.text.circumstances import ASKED_AS
from bot.reading.text.clauses import NUMBER
from bot.understanding import inspections, questions
from bot.understanding.actions import command_for, repeated
from bot.understanding.acts import Act
from bot.understanding.commands import (
    BoreHubs,
    CheckSize,
    Command,
    Diagnose,
    Do,
    JudgeAlignment,
    LookUp,
)
from bot.understanding.corrections.message import inputs_named
from bot.understanding.orders import order_in
from bot.understanding.question_subjects import asks_of_a_neighbour, families_like
from bot.understanding.said import Said
from bot.understanding.size_checks import is_apart, sizes_checked
from bot.understanding.telling import only_asking, tells
from bot.understanding.verbs import Verb
from bot.understanding.wanted import asks_a_limit, is_further, is_wanted
from domain.enquiry import Input


@dataclass
class Requests:
    commands: list[Command] = field(default_factory=list)
    used: list[Act] = field(default_factory=list)
    claimed: list[range] = field(default_factory=list)  # words that tell nothing of the drive
    kept: list[range] = field(default_factory=list)  # of those, what an inspection has read
    checks: tuple[str, ...] = ()  # sizes to judge against the drive
    family: str | None = None  # of the construction that is preferred
    restarts: bool = False
    selects: bool = False
    undoes_tap: bool = False
    may_correct: bool = True  # the rest may change a known value

    def add(self, command: Command, said: Said, act: Act | None, span: range | None = None) -> None:
        span = span or (act.span if act else range(len(said.scan.text)))
        words = said.scan.text[span.start : span.stop].strip(" ,.;\n")
        if command not in self.commands:
            rule = act.rule if act else command.rule
            self.commands.append(replace(command, words=words, rule=rule))
        self.used += [act] if act else []


def requests_in(said: Said, acts: list[Act]) -> Requests:
    found, everything = Requests(), range(len(said.scan.text))
    # What is typed at a side question is not about the selection that waits behind it.
    found.may_correct = said.corrects or said.has("apologises") or not said.context.expects
    wanted = [each for each in acts if is_wanted(said, each)]
    if any(each.score >= thresholds.FURTHER_REQUEST for each in wanted):
        wanted = [each for each in wanted if each.score >= thresholds.HALF_OF_A_CLAUSE]
    whole = repeated(said, wanted) or _limit_again(said) or questions.power_asked_about(said)
    if whole:
        found.add(whole, said, None)
        found.claimed, wanted = [everything], []
    elif inspection := inspections.inspection_in(said, wanted):
        found.add(inspection, said, None)
        # With no drive in focus the inspection keeps what is told, for the duty that may follow.
        is_all = said.is_duty or not said.context.drive
        is_measured = isinstance(inspection, JudgeAlignment) and inspection.readings
        measured = [e.span for e in said.clauses if is_measured and NUMBER in e.words]
        found.claimed = [everything] if is_all else measured + only_asking(said, acts)
        own = [each.span for each in acts if each.subject in ("failure", "alignment")]
        found.kept = [everything] if said.is_duty else measured + own * is_all
        is_told = isinstance(inspection, Diagnose)
        wanted = [e for e in wanted if is_further(e) or (is_told and asks_a_limit(said, e))]
    elif ordered := order_in(said, acts):
        order, span = ordered
        found.add(order, said, None, span)
        found.claimed.append(span)
        wanted = [e for e in wanted if e.span.start not in span or e.key in questions.COMMERCIAL]
    elif sizes := sizes_checked(said, wanted):
        found.checks = sizes
        wanted = [each for each in wanted if is_further(each)]
        if sizes == said.numbered_sizes:
            found.claimed = [everything]
        elif is_apart(said):
            found.add(CheckSize(sizes, said.reading.enquiry, rule="size_check"), said, None)
            found.checks, found.claimed = (), [everything]
    for act in wanted:
        if act.subject == "action" and not asks_of_a_neighbour(said, act):
            _add_action(said, act, found)
    found.may_correct &= all(each.key != "undo" for each in found.used)
    topics = [
        each
        for each in wanted
        if each.subject == "product" or each.key == "same_for" or asks_of_a_neighbour(said, each)
    ]
    for command, best in questions.questions_in(
        said, topics, acts, bool(found.commands or found.checks)
    ):
        found.add(command, said, best)
        spans = [each.span for each in topics] or [everything] * (not said.is_duty)
        found.claimed += [span for span in spans if not tells(said, span, acts, command)]
    is_preferred = any(each.key == "prefer" for each in found.used) and not said.asks
    if not (found.commands or found.checks or is_preferred) and _only_names_parts(said):
        found.add(LookUp(said.reading, rule="part_name"), said, None)
        found.claimed += only_asking(said, acts)
    return found


def _limit_again(said: Said) -> Command | None:
    """As in "e de 60", after "o CR05 pega eixo de 38?"."""
    context, inputs = said.context, said.context.explained
    if context.focus or not (context.size and inputs and said.continues) or said.reading.parts:
        return None
    facts = said.read(inputs[0]).facts
    return CheckSize((context.size,), facts, rule="same_for") if facts.states(inputs[0]) else None


def _add_action(said: Said, act: Act, found: Requests) -> None:
    own, key = said.only(act.span), act.key
    has_facts = said.has_facts or said.reading.has_open_point
    has_figures = has_facts or any(word.is_digits for word in said.scan.words)
    is_of_an_input = set(inputs_named(said.message)) - {Input.MACHINE}  # "esquece esse eixo"
    found.restarts |= key == "restart" and not (said.reading.parts or is_of_an_input)
    if found.restarts and not (has_facts or said.reading.may_tell_a_circumstance):
        own, act = said, act._replace(span=range(len(said.scan.text)))
    found.selects |= key == "select"
    found.undoes_tap |= key == "undo" and has_figures and said.has("mistaps")
    command = command_for(own, said, key, has_figures if key in ("undo", "recap") else has_facts)
    if command:
        found.add(command, said, act)
    if isinstance(command, Do) and command.verb == Verb.EXPLAIN and command.argument:
        # "O que é partida? tipo quantas vezes liga?"
        asking = (e.span for e in said.clauses if said.asks_in(e.span) and NUMBER not in e.words)
        found.claimed += [span for span in asking if _is_on_inputs(said.only(span), command)]
    if key in ("working", "why") and said.asks and not said.has("supposes"):
        torques = (e for e in said.message.figures if e.dimension == "torque")
        is_quoted = said.reading.topics == (Input.POWER,)  # "de onde saiu esse 143 Nm?"
        found.claimed += [said.message.span(e.first, e.last) for e in torques if is_quoted]
    is_lost = key == "puzzled" and act.score >= thresholds.FURTHER_REQUEST
    if is_lost and said.context.asked and not said.message.figures:
        # "Não entendi, antes ou depois do quê?" answers nothing.
        found.claimed += [each.span for each in said.clauses if said.asks_in(each.span)]
    if (command or key == "restart") and _is_only_a_request(said, own, act, command):
        found.claimed.append(act.span)
    elif key == "prefer" and not own.reading.parts:
        found.used.append(act)
        if not said.context.asked:  # "de engrenagem" may be a kind of pump
            found.family = next(iter(families_like(own)), None)


def _is_on_inputs(own: Said, command: Do) -> bool:
    nearest = (each.nearest[0] for each in own.reading.leftovers if each.nearest)
    topics = {*own.reading.topics, *(ASKED_AS.get(each, "") for each in nearest)}
    return topics <= set(command.argument.split())


def _is_only_a_request(said: Said, own: Said, act: Act, command: Command | None) -> bool:
    """Whether its words tell nothing of the drive."""
    reading = own.reading
    if isinstance(command, BoreHubs) and not said.is_duty:
        return not (said.context.drive and tells(said, act.span, [act]))
    is_sure = act.score >= thresholds.FURTHER_REQUEST
    figures = [text for text in own.bare_numbers if any(map(str.isdigit, text))]
    has_figure = (figures or reading.unread[len(own.bare_numbers) :]) and not own.numbered_sizes
    is_open = not is_sure and reading.has_open_point
    return not (own.has_facts or has_figure or is_open)


def _only_names_parts(said: Said) -> bool:
    reading, context = said.reading, said.context
    if reading.parts or reading.unknown_parts:
        return not (said.is_duty or (said.has_facts and not said.asks and not reading.parts))
    # After a result, "em CR" asks for the same duty in that family.
    is_only_a_family = reading.facts.family and not said.has_facts
    return bool(is_only_a_family and not context.focus and not said.has("which"))
