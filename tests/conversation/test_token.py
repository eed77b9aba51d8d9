import dataclasses
from dataclasses import replace
from importlib import import_module

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.conversation.events import Tapped
from bot.conversation.state import dump_session, load_state
from bot.conversation.tokens.bits import BadTokenError
from bot.conversation.tokens.packing import pack, unpack
from domain.catalogue import packaged_catalogue
from domain.circumstances import Circumstance
from domain.enquiry import DriverRemark, Enquiry, Hazard, Input, Leftover
from domain.kinds import Driver, Load
from domain.train import ExtraTorque, Rating, Stage, StageKind
from domain.units import Quantity, Unit
from tests.chat import Chat

CATALOGUE = packaged_catalogue()


def numbers(least, most):
    return st.floats(least, most).map(lambda value: float(f"{value:.6g}"))


def quantities(least, most, *units):
    return st.builds(Quantity, numbers(least, most), st.sampled_from(units))


inches = st.integers(4, 2500).map(lambda n: Quantity(n / 64, Unit.INCH))
FIELDS = {
    "driver": st.sampled_from(Driver),
    "driver_remark": st.sampled_from(DriverRemark),
    "machine": st.sampled_from(list(CATALOGUE.machines)),
    "load": st.sampled_from(Load),
    "reversing": st.booleans(),
    "power": quantities(0.1, 7000, *list(Unit)[:8]) | quantities(1e6, 7e6, Unit.W),
    "rpm": numbers(0.01, 50_000),
    "poles": st.sampled_from([2, 4, 6, 8]),
    "hz": st.sampled_from([50, 60]),
    "hours": numbers(0.001, 24),
    "starts": st.just(0) | numbers(0.001, 3600),
    "driver_shaft": quantities(1, 1000, Unit.MM) | inches,
    "driven_shaft": quantities(1, 1000, Unit.MM) | inches,
    "temperature": quantities(-100, -0.01, Unit.CELSIUS) | quantities(0.01, 1000, Unit.FAHRENHEIT),
    "hazards": st.sampled_from([(Hazard.OIL,), tuple(Hazard)]),
    "stages": numbers(1, 10_000).map(lambda ratio: (Stage(StageKind.GEARBOX, ratio),)),
    "service_factor": numbers(0.1, 20),
    "family": st.sampled_from(list(CATALOGUE.families)),
}


@settings(max_examples=200)
@given(st.fixed_dictionaries(FIELDS) | st.fixed_dictionaries({}, optional=FIELDS), st.booleans())
def test_any_enquiry_reads_back_and_fits_a_button(fields, is_daily):
    if is_daily:
        fields["starts_per_day"] = fields.pop("starts", None)
    enquiry = Enquiry(**fields)
    token = pack(enquiry, "MT50C")
    assert len(token) <= 55
    unpacked = unpack(token, CATALOGUE)
    assert (unpacked.enquiry, unpacked.size_name(CATALOGUE)) == (enquiry, "MT50C")


shafts = st.none() | quantities(1, 1000, Unit.MM)
torques = st.builds(
    ExtraTorque, st.none() | quantities(1, 9000, Unit.NM), st.sampled_from([None, 0, -1, 2])
)
stages = st.builds(
    Stage, st.sampled_from(StageKind), st.none() | numbers(0.01, 500), shafts, shafts
)


def some(values):
    return st.lists(values, min_size=1, max_size=6, unique=True).map(tuple)


TRAIN_FIELDS = {
    "motors": st.integers(1, 20),
    "other_rating": st.builds(Rating, quantities(0.1, 500, Unit.CV), numbers(1, 5000)),
    "is_torque_at_machine": st.just(True),
    "stages": some(stages),
    "machine_rpm": numbers(0.01, 5000),
    "places": some(st.integers(0, 6)),
    "guessed_sides": some(st.sampled_from([Input.DRIVER_SHAFT, Input.DRIVEN_SHAFT])),
    "loose_shafts": some(inches),
    "inverter": st.just(True),
    "top_hz": numbers(1, 400),
    "top_rpm": numbers(1, 9000),
    "brake": torques,
    "peak": torques,
    "shaft_gap": quantities(0.1, 5000, Unit.MM),
    "shaft_length": inches,
    "conditions": some(st.sampled_from(list(CATALOGUE.conditions))),
    "leftovers": some(st.builds(Leftover, st.sampled_from(["a", "b c", "800 kgf"]), st.booleans())),
    "unconfirmed": some(st.sampled_from(Circumstance)),
    "withdrawn": some(st.sampled_from(Circumstance)),
}


@settings(max_examples=100)
@given(
    st.fixed_dictionaries(FIELDS | TRAIN_FIELDS) | st.fixed_dictionaries({}, optional=TRAIN_FIELDS)
)
def test_any_train_reads_back(fields):
    enquiry = Enquiry(**fields)
    assert unpack(pack(enquiry, "MX50"), CATALOGUE, ["a", "b c", "800 kgf"]).enquiry == enquiry


def test_every_field_of_an_enquiry_is_tried_above():
    untried = (
        {field.name for field in dataclasses.fields(Enquiry)} - FIELDS.keys() - TRAIN_FIELDS.keys()
    )
    assert untried == {"frame", "starts_per_day"}


def test_a_leftover_whose_words_are_unknown_stays_a_leftover():
    token = pack(Enquiry(leftovers=(Leftover("cliente Zebedeu"),)))
    assert unpack(token, CATALOGUE).enquiry.leftovers == (Leftover(""),)


def test_a_gearbox_token_sent_by_release_1_0():
    enquiry = unpack("W5g1mgACUAwjAWb8AIwNAPgAUA8EUsc", CATALOGUE).enquiry
    assert (enquiry.stages, enquiry.driven_shaft) == (
        (Stage(StageKind.GEARBOX, 20),),
        Quantity(55, Unit.MM),
    )


def test_a_gearbox_stored_by_release_1_0():
    stored = '{"last_enquiry":{"machine":"mill","rpm":1750.0,"ratio":20.0}}'
    migration = import_module("bot.store.migrations.versions.0006_drives")
    session = load_state(migration.converted(stored), None).session
    assert session.last_enquiry == Enquiry(
        machine="mill", rpm=1750, stages=(Stage(StageKind.GEARBOX, 20),)
    )
    assert load_state(dump_session(session), None).session == session


def test_a_frame_reads_back():
    for frame in CATALOGUE.frames:
        assert unpack(pack(Enquiry(frame=frame)), CATALOGUE).enquiry.frame == frame


@pytest.mark.parametrize(
    "changes", [{"hours": 25}, {"rpm": 0}, {"power": Quantity(10**6, Unit.CV)}]
)
def test_a_forged_value_is_refused(changes):
    with pytest.raises(BadTokenError):
        unpack(pack(replace(Enquiry(), **changes)), CATALOGUE)


def test_a_token_cut_short_is_refused():
    token = pack(Enquiry(machine="crusher", rpm=1750, hours=24, starts=40), "MX50")
    for length in range(len(token)):
        with pytest.raises(BadTokenError):
            unpack(token[:length], CATALOGUE)


# As sent by release 1.0 for the car puller. Add to this list; never change it.
SENT = "irhiotBCoAwjAWb8gAQA8BeA4DYCwTgRAeByA4BQJceB"


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (f"do:start s{SENT}", "Eixo do motor 38 mm · eixo da máquina 35 mm · 25 °C"),
        (f"r:{SENT}", "✅ MC42"),
        (f"w:{SENT}", "Fc = 1,5 × 1,1 × 1,2 = 1,98"),
        (f"c:p{SENT}", "Qual é a potência"),
        (f"u:{SENT}", "Usinagem dos cubos do MC42"),
        ("p:MX50", "Completo 9.55"),
        ("do:start pCR05", "Completo 9.5"),
        ("k:pf CR", "CR04"),
        ("i:spider,element,117", "9.5B"),
    ],
)
def test_buttons_and_links_already_sent(data, said):
    assert said in Chat().send(Tapped(data))
