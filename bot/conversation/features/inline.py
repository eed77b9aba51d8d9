"""Inline mode: "@bot 9.55" in any chat offers cards to post. Nothing can be asked back."""

from dataclasses import replace

from bot.conversation.effects import Button, InlineAnswer, InlineCard, Keyboard, Message
from bot.conversation.tokens.links import part_link, selection_link
from bot.conversation.turn import Turn
from bot.reading.facts import PartMention, Reading
from bot.understanding.commands import reading_in
from bot.understanding.context import ChatContext
from bot.understanding.interpreter import understand
from bot.views.markup import dotted, lines, paragraphs, to_plain
from bot.views.names import input_name
from bot.views.parts.aspects import bore_range, heading, outline
from bot.views.parts.cards import part_card
from bot.views.result.card import recommended_sizes, result_card
from bot.views.result.inputs import in_brief
from bot.views.result.notices import reading_notices
from bot.views.result.size_check import verdict_text
from domain.enquiry import Enquiry
from domain.lighter_duty import deciding_inputs, lighter_duty
from domain.sizing import missing_inputs, size_enquiry

_MOST_CARDS = 12


def answer_inline(turn: Turn, query: str) -> None:
    reading = reading_in(understand(query, ChatContext(turn.catalogue)))
    if reading.essentials:
        each_drive = [_sizing_cards(turn, each) for each in (reading, *reading.other_drives)]
        most = _MOST_CARDS // len(each_drive)
        cards = [card for its_cards, _ in each_drive for card in its_cards[:most]]
        hint = next(filter(None, (its_hint for _, its_hint in each_drive)), "")
    else:
        family = turn.catalogue.families.get(reading.facts.family or "")
        of_family = [PartMention(size.name) for size in family.sizes] if family else []
        cards = [
            _part_card(turn, mention) for mention in (reading.parts or of_family)[:_MOST_CARDS]
        ]
        hint = (
            ""
            if cards
            else turn.words("inline.unknown" if reading.unknown_parts else "inline.hint")
        )
    turn.effects.append(InlineAnswer(tuple(cards[:_MOST_CARDS]), hint))


def _sizing_cards(turn: Turn, reading: Reading) -> tuple[list[InlineCard], str]:
    """One doubt is settled by offering a card for each of its options."""
    catalogue, words = turn.catalogue, turn.words
    options = reading.doubts[0].options if reading.doubts else (Enquiry(),)
    enquiries = [reading.enquiry.updated(option) for option in options[:_MOST_CARDS]]
    lacking = [
        *(refusal.topic for refusal in reading.refusals),
        *(doubt.topic for doubt in reading.doubts if not doubt.options or len(reading.doubts) > 1),
        *(topic for enquiry in enquiries for topic in missing_inputs(enquiry, catalogue)),
    ]
    lacking = lacking or [t for enquiry in enquiries for t in deciding_inputs(enquiry, catalogue)]
    if lacking:
        names = [input_name(topic, words).lower() for topic in dict.fromkeys(lacking)]
        return [], words("inline.missing", inputs=words.all_of(names[:3]))
    if not reading.doubts and not reading.parts and not reading.facts.family:
        ranked = size_enquiry(enquiries[0], catalogue, turn.profile.families).selection.ranked
        enquiries += [replace(enquiries[0], family=result.family.name) for result in ranked[1:]]
    return [_sizing_card(turn, enquiry, reading) for enquiry in enquiries], ""


def _sizing_card(turn: Turn, enquiry: Enquiry, reading: Reading) -> InlineCard:
    catalogue, words, preferred = turn.catalogue, turn.words, turn.profile.families
    sizing = size_enquiry(enquiry, catalogue, preferred)
    if sizes := [catalogue.sizes[mention.size] for mention in reading.parts[:2]]:
        text = verdict_text(sizes, sizing, catalogue, words)
        title = to_plain(text).partition("\n")[0]
    else:
        text = result_card(sizing, catalogue, words, lighter_duty(sizing, catalogue, preferred))
        title = recommended_sizes(sizing)
    text = paragraphs(text, lines(*reading_notices(reading, catalogue, words)))
    link = selection_link(sizing, catalogue, turn.context.link_prefix)
    return InlineCard(title, in_brief(enquiry, catalogue, words), Message(text, _opens(turn, link)))


def _part_card(turn: Turn, mention: PartMention) -> InlineCard:
    catalogue, words = turn.catalogue, turn.words
    size = catalogue.sizes[mention.size]
    link = part_link(size.name, turn.context.link_prefix)
    return InlineCard(
        to_plain(heading(size, catalogue.family_of(size), words)),
        dotted(size.codes[mention.piece], bore_range(size, words), outline(size, words)),
        Message(part_card(mention, catalogue, words), _opens(turn, link)),
    )


def _opens(turn: Turn, link: str) -> Keyboard:
    return ((Button(turn.words("inline.open"), url=link),),) if turn.context.link_prefix else ()
