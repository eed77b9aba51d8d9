"""Chooses the vocabulary that a message is read with."""

from collections.abc import Sequence

from bot.reading.classifier.lexicon import lexicon
from bot.reading.locale_files import DEFAULT_LANGUAGES, Languages, languages_of
from bot.reading.text.words.spelling import forms_of
from bot.reading.text.words.tokens import Token
from bot.reading.text.words.vocabulary import Vocabulary, vocabulary_for
from domain.catalogue import Catalogue


def choose_vocabulary(words: Sequence[Token], catalogue: Catalogue) -> Vocabulary:
    def knows(languages: Languages, word: str) -> bool:
        vocabulary = vocabulary_for(catalogue, languages)
        (forms,) = forms_of([Token(word, 0, 0, is_glued=False)], vocabulary, is_name=False)
        is_common = languages == DEFAULT_LANGUAGES and lexicon().is_common(word)
        return is_common or vocabulary.lists(forms[0])

    return vocabulary_for(catalogue, languages_of((word.text for word in words), knows))
