"""The names by which buttons and slash commands ask for things. Sent buttons rely on them."""

from enum import StrEnum


class CommandName(StrEnum):
    """The slash commands that several modules link to."""

    START = "start"
    SELECT = "select"
    IDENTIFY = "identify"
    CATALOG = "catalog"
    ORDER = "order"
    HISTORY = "history"
    LANGUAGE = "language"
    SUPPORT = "support"


class Verb(StrEnum):
    """What a button does. With no argument, a verb is about the drive or size under discussion."""

    # With a serial.
    ANSWER = "a"  # token of the facts
    BACK = "b"
    SKIP = "z"
    CANCEL = "x"
    MACHINE_SCREEN = "g"  # a group, "+" for the load classes or nothing; then any "/" and page
    ADD_PART = "ap"
    SAY = "t"  # text, as if it were typed
    CONFIRM_TRANSCRIPT = "vy"  # a checksum of what was shown
    CORRECT_TRANSCRIPT = "vn"
    DISCARD_TRANSCRIPT = "vx"
    # With a topic, and then the names of any sizes or families.
    TOPIC = "q"
    # With a selection's token.
    RESULT = "r"
    WORKING = "w"
    INPUTS = "e"
    CHANGE = "c"  # after one letter for the input
    MORE = "m"
    RUNNING = "rc"
    INPUTS_PAGE = "ep"  # after one digit for the page
    REPORT = "f"
    SHARE = "l"
    NAME = "h"
    SUPPORT = "s"
    SUMMARY = "sm"
    CONFIRM = "cf"  # an open point, after one letter for its circumstance or "-" for none
    WITHDRAW = "wd"  # after one letter for the circumstance
    # With a token whose answer is a size.
    VERDICT = "v"
    MACHINING = "u"
    ORDER = "o"
    # With a size's name.
    PART = "p"
    DRAWING = "d"
    FITTING = "pf"
    REPLACING = "pr"
    ALIGNMENT = "pa"
    SIZE_UP = "up"
    SIZE_DOWN = "dn"
    WHY = "y"  # or a family's name
    # With the names of inputs.
    EXPLAIN = "ex"
    UNKNOWN = "uk"
    RESTATE = "ri"
    # Others.
    COMMAND = "do"  # a command's English name, and any argument after a space
    DRIVE = "dr"  # its number in the chat
    UNDO = "un"
    RECAP = "re"
    BOTTOM_LINE = "bl"
    DRIVES = "ov"
    FILES_READ = "fr"
    SAME_SHAFT = "ss"
    IDENTIFY = "i"  # the clues so far
    BROWSE = "k"  # the verb for the size picked, then a space and a family


# "Manda de novo" and "e do 70?" repeat these.
ON_A_SIZE = (Verb.DRAWING, Verb.FITTING, Verb.REPLACING)
SENDING = (*ON_A_SIZE, Verb.REPORT, Verb.SUMMARY, Verb.WORKING, Verb.SHARE)
STEPS = (Verb.SIZE_UP, Verb.SIZE_DOWN, Verb.UNDO)  # and "mais um" these
REPEATABLE = (*SENDING, *STEPS)
