"""A message's clauses, sent as separate turns, never get a better verdict or a smaller size."""

import json
import re
from pathlib import Path
from random import Random

import pytest

from bot.reading.text import read
from domain.catalogue import packaged_catalogue
from domain.sizing import size_enquiry
from domain.verdict import Verdict
from tests.chat import Chat
from tests.drives.scoring import cases_in

CATALOGUE = packaged_catalogue()
HERE = Path(__file__).parent
CORPUS = [
    *((c["lang"], c["text"]) for c in cases_in(HERE.parent / "drives/labelled.jsonl")),
    *(
        (c["lang"], c["turns"][0])
        for c in map(json.loads, (HERE / "messages.jsonl").read_text("utf-8").splitlines())
        if c["kind"] in ("hazard", "referral", "train")
    ),
]
HARMLESS = {
    "pt": ["obrigado", "qual o peso?", "manda o resumo", "precisa de graxa?", "tô na correria"],
    "en": ["thanks", "what does it weigh?", "send the summary", "does it need grease?"],
}
SHARDS = 4


def in_turns(text, dice):
    """The duty goes whole. The other clauses keep their order, and go before it or after it."""
    clauses = [each for each in re.split(r"(?<=\w\w)[,;.]\s+|\n", text) if each.strip()]
    of_duty = [at for at, each in enumerate(clauses) if read(each, CATALOGUE).essentials]
    if not of_duty:
        return []
    before, after = clauses[: of_duty[0]], clauses[of_duty[-1] + 1 :]
    duty = ", ".join(clauses[of_duty[0] : of_duty[-1] + 1])
    if any(read(each, CATALOGUE).parts for each in before + after):
        return []  # by itself such a clause is a look-up
    # A clause with a figure may lean on the one before it, so only the others are moved.
    can_move = not re.search(r"\d", "".join(before + after))
    orders = [[*before, duty, *after], [duty, *before, *after], [*before, *after, duty]]
    return dice.choice(orders if can_move else orders[:1]) if before or after else []


def standing(chat):
    """The verdict, and the torque and bore that set the size. None while a question is open."""
    session = chat.state.session
    if session.draft or not session.last_enquiry:
        return None
    sizing = size_enquiry(session.last_enquiry, CATALOGUE)
    torque = max(each.torque_kgfm or float("inf") for each in sizing.selections)
    bore = max(
        each or 0
        for s in sizing.selections
        for each in (s.duty.driver_shaft_mm, s.duty.driven_shaft_mm)
    )
    return list(Verdict).index(sizing.verdict), torque, bore


def losses(corpus):
    for seed, (language, text) in enumerate(corpus):
        dice, whole, cut = Random(seed), Chat(language), Chat(language)
        if read(text, CATALOGUE).other_drives or not (turns := in_turns(text, dice)):
            continue
        whole.say(text)
        cut.say(*turns, dice.choice(HARMLESS[language]))
        expected, found = standing(whole), standing(cut)
        if expected and found:
            yield [turns] * any(now < 0.999 * was for now, was in zip(found, expected, strict=True))


@pytest.mark.parametrize("shard", range(SHARDS))
def test_nothing_is_lost_when_a_message_comes_in_turns(shard):
    compared = list(losses(CORPUS[shard::SHARDS]))
    assert len(compared) > 100
    assert [turns for lost in compared for turns in lost] == []
