"""The steps of learning, in order. A step may use the tables of those before it. To add one, add an entry here."""

from anaphora import usage
from chatbot.pipeline.doubt import estimate, oddness
from jpsg.english import forms
from jpsg.japanese.dictionary.noun_classes import NOUN_CLASSES
from jpsg.japanese.parsing import attachment
from tools.learn.antecedents.profile import PROFILE
from tools.learn.antecedents.weights import learn_antecedents
from tools.learn.attachment.costs import learn_attachments
from tools.learn.decisions.chat_preferences import learn_chat_preferences
from tools.learn.decisions.preferences import learn_preferences
from tools.learn.doubt.english_runs import learn_english_runs
from tools.learn.doubt.weights import learn_doubt
from tools.learn.inputs import CHAT, GROUP, JUMAN, TANAKA, TECH, TRANSLATED, TREEBANK, WORDNET, WORKPLACE
from tools.learn.lexicon.tables import SOURCES, learn_classes, learn_english, learn_translations, learn_words
from tools.learn.runner import LearningStep
from transfer.into_japanese.lexicon.tables import FREQUENCIES, JAPANESE_WORDS
from transfer.knowledge import counts
from transfer.knowledge.english.inflection import WORDS

STEPS = (
    LearningStep("words", learn_words, [TANAKA, WORDNET], [WORDS], SOURCES),
    LearningStep("classes", learn_classes, [JUMAN, WORDNET], [NOUN_CLASSES], SOURCES),
    LearningStep(
        "english",
        learn_english,
        [TANAKA],
        [counts.COOCCURRENCES, counts.NOUN_FORMS, counts.PREPOSITIONS, forms.FORMS],
        SOURCES,
    ),
    LearningStep(
        "translations",
        learn_translations,
        [TANAKA, CHAT],
        [counts.TRANSLATIONS, counts.FRAMES, JAPANESE_WORDS, FREQUENCIES],
        SOURCES,
    ),
    # The rest run the translator, each a stage further: parsing, filling gaps, and writing English.
    LearningStep("attachments", learn_attachments, [TREEBANK, CHAT], [attachment.LEARNED]),
    LearningStep("antecedents", learn_antecedents, [CHAT, TECH, GROUP, WORKPLACE], [usage.TABLE, PROFILE]),
    LearningStep("preferences", learn_preferences, [TANAKA], [counts.PREFERENCES]),
    LearningStep("chat-preferences", learn_chat_preferences, [CHAT], [counts.CHAT_PREFERENCES]),
    LearningStep("english-runs", learn_english_runs, [TANAKA, *TRANSLATED], [oddness.RUNS]),
    LearningStep("doubt", learn_doubt, [CHAT, TECH, GROUP], [estimate.WEIGHTS]),
)
