"""The example messages: locales/LANGUAGE/examples/SUBJECT.toml, with one example a line."""

import tomllib
from hashlib import sha256
from typing import NamedTuple

from bot.languages import LOCALES_DIR


class Example(NamedTuple):
    language: str
    subject: str  # the name of its file
    key: str
    text: str


def load_examples() -> list[Example]:
    """Those of every language, since typed text is understood in any."""
    return [
        Example(path.parents[1].name, path.stem, key, line.strip())
        for path in sorted(LOCALES_DIR.glob("*/examples/*.toml"))
        for key, lines in tomllib.loads(path.read_text(encoding="utf-8")).items()
        for line in lines.splitlines()
        if line.strip()
    ]


def digest(examples: list[Example]) -> str:
    """Stored with the trained network, which is stale once this differs."""
    return sha256("\n".join(map("\t".join, examples)).encode()).hexdigest()
