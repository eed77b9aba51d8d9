"""Mademil's lines that the catalogue has no data for."""

import re
from functools import cache

from bot.reading.locale_files import DEFAULT_LANGUAGES, load
from domain.catalogue import Catalogue


def other_lines(catalogue: Catalogue) -> list[str]:
    return [name for name in _own_lines() if name not in catalogue.families]


@cache
def _own_lines() -> list[str]:
    files = (file for language in DEFAULT_LANGUAGES for file in load(language, "vocabulary.toml"))
    listed = ",".join(file.get("brand", {}).get("own", "") for file in files)
    return re.findall(r"\w+", listed.upper())
