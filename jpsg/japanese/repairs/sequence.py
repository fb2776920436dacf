"""Runs the repairs on one predicate, in order. Each sees the tree as those before it left it."""

from jpsg.japanese.lexicon.vocabulary import Vocabulary
from jpsg.japanese.repairs import lists, rereading, scope
from jpsg.japanese.word_classes import belongs
from jpsg.semantics.meaning import Node


def repair(predicate: Node, vocabulary: Vocabulary) -> None:
    if not predicate.links:
        return
    valencies = vocabulary.valencies(predicate.word)
    scope.lower_feature(predicate)
    scope.lower_described(predicate)
    if "past" in predicate.marks:
        scope.lower_future(predicate)
    if belongs(predicate.word, "instructs"):
        scope.raise_instructed(predicate)
    lists.join_both(predicate)
    rereading.join_pairs(predicate, valencies)
    lists.raise_false_list(predicate)
    lists.raise_rejected(predicate)
    rereading.reread(predicate, valencies)
    lists.limit_counted_noun(predicate)
    scope.narrow_topic(predicate, valencies, vocabulary)
    scope.free_fixed_word(predicate, valencies)
    scope.lower_into_next_clause(predicate, valencies, vocabulary)
    if predicate.word.part != "verb" or belongs(predicate.word, "exists"):
        scope.lower_into_noun(predicate, vocabulary)
    elif not {"passive", "reru", "rareru"}.isdisjoint(predicate.marks):
        scope.raise_agent(predicate)
    else:
        opinion = predicate.linked("quote") and any("opinion" in valency.flags for valency in valencies)
        only_the_speaker = bool(opinion) and "progressive" not in predicate.marks
        if not only_the_speaker:
            scope.raise_sayer(predicate, valencies)
        scope.raise_actor(predicate, vocabulary)
        scope.lower_topic(predicate, people=only_the_speaker)
