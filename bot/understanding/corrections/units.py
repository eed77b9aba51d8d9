"""A unit for a figure that was already given: "2 polegadas quis dizer", or only "cv"."""

from bot.reading.facts import Reading
from bot.reading.text.figures.figure import dimension_of
from bot.reading.text.findings import Findings
from bot.understanding.corrections import known_values as fields
from bot.understanding.corrections.known_values import state
from bot.understanding.corrections.message import FollowUp
from domain.units import Quantity

_BY_DIMENSION = {
    each.dimension: each for each in (fields.POWER, fields.RPM, fields.POLES, fields.HOURS)
}


def take_lone_unit(said: FollowUp) -> Reading | None:
    """It confirms the value that has it, or else gives the last figure to the unit's input."""
    words = [token for token in said.message.tokens if token.is_word]
    if len(words) != 1 or "unit" not in words[0].tags or said.figures or said.asks:
        return None
    dimension, known = dimension_of(words[0].tags["unit"]), said.values
    findings, everything = Findings(), range(len(said.message.tokens))
    if alike := [each for each in known if each.field.dimension == dimension]:
        unit = fields.UNITS.get(words[0].tags["unit"])
        is_confirmed = any(each.unit is unit for each in alike)
        is_asked = any(each.field.topic is said.expecting for each in alike)
        return said.reading(everything, findings) if is_confirmed and not is_asked else None
    recent = [each for each in known if each.field.topic in said.recent]
    field = _BY_DIMENSION.get(dimension)
    if field is None or len(recent) != 1 or said.replaced or field.topic is said.expecting:
        return None
    value, unit = recent[0].value, fields.UNITS.get(words[0].tags["unit"])
    state(field, said.text, [Quantity(value, unit) if unit else value], said.known, findings)
    if findings.enquiry() and recent[0].field.topic is not field.topic:
        findings.cleared.append(recent[0].field.topic)
    return said.reading(everything, findings)
