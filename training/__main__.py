"""`make train`"""

from bot.reading.classifier.examples import load_examples
from training.fitting import train

if __name__ == "__main__":
    train(load_examples())
