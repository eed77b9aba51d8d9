"""A word on the machine that is already known: "é de placas", "é alternativo"."""

from dataclasses import replace

from bot.reading.facts import Doubt, Reading, Uncertainty
from bot.reading.text.findings import Findings
from bot.reading.text.words.tokens import Token
from bot.understanding.corrections.message import FollowUp
from domain.enquiry import Enquiry, Input
from domain.kinds import Load
from domain.values import load_class


def kind_named(said: FollowUp, kind: Doubt | None) -> Reading | None:
    """After "which pump?", "centrífuga" is the pump and not a centrifuge."""
    kinds = {option.machine for option in kind.options} if kind else set()
    for at, token in enumerate(_as_scanned(said) if kinds else ()):
        named = [
            key for table, key in token.tags.items() if table.startswith("kind.") and key in kinds
        ]
        if named and said.denial_before(at) is None:
            rest = said.reading([at], Findings())
            doubts = tuple(each for each in rest.doubts if each.topic is not Input.MACHINE)
            facts = rest.facts.updated(Enquiry(machine=named[0]))
            return replace(rest, facts=facts, doubts=doubts, machine_text="")
    return None


def rename_machine(said: FollowUp) -> Reading | None:
    """Of two that it names, the known one is taken back: "falei esteira, mas é elevador"."""
    doubt = next((each for each in said.alone.doubts if each.topic is Input.MACHINE), None)
    if not (doubt and doubt.cause is Uncertainty.CONFLICT and said.renames) or said.figures:
        return None
    known, kinds = said.known.machine, said.message.vocabulary.kinds.values()
    alike = {known, *(key for keys in kinds if known in keys for key in keys)}
    new = [each for each in doubt.options if each.machine not in alike]
    if len(new) != 1:
        return None
    doubts = tuple(each for each in said.alone.doubts if each is not doubt)
    facts = said.alone.facts.updated(new[0])
    return replace(said.alone, facts=facts, doubts=doubts, machine_text="")


def replace_kind(said: FollowUp) -> Reading | None:
    message, machine, alone = said.message, said.known.machine, said.alone
    is_question = said.asks and not said.continues
    if not machine or said.figures or alone.parts or alone.facts.family or is_question:
        return None
    if message.has("machines"):
        return None
    spanning = [name for name, keys in message.vocabulary.kinds.items() if machine in keys]
    tables = [f"kind.{name}" for name in (machine, *spanning)]
    findings = Findings()
    taken: list[int] = []
    for at, token in enumerate(_as_scanned(said)):
        key = next((token.tags[table] for table in tables if table in token.tags), None)
        load = token.tags.get("qualifier") or token.tags.get("near_qualifier")
        if not (key or load in tuple(Load)):
            continue
        denial = said.denial_before(at)
        taken += range(at if denial is None else denial, at + 1)
        own = load_class(said.known, said.catalogue)
        if denial is not None:
            continue
        if key:
            findings.facts = {"machine": key}
        elif own and own.is_lighter_than(Load(str(load))):
            findings.facts = {"machine": machine, "load": Load(str(load))}
    if not findings.facts:
        return None
    # A kind may be a lighter class, so it is taken only from a message that says nothing else.
    rest = said.reading(taken, Findings())
    if rest.facts or rest.leftovers or rest.doubts:
        return None
    is_said = said.is_correction or said.states or said.continues
    others = (token for at, token in enumerate(message.tokens) if at not in taken)
    is_alone = not any(token.is_word and "filler" not in token.tags for token in others)
    return replace(rest, facts=findings.enquiry()) if is_said or is_alone else None


def _as_scanned(said: FollowUp) -> list[Token]:
    """The reader drops the tags of the words that it takes into a machine's name."""
    scanned = {each.start: each for each in said.whole.scan.tokens}
    return [scanned.get(each.start, each) for each in said.message.tokens]
