"""The transition table, stored prompts, and the recipe for adding a feature."""

import json
from dataclasses import replace
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import pytest
from pydantic import TypeAdapter

from bot.conversation import registry
from bot.conversation.command_menu import is_command, menu_commands
from bot.conversation.effects import Job
from bot.conversation.events import Context, Typed
from bot.conversation.machine import take_turn
from bot.conversation.registry import routes
from bot.conversation.routes import Routes
from bot.conversation.state import State, load_state
from bot.conversation.transitions import Idle, TransitionError
from bot.languages import languages
from bot.reading.text.words import scan
from bot.views.words import words_for
from domain.catalogue import packaged_catalogue
from tests.chat import Chat
from tests.conversation import toy_feature
from tests.conversation.diagram import PAGE, with_diagram

# Sessions as the release of format 0001 stored them, each with an answer and how its reply starts.
OLD_LINES = Path(__file__).with_name("sessions-format-0001.ndjson").read_text("utf-8").splitlines()
OLD_SESSIONS = [json.loads(line) for line in OLD_LINES]
MIGRATION = import_module("bot.store.migrations.versions.0006_drives")
TOY_WORDING = {
    "command.labels": "labels etiquetas",
    "describe.labels": "Print labels",
    "menu.labels": "Labels",
    "labels.ask": "How many labels?",
    "labels.ready": "Ready.",
}


@pytest.fixture
def register(monkeypatch):
    def add(feature):
        monkeypatch.setattr(registry, "FEATURES", [*registry.FEATURES, feature])
        routes.cache_clear()

    for language in languages():
        for key, text in TOY_WORDING.items():
            monkeypatch.setitem(words_for(language)._wording, key, [text])
    yield add
    routes.cache_clear()


def test_the_diagram_is_current():
    page = PAGE.read_text("utf-8")
    assert page == with_diagram(page), "run: python -m tests.conversation.diagram"


def test_the_recipe_shows_the_feature_that_is_tested():
    source = Path(toy_feature.__file__).read_text("utf-8")
    assert source[source.index("_PRINT =") :] in PAGE.read_text("utf-8")


def test_a_feature_needs_only_its_module_its_wording_and_one_line(register):
    register(toy_feature.FEATURE)
    names = [name for name, _ in menu_commands("en")]
    assert names[names.index("order") + 1] == "labels"
    assert is_command("etiquetas")
    chat = Chat("en")
    chat.say("/tools")
    assert chat.tap("Labels") == chat.say("21") == "How many labels?"
    assert chat.state.session.prompt == toy_feature.LabelsPrompt(most=20)
    assert chat.say("3") == "Ready."
    chat.tap("🖨")
    (job,) = chat.all(Job)
    assert (job.task, job.argument) == ("labels", "3")
    stored = TypeAdapter(Job)
    assert stored.validate_json(stored.dump_json(job)) == job
    assert "LabelsPrompt --> Idle: answer" in with_diagram(PAGE.read_text("utf-8"))


@pytest.mark.parametrize(
    ("change", "refusal"),
    [
        ({"leads_to": (Idle,)}, "no answer leads from LabelsPrompt to LabelsPrompt"),
        ({"opens_on_request": False}, "no request leads from Idle to LabelsPrompt"),
    ],
)
def test_a_transition_that_the_table_lacks_is_refused(register, change, refusal):
    (route,) = toy_feature.FEATURE.prompts
    register(replace(toy_feature.FEATURE, prompts=(replace(route, **change),)))
    with pytest.raises(TransitionError, match=refusal):
        Chat().say("/labels", "21")


def test_the_prompt_cannot_be_changed_past_the_table():
    turn = take_turn(State(), Typed("/select"), Context(), packaged_catalogue())
    with pytest.raises(TransitionError):
        turn.session = replace(turn.session, prompt=None)


def test_two_features_cannot_share_a_verb():
    with pytest.raises(ValueError, match="two features declare 'i'"):
        Routes([*registry.FEATURES, replace(toy_feature.FEATURE, taps={"i": print})])


def test_every_declared_job_has_its_module():
    assert [job for job in routes().jobs if not find_spec(f"bot.jobs.{job}")] == []


def test_the_command_menu_keeps_its_order():
    assert " ".join(name for name, _ in menu_commands("en")) == (
        "start select identify catalog diagnose fit batch order history support cancel language"
        " help privacy forget"
    )


def test_the_old_sessions_hold_all_twelve_kinds_of_prompt():
    assert (
        len(
            {old["session"]["prompt"]["kind"] for old in OLD_SESSIONS if "prompt" in old["session"]}
        )
        == 12
    )


@pytest.mark.parametrize("old", OLD_SESSIONS)
def test_a_session_of_format_0001_takes_its_answer(old):
    chat = Chat(has_support=True)
    chat.state = load_state(
        MIGRATION.converted(json.dumps(old["session"])), json.dumps(old["profile"])
    )
    assert chat.say(old["answer"]).startswith(old["reply"])


def test_a_message_is_cut_into_words_once(monkeypatch):
    chat, calls = Chat(), []
    monkeypatch.setattr(scan, "split", partial(counting, calls, scan.split))
    for text in ("britador 15 cv 1750 rpm", "eixo 65 e me manda o desenho", "2 MX50 e 3 CR05"):
        calls.clear()
        chat.say(text)
        assert len(calls) == 1


def counting(calls, function, *arguments):
    calls.append(arguments)
    return function(*arguments)
