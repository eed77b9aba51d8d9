"""The selector, the reader, a whole reply, and the start of `madeflex ask`."""

import gc
import json
import random
import statistics
import subprocess
import time
from pathlib import Path

from benchmarks.measures import LINEAR, Figure, median_ms
from bot.conversation.events import Context, Typed
from bot.conversation.machine import step
from bot.conversation.state import State
from bot.reading.classifier.examples import load_examples
from bot.reading.classifier.lexicon import lexicon
from bot.reading.text import read
from domain import Duty, select
from domain.catalogue import packaged_catalogue
from domain.kinds import Driver, Load
from tests.e2e.process import MADEFLEX, clean_environment
from tests.reading.scoring import CORPUS, lines_of

CONVERSATIONS = Path(__file__).parent.parent / "tests" / "conversation"
POWERS_CV = (0.5, 1, 2, 3, 5, 7.5, 10, 15, 20, 30, 50, 75, 100)
SPEEDS_RPM = (860, 1160, 1450, 1750, 3500)


def selector():
    rng, catalogue = random.Random(1), packaged_catalogue()
    duties = [
        Duty(
            driver=rng.choice(list(Driver)),
            load=rng.choice(list(Load)),
            power_cv=rng.choice(POWERS_CV),
            rpm=rng.choice(SPEEDS_RPM),
            hours=rng.randint(1, 24),
            starts=rng.randint(1, 40),
            driver_shaft_mm=rng.choice((None, 24, 38, 55)),
            temperature_c=rng.choice((None, 25, 70)),
        )
        for _ in range(5000)
    ]
    taken = median_ms(lambda duty: select(duty, catalogue), duties)
    yield Figure("Selector, one duty", taken, "ms", 0.3)


def reader():
    catalogue, rng = packaged_catalogue(), random.Random(1)
    lines = [line for path in sorted(CORPUS.glob("*.txt")) for line in lines_of(path)]
    # A line that starts with @ is a short answer to a question, which would flatter the median.
    messages = [line.rpartition(" =>")[0] for line in lines if not line.startswith("@")]

    def read_all(texts):
        return median_ms(lambda text: read(text, catalogue), texts)

    def chatter(length):
        return " ".join(rng.sample(messages, len(messages)))[:length]

    def figures(length):
        return " ".join(f"{rng.uniform(1, 99):.1f} cv" for _ in range(length))[:length]

    def whole_and_quarters(text):
        # The same work back to back, so that a change in the machine's pace hits both alike.
        quarters = [text[start : start + 1024] for start in range(0, 4096, 1024)]
        return read_all([text]), sum(read_all([quarter]) for quarter in quarters)

    yield Figure("Reader, a usual message", read_all(messages), "ms", 5)
    for name, make in (("joined messages", chatter), ("nothing but powers", figures)):
        pairs = [whole_and_quarters(make(4096)) for _ in range(21)]
        whole, quarters = sorted(pairs, key=lambda pair: pair[0] / pair[1])[len(pairs) // 2]
        label = f"Reader, 4,096 characters of {name}"
        yield Figure(label, whole, "ms", quarters, "its four quarters", LINEAR)


def reply():
    catalogue, context = packaged_catalogue(), Context(now=10**9)
    lines = (CONVERSATIONS / "conversations.jsonl").read_text("utf-8").splitlines()
    chats = [json.loads(line)["turns"] for line in lines]
    questions = lines_of(CONVERSATIONS / "product_questions.txt")
    chats += [[line.partition(" =>")[0].removeprefix("en: ")] for line in questions]

    def times_ms(some_chats):
        for turns in some_chats:
            state = State()
            for text in turns:
                started = time.perf_counter()
                state, _ = step(state, Typed(text), context, catalogue)
                yield 1000 * (time.perf_counter() - started)

    list(times_ms(chats[::5]))  # loads what is loaded on first use
    gc.freeze()  # as the service does
    times = list(times_ms(chat for at, chat in enumerate(chats) if at % 5))
    yield Figure("A reply's work, median", statistics.median(times), "ms", 10)
    yield Figure("The same, 99th percentile", statistics.quantiles(times, n=100)[98], "ms", 10)
    for name, text in _long_messages().items():
        taken = list(times_ms([["bomba centrífuga 10 cv 1750 rpm", text[:4096]]]))[-1]
        yield Figure(f"The same, 4,096 characters of {name}", taken, "ms", 100)


def _long_messages():
    """Each is within the limits on words and figures, but for the first."""
    dice = random.Random(1)
    talk = [each.text for each in load_examples() if each.key == "chatter"]
    return {
        "`1-`": "1-" * 2048,
        "small talk": ". ".join(dice.sample(talk, 400)),
        "duties": "bomba centrífuga 10 cv 1750 rpm, bem no fundo do galpão velho; " * 70,
        "dictionary words with commas": ", ".join(dice.sample(lexicon().words, 490)),
    }


def start():
    def ask(text):
        command = [MADEFLEX, "ask", text]
        subprocess.run(command, env=clean_environment(), check=True, capture_output=True)

    taken = median_ms(ask, ["bomba centrífuga 10cv 1750rpm"] * 7)
    yield Figure("`madeflex ask`, start to exit", taken, "ms", 1000)
    taken = median_ms(ask, ["a borracha do MX50 rasga toda semana, o que pode ser?"] * 7)
    yield Figure("The same, for a question", taken, "ms", 1000)
