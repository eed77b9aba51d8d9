"""A session's last result becomes its first drive, and its prompt's fields get their own names."""

import json
from typing import Any

from alembic import op
from sqlalchemy import and_, bindparam, column, select, table, update

revision = "0006"
down_revision = "0005"

_KEY = ("channel", "user_id", "chat_id", "topic_id")
# What each kind of prompt kept under `about`.
_ABOUT = {
    "input": "topic",
    "size": "verb",
    "shaft_to_machine": "size",
    "measurement": "clues",
    "name": "key",
    "order_piece": "quantity",
    "order_quantity": "editing",
    "order_bores": "editing",
    "support_consent": "token",
    "support_text": "is_reply",
}
_OF_THE_DRIVE = {
    "last_enquiry": "enquiry",
    "last_time": "time",
    "last_checked": "checked",
    "last_kind": "assumed_kind",
}


def upgrade() -> None:
    sessions, connection = table("sessions", *map(column, (*_KEY, "state"))), op.get_bind()
    rows = [
        {f"its_{name}": row[name] for name in _KEY} | {"new": converted(row["state"])}
        for row in connection.execute(select(sessions)).mappings()
    ]
    is_its = and_(*(sessions.c[name] == bindparam(f"its_{name}") for name in _KEY))
    if rows:
        connection.execute(update(sessions).where(is_its).values(state=bindparam("new")), rows)


def converted(stored: str) -> str:
    try:
        session = json.loads(stored, object_hook=_with_stages)
        line = session.pop("order_line", None)
        if "prompt" in session:
            session["prompt"] = _prompt(session["prompt"], line)
    except (ValueError, KeyError, AttributeError, TypeError):
        return stored  # one damaged session must not keep the others from opening
    if "heard" in session:
        session["recent_messages"] = session.pop("heard")
    drive = {new: session.pop(old) for old, new in _OF_THE_DRIVE.items() if old in session}
    if "enquiry" in drive:
        session |= {"drives": [{"number": 1, "time": 0} | drive], "focus": 1}
        if session.get("draft", {}).get("is_a_change"):
            session["draft"]["drive"] = 1
    return json.dumps(session, ensure_ascii=False, separators=(",", ":"))


def _with_stages(fields: dict[str, Any]) -> dict[str, Any]:
    """Format 0001 keeps a gearbox as the enquiry's `ratio`."""
    if "ratio" in fields and "kind" not in fields:
        fields["stages"] = [{"kind": "gearbox", "ratio": fields.pop("ratio")}]
    return fields


def _prompt(prompt: dict[str, Any], line: object) -> dict[str, Any]:
    kind, about = prompt["kind"], prompt.pop("about", None)
    if line and kind in ("order_piece", "order_quantity", "order_bores"):
        prompt["line"] = line
    if kind == "measurement" and isinstance(about, str):  # as in "tyre,element,90"
        look, piece, *figures = about.split(",")
        looks, _, lobes = look.partition("/")
        about = [
            looks.split("+") if looks else [],
            piece or None,
            [*map(float, figures)],
            int(lobes) if lobes else None,
        ]
    elif kind == "support_text" and about:
        about = True
    elif kind == "order_piece" and about:
        about = int(about)
    return prompt | ({_ABOUT[kind]: about} if about else {})
