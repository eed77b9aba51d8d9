"""The driven machine, its load class, and whether it reverses."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from rapidfuzz import fuzz, process

from bot.reading.facts import Uncertainty
from bot.reading.text.duty.qualifiers import is_qualifier, labels_a_figure, least_load_of
from bot.reading.text.figures.figure import USUAL_POWER_UNITS
from bot.reading.text.figures.owners import side_of
from bot.reading.text.findings import Findings
from bot.reading.text.words.spelling import likely_word
from bot.reading.text.words.tagged_message import TaggedMessage
from bot.reading.text.words.tokens import Token
from domain.enquiry import Enquiry, Input
from domain.kinds import Load

_KIND_REACH = 30
_NEAR = 3
_MOST_QUOTED = 3
_LEAST_LIKENESS = 76
_LONGEST_NAME = 60
_HARSHNESS = {load: rank for rank, load in enumerate(Load)}


@dataclass(slots=True)
class _Mention:
    first: int
    last: int
    noun: int
    keys: list[str]  # more than one for "pump"
    least_load: Load = Load.LIGHT  # as its qualifiers have it
    far_words: list[str] = field(default_factory=list)  # those that raised its class from afar


def read_machine(message: TaggedMessage, findings: Findings) -> str:
    """Returns the user's words for the machine."""
    every = _mentions(message)
    mentions = _main_ones(message, every)
    _take_qualifiers(message, every, mentions)
    mentions = _harshest_of_train(message, mentions)
    texts = list(dict.fromkeys(_quoted(message, each) for each in mentions))
    keys = list(dict.fromkeys(key for each in mentions for key in each.keys))
    machines = message.catalogue.machines
    is_one_class = len({machines[key].load for key in keys}) == 1
    text = texts[0] if is_one_class else " / ".join(texts[:_MOST_QUOTED])
    qualified = [each.least_load for each in mentions] if keys else _lone_qualifiers(message)
    least = _least_load(message, qualified)
    load = _stated_load(message, findings, keys, qualified)
    is_raised = least and all(machines[key].load.is_lighter_than(least) for key in keys)
    if is_raised and not (load or findings.mentions(Input.MACHINE)):
        load = least
    if load:
        findings.facts["load"] = load
    if is_one_class and not findings.mentions(Input.MACHINE):
        findings.facts["machine"] = keys[0]
    elif keys and not load and not findings.mentions(Input.MACHINE):
        cause = Uncertainty.SPANS_CLASSES if len(texts) == 1 else Uncertainty.CONFLICT
        findings.ask(Input.MACHINE, cause, text, (_option(message, key, least) for key in keys))
    return text


def _quoted(message: TaggedMessage, mention: _Mention) -> str:
    words = message.written(mention.first, mention.last), *mention.far_words[:_MOST_QUOTED]
    return " … ".join(words)


def _option(message: TaggedMessage, key: str, least: Load | None) -> Enquiry:
    is_raised = least and message.catalogue.machines[key].load.is_lighter_than(least)
    return Enquiry(machine=key, load=least if is_raised else None)


def read_reversing(message: TaggedMessage, findings: Findings) -> None:
    """Or high inertia, which Table 3 treats alike."""
    said = [
        kind != "no" and not message.is_denied(at)
        for at, kind in message.tagged("reversing")
        if kind != "flywheel" or not _is_engines_flywheel(message, at)
    ]
    flywheels = message.present("reversing", "flywheel")
    if any(_is_engines_flywheel(message, at) for at in flywheels):
        findings.add_condition("flywheel_mount")
    if said:
        findings.facts["reversing"] = any(said)


def _is_engines_flywheel(message: TaggedMessage, at: int) -> bool:
    """An engine's own flywheel is not the load's inertia."""
    has_engine = message.has("driver", "engine") or message.has("engine_sign")
    has_engine |= message.has("unit", "cylinders") or message.has("cylinders")
    neighbours = (message[message.skip_fillers(at + step, step)] for step in (-1, 1))
    sides = {side_of(token) for token in neighbours}
    return "driven" not in sides and (has_engine or "driver" in sides)


def suggest_machines(message: TaggedMessage, findings: Findings) -> str:
    """Asks about the names most like what was typed, and returns the user's words."""
    names = message.vocabulary.machine_names
    near = {
        meant: message.written(at, at)
        for at, token in enumerate(message.tokens)
        if token.is_unknown and (meant := likely_word(token.text, message.vocabulary)) in names
    }
    typed = " ".join(word.text for word in message.words)
    if message.expecting is Input.MACHINE and not near and len(typed) <= _LONGEST_NAME:
        alike = process.extract(typed, list(names), scorer=fuzz.ratio, score_cutoff=_LEAST_LIKENESS)
        near = {name: " ".join(message.text.split()) for name, _, _ in alike}
    keys = [key for name in near if name for key in _kinds(message, names[name])]
    if not keys:
        return ""
    text = next(iter(near.values()))
    findings.ask(Input.MACHINE, Uncertainty.UNCLEAR, text, (Enquiry(machine=key) for key in keys))
    return text


def _kinds(message: TaggedMessage, name: str) -> list[str]:
    """A machine itself, or the kinds of a word that spans classes."""
    return [name] if name in message.catalogue.machines else message.vocabulary.kinds.get(name, [])


def _mentions(message: TaggedMessage) -> list[_Mention]:
    mentions = [
        _corrected(message, _with_kind(message, at, name))
        for at, name in message.tagged("machines")
    ]
    for at, key in message.tagged("machine"):
        if not message[at].is_used:
            mentions.append(_corrected(message, _with_kind(message, at, key, reach=_NEAR)))
    mentions = [each for each in mentions if each.keys and not message.is_denied(each.first)]
    mentions.sort(key=lambda each: each.first)
    for earlier, mention in pairwise(mentions):
        mention.keys = _further_kind(message, earlier, mention) or mention.keys
    return mentions


def _corrected(message: TaggedMessage, mention: _Mention) -> _Mention:
    """The screw pump of "não é bomba centrífuga, é helicoidal"."""
    if not message.is_denied(mention.first):
        return mention
    at = message.skip_fillers(mention.last + 1 + message.is_break(mention.last + 1), 1)
    key = _kind_named(message, mention.keys, at)
    if not key or message[at].is_used or message.is_denied(at):
        return mention
    _use(message, at)
    return _Mention(at, at, at, [key])


def _further_kind(message: TaggedMessage, earlier: _Mention, mention: _Mention) -> list[str]:
    """The press of "filtros rotativos e de prensa" is one more kind of filter."""
    if mention.first - earlier.last > _NEAR or message[mention.first - 1].tags.get("mark") != "of":
        return []
    return [
        message[mention.first].tags[f"kind.{name}"]
        for name, kinds in message.vocabulary.kinds.items()
        if earlier.keys[0] in kinds and f"kind.{name}" in message[mention.first].tags
    ]


def _with_kind(message: TaggedMessage, at: int, name: str, reach: int = _KIND_REACH) -> _Mention:
    """Narrowed by a word nearby, as in "compressor de ar tipo parafuso"."""
    found: dict[int, str] = {}
    is_denied = message.is_denied(at) or message.is_denied(at - 1)
    for step in (1, -1) if message.has(f"kind.{name}") else ():
        for place in range(at + step, at + step * (reach + 1), step):
            token = message[place]
            key = token.tags.get(f"kind.{name}")
            if is_denied and message.is_break(place):
                break
            # Further off, "parafuso" may be a bolt and "axial" a misalignment.
            is_near = abs(place - at) <= _NEAR and not _has_gap(message, at, place)
            is_open = not token.is_used and not (step > 0 and key and message.is_denied(place))
            if key and is_open and (is_near or token.tags.get("mark") == "telling"):
                found[place] = key
            elif token.tags.keys() & {"machine", "machines", "gearbox"} or not token.text:
                break
    for place in found:
        _use(message, place)
    near = [place for place in (at, *found) if abs(place - at) <= _NEAR + 1]
    keys = sorted(set(found.values()), key=lambda key: -_rank(message, key))
    return _Mention(min(near), max(near), at, keys[:1] or _kinds(message, name))


def _use(message: TaggedMessage, at: int) -> None:
    """The word is now a part of the machine's name, and has no other sense."""
    message[at].is_used = True
    message[at].tags = {"side": "driven"}


def _has_gap(message: TaggedMessage, one: int, other: int) -> bool:
    return any(_is_gap(message[at]) for at in range(min(one, other) + 1, max(one, other)))


def _is_gap(token: Token) -> bool:
    return (
        token.is_digits
        or token.text in (".", ";")
        or token.tags.get("mark") == "with"
        or not token.tags.keys().isdisjoint(("side", "drives"))
    )


def _harshness(load: Load) -> int:
    return _HARSHNESS[load]


def _rank(message: TaggedMessage, key: str) -> int:
    return _HARSHNESS[message.catalogue.machines[key].load]


def _main_ones(message: TaggedMessage, mentions: Sequence[_Mention]) -> list[_Mention]:
    """Without the crusher of "esteira do britador" and of "crusher conveyor"."""
    kept: list[_Mention] = []
    for earlier, mention in zip((None, *mentions), mentions, strict=False):
        if earlier:
            between = [message[at] for at in range(earlier.last + 1, mention.first)]
            if 0 < len(between) <= 2 and all(t.tags.get("mark") in ("of", "at") for t in between):
                continue
            if _is_rating(between[:-1]) and between[-1].tags.get("mark") == "of":
                continue  # "bomba 6 cv 1750 do lavador"
            marks = [t.tags.get("mark") for t in between if t.is_digits or "filler" not in t.tags]
            if marks in (["feeds"], ["before"], ["after"]):  # "esteira que alimenta o britador"
                continue
            is_head_last = message[mention.last].languages <= message.vocabulary.head_last
            is_compound = len(between) <= 1 and all("label" in token.tags for token in between)
            if is_compound and is_head_last and message[mention.last].languages:
                kept = kept[:-1]
        kept.append(mention)
    # The screen of "moinho peneira 3 mm" is a part of the mill.
    kept = [each for each in kept if each is kept[0] or not _is_measured(message, each)]
    # The "blower" of "blower shaft" is the "lobe blower" of the same message.
    narrowed = {message[each.noun].text for each in kept if each.first < each.last}
    kept = [
        each for each in kept if each.first < each.last or message[each.noun].text not in narrowed
    ]
    # And "the mill" is the "hammer mill".
    heads = {
        w
        for each in kept
        if " " in message[each.noun].text
        for w in message[each.noun].text.split()
    }
    kept = [each for each in kept if each.first < each.last or message[each.noun].text not in heads]
    # "A bomba" is the "bomba centrífuga" of the same message, and a shaft is in every drive.
    exact = {each.keys[0] for each in kept if len(each.keys) == 1}
    kept = [each for each in kept if len(each.keys) == 1 or not exact & set(each.keys)]
    # So is "a bomba" the "motobomba".
    firsts = {tuple(each.keys): each for each in reversed(kept)}
    kept = [each for each in kept if len(each.keys) == 1 or each is firsts[tuple(each.keys)]]
    return [each for each in kept if not _is_a_part(message, each)] or kept


def _is_rating(tokens: Sequence[Token]) -> bool:
    is_all = all(t.is_digits or t.tags.keys() & {"unit", "filler"} for t in tokens)
    return is_all and any(each.tags.get("unit") in USUAL_POWER_UNITS for each in tokens)


def _is_a_part(message: TaggedMessage, mention: _Mention) -> bool:
    """A shaft or a filter is a part of another machine, unless it is said to drive that one."""
    return "label" in message[mention.first].tags and "drives" not in message[mention.last + 1].tags


def _is_measured(message: TaggedMessage, mention: _Mention) -> bool:
    size = mention.last + 1 + (message[mention.last + 1].tags.get("mark") == "of")
    is_fine = re.fullmatch(r"\d([.,]\d+)?", message[size].text) is not None
    return is_fine and message[size + 1].tags.get("unit") == "mm"


def _take_qualifiers(
    message: TaggedMessage, every: Sequence[_Mention], main: Sequence[_Mention]
) -> None:
    """A word on how a machine works raises its class, from wherever it stands, and never lowers it.

    It belongs to the machine beside it. If there is none, it belongs to the driven machine.
    """
    beside = {at: mention for mention in every for at in _places_beside(message, mention)}
    named = {mention.noun for mention in every}
    for at, token in enumerate(message.tokens if every else ()):
        if token.is_used or at in named or not is_qualifier(message, at, at in beside):
            continue
        is_denied = message.is_denied(at)
        for mention in [beside[at]] if at in beside else main[:_MOST_QUOTED]:
            key, load = _kind_named(message, mention.keys, at), least_load_of(token)
            if not (key or load):
                continue
            if not is_denied:
                _raise(message, mention, at, key, load)
            if not labels_a_figure(message, at):
                token.is_used = True
        if token.is_used:
            _use(message, at)


def _raise(
    message: TaggedMessage, mention: _Mention, at: int, key: str | None, load: Load | None
) -> None:
    """To the kind that the word names, or else to the word's own class."""
    ranks = [_rank(message, each) for each in mention.keys]
    if key and len(ranks) > 1 and _rank(message, key) < max(ranks):
        # Too far off to settle which pump it is, but it rules out the lighter ones.
        load = message.catalogue.machines[key].load
        key = None
    if key and _rank(message, key) > min(ranks):
        mention.keys = [key]
    elif load and not key and _HARSHNESS[load] > max(min(ranks), _HARSHNESS[mention.least_load]):
        mention.least_load = load
    else:
        return
    is_near = mention.first - _NEAR <= at <= mention.last + _NEAR
    if is_near and not _has_gap(message, mention.noun, at):
        mention.first, mention.last = min(mention.first, at), max(mention.last, at)
    else:
        mention.far_words.append(message.written(at, at))


def _places_beside(message: TaggedMessage, mention: _Mention) -> Iterator[int]:
    """Where a word describes it: after a Portuguese noun, before an English one, or after "for"."""
    for step, edge in ((1, mention.last), (-1, mention.first)):
        is_linked, is_next = False, True
        for at in range(edge + step, edge + step * (_NEAR + 2), step):
            token = message[at]
            is_head_last = token.languages <= message.vocabulary.head_last
            is_in_place = token.is_word and (is_linked or is_head_last == (step < 0))
            # The "axial" of "bomba centrífuga empuxo axial" is the thrust's.
            if is_in_place and (is_next or "label" not in token.tags):
                yield at
            is_noun = step > 0 and ("label" in token.tags or token.tags.get("mark") == "countable")
            if message.is_break(at) or _is_gap(token) or side_of(token) or is_noun:
                break
            is_next &= message.is_filler(at)
            is_linked |= step > 0 and token.tags.get("mark") in ("of", "for")


def _kind_named(message: TaggedMessage, keys: Sequence[str], at: int) -> str | None:
    """The machine that this word makes of these: "pistão" makes any pump a reciprocating one."""
    tags = message[at].tags
    groups = (name for name, kinds in message.vocabulary.kinds.items() if set(keys) <= set(kinds))
    names = (*keys[: len(keys) == 1], *groups)
    return next((tags[f"kind.{name}"] for name in names if f"kind.{name}" in tags), None)


def _lone_qualifiers(message: TaggedMessage) -> list[Load]:
    """As in "mesa vibratória". With no machine to compare, only the heaviest class is safe."""
    places = [
        at
        for at, token in enumerate(message.tokens)
        if token.tags
        and least_load_of(token) is Load.VERY_HEAVY
        and is_qualifier(message, at, is_beside=False)
        and not (message.is_denied(at) or labels_a_figure(message, at))
        and not message[at - 1].is_digits  # "MX50 alternativo"
    ]
    for at in places:
        _use(message, at)
    return [Load.VERY_HEAVY] if places else []


def _harshest_of_train(message: TaggedMessage, mentions: Sequence[_Mention]) -> list[_Mention]:
    """In "esteira tocando um britador" the coupling carries both."""
    kept = list(mentions[:1])
    for mention in mentions[1:]:
        earlier = kept[-1]
        if len(earlier.keys) == len(mention.keys) == 1 and _drives(message, earlier, mention):
            earlier.keys = [max(mention.keys + earlier.keys, key=lambda key: _rank(message, key))]
            earlier.least_load = max(mention.least_load, earlier.least_load, key=_harshness)
            earlier.far_words.append(_quoted(message, mention))
        else:
            kept.append(mention)
    return kept


def _drives(message: TaggedMessage, earlier: _Mention, later: _Mention) -> bool:
    verb = later.first - 1
    while verb > max(earlier.last, later.first - _NEAR) and "drives" not in message[verb].tags:
        verb -= 1
    # In "um motor tocando a bomba e outro tocando o moinho" neither turns the other.
    before = message.clause_before(verb)[: verb - earlier.last - 1]
    return "drives" in message[verb].tags and not any(map(side_of, before))


def _least_load(message: TaggedMessage, qualified: Sequence[Load]) -> Load | None:
    """A qualifier, or a word on the running, only ever raises a machine's class."""
    shocks = [Load(load) for at, load in message.tagged("shock") if not message.is_denied(at)]
    return max((*shocks, *qualified), key=_harshness, default=None)


def _stated_load(
    message: TaggedMessage, findings: Findings, keys: Sequence[str], qualified: Sequence[Load]
) -> Load | None:
    classes = message.tagged("load") + [
        (at, load)
        for at, load in message.tagged("of_load")
        if (message.expecting is Input.MACHINE and not keys) or _is_said_of_load(message, at)
    ]
    stated = {
        max((Load(load), *qualified), key=_harshness): at
        for at, load in classes
        if not message.is_denied(at)
    }
    if len(stated) <= 1:
        return next(iter(stated), None)
    key = keys[0] if len(keys) == 1 else None
    text = "; ".join(message.written(at, at) for at in stated.values())
    options = (Enquiry(machine=key, load=each) for each in stated)
    findings.ask(Input.MACHINE, Uncertainty.CONFLICT, text, options)
    return None


def _is_said_of_load(message: TaggedMessage, at: int) -> bool:
    before = message[message.skip_fillers(at - 1, -1, most=3)]
    is_alone = message.is_break(at - 1) and message.is_break(at + 1)
    return is_alone or "load" in (before.tags.get("mark"), message[at + 1].tags.get("mark"))
