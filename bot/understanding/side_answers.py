"""The answer to a side question, such as a quantity or a name."""

from bot.reading.classifier import thresholds
from bot.reading.facts import Reading, SetPhrase
from bot.reading.text.parts.description import constructions_said
from bot.understanding.acts import Act, acts_in
from bot.understanding.commands import ORDER_VERBS, Answer, Command, Order
from bot.understanding.context import Expects
from bot.understanding.inspections import measurement
from bot.understanding.order_items import read_order, read_quantity
from bot.understanding.orders import order_in
from bot.understanding.said import Said
from domain.enquiry import Input
from domain.kinds import Piece

YES, NO = "+", "-"  # what the buttons send
LONGEST_SET_PHRASE = 60  # characters


def side_answer(said: Said) -> list[Command]:
    """Nothing if the message is about something else."""
    expects, reading, text = said.context.expects, said.reading, said.scan.text
    if expects is None or reading.set_phrase in (SetPhrase.CANCEL, SetPhrase.BACK):
        return []
    acts = [] if expects is Expects.TEXT else acts_in(said)
    answer = Answer(text, _agreement(said, acts), reading)
    if expects is Expects.TEXT or text in (YES, NO):
        return [answer]
    if expects is Expects.ORDER_ITEMS:
        return _on_items(said, acts, answer)
    if expects is Expects.SIZE:
        is_only_a_size = reading.parts and not (reading.states_anything or _asks_more(said, acts))
        return [answer] if is_only_a_size else []
    order, _ = (said.context.is_order_pending and order_in(said, acts)) or (None, None)
    if order and _changes_the_list(order, expects):
        return []
    if (
        reading.essentials > 1
        or (reading.parts and any(map(str.isalpha, text)))
        or _asks_more(said, acts)
    ):
        return []
    if expects is not Expects.MEASUREMENT and (
        reading.inferred
        or reading.facts.hazards
        or reading.facts.conditions
        or reading.has_open_point
    ):
        return []
    return [_with_value(said, answer)]


def _changes_the_list(order: Order, expects: Expects) -> bool:
    """As "põe mais um" does at the question on bores. "São 3" may answer one on the quantity."""
    is_counted = expects is Expects.SHAFTS and any(e.piece and e.quantity for e in order.items)
    if order.cues & {"clears", "shows"} or is_counted or any(e.has_name for e in order.items):
        return True
    is_an_answer = expects is Expects.QUANTITY or any(
        each.piece if expects is Expects.PIECE else each.reading.facts for each in order.items
    )
    is_worded = any(each.cues.intersection(ORDER_VERBS) for each in order.items)
    return order.edits_list and is_worded and not is_an_answer


def _with_value(said: Said, answer: Answer) -> Answer:
    text, expects = answer.text, said.context.expects
    if expects is Expects.SHAFTS:
        return Answer(text, answer.agrees, said.read(Input.DRIVER_SHAFT))
    if expects is Expects.QUANTITY:
        return Answer(text, quantity=read_quantity(said))
    if expects is Expects.PIECE:
        named = (item.piece for item in read_order(said).items)
        return Answer(text, piece=Piece(text) if text in tuple(Piece) else next(named, None))
    if expects is Expects.MEASUREMENT:
        looks = constructions_said(said.message, "choice")
        return Answer(text, reading=Reading(measurement=measurement(said)), choice=looks)
    return answer


def _agreement(said: Said, acts: list[Act]) -> bool | None:
    phrase, text = said.reading.set_phrase, said.scan.text
    if text in (YES, NO) or phrase in (SetPhrase.YES, SetPhrase.NO):
        return text == YES or phrase is SetPhrase.YES
    keys = {each.key if each.score >= thresholds.FURTHER_REQUEST else "" for each in acts}
    return keys == {"yes"} if keys in ({"yes"}, {"no"}) else None


def _asks_more(said: Said, acts: list[Act]) -> bool:
    """A figure is taken as the answer, unless it comes with a question."""
    has_figure = any(word.is_digits for word in said.scan.words) and not said.reading.parts
    own = ("order", "identify", "look_up", "prefer", "unknown", "same_for")
    return any(
        each.is_request
        and each.key not in own
        and each.score >= (thresholds.REQUEST if said.asks else thresholds.FURTHER_REQUEST)
        and (said.asks or (each.subject == "action" and not has_figure))
        for each in acts
    )


def _on_items(said: Said, acts: list[Act], answer: Answer) -> list[Command]:
    """Only a no or a "cancel" discards the items that wait to be confirmed."""
    order = read_order(said)
    if any(each.key == "undo" and each.score >= thresholds.FURTHER_REQUEST for each in acts):
        return [Answer(answer.text, undoes=True)]
    if (found := order_in(said, acts)) and found[0].edits_list:
        return []
    is_all = not any(item.is_a_part or item.quantity for item in order.items)
    if is_all and order.is_plain and "removes" in order.cues:  # "tira do pedido"
        return [Answer(answer.text, agrees=False)]
    has_news = any(item.quantity is not None or item.has_name for item in order.items)
    orders = order.is_plain and order.cues & {"orders", "adds", "wants"} and "?" not in said.text
    if not has_news and orders and not order.cues & {"denies", "removes"}:
        return [Answer(answer.text, agrees=True)]
    return [answer] if answer.agrees is not None and not has_news else []
