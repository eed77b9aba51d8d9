"""A kind of coupling that the user wants, as the family that has it: "acoplamento de pneu"."""

from bot.reading.text.figures.owners import side_of
from bot.reading.text.findings import Findings
from bot.reading.text.words.scan import Request
from bot.reading.text.words.tagged_message import TaggedMessage
from domain.enquiry import Input

_REACH, _NEAR = 8, 3  # words
_PAUSES = frozenset(",;.?!\n")


def read_construction(message: TaggedMessage, findings: Findings) -> None:
    """Needs the parts read, because a family that is named outranks it."""
    if findings.mentions(Input.FAMILY):
        return
    for request in message.scan.requests:
        named = request.tags.get("construction.named")
        kind = named or request.tags.get("construction.implied")
        if not kind or (not named and _is_of_another(message, request)):
            continue
        start, end = message.words[request.first].start, message.words[request.end - 1].end
        text, stance = " ".join(message.text[start:end].split()), _stance(message, request)
        families = [
            family.name
            for family in message.catalogue.families.values()
            if family.traits.construction == kind and not family.traits.twin_of
        ]
        if stance == "wants" and families:
            findings.state("family", text, families[:1])
        elif stance != "has":
            findings.unread.append(text)


def _is_of_another(message: TaggedMessage, request: Request) -> bool:
    """As in "bomba tipo engrenagem" and "jaw type crusher"."""
    start, end = message.words[request.first].start, message.words[request.end - 1].end
    own = [at for at, token in enumerate(message.tokens) if start < token.end and token.start < end]
    before, after = message[own[0] - 1], message[own[-1] + 1]
    is_head_last = message[own[0]].languages <= message.vocabulary.head_last
    near = [before, *(message[at] for at in own), *([after] if is_head_last else [])]
    return any(side_of(token) in ("driven", "gearbox") for token in near)


def _stance(message: TaggedMessage, request: Request) -> str:
    """Whether the user wants it, has it or refuses it. The nearest word on that decides."""
    cues = _cues(message)
    said = [cue for each, cue in cues if _is_near(message, each, request, _REACH)]
    just_said = [cue for each, cue in cues if _leads_to(message, each, request)]
    if just_said[-1:] == ["refuses"]:
        return "refuses"
    if just_said[-1:] == ["for"] and "swaps" in said:  # "trocar o de garras por um tipo pneu"
        return "wants"
    last = next((cue for cue in reversed(said) if cue in ("wants", "has", "swaps")), None)
    if last:
        return "wants" if last == "wants" else "has"
    is_old = any(cue == "has" and _is_near(message, request, each, _NEAR) for each, cue in cues)
    return "has" if is_old else "wants"


def _cues(message: TaggedMessage) -> list[tuple[Request, str]]:
    """Without the "quero" of "não quero"."""
    cues: list[tuple[Request, str]] = []
    for each in message.scan.requests:
        cue = each.tags.get("stance")
        if cue and not (cues and each.first < cues[-1][0].end):
            cues.append((each, cue))
    return cues


def _leads_to(message: TaggedMessage, cue: Request, request: Request) -> bool:
    """With nothing but words like "a" between them."""
    terms = message.vocabulary.terms.following
    between = (terms.get(word.text) for word in message.words[cue.end : request.first])
    is_near = _is_near(message, cue, request, _NEAR)
    return is_near and all(term and "filler" in term.tags for term in between)


def _is_near(message: TaggedMessage, earlier: Request, later: Request, reach: int) -> bool:
    """In that order and in one clause."""
    if earlier.first >= later.first or later.first - earlier.end >= reach:
        return False
    return all(word.text not in _PAUSES for word in message.words[earlier.end : later.first])
