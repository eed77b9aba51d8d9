"""What each word of a message was taken as, and by which rule: `madeflex ask --explain`."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, fields, is_dataclass
from typing import Any, NamedTuple, ParamSpec, TypeVar

from bot.reading.facts import Reading
from bot.reading.text.clauses import STATING_TABLES
from bot.reading.text.figures.figure import Figure
from bot.reading.text.figures.search import find_figures
from bot.reading.text.leftovers import find_leftovers, unread_figures
from bot.reading.text.reader import read_message, tagged
from bot.reading.text.set_phrases import read_answer
from bot.reading.text.words.tagged_message import TaggedMessage
from bot.reading.text.words.tokens import Token
from domain.catalogue import Catalogue
from domain.units import Quantity

_P = ParamSpec("_P")
_T = TypeVar("_T")


class TokenUse(NamedTuple):
    text: str  # as written
    spelling: str  # the known words that it was matched as
    tags: dict[str, str]
    figure: Figure | None
    rule: str  # a reader's name, "harmless", or "leftover:" and a rule's name


class Explanation(NamedTuple):
    """Of one drive."""

    languages: tuple[str, ...]
    tokens: list[TokenUse]
    reading: Reading

    def as_json(self) -> dict[str, Any]:
        reading = self.reading
        return {
            "languages": list(self.languages),
            "tokens": [use._asdict() | {"figure": _figure_json(use.figure)} for use in self.tokens],
            "facts": {name: brief(value) for name, value in reading.facts.stated().items()},
            "doubts": [f"{each.topic} {each.cause}: {each.text}" for each in reading.doubts],
            "refusals": [f"{each.topic} {each.fault}: {each.text}" for each in reading.refusals],
            "leftovers": [each.text for each in reading.leftovers],
        }

    def as_text(self) -> str:
        """A table of the tokens, and then a line for each other key of the JSON."""
        sections = self.as_json()
        tokens = table(TokenUse._fields, sections.pop("tokens"))
        return "\n".join([tokens, "", *(f"{k}: {brief(v) or '-'}" for k, v in sections.items())])


def table(headings: Sequence[str], records: Sequence[dict[str, Any]]) -> str:
    rows = [headings, *(tuple(map(brief, each.values())) for each in records)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _figure_json(figure: Figure | None) -> dict[str, Any] | None:
    if figure is None:
        return None
    return {
        "value": [each.value for each in figure.numerals],
        "as_thousands": figure.numerals[0].as_thousands,
        "unit": figure.unit,
        "period": figure.period,
        "label": figure.label,
        "owner": next(iter(figure.sides), None),
    }


def brief(value: object) -> str:
    match value:
        case dict():
            return " ".join(f"{k}={brief(v)}" for k, v in value.items() if v is not None)
        case list() | tuple() | frozenset():
            return "; ".join(map(brief, value))
        case Quantity():
            return f"{value.value:g} {value.unit}"
        case float():
            return f"{value:g}"
    if is_dataclass(value):
        return f"({brief({each.name: getattr(value, each.name) for each in fields(value)})})"
    return "" if value is None else str(value)


def explain(text: str, catalogue: Catalogue) -> list[Explanation]:
    """One explanation for each drive that the text describes."""
    recorder = _Recorder()
    reading = read_message(tagged(text, catalogue), recorder)
    # Several drives are cut apart and read again, after the message as a whole.
    traces = recorder.traces[1:] if reading.other_drives else recorder.traces[:1]
    return [
        Explanation(trace.message.vocabulary.languages, trace.uses(), drive)
        for trace, drive in zip(traces, (reading, *reading.other_drives), strict=True)
    ]


@dataclass
class _Trace:
    """What the readers did to one message."""

    message: TaggedMessage
    results: dict[Callable[..., Any], Any] = field(default_factory=dict)  # by reader
    takers: dict[int | Figure, str] = field(default_factory=dict)  # a token goes by its start

    @property
    def figures(self) -> list[Figure]:
        return list(self.results.get(find_figures, ()))

    def record(self, reader: Callable[..., Any], result: object) -> None:
        self.results[reader] = result
        taken: list[int | Figure] = [figure for figure in self.figures if figure.is_read]
        taken += [each.start for each in self.message.tokens if each.is_used]
        for each in taken:
            self.takers.setdefault(each, reader.__name__)

    def uses(self) -> list[TokenUse]:
        return [self._use(at, token) for at, token in enumerate(self.message.tokens)]

    def _use(self, at: int, token: Token) -> TokenUse:
        message = self.message
        places = [
            n for n, word in enumerate(message.words) if token.start <= word.start < token.end
        ]
        asked = {
            table: key
            for first, end, tags in message.scan.requests
            if any(first <= place < end for place in places)
            for table, key in tags.items()
        }
        figures = (e for e in self.figures if e.first <= at <= e.last or at == e.label_at)
        figure = next(figures, None)
        spelling = " ".join("|".join(message.forms[place]) for place in places)
        rule = self._rule(at, figure)
        return TokenUse(
            message.written(at, at), spelling.strip(), asked | dict(token.tags), figure, rule
        )

    def _rule(self, at: int, figure: Figure | None) -> str:
        token = self.message[at]
        if find_leftovers not in self.results:  # the whole message was one answer
            return read_answer.__name__
        if rule := self.results[find_leftovers].get(at):
            return f"leftover:{rule}"
        if any(token.start in span for span in self.message.open_spans) and not token.is_used:
            return "leftover:open_point"
        if figure:
            is_unread = bool(unread_figures(self.message, [figure]))
            return self.takers.get(figure, "unread" if is_unread else "harmless")
        if tables := STATING_TABLES.intersection(token.tags):
            return f"table:{min(tables)}"  # whose reader takes every word in it
        return self.takers.get(token.start, "harmless")


class _Recorder:
    def __init__(self) -> None:
        self.traces: list[_Trace] = []

    def __call__(self, reader: Callable[_P, _T], /, *args: _P.args, **kwargs: _P.kwargs) -> _T:
        message = args[0]
        is_new = not self.traces or self.traces[-1].message is not message
        if is_new and isinstance(message, TaggedMessage):
            self.traces.append(_Trace(message))
        result = reader(*args, **kwargs)
        self.traces[-1].record(reader, result)
        return result
