"""A finished selection, and the screens behind its buttons."""

from collections.abc import Sequence
from dataclasses import replace

from bot.conversation.buttons import in_rows, permanent
from bot.conversation.effects import Button, Count, JobKind
from bot.conversation.paging import MOST_BUTTONS, paged
from bot.conversation.selection import drives
from bot.conversation.selection.past_selections import name_of, record
from bot.conversation.selection.questions import LETTERS, changeable
from bot.conversation.selection.result_buttons import (
    order_token,
    result_rows,
    running_rows,
    size_token,
)
from bot.conversation.state import Draft
from bot.conversation.tokens.links import as_linked, keeping_headline, selection_link
from bot.conversation.tokens.reopening import Reopened, token_of
from bot.conversation.turn import Turn
from bot.languages import STAFF_LANGUAGE
from bot.understanding.verbs import CommandName, Verb
from bot.views.markup import bold, lines, paragraphs
from bot.views.names import input_name
from bot.views.result.card import inputs_block, recommended_sizes, result_card
from bot.views.result.inputs import in_brief
from bot.views.result.judgement import all_reasons
from bot.views.result.summary import summary_text
from bot.views.result.working import working_text
from bot.views.words import words_for
from domain.lighter_duty import lighter_duty
from domain.sizing import Sizing, size_enquiry


def show_result(
    turn: Turn,
    draft: Draft,
    notice: str = "",
    preferred: Sequence[str] | None = None,
    title: str = "",
) -> Sizing:
    catalogue, words, enquiry = turn.catalogue, turn.words, draft.enquiry
    preferred = turn.profile.families if preferred is None else preferred
    sizing = size_enquiry(enquiry, catalogue, preferred)
    token = token_of(sizing, catalogue, preferred)
    remember_result(turn, draft, sizing.selection.recommended)
    turn.sizings.append(sizing)
    turn.verdicts.append(sizing.verdict)
    record(turn, sizing, token)

    headline = sizing.selection.headline
    is_not_carried = preferred and headline and headline.family.name not in preferred
    name = "" if turn.context.in_group else name_of(turn, enquiry)  # it may be a customer's
    lighter = lighter_duty(sizing, catalogue, preferred)
    turn.say_result(
        paragraphs(
            title and bold(title),
            f"🏷 {name}" if name else "",
            result_card(sizing, catalogue, words, lighter),
            words("result.not_carried") if is_not_carried and not enquiry.family else "",
            lines(*(words("order.outgrown", size=each) for each in drives.outgrown(turn, sizing))),
            notice,
        ),
        result_rows(turn, sizing, token, lighter),
    )
    return sizing


def remember_result(turn: Turn, draft: Draft, size_name: str | None) -> None:
    """Follow-ups such as "e com 15 cv?" and "desenho" refer to what was shown last."""
    turn.keep_quotes(draft.enquiry)
    drives.remember(turn, draft)
    turn.session = replace(turn.session, last_size=size_name, refused_size=None, last_topics=())


def count_result(turn: Turn, sizing: Sizing) -> None:
    for selection in sizing.selections:
        if selection.recommended:
            turn.effects.append(Count("size", selection.recommended))
    if sizing.is_unsolved:
        summary = in_brief(sizing.enquiry, turn.catalogue, words_for(STAFF_LANGUAGE))
        turn.effects.append(Count("no_fit", summary))


def show_again(turn: Turn, opened: Reopened) -> None:
    show_result(turn, Draft(opened.sizing.enquiry), opened.notice)


def show_shared(turn: Turn, opened: Reopened) -> None:
    """A link shows everyone the same headline, whichever families they carry."""
    as_sent = size_enquiry(opened.sizing.enquiry, turn.catalogue)
    enquiry, notice = keeping_headline(as_sent, opened.sizing), opened.notice
    own = recommended_sizes(size_enquiry(enquiry, turn.catalogue, turn.profile.families))
    if own != recommended_sizes(as_sent):
        notice = lines(notice, turn.words("result.own_families", sizes=own))
    show_result(turn, Draft(enquiry), notice, preferred=())


def show_working(turn: Turn, opened: Reopened) -> None:
    text = working_text(opened.sizing, turn.catalogue, turn.words)
    report = permanent(turn.words("button.report"), Verb.REPORT, opened.token)
    turn.say(paragraphs(opened.notice, text), [[_back(turn, opened), report]])


def show_running(turn: Turn, opened: Reopened) -> None:
    words, sizing = turn.words, opened.sizing
    inputs = inputs_block(sizing, turn.catalogue, words)
    turn.say(
        paragraphs(opened.notice, inputs, bold(words("result.how_it_runs"))),
        [*running_rows(turn, sizing, opened.token), [_back(turn, opened)]],
    )


def show_inputs(turn: Turn, opened: Reopened, page: str = "") -> None:
    words = turn.words
    buttons = [
        permanent(input_name(topic, words), Verb.CHANGE, LETTERS[topic] + opened.token)
        for topic in changeable(opened.sizing.enquiry)
    ]
    buttons = paged(turn, buttons, page, Verb.INPUTS_PAGE, lambda page: page + opened.token)
    inputs = inputs_block(opened.sizing, turn.catalogue, words)
    turn.say(
        paragraphs(opened.notice, inputs, bold(words("result.change_what"))),
        [*in_rows(buttons, 2), [_back(turn, opened)]],
    )


def show_more(turn: Turn, opened: Reopened) -> None:
    words, sizing, token = turn.words, opened.sizing, opened.token
    buttons: list[Button] = []
    for coupling in sizing.couplings:
        if size := coupling.selection.recommended:
            tools = [
                permanent(words("button.part", size=size), Verb.PART, size),
                permanent(words("button.drawing"), Verb.DRAWING, size),
                permanent(words("button.machining"), Verb.MACHINING, size_token(coupling)),
                permanent(
                    words("button.order", size=size), Verb.ORDER, order_token(coupling, sizing)
                ),
            ]
            # With two couplings, each one's other tools are behind its own card.
            buttons += [tools[0], tools[-1]] if sizing.has_several else tools
    general = [
        permanent(words("button.report"), Verb.REPORT, token),
        permanent(words("button.share"), Verb.SHARE, token),
        permanent(words("button.name"), Verb.NAME, token),
        permanent(words("menu.support"), Verb.SUPPORT, token),
        permanent(words("button.new_selection"), Verb.COMMAND, CommandName.SELECT),
    ]
    if len(buttons) + len(general) >= MOST_BUTTONS:  # a size's card can order it too
        buttons = buttons[::2]
    buttons += general
    card = result_card(sizing, turn.catalogue, words)
    turn.say(paragraphs(card, opened.notice), [*in_rows(buttons, 2), [_back(turn, opened)]])


def send_report(turn: Turn, opened: Reopened) -> None:
    if opened.notice:
        show_again(turn, opened)
    quotes = [each.text for each in opened.sizing.enquiry.leftovers or ()]
    turn.start_job(JobKind.REPORT, lines(" ".join((opened.token, *turn.profile.families)), *quotes))


def send_summary(turn: Turn, opened: Reopened) -> None:
    sizes, names = turn.catalogue.sizes, turn.session.last_checked
    checked = [sizes[name] for name in names if name in sizes]
    turn.say_below(summary_text(opened.sizing, checked, turn.catalogue, turn.words))


def share(turn: Turn, opened: Reopened) -> None:
    words, sizing = turn.words, opened.sizing
    summary = in_brief(sizing.enquiry, turn.catalogue, words)
    sizes = recommended_sizes(as_linked(sizing, turn.catalogue))
    link = selection_link(sizing, turn.catalogue, turn.context.link_prefix)
    reasons = all_reasons(as_linked(sizing, turn.catalogue), words)
    hint = lines(
        words("result.share"),
        words("result.share_all_families") if sizes != recommended_sizes(sizing) else "",
    )
    turn.say_below(paragraphs(opened.notice, lines(bold(sizes), *reasons, summary, link), hint))


def _back(turn: Turn, opened: Reopened) -> Button:
    return permanent(turn.words("button.back"), Verb.RESULT, opened.token)
