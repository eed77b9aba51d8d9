"""The command for each thing that users ask the bot to do."""

from bot.understanding import inspections
from bot.understanding.acts import Act
from bot.understanding.commands import (
    BoreHubs,
    Command,
    Do,
    NameResult,
    Run,
)
from bot.understanding.corrections.message import inputs_named
from bot.understanding.question_subjects import families_named
from bot.understanding.said import Said
from bot.understanding.verbs import ON_A_SIZE, SENDING, STEPS, CommandName, Verb
from domain.enquiry import Enquiry, Input

# By the keys of examples/action.toml.
_DOCUMENTS = {"summary": Verb.SUMMARY, "report": Verb.REPORT, "working": Verb.WORKING}
PLAIN_ACTIONS: dict[str, Command] = {
    **{key: Do(verb) for key, verb in _DOCUMENTS.items()},
    "share": Do(Verb.SHARE),
    "save": NameResult(""),
    "history": Run(CommandName.HISTORY),
    "support": Run(CommandName.SUPPORT),
    "send_what": Do(Verb.FILES_READ),
}
# These are about the conversation, so a fact in the same message outranks them.
_WITHOUT_FACTS: dict[str, Command] = {
    "welcome": Run(CommandName.START),
    "catalog": Run(CommandName.CATALOG),
    "undo": Do(Verb.UNDO),
    "cancel": Do(Verb.UNDO, "cancel"),
    "recap": Do(Verb.RECAP),
    "recall": Do(Verb.RECAP),
    "drives": Do(Verb.DRIVES),
    "plain": Do(Verb.BOTTOM_LINE),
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
_LONGEST_STEP = 4  # words, as in "volta mais um"


def command_for(own: Said, said: Said, key: str, has_facts: bool) -> Command | None:
    """`own` is the request's part of the message. None where something else outranks it."""
    reading, context = own.reading if own.reading.parts else said.reading, said.context
    size = next(iter(reading.sizes or own.numbered_sizes), "")
    asking = (each.span for each in said.clauses if said.asks_in(each.span))
    named = said.keys_of("language")  # "can I have it in Portuguese? He reads no English"
    named = (named[1:] and said.only(*asking).keys_of("language")) or named
    language = next(reversed(named), "")
    if key == "language" and context.drive:  # "o resumo em inglês"
        key = next(iter(said.keys_of("document")), key)
    match key:
        case _ if key in _DOCUMENTS:
            return Do(_DOCUMENTS[key], language=language, inputs=tuple(inputs_named(own.message)))
        case _ if key in PLAIN_ACTIONS:
            return PLAIN_ACTIONS[key]
        case "language":
            return Run(CommandName.LANGUAGE, language)
        case "again" | "recap" if key == "again" or not (context.drive or has_facts):
            return Do(context.last_request if context.last_request in SENDING else Verb.RECAP)
        case "problem" | "plain" if context.asked and not has_facts:  # "faz diferença?"
            return Do(Verb.EXPLAIN)
        case _ if key in _ON_A_SIZE:
            name = size or next(iter(families_named(said)), "")
            if key == "why" and context.asked and not name:
                return Do(Verb.EXPLAIN)
            return None if reading.unknown_parts and not size else Do(_ON_A_SIZE[key], name)
        case "machining":
            is_answer = context.asked in (Input.DRIVER_SHAFT, Input.DRIVEN_SHAFT) and not own.asks
            shafts = Enquiry() if said.is_duty else own.reading.facts
            return None if is_answer else BoreHubs(size or None, shafts)
        case _ if key in _ON_INPUTS and not reading.parts:
            return _on_inputs(own, said, key, has_facts)
        case "identify" if not (size or has_facts):
            return inspections.identification(said)
    return None if has_facts or (size and key == "catalog") else _WITHOUT_FACTS.get(key)


def _on_inputs(own: Said, said: Said, key: str, has_facts: bool) -> Command | None:
    """Those that it names and gives no value for."""
    named = inputs_named(own.message) or inputs_named(said.message)
    if key == "where" and _asks_a_meaning(own):
        return Do(Verb.EXPLAIN, " ".join(named or own.reading.topics))
    named = [each for each in named if each not in said.reading.topics or each is Input.MACHINE]
    is_given = has_facts and (key != "where" or not named)
    if is_given or (key == "change" and said.message.figures):
        return None
    return Do(_ON_INPUTS[key], " ".join(named))


def _asks_a_meaning(own: Said) -> bool:
    """The "uma" of "o que conta como uma partida por hora?" is no figure."""
    figures = own.message.figures
    return (
        own.asks and bool(figures) and all(e.value == 1 and e.numerals[0].is_word for e in figures)
    )


def repeated(said: Said, wanted: list[Act]) -> Command | None:
    """The last request, of another size: "agora do 60", "e se for o CR04?"."""
    verb, sizes = said.context.last_request, said.reading.sizes or said.numbered_sizes
    if verb in STEPS and said.has("order.more") and len(said.scan.words) <= _LONGEST_STEP:
        return Do(verb, rule="one_more")
    is_bare = all(each.key in ("same_for", "problem", "prefer") for each in wanted)
    is_meant = (
        verb in ON_A_SIZE and is_bare and (wanted or said.continues or not said.reading.sizes)
    )
    if not (is_meant and len(sizes) == 1) or said.has_facts:
        return None
    return Do(verb, sizes[0], rule="same_for")
