"""A verdict in words: its mark, its reasons and its notes."""

from collections.abc import Iterable

from bot.views.markup import shorten
from bot.views.quantities import as_stated, size_figure
from bot.views.words import Words
from domain.catalogue import Catalogue, Size
from domain.enquiry import Enquiry, Hazard
from domain.geometry import hub_gap_mm
from domain.sizing import Coupling, Sizing
from domain.values import nameplate_hz
from domain.verdict import Judgement, Verdict, shortest_shaft_end_mm

MARKS = {Verdict.FITS: "✅", Verdict.CONDITIONAL: "⚠️", Verdict.REFERRED: "⛔", Verdict.NONE: "❌"}
NOTE_MARK = "ℹ️"
_LONGEST_QUOTE = 80
_EXPOSURES = (Hazard.OIL, Hazard.CHEMICALS, Hazard.WEATHER, "washdown")


def reason_lines(
    judgement: Judgement, size: Size | None, enquiry: Enquiry, words: Words
) -> list[str]:
    """The verdict's reasons, shown under the size. Only a conditional one's get ⚠️."""
    mark = MARKS[Verdict.CONDITIONAL] if judgement.verdict is Verdict.CONDITIONAL else "•"
    referrals = referral_lines(judgement.referrals, enquiry, words)
    if judgement.verdict is Verdict.REFERRED:
        referrals.append(words("reason.only_a_figure"))
    reasons = (f"{mark} {text}" for text in reason_texts(judgement.reasons, size, enquiry, words))
    return [*referrals, *reasons, *withdrawal_lines(enquiry, words)]


def referral_lines(keys: Iterable[str], enquiry: Enquiry, words: Words) -> list[str]:
    return [f"{MARKS[Verdict.REFERRED]} {_reason(key, None, enquiry, words)}" for key in keys]


def withdrawal_lines(enquiry: Enquiry, words: Words) -> list[str]:
    names = [condition_name(key, words) for key in enquiry.withdrawn or ()]
    return [f"{NOTE_MARK} {words('reason.withdrawn', names=words.all_of(names))}"] if names else []


def coupling_reasons(coupling: Coupling, enquiry: Enquiry, words: Words) -> list[str]:
    return reason_lines(coupling.judgement, coupling.size, enquiry, words)


def all_reasons(sizing: Sizing, words: Words) -> list[str]:
    texts = (
        text for each in sizing.couplings for text in coupling_reasons(each, sizing.enquiry, words)
    )
    return list(dict.fromkeys(texts))


def note_lines(
    judgement: Judgement,
    size: Size | None,
    coupling: Coupling,
    sizing: Sizing,
    catalogue: Catalogue,
    words: Words,
) -> list[str]:
    return [
        _top_speed(size, coupling, sizing, catalogue, words)
        if key == "unknown_top_speed" and size
        else _reason(key, size, sizing.enquiry, words)
        for key in judgement.notes
    ]


def leftover_texts(enquiry: Enquiry, words: Words) -> list[str]:
    kinds = {"unknown_size" if each.is_size else "leftover" for each in enquiry.leftovers or ()}
    kinds |= {"leftover"} if enquiry.unconfirmed else set()
    return [_reason(key, None, enquiry, words) for key in sorted(kinds, reverse=True)]


def condition_name(key: str, words: Words) -> str:
    return words(f"hazard.{key}") if key in tuple(Hazard) else words.get(f"condition.{key}", key)


def reason_name(key: str, words: Words) -> str:
    """In a word or two, for where the reason itself would be too long."""
    name = condition_name(key, words)
    return words("condition.in_the_result") if name == key else name


def reason_texts(
    keys: tuple[str, ...], size: Size | None, enquiry: Enquiry, words: Words
) -> list[str]:
    """One text for each reason. Hazards that the sheets do not rate share a line."""
    exposures = [key for key in keys if key in _EXPOSURES]
    names = words.all_of([condition_name(key, words) for key in exposures])
    others = [_reason(key, size, enquiry, words) for key in keys if key not in exposures]
    return [words("note.hazards", hazards=names), *others] if exposures else others


def _reason(key: str, size: Size | None, enquiry: Enquiry, words: Words) -> str:
    if key in ("leftover", "unknown_size"):
        texts = [
            each.text for each in enquiry.leftovers or () if each.is_size == (key == "unknown_size")
        ]
        quotes = words.all_of([f"“{shorten(text, _LONGEST_QUOTE)}”" for text in texts if text])
        unseen = words(f"reason.{key}_unseen") if "" in texts else ""
        names = [condition_name(each, words) for each in enquiry.unconfirmed or ()]
        is_asked = names and key == "leftover"
        earlier = words("reason.unconfirmed", names=words.all_of(names)) if is_asked else ""
        quoted = words(f"reason.{key}", texts=quotes) if quotes else ""
        return " ".join(filter(None, (quoted, unseen, earlier)))
    if key == "shaft_gap" and size and enquiry.shaft_gap:
        gap, own = as_stated(enquiry.shaft_gap, words), size_figure(size, "l2_mm", words)
        wording = "reason.shaft_gap" if hub_gap_mm(size) else "reason.shaft_gap_unknown"
        return words(wording, gap=gap, own=own, size=size.name)
    if key == "short_shaft" and size and enquiry.shaft_length:
        length = as_stated(enquiry.shaft_length, words)
        return words(
            "reason.shaft_length", length=length, hub=shortest_shaft_end_mm(size), size=size.name
        )
    return words.get(f"reason.{key}", "") or words(
        "reason.other", condition=condition_name(key, words)
    )


def _top_speed(
    size: Size, coupling: Coupling, sizing: Sizing, catalogue: Catalogue, words: Words
) -> str:
    """Rounded down, since it is a limit."""
    joint = coupling.joint
    multiple = (size.max_rpm or 0) / (joint.top_rpm or joint.rpm or 1)
    hz = int(multiple * nameplate_hz(sizing.enquiry, catalogue))
    return words("reason.top_speed", size=size.name, rpm=size_figure(size, "max_rpm", words), hz=hz)
