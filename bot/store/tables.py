"""The tables as they are now. A change here needs a migration and a new FORMAT.

An id is text, and means something only within the `channel` beside it.
"""

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Double,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
)

FORMAT = "0006"  # the newest revision under migrations/versions

metadata = MetaData()

# SQLite numbers only an INTEGER key by itself.
_SERIAL = BigInteger().with_variant(Integer, "sqlite")

# Updates already received. They name no user, so they can outlive an erasure.
receipts = Table(
    "receipts",
    metadata,
    Column("channel", Text, primary_key=True),
    Column("key", Text, primary_key=True),
    Column("expires_at", BigInteger, nullable=False, index=True),
)

# What each recent message last said, as keyed digests that name no user either.
message_versions = Table(
    "message_versions",
    metadata,
    Column("channel", Text, primary_key=True),
    Column("key", Text, primary_key=True),
    Column("digest", Text, nullable=False),
    Column("expires_at", BigInteger, nullable=False, index=True),
)

# Updates that have not changed the state yet.
inbox = Table(
    "inbox",
    metadata,
    Column("id", _SERIAL, primary_key=True),
    Column("channel", Text, nullable=False),
    Column("user_id", Text, nullable=False, index=True),
    Column("chat_id", Text, nullable=False),
    Column("topic_id", Text, nullable=False),
    Column("payload", Text, nullable=False),
    Column("stored_at", BigInteger, nullable=False),
)

# Replies and jobs that are not done yet. The rows of one lane are done one by one, in order.
outbox = Table(
    "outbox",
    metadata,
    Column("id", _SERIAL, primary_key=True),
    Column("lane", Text, nullable=False, index=True),
    Column("to_channel", Text, nullable=False),  # not the user's own for a support post
    Column("channel", Text, nullable=False),
    Column("user_id", Text, nullable=False),
    Column("payload", Text, nullable=False),
    Column("stored_at", BigInteger, nullable=False),
    Column("due_at", Double, nullable=False),  # the end of a lease, or of a wait before a retry
    Column("is_claimed", Boolean, nullable=False),
    Column("failures", Integer, nullable=False),
    Column("content", LargeBinary),
    Column("wait_seconds", Double, nullable=False, server_default="0"),  # that lease's or wait's
    # An erased row may still be in flight, so its id must not come back.
    sqlite_autoincrement=True,
)

# Messages that their messenger may still report as undelivered.
sent = Table(
    "sent",
    metadata,
    Column("to_channel", Text, primary_key=True),
    Column("message_id", Text, primary_key=True),
    Column("channel", Text, nullable=False),
    Column("user_id", Text, nullable=False, index=True),
    Column("payload", Text, nullable=False),
    Column("expires_at", BigInteger, nullable=False, index=True),
    Column("content", LargeBinary),
)

# Staff's answers that wait for their user to write. A file is held as its source's id.
held = Table(
    "held",
    metadata,
    Column("id", _SERIAL, primary_key=True),
    Column("channel", Text, nullable=False),
    Column("user_id", Text, nullable=False, index=True),
    Column("payload", Text, nullable=False),
    Column("tried_at", BigInteger, nullable=False),
)

floods = Table(
    "floods",
    metadata,
    Column("channel", Text, primary_key=True),
    Column("user_id", Text, primary_key=True),
    Column("chat_id", Text, primary_key=True),
    Column("active_at", BigInteger, nullable=False),
)

sessions = Table(
    "sessions",
    metadata,
    Column("channel", Text, primary_key=True),
    Column("user_id", Text, primary_key=True),
    Column("chat_id", Text, primary_key=True),
    Column("topic_id", Text, primary_key=True),
    Column("state", Text, nullable=False),
    Column("active_at", BigInteger, nullable=False, index=True),
)

profiles = Table(
    "profiles",
    metadata,
    Column("channel", Text, primary_key=True),
    Column("user_id", Text, primary_key=True),
    Column("state", Text, nullable=False),
    Column("active_at", BigInteger, nullable=False, index=True),
)

# A post in the support group, or a relayed answer, and the conversation that it belongs to.
support_links = Table(
    "support_links",
    metadata,
    Column("message_channel", Text, primary_key=True),
    Column("message_chat_id", Text, primary_key=True),
    Column("message_id", Text, primary_key=True),
    Column("channel", Text, nullable=False),
    Column("user_id", Text, nullable=False, index=True),
    Column("chat_id", Text, nullable=False),
    Column("topic_id", Text, nullable=False),
    Column("language", Text, nullable=False),
    Column("active_at", BigInteger, nullable=False),
)

# Groups whose id changed.
moved_chats = Table(
    "moved_chats",
    metadata,
    Column("channel", Text, primary_key=True),
    Column("old_id", Text, primary_key=True),
    Column("new_id", Text, nullable=False),
)

counts = Table(
    "counts",
    metadata,
    Column("what", Text, primary_key=True),
    Column("key", Text, primary_key=True),
    Column("total", BigInteger, nullable=False),
    Column("active_at", BigInteger, nullable=False),
)

# Our own drawings that the messenger already holds.
pictures = Table(
    "pictures",
    metadata,
    Column("channel", Text, primary_key=True),
    Column("digest", Text, primary_key=True),
    Column("file_id", Text, nullable=False),
    Column("expires_at", BigInteger, nullable=False),
)

# What sent buttons and links refer to. With no user, chat or time, it outlives every erasure.
long_tokens = Table(
    "long_tokens",
    metadata,
    Column("reference", Text, primary_key=True),
    Column("token", Text, nullable=False),
    # Row ids would number the selections in the order in which they were made.
    sqlite_with_rowid=False,
)
