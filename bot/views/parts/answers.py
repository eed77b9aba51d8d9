"""The answer to each topic of locales/*/examples/product.toml."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from bot.views.markup import bold, copyable, dotted, lines, paragraphs
from bot.views.parts import aspects, sheet_facts
from bot.views.parts.aspects import Aspect
from bot.views.parts.cards import family_list, family_table
from bot.views.parts.family_comparison import comparison_text
from bot.views.parts.figures import (
    COLUMNS,
    converted_text,
    extreme_sizes_text,
    figures_text,
)
from bot.views.parts.fitting import assembly_text, general_steps_text, replacement_text
from bot.views.parts.limits import ranked_taking_text, taking_text, verdicts_text
from bot.views.parts.power import power_text
from bot.views.parts.service_factors import hours_and_starts_text, machine_factor_text
from bot.views.parts.sheet_facts import statements_text
from bot.views.parts.subject import Subject
from bot.views.quantities import ESTIMATE_SIGN
from bot.views.result.problems import contacts, quoted
from domain.units import Unit

# The sheets do not settle these, so each answer ends with the way to a person.
FOR_A_PERSON = frozenset(
    """
    other_lines other_maker flywheel other_products interchange life wear_limit warranty complaint
    price stock where_to_buy contact chemicals weather food_grade atex certificates spacer stainless
    cad pdf_catalogue other_figure options stronger_element life_safety
    """.split()  # noqa: SIM905
)
# Topics whose figures a size's card has.
ASPECTS = {
    **{topic: Aspect(topic) for topic in COLUMNS if topic in list(Aspect)},
    "inertia": Aspect.WEIGHT,
    "torsion": Aspect.WEIGHT,
    "codes": Aspect.CODES,
    "equivalent": Aspect.EQUIVALENT,
}


def answers_text(
    topics: Sequence[str], subject: Subject, opening: str = "", gives_contacts: bool = True
) -> str:
    words = subject.words
    if "stainless" in topics:  # whose answer lists the materials
        topics = [topic for topic in topics if topic != "material"]
    texts = _without_repeats(topics, subject)
    text = paragraphs(*dict.fromkeys(paragraphs(opening, *texts).split("\n\n")))
    needs_legend = ESTIMATE_SIGN in text and words("part.estimates") not in text
    way_to_a_person = lines(words("answer.ask_mademil"), contacts(subject.catalogue, words))
    return paragraphs(
        text,
        words("part.estimates") if needs_legend else "",
        way_to_a_person if gives_contacts and FOR_A_PERSON.intersection(topics) else "",
    )


def strangers_text(
    own_lines: Sequence[str], other_makers: Sequence[str], has_look_alike: bool, subject: Subject
) -> str:
    """What is said first of couplings that the catalogue lacks."""
    words, makers = subject.words, [quoted(name) for name in other_makers]
    return lines(
        words("answer.named_other_lines", names=words.all_of(own_lines)) if own_lines else "",
        words("answer.no_equivalent", names=words.all_of(makers)) if makers else "",
        words("answer.look_alike") if has_look_alike else "",
    )


def _without_repeats(topics: Sequence[str], subject: Subject) -> list[str]:
    """Each topic's answer, less the paragraphs that an earlier one has given."""
    words, sizes = subject.words, subject.sizes
    heading = aspects.heading(sizes[0], subject.families[0], words) if len(sizes) == 1 else ""
    said: list[set[str]] = []
    texts = []
    for topic in topics:
        title, text = bold(words(f"topic.{topic}")), _titled(topic, subject)
        if any(heading in each for each in said):  # one size is named once
            text = text.replace(heading + "\n", "")
        body = text.removeprefix(title + "\n")
        parts = body.split("\n\n")
        # "The sheet does not say" may be the answer on two figures.
        is_whole = topic in COLUMNS and not sizes
        new = [p for p in parts if is_whole or not any(set(p.split("\n")) <= s for s in said)]
        said += [set(part.split("\n")) for part in parts]
        if new:
            texts.append(lines(title if body != text else "", paragraphs(*new)))
    return texts


def _titled(topic: str, subject: Subject) -> str:
    if topic in _UNTITLED:
        return _UNTITLED[topic](subject)
    is_on_card = subject.sizes and topic in ASPECTS and topic not in ("inertia", "torsion")
    title = "" if is_on_card else bold(subject.words(f"topic.{topic}"))
    if not subject.sizes and (ranked := ranked_taking_text(topic, subject)):
        return lines(title, ranked)
    if topic in _ANSWERS:
        return lines(title, _ANSWERS[topic](subject))
    if topic in COLUMNS:
        return lines(title, _figures(topic, subject))
    if any(each.topic == topic for each in subject.catalogue.statements):
        return lines(title, statements_text(topic, subject))
    return lines(title, _fixed_text(topic, subject))


def _fixed_text(topic: str, subject: Subject) -> str:
    words, families = subject.words, subject.catalogue.families.values()
    brands = [
        f"{f.traits.equivalent_brand} ({f.name})" for f in families if f.traits.equivalent_brand
    ]
    return words(
        f"answer.text.{topic}",
        families=subject.names(families),
        others=words.all_of(subject.other_lines),
        brands=words.all_of(brands),
    )


def _of_sizes(topic: str, subject: Subject) -> str:
    """Each named size's own line, as on its card."""
    texts = []
    for size in subject.sizes:
        family = subject.catalogue.family_of(size)
        figures = aspects.answer(ASPECTS[topic], size, family, subject.words)
        converted = converted_text(topic, size, subject)
        if converted and len(COLUMNS[topic]) == 1:
            figures = ""
        texts.append(lines(aspects.heading(size, family, subject.words), converted, figures))
    return paragraphs(*texts)


def _figures(topic: str, subject: Subject) -> str:
    if not subject.sizes:
        return taking_text(topic, subject) or figures_text(topic, subject)
    return paragraphs(verdicts_text(topic, subject), _of_sizes(topic, subject))


def _rare_figure(topic: str, subject: Subject) -> str:
    """One that few sheets print, so that a size's card may not mention it."""
    column = COLUMNS[topic][0]
    if subject.sizes and all(getattr(size, column) for size in subject.sizes):
        return lines(*(f"{bold(s.name)}: {subject.figure(s, column)}" for s in subject.sizes))
    return lines(figures_text(topic, subject), statements_text(topic, subject, False))


def _bolts(subject: Subject) -> str:
    return paragraphs(_figures("bolts", subject), statements_text("retighten", subject, False))


def _retighten(subject: Subject) -> str:
    advice = statements_text("retighten", subject, not subject.is_whole_range)
    return paragraphs(advice, _of_sizes("bolts", subject))


def _misalignment(subject: Subject) -> str:
    is_known = any(size.radial_mm for family in subject.families for size in family.sizes)
    advice = subject.words("answer.limits_are_not_targets") if is_known else ""
    return paragraphs(_figures("misalignment", subject), advice)


def _element(subject: Subject) -> str:
    is_unknown = subject.sizes and not any(size.element_b_mm for size in subject.sizes)
    unknown = subject.words("answer.no_element_size") if is_unknown else ""
    return lines(_figures("element", subject), unknown)


def _converted(subject: Subject) -> str:
    stated = subject.stated
    torque = stated.power or next((e.torque for e in (stated.peak, stated.brake) if e), None)
    if torque is None:
        return ""
    if not torque.is_torque:
        wanted = replace(subject, units=subject.units - {Unit.CV} or frozenset([Unit.KW]))
        return wanted.amount(round(torque.in_sheet_units, 2), "power_cv")
    wanted = replace(subject, units=subject.units - {torque.unit} or subject.units)
    return wanted.amount(round(torque.in_sheet_units, 2), "torque_kgfm")


def _codes(subject: Subject) -> str:
    if subject.sizes:
        return _of_sizes("codes", subject)
    sizes = [size for family in subject.named_families for size in family.sizes]
    table = (dotted(bold(s.name), *map(copyable, filter(None, s.codes.values()))) for s in sizes)
    return paragraphs(lines(*table), subject.words("answer.code_endings"))


def _range(subject: Subject) -> str:
    words = subject.words
    if subject.is_whole_range:
        return paragraphs(
            family_list(subject.families, words),
            sheet_facts.materials_text(subject),
            _fixed_text("other_lines", subject),
        )
    return paragraphs(*(family_table(family, words) for family in subject.families))


def _comparison(subject: Subject) -> str:
    """One family alone is compared with its twin, if it has one."""
    if len(subject.sizes) > 1 or len(subject.families) > 1:
        return comparison_text(subject)
    family = subject.families[0]
    twins = [
        each
        for each in subject.catalogue.families.values()
        if family.name == each.traits.twin_of or each.name == family.traits.twin_of
    ]
    return comparison_text(replace(subject, named_families=[family, *twins]))


def _other_maker(subject: Subject) -> str:
    words = subject.words
    ours = [
        lines(
            aspects.heading(size, family, words),
            *(
                aspects.answer(aspect, size, family, words)
                for aspect in (Aspect.DIMENSIONS, Aspect.BORE, Aspect.TORQUE)
            ),
            aspects.element_size(size, words),
        )
        for size in subject.sizes
        for family in [subject.catalogue.family_of(size)]
    ]
    to_compare = lines(words("answer.ours_to_compare"), *ours) if ours else ""
    return paragraphs(_fixed_text("other_maker", subject), to_compare)


def _steps(is_replacement: bool, subject: Subject) -> str:
    write = replacement_text if is_replacement else assembly_text
    size = subject.sizes[0] if subject.sizes else None
    if size:
        return write(size, subject.catalogue.family_of(size), subject.words)
    return general_steps_text(is_replacement, subject.families, subject.words)


def _with(first: Callable[[Subject], str], second: Callable[[Subject], str], s: Subject) -> str:
    return paragraphs(first(s), second(s))


_ANSWERS: dict[str, Callable[[Subject], str]] = {
    "power": power_text,
    "inertia": partial(_rare_figure, "inertia"),
    "torsion": partial(_rare_figure, "torsion"),
    "bolts": _bolts,
    "retighten": _retighten,
    "misalignment": _misalignment,
    "codes": _codes,
    "spares": partial(_with, sheet_facts.spares_text, partial(_of_sizes, "codes")),
    "temperature": sheet_facts.temperature_text,
    "material": sheet_facts.materials_text,
    "interchange": lambda s: paragraphs(
        _fixed_text("interchange", s), comparison_text(s) if s.sizes[1:] else ""
    ),
    "stainless": partial(_with, partial(_fixed_text, "stainless"), sheet_facts.materials_text),
    "cad": partial(_with, partial(_fixed_text, "cad"), partial(_of_sizes, "dimensions")),
    "supplied_bore": partial(_with, sheet_facts.supplied_bore_text, partial(_of_sizes, "bore")),
    "balancing": sheet_facts.balancing_text,
    "replace_in_place": sheet_facts.room_to_replace_text,
    "stronger_element": lambda s: statements_text("stronger_element", s, not s.is_whole_range),
    "solid_hub": lambda s: statements_text("solid_hub", s, not s.is_whole_range),
    "method": partial(_with, machine_factor_text, partial(_fixed_text, "method")),
    "hours_and_starts": hours_and_starts_text,
    "conversion": partial(_with, _converted, partial(_fixed_text, "conversion")),
    "element": _element,
    "compare": _comparison,
    "best_for": comparison_text,
    "range": _range,
    "largest": partial(extreme_sizes_text, is_largest=True),
    "smallest": partial(extreme_sizes_text, is_largest=False),
    "equivalent": lambda s: _of_sizes("equivalent", s) or sheet_facts.equivalents_text(s),
}
_UNTITLED: dict[str, Callable[[Subject], str]] = {
    "assembly": partial(_steps, False),
    "replacement": partial(_steps, True),
    "other_maker": _other_maker,
    **{
        topic: partial(_fixed_text, topic)
        for topic in ("other_lines", "complaint", "about_bot", "off_topic")
    },
}
