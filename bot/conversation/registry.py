"""The list of features."""

from functools import cache

from bot.conversation.features import (
    alignment,
    diagnosis,
    drives,
    files,
    fitting,
    history,
    identify,
    lookups,
    menu,
    order_entry,
    privacy,
    product_questions,
    reseller_families,
    selection,
    small_talk,
    support,
    typed_order,
    uploads,
    voice,
)
from bot.conversation.routes import Routes

FEATURES = [
    menu.FEATURE,
    typed_order.FEATURE,
    alignment.FEATURE,
    diagnosis.FEATURE,
    product_questions.FEATURE,
    selection.FEATURE,
    drives.FEATURE,
    small_talk.FEATURE,
    identify.FEATURE,
    support.FEATURE,
    files.FEATURE,
    lookups.FEATURE,
    order_entry.FEATURE,
    fitting.FEATURE,
    history.FEATURE,
    uploads.FEATURE,
    voice.FEATURE,
    reseller_families.FEATURE,
    privacy.FEATURE,
]


@cache
def routes() -> Routes:
    return Routes(FEATURES)
