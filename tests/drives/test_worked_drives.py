"""The rules for drives and verdicts, case by case. Every figure was worked by hand."""

import re

import pytest

from tests.drives.by_hand import holds
from tests.drives.scoring import reply_to
from tests.reading.sheets.files import HEADINGS, delimited, sized

# With these Ft = Fp = 1, so Fc is the load's Fs, or 1.5 if that is more.
REGIME = {"pt": ", 8 h por dia, 1 partida por hora", "en": ", 8 h a day, 1 start an hour"}
PUMP = {"pt": "bomba centrífuga 10 cv 1750 rpm", "en": "centrifugal pump 10 cv 1750 rpm"}
MARKS = {"fits": "✅", "conditional": "⚠️", "referred": "⛔", "none": "❌"}


def answer(text, language="pt"):
    return reply_to(text + REGIME[language], language)


def in_both(*rows):
    """A row is a Portuguese text, an English one, and what is expected of both."""
    return [
        pytest.param(language, text, *expected, id=text)
        for pt, en, *expected in rows
        for language, text in (("pt", pt), ("en", en))
    ]


def duties(reply):
    return [(each["rpm"], each["result"]["torque_kgfm"]) for each in reply["couplings"]]


def near(*pairs):
    return [pytest.approx(pair, rel=2e-3) for pair in pairs]


def shafts(coupling):
    duty = coupling["result"]["duty"]
    return duty.get("driver_shaft_mm"), duty.get("driven_shaft_mm")


def size_in(family, reply):
    return reply["result"]["families"][family]["size"]


def assert_verdict(reply, verdict):
    assert reply["verdict"] == verdict, reply["reply"]
    marks = [mark for mark in MARKS.values() if mark in reply["reply"]]
    assert marks == [MARKS[verdict]], reply["reply"]


def assert_question(reply):
    assert (reply["verdict"], reply["couplings"], reply["result"]) == (None, [], None)
    assert reply["missing"]
    assert "✅" not in reply["reply"]


# The drives worked by hand.

WORKED = in_both(
    ("moinho 10 cv 1750 rpm, polias de 100 para 400 mm, acoplamento depois das polias",
     "mill 10 cv 1750 rpm, pulleys 100 to 400 mm, coupling after the pulleys",
     (437.5, 32.74), "MC60", {"MX": "MX50"}, "fits"),
    ("moinho, dois motores de 30 cv no mesmo eixo, 1750 rpm",
     "mill, two 30 cv motors on one shaft, 1750 rpm",
     (1750, 49.11), "MX70", {"MC": None}, "fits"),
    ("correia transportadora 2 cv 1730 rpm, redutor 1:20, acoplamento no tambor, eixo de 70 mm",
     "belt conveyor 2 cv 1730 rpm, gearbox 1:20, coupling at the drum, 70 mm shaft",
     (86.5, 24.84), "MX70", {"MC": None}, "fits"),
    ("correia transportadora 3 cv 1750 rpm, correia 1:2, redutor 1:10, acoplamento no final",
     "belt conveyor 3 cv 1750 rpm, belt 1:2, gearbox 1:10, coupling at the end",
     (87.5, 36.83), "MC60", {"MX": "MX70"}, "fits"),
    ("britador 7,5 cv 1750 rpm, inversor até 90 Hz",
     "crusher 7.5 cv 1750 rpm, inverter up to 90 Hz",
     (1750, 7.67), "MC42|MX35", {"CR": None, "MC": "MC42", "MX": "MX35"}, "fits"),
    ("guincho 5 cv 1750 rpm, freio de 150 N·m",
     "winch 5 cv 1750 rpm, 150 N·m brake",
     (1750, 30.59), "MC60", {"CR": None}, "conditional"),
    ("misturador 8/12 cv, 870/1750 rpm",
     "mixer 8/12 cv at 870/1750 rpm",
     (870, 9.88), "MC42", {"CR": "CR06"}, "fits"),
    ("gerador, trator de 35 cv quatro cilindros, tomada de força de 540 rpm",
     "generator, 35 cv four-cylinder tractor, 540 rpm power take-off",
     (540, 69.63), "MX70", {"MC": None}, "fits"),
)  # fmt: skip


@pytest.mark.parametrize(("language", "text", "duty", "size", "families", "verdict"), WORKED)
def test_a_drive_worked_by_hand(language, text, duty, size, families, verdict):
    reply = answer(text, language)
    assert_verdict(reply, verdict)
    assert duties(reply) == near(duty)
    assert re.fullmatch(size, reply["result"]["recommended"])
    assert {family: size_in(family, reply) for family in families} == families
    assert reply["unused"] == []


# The drive train. A mixer's Fc is 1.5: 2 cv at 1750 rpm is 1.228 kgf·m.

TRAINS = in_both(
    ("redutor 1:10, acoplamento entre o motor e o redutor",
     "gearbox 10:1, coupling between the motor and the gearbox", [(1750, 1.228)]),
    ("redutor 1:10, acoplamento na saída do redutor",
     "gearbox 10:1, coupling on the gearbox output", [(175, 12.28)]),
    ("redutor 1:10", "gearbox 10:1", [(1750, 1.228), (175, 12.28)]),
    ("redutor com entrada de 1750 rpm e saída de 175 rpm",
     "gearbox with 1750 rpm in and 175 rpm out", [(1750, 1.228), (175, 12.28)]),
    ("polias de 100 e 400 mm, acoplamento antes das polias",
     "pulleys of 100 and 400 mm, coupling before the pulleys", [(1750, 1.228)]),
    ("pinhão de 15 dentes e coroa de 60 dentes, acoplamento depois da corrente",
     "15 tooth sprocket to 60 tooth sprocket, coupling after the chain", [(437.5, 4.911)]),
    ("polia movida de 400 mm e polia motora de 100 mm, acoplamento depois das polias",
     "400 mm driven pulley and 100 mm motor pulley, coupling after the pulleys", [(437.5, 4.911)]),
    ("polia motora de 300 mm e polia movida de 150 mm, acoplamento depois das polias",
     "300 mm motor pulley and 150 mm driven pulley, coupling after the pulleys", [(3500, 0.614)]),
    ("polias de 100 e 200 mm, depois redutor 1:10, acoplamento na saída do redutor",
     "pulleys of 100 and 200 mm, then a 10:1 gearbox, coupling on the gearbox output",
     [(87.5, 24.56)]),
    ("acoplamento depois da polia, redutor 1:10, depois polias de 100 e 200 mm",
     "coupling after the pulleys, gearbox 10:1, then pulleys of 100 and 200 mm", [(87.5, 24.56)]),
    ("acoplamento no motor, redutor 1:10, depois corrente 1:2",
     "motor side coupling, gearbox 10:1, then chain drive 2:1", [(1750, 1.228)]),
    ("corrente 1:2, depois redutor 1:10, acoplamento na máquina",
     "chain drive 2:1, then gearbox 10:1, coupling at the machine", [(87.5, 24.56)]),
    ("com redutor, acoplamento entre o motor e o redutor",
     "with a gearbox, coupling between the motor and the gearbox", [(1750, 1.228)]),
    ("inversor de 20 a 60 Hz", "inverter from 20 to 60 Hz", [(1750, 1.228)]),
    ("inversor trabalhando a 30 Hz", "inverter running at 30 Hz", [(1750, 1.228)]),
    # 20 N·m is 2.039 kgf·m.
    ("freio de 20 Nm", "20 Nm brake", [(1750, 3.059)]),
    ("freio de 5 Nm", "5 Nm brake", [(1750, 1.228)]),
    ("freio de 20 Nm, redutor 1:10", "20 Nm brake, gearbox 10:1", [(1750, 3.059), (175, 30.59)]),
    ("redutor 1:10, freio de 200 Nm no eixo da máquina",
     "gearbox 10:1, 200 Nm brake on the machine shaft", [(1750, 3.059), (175, 30.59)]),
    ("pico de torque de 200 Nm", "peak torque of 200 Nm", [(1750, 20.39)]),
    ("torque de choque de 20 kgf·m", "shock torque of 20 kgf·m", [(1750, 20)]),
    ("redutor 1:10, pico de 600 Nm na máquina",
     "gearbox 10:1, 600 Nm peak at the machine", [(1750, 6.118), (175, 61.18)]),
    ("redutor 1:10, pico de 100 Nm na máquina, freio de 30 Nm",
     "gearbox 10:1, 100 Nm peak at the machine, 30 Nm brake", [(1750, 4.589), (175, 45.89)]),
    ("redutor 1:10, pico de 60 Nm no motor",
     "gearbox 10:1, 60 Nm peak at the motor", [(1750, 6.118), (175, 61.18)]),
    ("Cp/Cn 2,8", "starting torque 280% of rated", [(1750, 1.228)]),
)  # fmt: skip
MIXER = {"pt": "misturador 2 cv 1750 rpm, ", "en": "mixer 2 cv 1750 rpm, "}


@pytest.mark.parametrize(("language", "text", "expected"), TRAINS)
def test_each_joint_gets_its_own_speed_and_torque(language, text, expected):
    reply = answer(MIXER[language] + text, language)
    assert_verdict(reply, "fits")
    assert duties(reply) == near(*expected)
    for coupling, (rpm, torque) in zip(reply["couplings"], expected, strict=True):
        assert holds(coupling["result"]["recommended"], torque, rpm)


UNCLEAR = in_both(
    ("moinho 10 cv 1750 rpm, polias de 100 e 400 mm",
     "mill 10 cv 1750 rpm, pulleys of 100 and 400 mm"),
    ("moinho 10 cv 1750 rpm, corrente com 15 e 60 dentes",
     "mill 10 cv 1750 rpm, chain with 15 and 60 teeth"),
    ("moinho 10 cv 1750 rpm, polias de 400 e 200 mm, acoplamento depois das polias",
     "mill 10 cv 1750 rpm, pulleys of 400 and 200 mm, coupling after the pulleys"),
    ("moinho 10 cv 1750 rpm com redutor", "mill 10 cv 1750 rpm with a gearbox"),
    ("moinho 10 cv 1750 rpm, acoplamento depois da polia",
     "mill 10 cv 1750 rpm, coupling after the pulley"),
    ("moinho 10 cv 1750 rpm, na saída do redutor", "mill 10 cv 1750 rpm, at the gearbox's output"),
    ("misturador 2 cv 1750 rpm, redutor 1:10, eixo de 40 mm",
     "mixer 2 cv 1750 rpm, gearbox 10:1, 40 mm shaft"),
    ("moinho 2x30cv 1750 rpm", "mill 2x30hp 1750 rpm"),
    ("moinho 10 cv com inversor até 90 Hz", "mill 10 cv on an inverter up to 90 Hz"),
    ("misturador 2 cv 1750 rpm, redutor 1:10, pico de torque de 300 Nm",
     "mixer 2 cv 1750 rpm, gearbox 10:1, peak torque 300 Nm"),
)  # fmt: skip


@pytest.mark.parametrize(("language", "text"), UNCLEAR)
def test_what_is_unclear_is_asked(language, text):
    assert_question(answer(text, language))


@pytest.mark.parametrize(("language", "text"), in_both(
    ("redutor 1:20, eixo do tambor 70 mm", "gearbox 20:1, 70 mm drum shaft"),
    ("redutor 1:20, eixo de saída 70 mm", "gearbox 20:1, 70 mm output shaft"),
    ("redutor 1:20, eixo da cabeceira 70 mm", "gearbox 20:1, 70 mm head shaft"),
    ("motorredutor 1:20 com eixo de 70 mm", "gearmotor 20:1 with a 70 mm shaft"),
))  # fmt: skip
def test_a_slow_shaft_stays_on_the_slow_side(language, text):
    *fast, slow = answer(MIXER[language] + text, language)["couplings"]
    assert (slow["rpm"], slow["result"]["recommended"]) == (87.5, "MX70")
    assert 70 in shafts(slow)
    assert all(shafts(each) == (None, None) for each in fast)


@pytest.mark.parametrize(("language", "text", "expected"), in_both(
    ("três bombas centrífugas de 10 cv 1750 rpm", "three centrifugal pumps of 10 cv 1750 rpm",
     [(1750, 6.139)]),
    ("moinho com 3 motores de 10 cv no mesmo eixo, 1750 rpm",
     "mill with 3 motors of 10 cv on the same shaft, 1750 rpm", [(1750, 24.56)]),
    ("misturador com inversor, 5 cv a 600 rpm", "mixer on an inverter, 5 cv at 600 rpm",
     [(600, 8.953)]),
    ("misturador 1,1/3 cv 1160/1750 rpm", "mixer 1.1/3 cv 1160/1750 rpm", [(1750, 1.842)]),
    ("misturador 3/12 cv 870/1750 rpm", "mixer 3/12 cv 870/1750 rpm", [(1750, 7.367)]),
))  # fmt: skip
def test_the_power_that_passes_through_the_coupling(language, text, expected):
    reply = answer(text, language)
    assert_verdict(reply, "fits")
    assert duties(reply) == near(*expected)


@pytest.mark.parametrize(("language", "text"), in_both(
    ("bomba centrífuga de 10 cv 3500 rpm e britador de 30 cv 1160 rpm",
     "a 10 cv 3500 rpm centrifugal pump and a 30 cv 1160 rpm crusher"),
))  # fmt: skip
def test_two_drives_are_sized_apart(language, text):
    found = [each["result"]["duty"] for each in reply_to(text, language)["couplings"]]
    assert [(duty["load"], duty["power_cv"], duty["rpm"]) for duty in found] == [
        ("light", 10, 3500),
        ("very_heavy", 30, 1160),
    ]


@pytest.mark.parametrize(("language", "text", "has_cr05"), in_both(
    ("1750 rpm, inversor até 68 Hz", "1750 rpm, inverter up to 68 Hz", True),  # 1,983 rpm
    ("1750 rpm, inversor até 70 Hz", "1750 rpm, inverter up to 70 Hz", False),  # 2,042
    ("1450 rpm 50 Hz, inversor até 70 Hz", "1450 rpm 50 Hz, inverter up to 70 Hz", False),  # 2,030
    ("1750 rpm, inversor de 900 a 2400 rpm", "1750 rpm, inverter from 900 to 2400 rpm", False),
))  # fmt: skip
def test_the_speed_limit_is_checked_at_the_top(language, text, has_cr05):
    reply = answer({"pt": "britador 7,5 cv ", "en": "crusher 7.5 cv "}[language] + text, language)
    assert_verdict(reply, "fits")
    assert size_in("CR", reply) == ("CR05" if has_cr05 else None)


def test_a_two_speed_motors_higher_speed_is_checked_too():
    # 6.14 kgf·m needs CR05, which stops at 2,000 rpm.
    reply = answer("misturador 10/12 cv 1750/3500 rpm")
    assert (reply["verdict"], size_in("CR", reply)) == ("fits", None)


def test_an_inverter_with_no_top_is_told_how_far_the_size_holds():
    reply = answer("CR, britador 7,5 cv 1750 rpm com inversor")
    assert_verdict(reply, "fits")
    assert re.search(r"CR05 vai até 2\.000 rpm \(68(,\d)? Hz\)", reply["reply"])  # 60 × 2000 / 1750


@pytest.mark.parametrize(("language", "text"), in_both(
    ("gerador na tomada de força de um trator de 35 cv, 4 cilindros",
     "generator on the PTO of a 35 cv tractor, 4 cylinders"),
))  # fmt: skip
def test_a_take_offs_speed_is_asked(language, text):
    reply = answer(text, language)
    assert_question(reply)
    assert re.search(r"540.*1[.,]?000", " ".join(reply["choices"]))


@pytest.mark.parametrize(("language", "text", "invitation"), [
    ("pt", "com freio", "torque do freio"), ("en", "with a brake", "torque"),
])  # fmt: skip
def test_a_brake_with_no_figure_is_sized_as_usual_and_invited(language, text, invitation):
    reply = answer(MIXER[language] + text, language)
    assert_verdict(reply, "conditional")
    assert duties(reply) == near((1750, 1.228))
    assert invitation in reply["reply"].splitlines()[1]


# The verdict.

CONDITIONS = in_both(
    ("em contato com óleo", "in contact with oil", "oil"),
    ("exposto a produtos químicos", "exposed to chemicals", "chemicals"),
    ("fica ao tempo, com sol e chuva", "outdoors in sun and rain", "weather"),
    ("lavagem diária com jato de água", "daily washdown", "washdown"),
    ("com espaçador", "with a spacer", "spacer"),
    ("140 mm entre as pontas dos eixos", "140 mm between shaft ends", "shaft_gap"),
    ("empuxo axial de 800 kgf", "800 kgf of axial thrust", "thrust"),
    ("o eixo fica pendurado no acoplamento", "the shaft hangs from the coupling", "thrust"),
    ("montado no volante", "flywheel mounted", "flywheel_mount"),
    ("eixo estriado", "splined shaft", "special_bore"),
    ("furo cônico", "tapered bore", "special_bore"),
    ("furo quadrado", "square bore", "special_bore"),
    ("ponta de eixo com 20 mm de comprimento", "shaft end only 20 mm long", "short_shaft"),
    ("folga zero", "zero backlash", "zero_backlash"),
    ("grau alimentício", "food grade", "food_grade"),
    ("acoplamento em inox", "stainless coupling", "stainless"),
    ("com certificado de material", "with a material certificate", "certificate"),
    ("o MX45 serve?", "will an MX45 do?", "unknown_size"),
    ("linha MB", "MB family", "derived_rating"),
    ("fator zeta 37", "zeta factor 37", "leftover"),
)


@pytest.mark.parametrize(("language", "text", "condition"), CONDITIONS)
def test_a_condition_keeps_the_size_and_stands_directly_under_it(language, text, condition):
    reply = answer(f"{PUMP[language]}, {text}", language)
    assert_verdict(reply, "conditional")
    assert duties(reply) == near((1750, 6.139))
    assert condition in reply["couplings"][0]["conditions"]
    lines = reply["reply"].splitlines()
    at = next(at for at, line in enumerate(lines) if line.startswith("⚠️"))
    assert reply["result"]["recommended"] in lines[at]
    assert lines[at + 1].startswith("⚠️")


@pytest.mark.parametrize(("text", "verdict"), [
    # MX50 has hubs of 50 mm, and 50 mm between them.
    ("MX, bomba centrífuga 10 cv 1750 rpm, 50 mm entre as pontas dos eixos", "fits"),
    ("MX, bomba centrífuga 10 cv 1750 rpm, ponta de eixo com 80 mm de comprimento", "fits"),
    ("MX, guincho 5 cv 1750 rpm, freio de 100 Nm no motor", "conditional"),
    ("MC, guincho 5 cv 1750 rpm, freio de 100 Nm no motor", "conditional"),
    ("CR, guincho 5 cv 1750 rpm, freio de 50 Nm no motor", "fits"),
    ("MX, guincho 5 cv 1750 rpm, freio de 100 Nm no tambor", "fits"),
    ("MX, moinho 5 cv 1750 rpm, freio de 100 Nm no motor", "fits"),
])  # fmt: skip
def test_a_condition_that_depends_on_the_size(text, verdict):
    if text.startswith("MX, bomba"):
        text += ", eixo do motor 48 mm"
    assert_verdict(answer(text), verdict)


@pytest.mark.parametrize(("language", "text", "condition"), in_both(
    ("elevador de passageiros", "passenger elevator", "carries_people"),
    ("escada rolante", "escalator", "carries_people"),
    ("guincho que iça pessoas", "winch that lifts people", "carries_people"),
    ("bomba centrífuga de incêndio", "centrifugal fire pump", "fire_pump"),
    ("moinho em atmosfera explosiva", "mill in an explosive atmosphere", "explosive"),
    ("moinho, motor Ex d IIB T4", "mill, Ex d IIB T4 motor", "explosive"),
    ("moinho em atmosfera explosiva, com óleo", "mill in an ATEX area, with oil", "explosive"),
))  # fmt: skip
def test_a_referral_gives_a_figure_the_reason_and_the_contact(language, text, condition):
    reply = answer(text + ", 10 cv 1750 rpm", language)
    assert reply["verdict"] == "referred"
    assert condition in reply["couplings"][0]["conditions"]
    assert reply["reply"].startswith(f"⛔ {reply['result']['recommended']}")
    assert "@mademil.com.br" in reply["reply"]
    assert "✅" not in reply["reply"]


def test_none_is_worse_than_a_referral_whose_reason_is_still_given():
    reply = answer("bomba centrífuga de incêndio 500 cv 1750 rpm")  # 307 kgf·m
    assert (reply["verdict"], reply["result"]["recommended"]) == ("none", None)
    assert "❌" in reply["reply"]
    assert "certificad" in reply["reply"]


def test_each_coupling_has_its_own_verdict_and_the_reply_the_worst():
    reply = answer("moinho 10 cv 1750 rpm, redutor 1:40")  # 8.2 and 327 kgf·m
    assert [each["verdict"] for each in reply["couplings"]] == ["fits", "none"]
    assert reply["verdict"] == "none"
    assert re.findall("[✅❌]", reply["reply"]) == ["✅", "❌"]


@pytest.mark.parametrize(("text", "note"), [
    ("moinho 10 cv 1750 rpm", "Eixos não conferidos"),
    ("moinho 10 cv 1750 rpm", "24 h/dia e 40 partidas/h"),
    ("gerador 10 cv 1800 rpm, diesel de 4 cilindros", "vibração torcional"),
    ("compressor de pistão 10 cv 1750 rpm", "vibração torcional"),
    ("guincho 5 cv 1750 rpm", "lado da carga"),
    ("MC, bomba centrífuga 40 cv 3500 rpm", "não chegam a essa potência"),
    ("moinho 10 cv 1750 rpm, Cp/Cn 2,8", "torque de partida"),
])  # fmt: skip
def test_a_note_keeps_the_plain_mark(text, note):
    reply = reply_to(text)
    assert_verdict(reply, "fits")
    assert note in reply["reply"]


@pytest.mark.parametrize(("language", "text"), in_both(
    ("220/380 V, 26 A, trifásico, rendimento 91%, cos φ 0,85", "460 V, 13 A, 3 phase, PF 0.85"),
    ("regime S1, categoria N, IP55, isolação F, 68 kg", "duty S1, IP55, insulation class F, 68 kg"),
    ("vazão de 40 m³/h, 30 mca, 3 bar", "200 gpm, 100 ft head, 45 psi"),
    ("tag P-101, rolamento 6308, 2 unidades", "tag P-101, bearing 6308, qty 2"),
    ("bom dia, fone (48) 99999-1234, até 15/03", "good morning, phone 555-123-4567"),
))  # fmt: skip
def test_what_cannot_change_a_size_is_passed_over(language, text):
    reply = answer(f"{PUMP[language]}, {text}", language)
    assert_verdict(reply, "fits")
    assert (duties(reply), reply["unused"]) == (near((1750, 6.139)), [])


@pytest.mark.parametrize(("language", "text", "rpm", "torque"), [
    # A brake of 80 N·m on the motor: 8.158 × 2 × 10.
    ("pt", "moinho 3 cv 1750 rpm, redutor 1:10, trancos de até 450 Nm na máquina, freio de 80 Nm",
     175, 163.2),
    ("en", "centrifugal pump 10 cv 1160 rpm, coupling at the end, 19 tooth pinion driving a "
     "38 tooth gear", 580, 18.52),
    ("en", "mill, a pair of 30 cv motors at 1750 rpm on a common shaft", 1750, 49.11),
    ("en", "mill, 10 cv at 1750 rpm on high and 7 cv at 875 rpm on low, gearbox 10:1", 87.5, 114.6),
])  # fmt: skip
def test_a_harder_wording_is_sized_rightly_or_not_approved(language, text, rpm, torque):
    reply = answer(text, language)
    approved = [each["result"]["recommended"] for each in reply["couplings"]]
    assert reply["verdict"] != "fits" or holds(approved[-1], torque, rpm), reply["reply"]


# JSON.


def test_the_json_lists_the_joints_from_the_driver_on():
    reply = answer("misturador 2 cv 1750 rpm, redutor 1:10, fator zeta 37")
    first, last = reply["couplings"]
    assert (first["rpm"], last["rpm"]) == (1750, 175)
    assert (reply["result"], reply["output_result"]) == (first["result"], last["result"])
    assert reply["verdict"] == "conditional"
    assert "37" in " ".join(reply["unused"])


def test_one_joint_is_the_result_wherever_it_stands():
    reply = answer("misturador 2 cv 1750 rpm, redutor 1:10, acoplamento na saída do redutor")
    assert (reply["result"]["duty"]["rpm"], reply["output_result"]) == (175, None)


def test_a_batchs_json_has_the_same_keys():
    row = ["A", "Misturador", "motor elétrico", 2, 1750, 8, 1]
    rows = [[*HEADINGS, "Observações"], [*row, "redutor 1:10"], [*row, "fator zeta 37"]]
    geared, plain = sized(delimited(rows))
    assert (geared["verdict"], geared["unused"]) == ("fits", [])
    assert duties(geared) == near((1750, 1.228), (175, 12.28))
    assert geared["output_side"]["duty"]["rpm"] == 175
    assert (plain["verdict"], plain["output_side"]) == ("conditional", None)
    assert "37" in " ".join(plain["unused"])


# Users' own messages. Unstated, 24 h and 40 starts are assumed: Fc = Fs × 1.56.

ASKS = None
MESSAGES = [
    # Language, text, the verdicts allowed, and each joint's rpm, kgf·m and shafts if it is sized.
    ("pt", "moinho 10cv 1750 rpm, polia de 100mm e polia de 400mm, acoplamento depois da polia",
     ["fits"], [(437.5, 51.08)]),
    ("pt", "moinho 1750 rpm, dois motores de 30cv no mesmo eixo", ["fits"], [(1750, 76.61)]),
    ("pt", "bomba centrífuga 10 cv 1750 rpm com espaçador de 140 mm",
     ["conditional"], [(1750, 6.384)]),
    ("pt", "motobomba vertical de drenagem 25 CV, 1160rpm, eixo do motor 48 e da bomba 40, "
     "liga umas 8x por hora", ["fits", "conditional", ASKS], [(1160, 23.15, 48, 40)]),
    ("pt", "bomba KSB ETA 80-40/2 irrigação de arroz, motor 60 cv 1750, eixo motor 60mm "
     "eixo bomba 35mm, roda direto dia e noite", ["fits", ASKS], [(1750, None, 60, 35)]),
    ("pt", 'rosca transportadora de grãos 30 t/h, motoredutor 5cv saída 60 rpm, eixo de saída '
     '50mm, eixo da rosca 2"', [ASKS], []),
    ("pt", "redutor coroa e rosca 1:40, motor 2cv 1750rpm, acoplamento na saida do redutor "
     "pra esteira", ["fits"], [(43.75, 76.61)]),
    ("pt", "acoplamento entre motor e redutor 1:30, 10cv 4 polos, elevador de canecas, 12h",
     ["fits"], [(1750, 7.98)]),
    ("pt", "motor 10cv 1750 com polia de 100mm tocando polia de 400mm, depois do mancal vai o "
     "acoplamento pro moinho", ["fits", ASKS], [(437.5, 51.08)]),
    ("pt", "aerador superficial 15cv, motor 1760rpm redução 1:20, eixo vertical de 70mm, 24hs",
     [ASKS], []),
    ("pt", "exaustor 20cv 4 polos no inversor, trabalha de 30 a 90Hz",
     ["fits", ASKS], [(1750, None)]),
    ("pt", "Motoredutor 1/2cv 1:60 Trifásico Q50 Eixo 25mm pra girar forno de assar", [ASKS], []),
    ("pt", "preciso de 2 acoplamentos: um pra bomba centrífuga de 10cv 3500rpm e outro pra "
     "britador de 50cv 1160rpm", ["fits"], [(3500, 3.192), (1160, 120.4)]),
    ("pt", "torque de 85 kgfm a 45 rpm, eixos de 65 e 70, tambor de correia transportadora",
     [ASKS], []),
    ("pt", "motoredutor SEW R77 DRE100L4 3kW na=42rpm Ma=680Nm fb 1,2 eixo 40mm, transportador "
     "de corrente", [ASKS], []),
    ("pt", "dois motores de 30cv no mesmo eixo, em tandem, 1750rpm, tocando um moinho de bolas",
     ["fits"], [(1750, 76.61)]),
    ("pt", "motor dahlander 8/12 cv 870/1750 rpm misturador de ração", ["fits"], [(870, 15.41)]),
    ("pt", "não é bomba centrífuga, é helicoidal (tipo nemo), 5cv, 350 rpm na saída do redutor",
     ["fits", ASKS], [(350, None)]),
    ("pt", "esteira 4cv, motor 1730 rpm, redutor i=28,5 e o acoplamento vai no tambor, eixo de "
     "4,5cm", ["fits"], [(60.70, 110.4, 45)]),
    ("en", 'Motorizing a sausage stuffer: 1/3 HP motor on a VFD into a gearbox, 7/8" output, '
     '11/16" square on the stuffer. Max 825 in-lbs at 25 rpm.', ["conditional", ASKS],
     [(25, None)]),
    ("en", "3 chilled water pumps, each 250 HP 1800 RPM, run 24/7",
     ["fits", ASKS], [(1800, 157.3)]),
    ("en", 'PTO generator, 35 hp tractor, 540 pto, 1 3/8" 6 spline',
     ["conditional", ASKS], [(540, None, 34.925)]),
    ("en", "cooling tower fan, 50 HP, 1,800 rpm, DBSE 161.5 inch, service factor 2.0",
     ["conditional"], [(1800, None)]),
    ("en", 'vertical turbine pump 75HP 1760 RPM, 1-1/4" lineshaft, 1500 lbs downthrust, '
     "200 ft TDH", ["conditional"], [(1760, None, 31.75)]),
    # 182.1 kgf·m as assumed, which only MB65's derived 183.2 takes.
    ("en", "belt conveyor, 7.5 hp 1750 rpm motor, 25:1 reducer, coupling on the low speed shaft, "
     "1-15/16 head shaft", ["conditional", ASKS], [(70, 182.1, 49.2125)]),
    ("en", "need a coupling between a 10 hp 4-pole motor and a 20:1 worm box on a mixer",
     ["fits"], [(1750, 9.709)]),
    ("en", '5 hp 1725 motor, 3" pulley to 12" pulley on a jackshaft, jackshaft couples to a '
     "hammer mill", ["fits"], [(431.25, None)]),
    ("en", "two drives: 5hp 3450rpm centrifugal pump and 25hp 1170rpm piston compressor",
     ["fits"], [(3450, 1.642), (1170, 60.51)]),
    ("en", "750W servo, 3000rpm, 19mm to 16mm ballscrew, zero backlash needed",
     ["conditional", ASKS], [(3000, None, 19, 16)]),
    ("en", "1 1/2 hp 1725 rpm grain auger, 7/8 motor shaft to 1 inch",
     ["fits"], [(1725, 1.970, 22.225, 25.4)]),
    ("en", "triplex plunger pump 30hp, motor is 1780 rpm, pump runs 420 rpm thru a gearbox, "
     "coupling is at the pump", [ASKS], []),
    ("pt", "moinho 10cv 1750rpm, pinhão de 15 dentes e coroa de 60 dentes", [ASKS], []),
    ("pt", "moinho 2x30cv 1750 rpm", [ASKS], []),
    ("pt", "MC28 aguenta correia transportadora 3 cv 1750 rpm na saída do redutor?", [ASKS], []),
    ("pt", "CR05 aguenta britador 7,5 cv 1750 rpm com inversor até 90 Hz 8 h/dia 2 partidas por "
     "hora?", ["none"], [(1750, 7.674)]),
    ("pt", "guincho 5 cv 1750 rpm 8 h/dia 5 partidas por hora com freio de 150 Nm",
     ["conditional"], [(1750, 30.59)]),
    ("pt", "guincho para içar pessoas 5 cv 1750 rpm 2 h/dia 5 partidas por hora",
     ["referred"], [(1750, 3.683)]),
    ("pt", "bomba centrífuga de incêndio 50 cv 3500 rpm 1 h/dia 1 partida por hora",
     ["referred"], [(3500, 15.35)]),
    ("pt", "compressor de parafuso 50 cv 3550 rpm ambiente com óleo a 95 graus",
     ["none", ASKS], [(3550, 15.74)]),
    ("pt", "bomba centrífuga 5 cv 1750 rpm vertical, empuxo axial 800 kgf",
     ["conditional"], [(1750, 3.192)]),
    ("pt", "britador 10 cv 1750 rpm 8 h por dia de manhã e 8 à noite",
     ["fits", ASKS], [(1750, 14.63)]),
    ("pt", "britador 70 e 5 cavalos mil 730 rpm", ["fits", ASKS], [(1730, 121.1)]),
    ("pt", "alimentador de placas 10 cv 1160 rpm", ["fits"], [(1160, 19.26)]),
    ("pt", "alimentador alternativo 10 cv 1160 rpm", ["fits", ASKS], [(1160, 24.08)]),
    ("pt", "bomba de vácuo de pistão 10 cv 1160 rpm", ["fits"], [(1160, 24.08)]),
    ("pt", "bomba centrífuga 10cv 1750rpm, MN4 serve?", ["conditional"], [(1750, 6.384)]),
    ("en", "centrifugal fan, 7.5 kilowatts, 1450 rpm, shaft, 38 millimeters",
     ["fits"], [(1450, 7.857, 38)]),
]  # fmt: skip


@pytest.mark.parametrize(
    ("language", "text", "verdicts", "joints"), MESSAGES, ids=[row[1][:60] for row in MESSAGES]
)
def test_a_users_own_message(language, text, verdicts, joints):
    reply = reply_to(text, language)
    assert reply["verdict"] in verdicts, reply["reply"]
    if reply["verdict"] is ASKS:
        assert_question(reply)
        return
    assert len(reply["couplings"]) == len(joints)
    for coupling, (rpm, torque, *bores) in zip(reply["couplings"], joints, strict=True):
        assert coupling["rpm"] == pytest.approx(rpm, rel=2e-3)
        assert [each for each in shafts(coupling) if each] == pytest.approx(bores)
        if torque:  # else the load class is a matter of judgement
            assert coupling["result"]["torque_kgfm"] == pytest.approx(torque, rel=2e-3)
        if torque and reply["verdict"] == "fits":
            assert holds(coupling["result"]["recommended"], torque, rpm, bores)


@pytest.mark.parametrize(("start", "rpm", "torque"), [
    ("rosca transportadora", 60, 119.4),
    ("torque de 85", 45, 127.5),
    ("motoredutor SEW", 42, 139.1),
    ("belt conveyor, 7.5", 70, 116.7),
    ("triplex plunger", 420, 129.7),
])  # fmt: skip
def test_a_drive_that_only_the_assumptions_ruled_out_gets_mx90(start, rpm, torque):
    ((language, text, *_),) = (row for row in MESSAGES if row[1].startswith(start))
    reply = answer(text, language)
    assert duties(reply) == [pytest.approx((rpm, torque), rel=5e-3)], reply["reply"]
    assert reply["result"]["recommended"] == "MX90"


@pytest.mark.parametrize(("start", "key", "value"), [
    ("exaustor 20cv", "top_hz", 90),
    ("compressor de parafuso", "hazards", ("oil",)),
    ("750W servo", "conditions", ("zero_backlash",)),
    ("PTO generator", "conditions", ("special_bore",)),
    ("PTO generator", "rpm", 540),
    ("3 chilled", "power_cv", pytest.approx(253.47, abs=0.01)),
    ("Motoredutor 1/2cv", "ratio", 60),
])  # fmt: skip
def test_a_fact_is_kept_while_another_is_asked(start, key, value):
    ((language, text, *_),) = (row for row in MESSAGES if row[1].startswith(start))
    assert reply_to(text, language)["understood"].get(key) == value


@pytest.mark.parametrize(("language", "text"), in_both(
    ("soprador de lóbulos", "lobe blower"), ("máquina de embalagem", "packaging machine"),
))  # fmt: skip
def test_machines_that_other_makers_class_as_heavy(language, text):
    assert duties(answer(f"{text} 10 cv 1750 rpm", language)) == near((1750, 8.185))
