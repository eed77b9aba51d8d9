"""The two recipes of docs/data.md, followed on an export, with no change of code."""

import csv
import io
import shutil

import pytest
from PIL import Image
from pypdf import PdfReader

from bot.conversation.effects import Job
from bot.jobs import perform
from bot.jobs.products import JobInput
from domain.catalogue import export_catalogue, load_catalogue, packaged_catalogue
from tests.chat import CAR_PULLER, Chat
from tests.domain.catalogue.folders import csv_text

SIXTH_FAMILY = """\
size;code;element_code;d_mm;l_mm;max_bore_mm;torque_kgfm;max_rpm;element_a_mm;element_b_mm
GR10;9.90;9.90B;58;70;40;14,5;6000;54;13
GR20;9.91;9.91B;183;160;80;260;4000;177;39
"""
# 716.2 × 200 × 2.5 / 1750 = 204.63 kgf·m, beyond MB65's 183.2 and MX90's 170.
BEYOND_THE_FIVE = "crusher 200 cv 1750 rpm 8 h/day 4 starts/h"


def exported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("catalogue")
    export_catalogue(packaged_catalogue(), folder)
    return folder


@pytest.fixture(scope="module")
def with_sixth_family(tmp_path_factory):
    folder = exported(tmp_path_factory)
    (home := folder / "families/GR").mkdir()
    shutil.copy(folder / "families/CR/family.csv", home)
    (home / "sizes.csv").write_text(SIXTH_FAMILY)
    return load_catalogue(folder)


@pytest.fixture
def chat(with_sixth_family):
    return Chat("en", with_sixth_family)


@pytest.fixture(scope="module")
def with_real_ratings(tmp_path_factory):
    path = exported(tmp_path_factory) / "families/MB/sizes.csv"
    rows = csv.reader(path.read_text(encoding="utf-8-sig").splitlines(), delimiter=";")
    rows = [["printed" if cell == "derived" else cell for cell in row] for row in rows]
    headings, *sizes = [row for row in rows if not row[0].startswith("#")]
    for size in sizes:
        size[headings.index("restored")] = ""
    sizes[2][headings.index("torque_kgfm")] = "41,5"
    path.write_text(csv_text([headings, *sizes], delimiter=";"))
    return load_catalogue(path.parents[2])


def file_made_for(chat):
    (job,) = chat.all(Job)
    (attachment,) = perform(JobInput(job, chat.catalogue, b"", print))
    return attachment.content


def text_of_report(chat):
    chat.say("pdf")
    (page,) = PdfReader(io.BytesIO(file_made_for(chat))).pages
    return page.extract_text()


def test_a_sixth_family_is_selected_by_the_formula(chat):
    assert "No Madeflex size fits" in Chat("en").say(BEYOND_THE_FIVE)
    card = chat.say(BEYOND_THE_FIVE)
    assert card.startswith("✅ GR20")
    assert "204.63 of 260" in card
    assert "Method 2" in chat.tap("Calculation")


def test_a_sixth_family_competes_with_the_rest_and_can_be_asked_for(chat):
    assert chat.say("/select", *CAR_PULLER).startswith("✅ GR10")  # Ø58, against MC42's Ø89
    assert chat.say("centrifugal pump 1 cv 1750 rpm in GR").startswith("✅ GR10")


@pytest.mark.parametrize("question", ["GR10", "gr 10", "9.90", "9,90b"])
def test_a_sixth_family_is_looked_up(chat, question):
    card = chat.say(question)
    assert "GR10" in card
    assert "9.90B" in card


def test_a_sixth_family_s_worn_element_is_identified(chat):
    answer = chat.say("borracha de 176 x 38")
    assert "GR20" in answer
    assert "9.91B" in answer


def test_a_sixth_family_is_drawn(chat):
    pictures = []
    for size in ("GR10", "GR20"):
        chat.say(f"drawing of {size}")
        pictures.append(file_made_for(chat))
        assert len(Image.open(io.BytesIO(pictures[-1])).getcolors(2**24)) > 10
    assert pictures[0] != pictures[1]


def test_a_sixth_family_is_reported(chat):
    chat.say(BEYOND_THE_FIVE)
    text = text_of_report(chat)
    assert all(expected in text for expected in ("GR20", "9.91B", "204.63"))


def test_real_ratings_remove_the_ranking_penalty(with_real_ratings):
    # MB38's Ø84 is the smallest that takes a 38 mm shaft; MC42's is Ø89.
    assert Chat("en").say("/select", *CAR_PULLER).startswith("✅ MC42")
    card = Chat("en", with_real_ratings).say("/select", *CAR_PULLER)
    assert card.startswith("✅ MB38")
    assert "8.1 of 41.5" in card


@pytest.mark.parametrize("question", ["MB38", "crusher 20 cv 1750 rpm in MB"])
def test_real_ratings_remove_the_caveats(with_real_ratings, question):
    before, after = Chat("en").say(question), Chat("en", with_real_ratings).say(question)
    for caveat in ("≈", "estimate"):
        assert caveat in before
        assert caveat not in after


def test_real_ratings_remove_the_report_s_caveat(with_real_ratings):
    before, after = Chat("en"), Chat("en", with_real_ratings)
    for chat in (before, after):
        chat.say("crusher 20 cv 1750 rpm in MB")
    assert "are estimates" in text_of_report(before)
    assert "are estimates" not in text_of_report(after)
