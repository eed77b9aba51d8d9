"""What a message asks for, besides what it tells of a drive."""

from dataclasses import dataclass, field, replace

from bot.reading.classifier import thresholds
from bot.reading.facts import Reading, Uncertainty
from bot.reading.text.circumstances import is_sure, is_unsure
from bot.reading.text.clauses import NUMBER
from bot.understanding import inspections, questions
from bot.understanding.acts import MOST_CLAUSES, Act, acts_in
from bot.understanding.commands import (
    Ask,
    BoreHubs,
    CheckSize,
    Command,
    Do,
    JudgeAlignment,
    LookUp,
    NameResult,
    Run,
)
from bot.understanding.corrections.message import FollowUp, inputs_named
from bot.understanding.corrections.rules import is_plain_correction
from bot.understanding.options import option_picked
from bot.understanding.orders import order_in
from bot.understanding.said import Said
from bot.understanding.verbs import CommandName, Verb
from domain.enquiry import Enquiry, Input
from domain.sizing import missing_inputs

# By the keys of examples/action.toml.
_PLAIN_ACTIONS: dict[str, Command] = {
    "summary": Do(Verb.SUMMARY),
    "report": Do(Verb.REPORT),
    "working": Do(Verb.WORKING),
    "share": Do(Verb.SHARE),
    "save": NameResult(""),
    "history": Run(CommandName.HISTORY),
    "support": Run(CommandName.SUPPORT),
}
# These are about the conversation, so a fact in the same message outranks them.
_WITHOUT_FACTS: dict[str, Command] = {
    "welcome": Run(CommandName.START),
    "catalog": Run(CommandName.CATALOG),
    "undo": Do(Verb.UNDO),
    "cancel": Do(Verb.UNDO, "cancel"),
    "recap": Do(Verb.RECAP),
    "recall": Do(Verb.RECAP),
    "dismiss": Do(Verb.CONFIRM, "-"),
}
_ON_A_SIZE = {
    "drawing": Verb.DRAWING,
    "size_up": Verb.SIZE_UP,
    "size_down": Verb.SIZE_DOWN,
    "why": Verb.WHY,
}
_ON_INPUTS = {
    "where": Verb.EXPLAIN,
    "puzzled": Verb.EXPLAIN,
    "unknown": Verb.UNKNOWN,
    "change": Verb.RESTATE,
}
_LONGEST_KEYWORDS = 6  # words, as in "MC42 graxa ou óleo"
_MOST_IDLE_WORDS = 3
_BESIDE_A_DUTY = ("summary", "report", "working", "share", "support", "drawing", "machining")


@dataclass
class Requests:
    commands: list[Command] = field(default_factory=list)
    used: list[Act] = field(default_factory=list)
    claimed: list[range] = field(default_factory=list)  # words that tell nothing of the drive
    checks: tuple[str, ...] = ()  # sizes to judge against the drive
    family: str | None = None  # of the construction that is preferred
    restarts: bool = False
    selects: bool = False
    undoes_tap: bool = False
    may_correct: bool = True  # the rest may change a known value
    may_guess: bool = True  # which input a bare figure in it is for

    def add(self, command: Command, said: Said, act: Act | None, span: range | None = None) -> None:
        span = span or (act.span if act else range(len(said.scan.text)))
        words = said.scan.text[span.start : span.stop].strip(" ,.;\n")
        if command not in self.commands:
            rule = act.rule if act else command.rule
            self.commands.append(replace(command, words=words, rule=rule))
        self.used += [act] if act else []


def requests_in(said: Said, acts: list[Act]) -> Requests:
    found, everything = Requests(), range(len(said.scan.text))
    is_chatter = [e.key == "harmless" and e.score >= thresholds.FURTHER_REQUEST for e in acts]
    # What is typed at a side question is not about the selection that waits behind it.
    is_aside = said.context.expects or (acts and all(is_chatter))
    found.may_correct = said.corrects or said.has("apologises") or not is_aside
    unknown = sum(each.is_unknown for each in said.message.tokens)
    is_brief = unknown <= _MOST_IDLE_WORDS and not _may_tell_a_circumstance(said.reading)
    is_multiplied = said.has("double", "half") and inputs_named(said.message)
    found.may_guess = bool(is_brief or is_multiplied or said.corrects or said.has("changes"))
    wanted = [each for each in acts if _is_wanted(said, each)]
    if any(each.score >= thresholds.FURTHER_REQUEST for each in wanted):
        wanted = [each for each in wanted if each.score >= thresholds.HALF_OF_A_CLAUSE]
    if inspection := inspections.inspection_in(said, wanted):
        found.add(inspection, said, None)
        # With no drive in focus the inspection keeps what is told, for the duty that may follow.
        is_all = said.reading.is_duty or not said.context.drive
        is_measured = isinstance(inspection, JudgeAlignment)
        measured = [e.span for e in said.clauses if is_measured and NUMBER in e.words]
        found.claimed = [everything] if is_all else measured + _only_asking(said, acts)
        wanted = [e for e in wanted if e.key in _PLAIN_ACTIONS or e.key in questions.COMMERCIAL]
    elif ordered := order_in(said, acts):
        order, span = ordered
        found.add(order, said, None, span)
        found.claimed.append(span)
        wanted = [e for e in wanted if e.span.start not in span or e.key in questions.COMMERCIAL]
    elif sizes := _sizes_checked(said, wanted):
        found.checks = sizes
        wanted = [e for e in wanted if e.key in _PLAIN_ACTIONS or e.key in questions.COMMERCIAL]
        if sizes == said.numbered_sizes:
            found.claimed = [everything]
        elif _is_apart(said):
            found.add(CheckSize(sizes, said.reading.enquiry, rule="size_check"), said, None)
            found.checks, found.claimed = (), [everything]
    for act in wanted:
        if act.subject == "action":
            _add_action(said, act, found)
    topics = [each for each in wanted if each.subject == "product" or each.key == "same_for"]
    for command, best in questions.questions_in(
        said, topics, acts, bool(found.commands or found.checks)
    ):
        found.add(command, said, best)
        spans = [each.span for each in topics] or [everything] * (not said.reading.is_duty)
        found.claimed += [span for span in spans if not _tells(said, span, acts, command)]
    is_preferred = any(each.key == "prefer" for each in found.used) and not said.asks
    if not (found.commands or found.checks or is_preferred) and _only_names_parts(said):
        found.add(LookUp(said.reading, rule="part_name"), said, None)
        found.claimed += _only_asking(said, acts)
    return found


def _may_tell_a_circumstance(reading: Reading) -> bool:
    is_raised = any(each.cause is Uncertainty.NO_FIGURE for each in reading.doubts)
    return bool(is_raised or reading.inferred or reading.has_open_point)


def _is_wanted(said: Said, act: Act) -> bool:
    """A request that is sure enough, in words that no exact rule needs."""
    context, asks = said.context, said.asks_in(act.span)
    least = thresholds.REQUEST_THAT_ASKS if asks else thresholds.REQUEST
    if not act.is_request or act.score < least:
        return False
    if (
        context.focus
        and context.focus.doubt
        and option_picked(FollowUp(said, context.focus), context.focus)
    ):
        return False
    if said.reading.is_duty:
        return _is_wanted_beside_a_duty(act, asks)
    if act.subject == "action" and act.key != "change":
        return True
    own = said.only(act.span)
    if (
        context.drive
        and (own.has("supposes", "double", "half") or not asks)
        and not own.reading.parts
        and is_plain_correction(own, context.drive)
    ):
        return False
    if act.subject == "action":
        return True
    if context.focus and context.asked and "?" not in own.text:
        answer = own.read(context.asked, context.focus.known)
        if context.asked in answer.topics and not (
            asks and act.score >= thresholds.FURTHER_REQUEST
        ):
            return False
    is_stated = context.drive and (_drive_facts(own.reading) or said.reading.facts.places)
    if is_stated and own.has("supposes"):
        return False
    return bool(
        asks or not is_stated or own.reading.parts or act.score >= thresholds.FURTHER_REQUEST
    )


def _is_wanted_beside_a_duty(act: Act, asks: bool) -> bool:
    is_answered = act.subject == "product" and act.key in questions.BESIDE_A_DUTY
    if act.key in ("holds", "restart", "undo"):
        return act.score >= thresholds.REQUEST
    if act.key in questions.COMMERCIAL and asks:
        return act.score >= thresholds.REQUEST
    is_kept = act.key in _BESIDE_A_DUTY or act.subject in ("failure", "alignment")
    is_asked = is_answered and (asks or act.key in questions.COMMERCIAL)
    return (is_kept or is_asked) and act.score >= thresholds.REQUEST_BESIDE_FACTS


def _drive_facts(reading: Reading) -> bool:
    doubts = [each for each in reading.doubts if each.topic is not Input.FAMILY]
    return bool(
        replace(reading.facts, family=None)
        or doubts
        or reading.refusals
        or reading.denied
        or reading.cleared
    )


def _only_asking(said: Said, acts: list[Act]) -> list[range]:
    return [each.span for each in said.clauses[:MOST_CLAUSES] if not _tells(said, each.span, acts)]


def _tells(said: Said, span: range, acts: list[Act], request: Command | None = None) -> bool:
    """Whether a request's words also tell of the drive: "pega óleo ali, tem problema?"."""
    own = said.only(span)
    scores = [each.scores for each in acts if each.span.start in span]
    if any(is_unsure(each.circumstances) for each in scores):
        # Words that only ask leave an open point, unless a rule has read them or the rest tells.
        is_told = any(is_sure(*pair) for each in scores for pair in each.circumstances.items())
        is_sentence = not said.asks_in(span) and len(own.scan.words) > _LONGEST_KEYWORDS
        return bool(said.context.drive or is_told or is_sentence)
    facts, is_statement = own.reading.facts, not said.asks_in(span)
    is_required = own.message.has("requirement") or len(own.scan.words) > _LONGEST_KEYWORDS
    if is_statement and is_required and (facts.hazards or facts.conditions):
        return True
    is_about_a_part = own.reading.parts and not is_required
    if is_statement and said.context.drive and own.reading.unread and not is_about_a_part:
        return True
    if said.reading.is_duty and _drive_facts(own.reading):
        # The grease of "precisa de graxa?" is not on the coupling.
        return not (isinstance(request, Ask) and "lubrication" in request.topics)
    if not (said.context.drive and _drive_facts(own.reading)):
        return False
    if any(each.own_figure >= thresholds.OWN_FIGURE for each in scores):
        return True
    return request is not None and bool(questions.figures_not_asked(own.reading.facts, request))


def _sizes_checked(said: Said, wanted: list[Act]) -> tuple[str, ...]:
    """Those that are to be judged against a duty or a limit: "o CR04 aguenta?", "e o CR06?"."""
    reading, context, keys = said.reading, said.context, {each.key for each in wanted}
    holds = "holds" in keys
    if said.numbered_sizes and context.drive and not (reading.states_anything or context.topics):
        return (
            said.numbered_sizes
            if keys <= {"holds", "same_for", "prefer", "size_up", "size_down"}
            else ()
        )
    if not reading.parts:
        size = context.refused_size if context.refused_size and said.has("it") else context.size
        is_of_another = said.has("which") or reading.unknown_parts or reading.facts.family
        is_asked = holds or (reading.essentials and said.asks and said.has("holds"))
        is_of_duty = (
            reading.has_power or Input.MACHINE in reading.topics or not _drive_facts(reading)
        )
        is_meant = size and context.is_size_recent and is_asked and is_of_duty and not is_of_another
        return (size,) if size and is_meant else ()
    if reading.has_power or reading.essentials > 1:
        return reading.sizes
    if keys - {
        "holds",
        "same_for",
        "look_up",
        "prefer",
        "select",
        *questions.LIMITS,
        "best_for",
        "torque",
        "power",
    }:
        return ()
    if reading.essentials and Input.MACHINE in reading.topics:
        return reading.sizes
    if _drive_facts(reading):
        return reading.sizes if holds or not keys & {"torque", "power"} else ()
    has_duty = context.drive and not (context.has_looked_up or context.topics)
    is_another = (
        has_duty and (said.continues or "prefer" in keys) and keys <= {"same_for", "prefer"}
    )
    return (
        reading.sizes if is_another or (holds and (context.drive or not reading.parts[1:])) else ()
    )


def _is_apart(said: Said) -> bool:
    """A limit by itself, or a duty in mid-question, leaves the chat's drive alone."""
    reading = said.reading
    if not reading.parts or reading.doubts or reading.refusals or reading.other_drives:
        return False
    if reading.facts.power or reading.facts.states(Input.MACHINE):
        return bool(said.context.asked) and not missing_inputs(reading.facts, said.catalogue)
    is_own = said.context.drive and (
        reading.inferred
        or reading.leftovers
        or reading.facts.hazards
        or reading.facts.conditions
        or any(_tells(said, each.span, acts) for acts in [acts_in(said)] for each in acts)
    )
    return _drive_facts(reading) and not (reading.facts.stages or reading.unread or is_own)


def _add_action(said: Said, act: Act, found: Requests) -> None:
    own, key = said.only(act.span), act.key
    has_facts = _drive_facts(said.reading) or said.reading.has_open_point
    has_figures = has_facts or any(word.is_digits for word in said.scan.words)
    found.restarts |= key == "restart" and not said.reading.parts
    found.selects |= key == "select"
    found.undoes_tap |= key == "undo" and has_figures and said.has("mistaps")
    command = _action(own, said, key, has_figures if key in ("undo", "recap") else has_facts)
    if command:
        found.add(command, said, act)
    if (command or key == "restart") and _is_only_a_request(said, own, act, command):
        found.claimed.append(act.span)
    elif key == "prefer" and not own.reading.parts:
        found.used.append(act)
        if not said.context.asked:  # "de engrenagem" may be a kind of pump
            found.family = next(iter(questions.families_like(own)), None)


def _is_only_a_request(said: Said, own: Said, act: Act, command: Command | None) -> bool:
    """Whether its words tell nothing of the drive."""
    reading = own.reading
    if isinstance(command, BoreHubs) and not said.reading.is_duty:
        return not (said.context.drive and _tells(said, act.span, [act]))
    is_sure = act.score >= thresholds.FURTHER_REQUEST
    figures = [text for text in own.bare_numbers if any(map(str.isdigit, text))]
    has_figure = (figures or reading.unread[len(own.bare_numbers) :]) and not own.numbered_sizes
    is_open = not is_sure and reading.has_open_point
    return not (_drive_facts(reading) or has_figure or is_open)


def _action(own: Said, said: Said, key: str, has_facts: bool) -> Command | None:
    reading = own.reading if own.reading.parts else said.reading
    size = next(iter(reading.sizes or own.numbered_sizes), "")
    if key in _PLAIN_ACTIONS:
        return _PLAIN_ACTIONS[key]
    if key in _ON_A_SIZE:
        family = next(iter(questions.families_named(said)), "")
        is_unknown = reading.unknown_parts and not size
        if key == "why" and said.context.asked and not (size or family):
            return Do(Verb.EXPLAIN)
        if key == "why" and not (size or family) and own.has("least", "most"):
            return Do(Verb.SIZE_DOWN if own.has("least") else Verb.SIZE_UP)  # "pq não um menor?"
        return None if is_unknown else Do(_ON_A_SIZE[key], size or family)
    if key == "machining":
        is_answer = said.context.asked in (Input.DRIVER_SHAFT, Input.DRIVEN_SHAFT) and not own.asks
        shafts = Enquiry() if said.reading.is_duty else own.reading.facts
        return None if is_answer else BoreHubs(size or None, shafts)
    if key == "language":
        screens = (said.context.screen_named(word.text) or "" for word in own.scan.words)
        lines = [each.split() for each in screens if each.startswith(f"{CommandName.LANGUAGE} ")]
        return Run(*lines[-1]) if lines else Run(CommandName.LANGUAGE)
    if key in _ON_INPUTS and not reading.parts:
        named = [
            each
            for each in inputs_named(own.message)
            if each not in said.reading.topics or each is Input.MACHINE
        ]
        is_given = has_facts and (key != "where" or not named)
        return (
            None
            if is_given or (key == "change" and said.message.figures)
            else Do(_ON_INPUTS[key], " ".join(named))
        )
    if key == "identify" and not (size or has_facts):
        return inspections.identification(said)
    return None if has_facts or (size and key == "catalog") else _WITHOUT_FACTS.get(key)


def _only_names_parts(said: Said) -> bool:
    reading, context = said.reading, said.context
    if reading.parts or reading.unknown_parts:
        return not (
            reading.is_duty or (_drive_facts(reading) and not said.asks and not reading.parts)
        )
    # After a result, "em CR" asks for the same duty in that family.
    is_only_a_family = reading.facts.family and not _drive_facts(reading)
    return bool(is_only_a_family and not context.focus and not said.has("which"))
