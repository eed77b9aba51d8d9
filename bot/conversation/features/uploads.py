"""Photos of nameplates and spreadsheets of machines."""

from collections.abc import Sequence
from dataclasses import replace

from bot.conversation.buttons import in_rows, keyboard, permanent
from bot.conversation.effects import Button, JobKind, Message
from bot.conversation.events import Upload, Uploaded
from bot.conversation.feature import CommandRoute, Feature
from bot.conversation.selection import drafts, drives, flow
from bot.conversation.selection.questions import INPUTS_BY_LETTER, LETTERS
from bot.conversation.tokens.packing import pack
from bot.conversation.turn import Turn
from bot.reading.nameplate import MAX_PHOTO_BYTES
from bot.reading.sheets import MAX_BYTES as MAX_SHEET_BYTES
from bot.views.markup import paragraphs
from bot.views.nameplate import ON_A_PLATE, offered_ratings, plate_text, rating_label
from bot.views.names import input_name
from bot.views.words import Words
from domain.catalogue import Catalogue
from domain.enquiry import Enquiry, Input
from domain.kinds import Driver

COMMANDS = ("plate", "batch")
_PLATE = "n"  # a verb, with the letter of the input to correct or _AS_READ, then a token
_AS_READ = "-"


def receive(turn: Turn, event: Uploaded) -> None:
    upload = event.upload
    if not upload.media_type.startswith("image/"):
        _start(turn, JobKind.PLANT_LIST, ",".join(turn.profile.families), upload, MAX_SHEET_BYTES)
        return
    if event.album_id and event.album_id == turn.session.last_album:
        return
    turn.session = replace(turn.session, last_album=event.album_id)
    if not turn.context.reads_photos:
        flow.notify(turn, turn.words("upload.no_photos"))
        return
    if event.album_id:
        turn.say(turn.words("upload.album"))
    _start(turn, JobKind.NAMEPLATE, "", upload, MAX_PHOTO_BYTES)


def _start(turn: Turn, task: JobKind, argument: str, upload: Upload, max_bytes: int) -> None:
    if upload.size_bytes > max_bytes:
        flow.notify(turn, turn.words("upload.too_large", most=max_bytes // 10**6))
    else:
        turn.start_job(task, argument, upload, max_bytes)


def explain_plate(turn: Turn, _: str = "") -> None:
    if turn.context.reads_photos:
        _ask_for_file(turn, turn.words("upload.send_photo"))
    else:
        turn.say(turn.words("upload.no_photos"))


def explain_batch(turn: Turn, _: str = "") -> None:
    _ask_for_file(turn, turn.words("upload.send_sheet"))
    turn.start_job(JobKind.TEMPLATE)


def _ask_for_file(turn: Turn, request: str) -> None:
    """Under privacy mode a group delivers only replies."""
    how = turn.words("group.reply_with_file") if turn.context.in_group else ""
    turn.say(paragraphs(request, how))


def plate_message(rows: Sequence[Enquiry], catalogue: Catalogue, words: Words) -> Message:
    """What a photo was read as, the main rating first. None of it is used until the user taps."""
    text = plate_text(rows, catalogue, words)
    offered = [
        row if row.driver_remark else replace(row, driver=Driver.ELECTRIC)
        for row in offered_ratings(rows)
    ]
    if not offered:
        return Message(text)
    labels = [rating_label(row, catalogue, words) for row in offered]
    labels = labels if len(offered) > 1 else [words("plate.button_right")]
    buttons = [
        permanent(f"✅ {label}", _PLATE, _AS_READ + pack(row))
        for label, row in zip(labels, offered, strict=True)
    ]
    # Rows differ in their figures, so a correction keeps only what they all agree on.
    stated = offered[0].stated().items()
    agreed = Enquiry(**{k: v for k, v in stated if all(getattr(r, k) == v for r in offered)})
    fixes: list[Button] = [
        permanent(f"✏️ {input_name(topic, words)}", _PLATE, LETTERS[topic] + pack(agreed))
        for topic in ON_A_PLATE
        if not (agreed.stages and topic is Input.DRIVER_SHAFT)
    ]
    return Message(text, keyboard([*in_rows(buttons, 1), *in_rows(fixes, 2)]))


def confirm_plate(turn: Turn, argument: str) -> None:
    """The values join the selection under way, or start one. A wrong one is asked for first."""
    facts, wrong = turn.unpack(argument[1:]).enquiry, INPUTS_BY_LETTER.get(argument[:1])
    draft = drafts.with_facts(turn.session.draft or drives.new_draft(turn), facts)
    if wrong:
        draft = drafts.without_answer(draft, wrong)
        draft = replace(draft, pending=(wrong, *draft.pending))
    flow.advance(turn, draft)


FEATURE = Feature(
    commands=(
        CommandRoute(
            "plate", explain_plate, tools=30, is_offered=lambda turn: turn.context.reads_photos
        ),
        CommandRoute("batch", explain_batch, menu=60, tools=40, works_without_slash=True),
    ),
    taps={_PLATE: confirm_plate},
    jobs=(JobKind.NAMEPLATE, JobKind.PLANT_LIST, JobKind.TEMPLATE),
)
