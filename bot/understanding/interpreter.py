"""The one place that decides what a message means. Exact rules go before the classifier."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from bot.folding import folded
from bot.reading.classifier import thresholds
from bot.reading.facts import PartMention, SetPhrase
from bot.reading.text.figures.figure import USUAL_POWER_UNITS
from bot.reading.text.words.scan import scan
from bot.reading.text.words.tokens import count_tokens
from bot.understanding import inspections, side_answers, transcripts
from bot.understanding.actions import PLAIN_ACTIONS
from bot.understanding.acts import Act, acts_in
from bot.understanding.commands import (
    Answer,
    Ask,
    Chatter,
    Clarify,
    Command,
    Do,
    NameResult,
    Order,
    PassOver,
    Refuse,
    Run,
    StateFacts,
    Target,
    TurnTo,
)
from bot.understanding.context import ChatContext, Expects
from bot.understanding.drive_facts import drive_commands
from bot.understanding.each_drive import for_each_drive, may_be_of_others, words_for_each_drive
from bot.understanding.earlier_drives import Named, drives_named, turned_to
from bot.understanding.idle_words import nothing_asked, passed_over, written
from bot.understanding.orders import order_in
from bot.understanding.parts import parts_by_drive
from bot.understanding.requests import requests_in
from bot.understanding.said import Said
from bot.understanding.telling import points_in_requests
from bot.understanding.verbs import SENDING, CommandName, Verb
from domain.enquiry import Input

MOST_WORDS, MOST_FIGURES = 1000, 150  # a sign counts as a word
_SET_PHRASES: dict[SetPhrase, Command] = {
    SetPhrase.CANCEL: Do(Verb.UNDO, "cancel"),
    SetPhrase.BACK: Run("back"),
    SetPhrase.HELP: Run("help"),
    SetPhrase.DISMISS: Do(Verb.CONFIRM, "-"),
    SetPhrase.SAME_SHAFT: Do(Verb.SAME_SHAFT),
    SetPhrase.GREETING: PassOver(Chatter.GREETING),
    SetPhrase.THANKS: PassOver(Chatter.THANKS),
}
_TAKE_A_SIZE = (CommandName.CATALOG, "drawing", "fit")


def understand(text: str, context: ChatContext) -> tuple[Command, ...]:
    """The commands of a typed message, in the order in which they are to be applied."""
    if text.startswith("/"):
        return _traced(_slash_command(text[1:], context), text, "slash_command")
    if context.expects is Expects.TEXT and len(text) > side_answers.LONGEST_SET_PHRASE:
        return (Answer(text, words=text, rule="side_answer"),)
    if _is_too_long(text):
        return (Refuse(MOST_WORDS, MOST_FIGURES, words=text, rule="too_long"),)
    said = Said(scan(text, context.catalogue, context.asked is Input.MACHINE), context)
    for rule in (transcripts.reply_to_transcript, side_answers.side_answer, _whole_message):
        if commands := rule(said):
            return _traced(commands, text, rule.__name__.strip("_"))
    commands = _sentence(inspections.as_of_shafts(said))
    return tuple(transcripts.as_correction(said, commands) or [*commands, *_unit_named(said)])


def understand_tap(
    verb: str, argument: str, get_context: Callable[[], ChatContext]
) -> tuple[Command, ...]:
    """A button gives the commands that its sentence would. Most need no context."""
    name, *named = argument.split(" ")
    if verb not in (Verb.COMMAND, Verb.SAY, Verb.TOPIC, Verb.DRIVE):
        return (Do(verb, argument),)
    context = get_context()
    if verb in (Verb.COMMAND, Verb.SAY):
        return understand(f"/{argument}" if verb == Verb.COMMAND else argument, context)
    if verb == Verb.TOPIC:
        parts = tuple(PartMention(each) for each in named if each in context.catalogue.sizes)
        return (Ask((name,), parts, tuple(e for e in named if e in context.catalogue.families)),)
    if verb == Verb.DRIVE and name in map(str, context.drives):
        return (TurnTo((int(name),)),)
    return (Do(verb, argument),)


def has_a_meaning(name: str, context: ChatContext) -> bool:
    """True for "MX35", "ajuda" and "bomba", which so cannot open a selection saved by that name."""
    said = Said(scan(name, context.catalogue), context)
    reading = said.reading
    if context.command_named(folded(name)) or reading.set_phrase:
        return True
    if reading.machine_text:
        return folded(reading.machine_text) == folded(name)
    has_own_words = reading.unread or any(each.unclaimed for each in said.clauses)
    return bool(reading.parts or reading.facts) and not has_own_words


def _is_too_long(text: str) -> bool:
    words, figures = count_tokens(text)
    return words > MOST_WORDS or figures > MOST_FIGURES


def _slash_command(line: str, context: ChatContext) -> list[Command]:
    typed, argument = [*line.split(maxsplit=1), "", ""][:2]
    name = context.command_named(typed)
    if name not in (CommandName.SELECT, CommandName.IDENTIFY, "diagnose", *_TAKE_A_SIZE):
        return [Run(name or typed, argument)]
    if not argument:
        return [Run(name)]
    if _is_too_long(argument):
        return [Refuse(MOST_WORDS, MOST_FIGURES)]
    said = Said(scan(argument, context.catalogue), context)
    if name == CommandName.SELECT:
        return [StateFacts(said.reading, Target.NEW, said.reading.sizes, is_guided=True)]
    if name == CommandName.IDENTIFY:
        return [inspections.identification(said)]
    if name == "diagnose":
        return [inspections.diagnosis(said, max(acts_in(said), key=_as_symptom, default=None))]
    return [Run(name, next(iter(said.reading.sizes), argument.upper()))]


def _as_symptom(act: Act) -> float:
    return sum(score for _, score in act.near("failure", 0))


def _whole_message(said: Said) -> list[Command]:
    """A word that names a screen, a set phrase, a saved selection's name, or a name to save."""
    context, text = said.context, said.text
    if line := context.screen_named(text):
        return _slash_command(line, context)
    focus = context.focus
    phrase = (
        said.read(focus.asked, focus.known).set_phrase
        if focus and focus.asked
        else said.reading.set_phrase
    )
    if phrase is SetPhrase.SKIP:
        return [Do(Verb.UNKNOWN) if " " in text else Run("skip")]  # "não sei", or "pular"
    if phrase in _SET_PHRASES:
        return [_SET_PHRASES[phrase]]
    if text.casefold() in context.saved and not (context.asked or has_a_meaning(text, context)):
        return [Do(Verb.RESULT, context.saved[text.casefold()])]
    if said.opens_with("names"):
        opening = max(said.scan.cues["names"], key=lambda span: (-span.start, span.stop))
        return [NameResult(said.scan.text[opening.stop :].strip(' :"“”\n'))]
    return []


def _unit_named(said: Said) -> list[Command]:
    """ "A placa só tem kW", while the power is asked, is the unit of the number that follows."""
    units = {key for _, key in said.message.tagged("unit") if key in USUAL_POWER_UNITS}
    is_meant = said.context.asked is Input.POWER and len(units) == 1 and not said.message.figures
    return [PassOver(unit=units.pop(), words=said.text, rule="unit")] if is_meant else []


def _sentence(said: Said) -> list[Command]:
    acts = acts_in(said)
    names_drives = said.reading.machines or said.has("order.item")
    order, _ = (names_drives and order_in(said, acts)) or (None, None)
    if order and (order.items[1:] or order.edits_list):  # its items name their own drives
        return _of_one_drive(said, acts, Named())
    if not (parts := parts_by_drive(said, acts)):
        return _of_one_drive(said, acts, drives_named(said, acts))
    found = [_of_one_drive(part, acts_in(part), named) for part, named in parts]
    # "A bomba tá ok" and "esquece o gerador" ask for nothing.
    busy = (each for each in found if not all(map(_is_idle, each)))
    return [command for each in busy for command in each] or found[-1]


def _is_idle(command: Command) -> bool:
    is_undo = isinstance(command, Do) and command.verb in (Verb.UNDO, Verb.CONFIRM, Verb.RECAP)
    return is_undo or isinstance(command, TurnTo | PassOver | Clarify)


def _of_one_drive(whole: Said, whole_acts: list[Act], named: Named) -> list[Command]:
    """Which drive it is about, what it tells of that drive, and then what it asks for."""
    said, acts, numbers = whole, whole_acts, named.numbers
    if numbers:
        said = said.without(
            named.spans, None if numbers[1:] else turned_to(numbers[0], said.context)
        )
        # What is left of "volta pra bomba" and "e aquele do moinho?" asks for no more.
        acts = [each for each in acts_in(said) if each.key not in ("undo", "recall", "same_for")]
        acts = [e for e in acts if e.score >= thresholds.HALF_OF_A_CLAUSE or not e.is_request]
    together = [] if numbers else words_for_each_drive(said)
    requests = requests_in(said, acts)
    told = said.without([*requests.claimed, *together])
    facts = drive_commands(told, requests)
    facts += points_in_requests(said, told, acts, requests.claimed, requests.kept)
    if not numbers and may_be_of_others(said):
        facts = [replace(e, may_be_shared=True) if isinstance(e, StateFacts) else e for e in facts]
    commands = [*facts, *_still_wanted(requests.commands, facts, bool(said.context.asked))]
    if numbers[1:]:
        # What is told waits until the user has chosen among the drives.
        stated = (each for each in facts if isinstance(each, StateFacts))
        commands = [replace(each, target=Target.NEXT, reading=said.reading) for each in stated]
    elif numbers and commands in ([], [Do(Verb.RECAP)]):
        commands = _document_meant(whole, whole_acts)
    elif together and not any(isinstance(e, Order) and e.items[1:] for e in commands):
        commands = for_each_drive(commands, said)
    if numbers:
        turn = TurnTo(
            numbers, not commands, words=written(whole, named.spans), rule="earlier_drive"
        )
        commands.insert(len(commands) if numbers[1:] else 0, turn)
    if not commands:
        return [nothing_asked(said, acts)]
    return [*commands, *passed_over(said, acts, requests.used)]


def _still_wanted(requests: list[Command], facts: list[Command], is_asked: bool) -> list[Command]:
    """Less those that the rest of the message makes needless."""
    needless = [Verb.RECAP, Verb.RESTATE] if any(isinstance(e, StateFacts) for e in facts) else []
    is_explained = any(isinstance(each, Do) and each.verb == Verb.EXPLAIN for each in requests)
    if requests[1:] and not is_asked:  # with no input named it would show the calculation
        requests = [each for each in requests if each != Do(Verb.EXPLAIN)]
    if is_explained or (requests[1:] and not is_asked):  # "não sei, como eu descubro?"
        needless.append(Verb.UNKNOWN)
    kept = [each for each in requests if not (isinstance(each, Do) and each.verb in needless)]
    # "Deixa pra lá, só manda o pdf" cancels nothing.
    return [e for e in kept if e != Do(Verb.UNDO, "cancel") or is_asked or not kept[1:]]


def _document_meant(said: Said, acts: list[Act]) -> list[Command]:
    """The one that it names, or the last one again, as "do secador também" asks after a PDF."""
    verb = said.context.last_request
    if named := said.keys_of("document"):
        return [replace(PLAIN_ACTIONS[key], rule="document") for key in named]
    is_meant = said.has("also") or any(each.key == "same_for" for each in acts)
    return [Do(verb, rule="same_for")] if verb in SENDING and is_meant else []


def _traced(commands: Sequence[Command], text: str, rule: str) -> tuple[Command, ...]:
    return tuple(replace(each, words=text, rule=each.rule or rule) for each in commands)
