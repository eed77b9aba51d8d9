"""Rewrites the diagram in docs/conversation.md: `python -m tests.conversation.diagram`."""

import re
from pathlib import Path

from bot.conversation.registry import routes
from bot.conversation.transitions import Idle, Trigger, state_name

PAGE = Path(__file__).parents[2] / "docs" / "conversation.md"


def mermaid(table):
    """A request leads to the same states from every state, so it is drawn once."""
    edges = [("AnyState", target, Trigger.REQUEST) for target in table[Idle][Trigger.REQUEST]]
    edges += [
        (state_name(state), target, Trigger.ANSWER)
        for state, row in table.items()
        for target in row.get(Trigger.ANSWER, ())
    ]
    arrows = (f"{source} --> {state_name(target)}: {trigger}" for source, target, trigger in edges)
    return "\n    ".join(("stateDiagram-v2", "direction LR", "[*] --> Idle", *arrows))


def with_diagram(page):
    before, after = re.split(r"```mermaid\n.*?```", page, flags=re.DOTALL)
    return f"{before}```mermaid\n{mermaid(routes().transitions)}\n```{after}"


if __name__ == "__main__":
    PAGE.write_text(with_diagram(PAGE.read_text("utf-8")), "utf-8")
