"""`make train`"""

from bot.reading.classifier.examples import load_examples
from bot.reading.classifier.lexicon import NETWORK_FILE
from training.fitting import train

train(load_examples(), NETWORK_FILE)
