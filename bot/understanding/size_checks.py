"""Which sizes a message wants judged: "o CR04 aguenta?", "e o CR06?"."""

from bot.understanding import questions
from bot.understanding.acts import MOST_CLAUSES, Act, acts_in
from bot.understanding.said import Said
from bot.understanding.telling import tells
from bot.understanding.wanted import is_further
from domain.enquiry import Input
from domain.sizing import missing_inputs

_OF_ANOTHER_SIZE = frozenset(("same_for", "prefer"))
_OF_A_RATING = frozenset(("torque", "power"))
# With any other request, the sizes are what that one is about.
_CHECKING = _OF_ANOTHER_SIZE.union(
    _OF_A_RATING, questions.LIMITS, ("holds", "look_up", "select", "best_for")
)


def sizes_checked(said: Said, wanted: list[Act]) -> tuple[str, ...]:
    """Against a duty or a limit."""
    reading, context, keys = said.reading, said.context, {each.key for each in wanted}
    if "holds" in keys:  # "confirma que aguenta e manda o desenho" asks for both
        keys = {each.key for each in wanted if not is_further(each)}
    if said.numbered_sizes and context.drive and not (reading.states_anything or context.topics):
        is_meant = keys <= {*_OF_ANOTHER_SIZE, "holds", "size_up", "size_down"}
        return said.numbered_sizes if is_meant else ()
    if not reading.parts:
        return _size_shown(said, "holds" in keys)
    return reading.sizes if said.is_duty or _are_checked(said, keys) else ()


def _size_shown(said: Said, holds: bool) -> tuple[str, ...]:
    """As in "ele serve pra 5 cv?"."""
    reading, context, is_worded = said.reading, said.context, said.has("holds")
    size = context.refused_size if context.refused_size and said.has("it") else context.size
    is_asked = (holds and (is_worded or not said.has("supposes"))) or (
        reading.essentials and said.asks and is_worded
    )
    is_of_another = said.has("which") or reading.unknown_parts or reading.facts.family
    is_of_duty = reading.has_power or Input.MACHINE in reading.topics or not said.has_facts
    is_meant = context.is_size_recent and is_asked and is_of_duty and not is_of_another
    return (size,) if size and is_meant else ()


def _are_checked(said: Said, keys: set[str]) -> bool:
    reading, context, holds = said.reading, said.context, "holds" in keys
    if context.drive and reading.parts[1:] and keys <= {"holds", "compare", "best_for"}:
        return holds or said.has("holds", "for_the_drive")
    if not keys - ({"size_down"} if holds else set()) <= _CHECKING:
        return False
    if said.has_facts:
        return holds or Input.MACHINE in reading.topics or keys.isdisjoint(_OF_A_RATING)
    has_duty = context.drive and not (context.has_looked_up or context.topics)
    is_put_forward = said.asks and bool(said.clauses[1:])  # "me falaram MX90, quem tá certo?"
    is_another = (
        has_duty
        and (said.continues or "prefer" in keys or is_put_forward)
        and keys <= _OF_ANOTHER_SIZE
    )
    return bool(is_another or (holds and (context.drive or not reading.parts[1:])))


def is_apart(said: Said) -> bool:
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
        or any(
            said.only(e.span).has_facts
            and not said.only(e.span).reading.parts
            and not said.asks_in(e.span)
            for e in said.clauses[:MOST_CLAUSES]
        )
        or any(tells(said, each.span, acts) for acts in [acts_in(said)] for each in acts)
    )
    return said.has_facts and not (reading.facts.stages or reading.unread or is_own)
