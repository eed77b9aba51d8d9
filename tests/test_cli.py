"""The `madeflex` command, run as a user runs it: a process of its own, in another folder."""

import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder
from pypdf import PdfReader

from bot.settings import Settings
from domain.catalogue import PACKAGED_DATA
from tests.chat import CAR_PULLER

ROOT = Path(__file__).parent.parent
DUTY = {
    "driver": "electric",
    "load": "moderate",
    "power_cv": 10,
    "rpm": 1750,
    "hours": 16,
    "starts": 15,
}
FLAGS = [f"--{key.replace('_', '-')}={value}" for key, value in DUTY.items()]


@pytest.fixture
def madeflex(tmp_path):
    def run(*arguments, stdin="", start="", **settings):
        inherited = {k: v for k, v in os.environ.items() if k.lower() not in Settings.model_fields}
        return subprocess.run(
            [sys.executable, "-c", f"{start}\nfrom bot.cli import main; main()", *arguments],
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            cwd=tmp_path,
            env=inherited | {"LC_ALL": "C"} | settings,
            check=False,
        )

    return run


def json_lines(done):
    assert done.returncode == 0, done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]


def test_with_no_token_make_run_chats_as_the_readme_shows(madeflex):
    transcript = re.search(r"```text\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S)[1]
    question = transcript.splitlines()[0].removeprefix("> ")
    done = madeflex("run", "--or-chat", stdin="\n".join(("/select", *CAR_PULLER, question)))
    assert "Fc 1,98" in done.stdout
    assert transcript in done.stdout


def test_the_terminal_keeps_a_fact_with_its_drive(madeflex):
    turns = ("guincho 5 cv 1750", "o pessoal sobe nele", "moinho 15cv 1750", "e o do guincho?")
    done = madeflex("chat", stdin="\n".join(turns))
    assert re.findall(r"^[✅⛔] MC\d+", done.stdout, re.M) == [
        "✅ MC42",
        "⛔ MC42",
        "✅ MC60",
        "⛔ MC42",
    ]


def test_explain_lists_every_command_with_its_words(madeflex):
    text = "moinho 15cv 1750, manda o pdf"
    commands = json_lines(madeflex("ask", "--json", "--explain", "-", stdin=json.dumps(text)))[0]
    assert [(each["command"], each["words"]) for each in commands["commands"]] == [
        ("StateFacts", "moinho 15cv 1750,"),
        ("Do", "manda o pdf"),
    ]


def test_chat_takes_letters_for_buttons_and_saves_files(madeflex, tmp_path):
    done = madeflex("chat", "--lang", "en", stdin="a\na\n/cancel\ndrawing of CR04\ndrawing\n")
    assert "2/9\nElectric motor" in done.stdout
    assert sorted(path.name for path in tmp_path.iterdir()) == ["CR04-2.png", "CR04.png"]


def test_run_without_a_token_explains_in_one_line(madeflex):
    done = madeflex("run")
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert "TELEGRAM_BOT_TOKEN" in done.stderr


def test_select_by_flags(madeflex, tmp_path):
    (result,) = json_lines(madeflex("select", *FLAGS, "--json", "--pdf", "out.pdf"))
    assert (result["duty"], result["recommended"]) == (DUTY, "MC42")
    assert [result[key] for key in ("fs", "ft", "fp", "fc")] == [1.5, 1.1, 1.2, 1.98]
    cr = result["families"]["CR"]
    assert (cr["size"], cr["method"], cr["table_size"]) == ("CR05", 1, "CR05")
    assert cr["codes"] == {"complete": "9.5", "hubs": "9.5/1", "element": "9.5B"}
    assert result["families"]["MC"]["codes"] == {"complete": "9.31", "hubs": None, "element": None}
    assert "MC42" in PdfReader(tmp_path / "out.pdf").pages[0].extract_text()


@pytest.mark.parametrize(
    ("flag", "cause"),
    [("--hours=25", "--hours"), ("--rpm=1.750", "ambiguous"), ("--family=XX", "not one of")],
)
def test_select_names_a_bad_flag(madeflex, flag, cause):
    done = madeflex("select", *FLAGS, flag)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr


def test_select_answers_every_line_and_goes_on_after_a_bad_one(madeflex):
    duties = [DUTY | {"hours": 25}, [], DUTY | {"family": "XX"}, DUTY | {"starts": 41}, DUTY]
    *errors, too_many_starts, good = json_lines(
        madeflex("select", "-", stdin="\n".join(["{", "[" * 5000, *map(json.dumps, duties)]))
    )
    assert [list(error) for error in errors] == [["error"]] * 5
    assert "hours" in errors[2]["error"]
    assert {family["size"] for family in too_many_starts["families"].values()} == {None}
    assert good["recommended"] == "MC42"


def test_ask_gives_what_was_stated_assumed_and_missing(madeflex):
    texts = ["betoneira 7,5 kW 4 polos carcaça 132M", "bomba 10 cv", "9.55", 7]
    whole, partial, look_up, bad = json_lines(
        madeflex("ask", "-", stdin="\n".join(map(json.dumps, texts)))
    )
    assert whole["understood"] == {
        "driver": "electric",
        "machine": "betoneira",
        "machine_key": "concrete_mixer",
        "load": "moderate",
        "power_cv": pytest.approx(10.197, abs=0.001),
        "poles": 4,
        "frame": "132M",
    }
    assert whole["assumed"] == {
        "rpm": 1750,
        "hz": 60,
        "hours": 24,
        "starts": 40,
        "driver_shaft_mm": 38,
    }
    assert (whole["missing"], whole["result"]["fc"]) == ([], 2.34)
    assert (partial["missing"], partial["result"]) == (["load", "rpm"], None)
    assert "MX50" in look_up["reply"]
    assert list(bad) == ["error"]


def test_ask_prints_the_reply(madeflex):
    assert (
        "Rated torque 5 kgf·m (49 N·m)" in madeflex("ask", "torque", "CR04", "--lang", "en").stdout
    )


def test_ask_explains_how_each_word_was_read(madeflex):
    assert re.search(
        r"\ncv .* value=10 unit=cv +read_power\n", madeflex("ask", "10 cv", "--explain").stdout
    )
    (answer,) = json_lines(madeflex("ask", "10 cv", "--explain", "--json"))
    assert answer["explanation"][0]["facts"] == {"power": "10 cv"}


def test_ask_refuses_an_unknown_flag_but_takes_a_text_with_a_dash(madeflex):
    refused = madeflex("ask", "--jsno", "bomba 10 cv")
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "--jsno" in refused.stderr
    [answer] = json_lines(madeflex("ask", "--json", "-10", "graus", "- bomba", "10 cv"))
    assert answer["understood"]["temperature_c"] == -10


def test_version(madeflex):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert madeflex("--version").stdout == f"madeflex {project['version']}\n"


def test_catalog_check_lists_the_under_rated_cells(madeflex):
    report = madeflex("catalog", "check").stdout
    assert "37 cells name a size that is below a printed rating" in report
    assert "CR 1750 rpm, 10 cv, Fc 2.5: CR05 has torque 10 for a duty of 10.23" in report


def test_a_bad_catalogue_stops_start_up_with_file_row_and_cause(madeflex, tmp_path):
    sizes = shutil.copytree(PACKAGED_DATA, tmp_path / "data") / "families/MC/sizes.csv"
    sizes.write_text(sizes.read_text("utf-8").replace("12.5", "doze"), "utf-8")
    for done in (madeflex("catalog", "check", "data"), madeflex("chat", MADEFLEX_DATA_DIR="data")):
        assert done.returncode == 1
        assert re.fullmatch(r".*MC/sizes.csv, row 5: .*doze.*\n", done.stderr)


def test_the_wheel_holds_two_packages_and_runs_by_itself(madeflex, tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    assert {p.name for p in (tmp_path / "site").iterdir() if "dist-info" not in p.name} == {
        "bot",
        "domain",
    }
    from_the_wheel = "import bot, domain; assert 'site' in bot.__path__[0] + domain.__path__[0]"
    done = madeflex("ask", "betoneira 10 cv 1750 rpm", start=from_the_wheel, PYTHONPATH="site")
    assert done.stdout.startswith("✅ MC42"), done.stderr
