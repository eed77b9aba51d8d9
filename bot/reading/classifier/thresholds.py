"""How sure the classifier must be, from 0 to 1. Every threshold stands here."""

# The least score of an example's own label, and the most of any other circumstance.
OF_AN_EXAMPLE = 0.85
BESIDE_AN_EXAMPLE = 0.50

# A circumstance is applied from SURE. From UNSURE its words are an open point.
SURE = 0.80
UNSURE = 0.20
# A second circumstance in one clause.
UNSURE_BESIDE_ANOTHER = 0.45
# What only the whole message suggests counts for this share of its score.
OF_THE_WHOLE = 0.6
# People, fire and explosion are raised sooner.
SURE_OF_A_REFERRAL = 0.55
UNSURE_OF_A_REFERRAL = 0.15
# A denial reaches a condition's word elsewhere in its clause.
DENIAL = 0.70
# A whole number beside an everyday word, as in "800 famílias", is passed over with its clause.
NUMBER_IN_CHATTER = 0.90
# A figure in a question is taken as the user's own.
OWN_FIGURE = 0.50

# A number has a role, such as a shaft's diameter or a quantity to order.
ROLE = 0.55
# A number is for nothing, or stands in chatter. It is then asked about, and replaces no value.
IDLE_NUMBER = 0.70
# A quantity makes an order of a sentence that has no other sign of one.
QUANTITY = 0.85
# A number is the value that is being replaced, if it repeats a known one and if it does not.
KNOWN_OLD_VALUE = 0.10
UNKNOWN_OLD_VALUE = 0.70
# A number goes to the input that has this share of the odds, and otherwise the user chooses.
INPUT_SHARE = 0.75
# The odds that every input which a number suits has between them, whatever the words.
ANY_INPUT = 0.05
# With less than this for all inputs together, a number is for none.
ALL_INPUTS = 0.30

# Words that ask for nothing get a courtesy, and else "não entendi".
CHATTER = 0.55
# A request is served from this score, or else the nearest are offered.
REQUEST = 0.30
REQUEST_THAT_ASKS = 0.20
NEAR_REQUEST = 0.08
NEAR_ACTION = 0.03
# An action that the chat has led up to is this many times likelier.
ODDS_IN_CONTEXT = 2.0
# These need more: one beside a duty or that changes the order, a second in a message or one that
# discards something, and each half of "peso e furo".
REQUEST_BESIDE_FACTS = 0.60
FURTHER_REQUEST = 0.70
HALF_OF_A_CLAUSE = 0.40
# Of the best score. A topic or symptom that is this close is answered too.
CLOSE_SHARE = 0.60
OFFERED_SHARE = 0.30
