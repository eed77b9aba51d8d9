"""Where in a drive train something stands: "depois da polia", "na saída", "at the drum"."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from bot.reading.text.figures.figure import Figure
from bot.reading.text.figures.owners import side_of
from bot.reading.text.findings import Findings
from bot.reading.text.train.stages import ENDS, GEARED, StageDraft, Train
from bot.reading.text.words.tagged_message import TaggedMessage
from domain.enquiry import Input
from domain.train import AT_DRIVER, AT_MACHINE, StageKind

_MOST_IN_SURE_ORDER = 2  # stages
_REACH = 7
_PART_REACH = 10
_BETWEEN_REACH = 16
_LINKS = ("change", "range", "dash", "slash", "by")
_ASKED_WHERE = (Input.PLACE, Input.RATIO)

Part = StageDraft | int  # a stage, AT_DRIVER or AT_MACHINE


def read_places(
    message: TaggedMessage, figures: Sequence[Figure], train: Train, findings: Findings
) -> None:
    """Notes the joints that need a coupling. Joint 0 is at the driver."""
    if not train.stages:
        return
    last = len(train.stages)
    of_figures = {at for each in figures if each.is_read for at in _owners(message, each)}
    of_figures |= {
        at for at, token in enumerate(message.tokens) if token.is_owner and token.is_used
    }
    # A stage that is added to a known train is likelier to be what the words place.
    is_added = 0 < len(message.known.stages or ()) < last and message.expecting is not Input.PLACE
    places = set()
    for at, joint, is_explicit in _joints_named(message, train):
        subject = _subject(message, at, joint, train)
        is_said = subject == "coupling" or (
            subject is None and is_explicit and at not in of_figures and not is_added
        )
        if is_said and not _is_ruled_out(message, at):
            places.add(joint % (last + 1))
    is_everywhere = message.expecting is Input.PLACE and message.has("mark", "both")
    if (is_everywhere and not places) or (message.has("place", "everywhere") and last == 1):
        places = set(range(last + 1))
    if train.stages[0].kind is StageKind.GEARMOTOR and 0 in places:
        places = places - {0} | {1}  # "no motor" means on the gearmotor
    if _is_order_unsure(message, train):
        places &= {last}  # whose speed is the same in any order
    if places:
        findings.facts["places"] = tuple(sorted(places))


def _is_order_unsure(message: TaggedMessage, train: Train) -> bool:
    """With many stages, one that has no name, or "a corrente fica depois do acoplamento"."""
    is_by_the_coupling = any(
        message[message.skip_fillers(at + 1, 1)].tags.get("place") == "coupling"
        for at in message.present("place", "before", "after")
    )
    is_unnamed = any(e.text and e not in train.mentions.values() for e in train.stages[1:])
    most = 1 if is_by_the_coupling or is_unnamed else _MOST_IN_SURE_ORDER
    return len(train.stages) > most and message.expecting is not Input.PLACE


def joint_near(message: TaggedMessage, first: int, last: int, train: Train) -> int | None:
    """The joint that the clause around these places names: "freio de 150 Nm no tambor"."""
    clause = message.clause(first, last)
    following = range(first, min(clause.stop, last + _REACH))
    following_ones = takewhile(lambda at: message[at].tags.get("place") != "coupling", following)
    for at in (*following_ones, *range(first - 1, max(clause.start, first - _REACH) - 1, -1)):
        token = message[at]
        is_linked = bool(message.expecting) or _follows_link(message, at, is_near=at >= first - 2)
        is_linked |= at == first - 1 and side_of(token) == "driver"
        if at < first - 2 and token.is_owner:
            break
        if train.stages and side_of(token) in ENDS:
            token.is_owner = token.is_used = True
            return _joint_at_end(message, at, train)
        if is_linked and isinstance(part := part_at(message, at, train), int):
            token.is_used = True
            return part
    return None


def part_at(message: TaggedMessage, at: int, train: Train) -> Part | None:
    token = message[at]
    if at in train.mentions:
        return train.mentions[at]
    if token.tags.get("place") == "end" or side_of(token) == "driven":
        return AT_MACHINE
    if "possible_stage" in token.tags:
        alike = [each for each in train.stages if each.kind == token.tags["possible_stage"]]
        return alike[-1] if alike else AT_MACHINE
    is_an_adjective = message[at + 1].tags.get("label") == "thing" and at + 1 not in train.mentions
    return AT_DRIVER if side_of(token) == "driver" and not is_an_adjective else None  # "drive roll"


def names_the_slow_side(message: TaggedMessage, figures: Sequence[Figure]) -> bool:
    """Whether the message names the slow side or a drum, which never turns at a motor's speed."""
    shafts = {
        at
        for each in figures
        if each.label == "shaft"
        for at in range(each.first - _REACH, each.last + _REACH)
        if at == each.label_at or message[at].is_owner
    }
    return bool(message.present("place", "slow")) or any(
        at in shafts
        or (_follows_link(message, at, is_near=False) and not message[at].is_used)
        or _is_place_of_coupling(message, at)
        for at in message.present("place", "drum")
    )


def _is_ruled_out(message: TaggedMessage, at: int) -> bool:
    """As in "sem acoplamento na entrada" and "na entrada já tenho"."""
    for place in message.clause(at):
        tags = message[place].tags
        # Portuguese "no" is "in the".
        is_denial = "denial" in tags and ("filler" not in tags or _is_coupling_in(message, place))
        if is_denial or tags.get("place") == "has" or tags.get("mark") == "instead":
            return abs(place - at) <= _BETWEEN_REACH
    return False


def _is_coupling_in(message: TaggedMessage, denial: int) -> bool:
    """Whether the next word is "coupling" in the denial's own language."""
    after = message[denial + 1]
    return after.tags.get("place") == "coupling" and after.languages <= message[denial].languages


def _joints_named(message: TaggedMessage, train: Train) -> Iterator[tuple[int, int, bool]]:
    """Each phrase's place, its joint, and whether it names a joint with no word for coupling."""
    is_answer = message.expecting in _ASKED_WHERE
    for at, token in enumerate(message.tokens):
        place, joint, is_explicit = token.tags.get("place"), None, True
        is_alone = place and message.is_break(message.skip_fillers(at + 1, 1))
        if place in ("before", "after") or (place in ("before_alone", "after_alone") and is_alone):
            joint = _joint_beside(message, at, place.startswith("after"), train)
        elif token.tags.get("mark") == "between":
            joint = _joint_between(message, at, _BETWEEN_REACH, train)
        elif side_of(token) in ENDS and not _is_of_machine(message, at):
            joint = _joint_at_end(message, at, train)
        elif place == "coupling":
            joint = _joint_of_coupling(message, at, train)
        elif place == "couples" and _follows_wheels(at, train):
            joint = AT_MACHINE if _next_part(message, at, train)[1] == AT_MACHINE else None
        elif isinstance(part := part_at(message, at, train), int):
            is_explicit = is_answer and not any(each.numeral for each in message.tokens[:_REACH])
            is_explicit &= not (
                message.has("mark", "between") or message.has("place", "after", "before")
            )
            joint = part if is_explicit or _is_place_of_coupling(message, at) else None
        if joint is not None:
            token.is_used = True
            yield at, joint, is_explicit


def _follows_wheels(at: int, train: Train) -> bool:
    """After a gearbox "acoplado a" only describes the drive, and both its sides are sized."""
    return max(train.mentions, default=at) < at and train.stages[-1].kind not in GEARED


def _joint_of_coupling(message: TaggedMessage, at: int, train: Train) -> int | None:
    """From its turn in a list ("polias, depois o acoplamento"), its wheel, or what it joins."""
    leads = [message[place] for place in range(at - 1, at - 4, -1)]
    lead = next((each for each in leads if "order" in each.tags or not each.is_word), leads[0])
    earlier = [
        stage for place, stage in train.mentions.items() if place < at and stage in train.stages
    ]
    is_next = lead.tags.get("order") == "then" and side_of(lead) != "output"
    if (is_next or lead.text in (">", "→")) and earlier:
        return max(map(train.stages.index, earlier)) + 1
    first_at, first = _next_part(message, at, train, skips=2)
    if isinstance(first, StageDraft) and first.kind not in GEARED and (first.ratio or 1) >= 1:
        for token in message.tokens[first_at - 1 : first_at + 2]:
            if "wheel" in token.tags:
                token.is_used = True
                return _order(first, train)
    return _joint_between(message, at, _REACH, train)


def _joint_beside(message: TaggedMessage, at: int, is_after: bool, train: Train) -> int | None:
    _, part = _next_part(message, at, train)
    if isinstance(part, StageDraft):
        return train.stages.index(part) + is_after if part in train.stages else None
    is_alone = message.is_break(message.skip_fillers(at + 1, 1))
    if part is None and is_alone and (message.expecting or len(train.stages) == 1):
        return AT_MACHINE if is_after else AT_DRIVER if len(train.stages) == 1 else None
    return part if part == (AT_DRIVER if is_after else AT_MACHINE) else None


def _joint_between(message: TaggedMessage, at: int, reach: int, train: Train) -> int | None:
    """As in "entre o motor e o redutor" and "acoplamento do redutor pra esteira"."""
    first_at, first = _next_part(message, at, train, skips=reach == _REACH)
    if first is None:
        return None
    for place in range(first_at + 1, first_at + reach):
        if message.is_break(place) or (reach == _REACH and message[place].numeral):
            break
        joint, mark = message[place].tags.get("joint"), message[place].tags.get("mark")
        is_link = joint in _LINKS or (joint == "and" and reach > _REACH)
        is_link |= mark in ("for", "at", "with") and place == first_at + 1
        second_at, second = _next_part(message, place, train) if is_link else (place, None)
        goes_on = message[second_at + 1].tags.get("joint") in ("dash", "change")
        if second is not None and not goes_on:
            earlier, later = sorted((_order(first, train), _order(second, train)))
            has_stage = isinstance(first, StageDraft) or isinstance(second, StageDraft)
            # With another stage between the two parts, the slower joint is the safe one.
            return later - 1 if has_stage or later - earlier == 1 else None
    return None


def _order(part: Part, train: Train) -> int:
    if isinstance(part, StageDraft):
        return train.stages.index(part) + 1 if part in train.stages else 0
    return 0 if part == AT_DRIVER else len(train.stages) + 1


def _joint_at_end(message: TaggedMessage, at: int, train: Train) -> int:
    is_output = side_of(message[at]) == "output"
    part = train.mentions.get(at - 1) or _next_part(message, at, train, only_owner=True)[1]
    if part is None and side_of(message[at - 1]) == "driven":  # "the mixer input"
        part = AT_MACHINE
    if part == AT_DRIVER and is_output:
        return AT_DRIVER
    if part == AT_MACHINE and not is_output:
        return AT_MACHINE
    if not isinstance(part, StageDraft) or part not in train.stages:
        part = train.last_geared() if is_output else train.first_geared()
    is_by_speed = message[at].tags.get("place") in ("slow", "fast")
    return train.stages.index(part) + (is_output != (is_by_speed and part.is_speed_up))


def _is_of_machine(message: TaggedMessage, at: int) -> bool:
    """As in "saída do britador" and "sem-fim de 2 entradas"."""
    owner = message[at + 2] if message[at + 1].tags.get("mark") == "of" else None
    is_output = side_of(message[at]) == "output"
    is_counted = message[at - 1].numeral is not None and message.is_plural(at)
    is_owned = owner is not None and (
        owner.is_unknown or (is_output and side_of(owner) == "driven")
    )
    return is_counted or is_owned


def _next_part(
    message: TaggedMessage, at: int, train: Train, only_owner: bool = False, skips: int = 0
) -> tuple[int, Part | None]:
    """The part named next, past words such as "o eixo do", any ratio, and `skips` others."""
    for place in range(at + 1, at + _PART_REACH):
        token = message[place]
        if (part := part_at(message, place, train)) is not None:
            token.is_used |= "place" in token.tags
            return place, part
        is_link = token.tags.get("mark") == "of" or token.tags.get("label") == "shaft"
        is_passed = token.numeral or token.is_used or "filler" in token.tags
        is_passed = is_passed or side_of(token) in ENDS
        if not (is_link or is_passed) and skips and (token.is_unknown or "label" in token.tags):
            skips, is_passed = skips - 1, True
        if message.is_break(place) or not (is_link or (is_passed and not only_owner)):
            break
    return at, None


def _follows_link(message: TaggedMessage, at: int, is_near: bool) -> bool:
    """As "no tambor" and "no eixo do tambor" do. Further off, "do tambor" is another's."""
    before = at - 1 - 2 * (message[at - 2].tags.get("label") == "shaft")
    return message[before].tags.get("mark") in (("at", "of") if is_near else ("at",))


def _is_place_of_coupling(message: TaggedMessage, at: int) -> bool:
    """As in "o acoplamento vai no tambor", but not "acoplamento da bomba"."""
    is_shaft_phrase = " " in message[at].text and message[at].tags.get("label") == "shaft"
    is_placed = "place" in message[at].tags or is_shaft_phrase
    if is_placed and message[at + 1].tags.get("place") == "coupling":  # "motor side coupling"
        return True
    for place in range(at - 1, at - _REACH, -1):
        token = message[place]
        if token.tags.get("place") == "coupling":
            return is_placed
        is_placed |= token.tags.get("mark") == "at"
        is_passed = "filler" in token.tags or token.is_unknown or token.tags.get("label") == "shaft"
        is_passed |= token.tags.get("trait") == "end" or token.tags.get("place") == "direct"
        if (message.is_break(place) and token.text != ":") or token.tags.get("mark") == "for":
            break
        if token.is_word and not is_passed:
            break
    return False


def _subject(message: TaggedMessage, at: int, joint: int, train: Train) -> str | None:
    """What the phrase places: the coupling, some other part, or nothing that is named."""
    if message[at].tags.get("place") in ("coupling", "couples"):
        return "coupling"
    clause, beside = message.clause(at), train.stages[max(joint - 1, 0) : joint + 1]
    beside = train.stages[-1:] if joint == AT_MACHINE else beside
    for place in range(at - 1, clause.start - 1, -1):
        tags = message[place].tags
        if tags.get("place") == "coupling":
            return "coupling"
        stage = train.mentions.get(place) if place < at - 1 or "place" in message[at].tags else None
        is_other_stage = stage and (stage not in beside or len(train.stages) > 1)
        if is_other_stage or tags.get("part") in ("brake", "peak"):
            return "other"
        if message[place].numeral and len(train.stages) == 1:
            break
    is_between = message[at].tags.get("mark") == "between"
    named = (part_at(message, place, train) for place in range(at + 1, clause.stop))
    parts = list(dict.fromkeys(each for each in named if each is not None))[: 1 + is_between]
    for place in range(at + 1, clause.stop):
        if message[place].tags.get("place") == "coupling":
            return "coupling" if place - at <= _REACH + 2 else None
        stage = train.mentions.get(place)
        if stage and (stage not in parts or (place - at > 3 and not is_between)):
            return "other"
    return None


def _owners(message: TaggedMessage, figure: Figure) -> list[int]:
    """The words for an end that say whose this figure is, and so place no coupling."""
    if set(ENDS).isdisjoint(figure.sides):
        return []
    near = range(figure.first - _REACH, figure.last + _REACH)
    return [at for at in near if message[at].is_owner]
