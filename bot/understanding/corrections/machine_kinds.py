"""A word on the machine that is already known: "é de placas", "é alternativo"."""

from collections.abc import Iterator
from dataclasses import replace

from bot.reading.facts import Doubt, Reading, Uncertainty
from bot.reading.text.findings import Findings
from bot.reading.text.words.tokens import Token
from bot.understanding.context import Focus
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
        if named and said.denial_before(at) is None and not said.message.is_denied(at):
            rest = said.reading([at], Findings())
            doubts = tuple(each for each in rest.doubts if each.topic is not Input.MACHINE)
            facts = rest.facts.updated(Enquiry(machine=named[0]))
            return replace(rest, facts=facts, doubts=doubts, machine_text="")
    return None


def rename_machine(said: FollowUp) -> Reading | None:
    """Of two that it names, the known one is taken back: "falei esteira, mas é elevador"."""
    doubt = next((each for each in said.alone.doubts if each.topic is Input.MACHINE), None)
    is_meant = said.renames or said.has("denies", "supposes")
    if not (doubt and doubt.cause is Uncertainty.CONFLICT and is_meant) or said.figures:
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
    stages = (each.kind for each in said.known.stages or ())  # "antes da correia" is no conveyor
    if message.has("machines") or any(message.has("possible_stage", kind) for kind in stages):
        return None
    findings = Findings()
    taken: list[int] = []
    for at, key, load in _words_for_a_kind(said):
        denial = said.denial_before(at)
        taken += range(at if denial is None else denial, at + 1)
        own = load_class(said.known, said.catalogue)
        if denial is not None:
            continue
        if key:
            findings.facts = {"machine": key}
        elif own and load and own.is_lighter_than(load):
            findings.facts = {"machine": machine, "load": load}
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


def kind_beside_figures(said: FollowUp, focus: Focus) -> Reading | None:
    """ "É centrífuga e 1760" corrects the machine too."""
    if not (said.figures and any(_words_for_a_kind(said))):
        return None
    figures = [said.message.span(each.first, each.last) for each in said.figures]
    return replace_kind(FollowUp(said.whole.without(figures), focus))


def _words_for_a_kind(said: FollowUp) -> Iterator[tuple[int, str | None, Load | None]]:
    """The place of each, with the kind of the known machine or the class that it names."""
    machine, kinds = said.known.machine, said.message.vocabulary.kinds
    tables = [f"kind.{name}" for name in (machine, *(e for e in kinds if machine in kinds[e]))]
    for at, token in enumerate(_as_scanned(said)):
        key = next((token.tags[table] for table in tables if table in token.tags), None)
        load = token.tags.get("qualifier") or token.tags.get("near_qualifier")
        if key or load in tuple(Load):
            yield at, key, None if key else Load(str(load))


def _as_scanned(said: FollowUp) -> list[Token]:
    """The reader drops the tags of the words that it takes into a machine's name."""
    scanned = {each.start: each for each in said.whole.scan.tokens}
    return [scanned.get(each.start, each) for each in said.message.tokens]
