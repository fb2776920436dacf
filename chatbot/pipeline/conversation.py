"""One conversation: takes each line through notation, parsing, completion and generation."""

import logging
import re
import traceback
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Protocol, get_args

from anaphora.completion import Resolution
from anaphora.dialogue import Turn
from anaphora.discourse import Discourse
from anaphora.scoring import CandidateScorer
from chatbot.glossary import Glossary
from chatbot.notation import ChatLine, ChatSentence, read_line
from chatbot.notation.english import only_mentions_japanese
from chatbot.pipeline import explanation
from chatbot.pipeline.continuation import Continuations
from chatbot.pipeline.doubt.signs import add_signs_of_english, signs_of_meaning
from chatbot.pipeline.engine import Engine
from chatbot.pipeline.glosses import WordGloss, gloss_words
from chatbot.pipeline.model.masking import MaskedLine, mask_line
from chatbot.pipeline.names import Names
from chatbot.pipeline.results import Direction, Message, Sentence, Style
from chatbot.pipeline.terms import TermFinder
from chatbot.text.formatting import strip_formatting
from jpsg.japanese.parser import Parse
from jpsg.semantics.meaning import Link, Meaning, Node
from jpsg.semantics.themes import Themes
from jpsg.semantics.words import Opaque, verbatim
from jpsg.support.errors import TsuyakuError

_MOST_NICKS = 500
# People write an action as if it followed their nick: /me は寝る.
_ACTOR_PARTICLE = re.compile(r"^\s*[はが](?![ぁ-ん]{2})[、\s]*|^\s*[はが](?=[おご])")
# docs/python.md gives this name.
_log = logging.getLogger("chatbot.translator")


class Preferences(Protocol):
    """A Translator's settings. They can change while its conversations go on."""

    direction: Direction
    style: Style
    glossary: Glossary | None


def check_choice(name: str, value: str, choices: Sequence[str]) -> None:
    if value not in choices:
        raise TsuyakuError(f"unknown {name} {value!r}: choose from {', '.join(choices)}")


@lru_cache(maxsize=256)
def _glossary(common: Glossary | None, own: Glossary | None) -> Glossary:
    return (common or Glossary()) | (own or Glossary())


@lru_cache(maxsize=256)
def _term_finder(common: Glossary | None, own: Glossary | None) -> TermFinder:
    return TermFinder(_glossary(common, own))


class Conversation:
    """Remembers who is present and what has been said, within fixed bounds."""

    def __init__(
        self, preferences: Preferences, engine: Engine, scorer: CandidateScorer, glossary: Glossary | None = None
    ) -> None:
        self.glossary = glossary
        self._preferences = preferences
        self._engine = engine
        self._discourse = Discourse(scorer, engine.parser.roles)
        # Those heard from longest ago come first, and are forgotten first.
        self._nicks: dict[str, None] = {}
        self._themes = Themes()
        self._continuations = Continuations()
        self._names = Names(engine.parser.lexicon.content.open.is_word)
        self._count = 0

    def join(self, nick: str) -> None:
        self.leave(nick)
        self._nicks[nick] = None
        if len(self._nicks) > _MOST_NICKS:
            self.leave(next(iter(self._nicks)))

    def leave(self, nick: str) -> None:
        self._nicks.pop(nick, None)

    def rename(self, old: str, new: str) -> None:
        self.leave(old)
        self.join(new)
        self._discourse.rename(old, new)

    def say(
        self,
        nick: str,
        text: str,
        *,
        time: float | None = None,
        action: bool = False,
        explain: bool = False,
        direction: Direction | None = None,
        title: bool = False,
        insist: bool = False,
    ) -> Message:
        """Translate one line. `time` is in seconds since the epoch, and `action` marks a /me.

        `direction` overrides the Translator's for this line, and `title` reads English as a title. `insist` reads
        a line as Japanese even if it seems to be Chinese, or only to quote Japanese.
        """
        direction = direction or self._preferences.direction
        check_choice("direction", direction, get_args(Direction))
        self.join(nick)
        number, self._count = self._count, self._count + 1
        self._themes.fade()
        try:
            typed = strip_formatting(text)
            line = read_line(_own_words(typed, action), self._nicks)
            if line.is_foreign and not insist:
                line = replace(line, has_japanese=False)
            if direction == "en-ja" and line.has_japanese and not only_mentions_japanese(typed):
                return Message(nick, text, None, number=number)
            if direction == "en-ja" or (direction == "both" and not line.has_japanese):
                return self._say_english(Turn(number, nick, time), typed, action, explain, title)
            turn = Turn(number, nick, time, _individuals(line.addressees), pointed_at=line.topic)
            topic_pieces = self._protect(line.topic_pieces)
            topic = self._engine.parser.parse(topic_pieces).meaning if topic_pieces else None
            turn.pointed_noun = next((node for node in topic.walk() if node.kind == "noun"), None) if topic else None
            sentences = self._translate(line, turn, action, explain)
            about = self._engine.generator.label(topic, _protected(topic_pieces)) if topic and sentences else ""
        except Exception as error:
            # One bad line must not stop a bot. The text is not logged, and an exception's message may quote it.
            _log.error("internal error (%s) while translating message %d", type(error).__name__, number)
            _log.debug("it arose here:\n%s", "".join(traceback.format_tb(error.__traceback__)))
            return Message(nick, text, None, number=number)
        english = " ".join(sentence.translation for sentence in sentences if sentence.translation)
        if english and about:
            english += f" (re: {about})"
        if english and line.addressees:
            english = f"{', '.join(line.addressees)}: {english}"
        return Message(nick, text, english or None, tuple(sentences), number)

    def glosses(self, japanese: str) -> list[WordGloss]:
        """The words of a line, with their readings and meanings. The context is left as it is."""
        sentences = read_line(strip_formatting(japanese), self._nicks).sentences
        return [gloss for each in sentences for gloss in gloss_words(self._engine.parser, self._protect(each.pieces))]

    def masked(self, message: Message, *, action: bool = False) -> MaskedLine:
        """A message's own words, as the operator's model may see them."""
        common, typed = self._preferences.glossary, _own_words(strip_formatting(message.text), action)
        glossary, finder = _glossary(common, self.glossary), _term_finder(common, self.glossary)
        return mask_line(message.nick, typed, self._nicks, glossary, finder, action=action)

    def _say_english(self, turn: Turn, text: str, action: bool, explain: bool, title: bool) -> Message:
        """Translate an English line.

        The Japanese meaning goes on the antecedent stack, as if the speaker had said that.
        """
        # Loaded on first use, like the rest of this direction.
        from chatbot.pipeline.into_japanese import Talk

        glossaries = (self._preferences.glossary, self.glossary)
        talk = Talk(self._nicks, glossaries, self._themes, polite=self._preferences.style == "polite")
        addressees, meanings, sentences = self._engine.into_japanese().line(
            text, talk, actor=turn.nick if action else None, title=title, explain=explain
        )
        turn.named = _individuals(addressees)
        self._discourse.complete(turn, meanings, self._nicks)
        sentences = [self._with_back_translation(*pair) for pair in zip(sentences, meanings, strict=True)]
        japanese = "".join(sentence.translation for sentence in sentences)
        if japanese and addressees:
            japanese = f"{', '.join(addressees)}: {japanese}"
        return Message(turn.nick, text, japanese or None, tuple(sentences), turn.number, into_japanese=bool(japanese))

    def _with_back_translation(self, sentence: Sentence, meaning: Meaning) -> Sentence:
        if not meaning.parts:
            return sentence
        english = self._engine.generator.sentence(
            meaning, "?" if "？" in sentence.translation[-2:] else ".", in_dialogue=True
        )
        return replace(sentence, back_translation=english.text)

    def _translate(self, line: ChatLine, turn: Turn, action: bool, explain: bool) -> list[Sentence]:
        sources = line.sentences if line.has_japanese else ()
        parses = self._parse_line(sources, turn)
        self._names.learn(parse.meaning for parse in parses)
        acted = action and bool(parses) and _name_the_actor(parses[0].meaning, turn.nick)
        resolutions = self._discourse.complete(turn, [parse.meaning for parse in parses], self._nicks)
        sentences = [self._sentence(*stages, explain) for stages in zip(sources, parses, resolutions, strict=True)]
        if acted:
            sentences[0] = _without_actor(sentences[0], turn.nick)
        return sentences

    def _parse_line(self, sources: Sequence[ChatSentence], turn: Turn) -> list[Parse]:
        if not sources:
            return []
        first, last = sources[0], sources[-1]
        parses = [
            self._continuations.read(
                turn.nick, turn.number, first.pieces, lambda pieces: self._parse(replace(first, pieces=tuple(pieces)))
            ),
            *map(self._parse, sources[1:]),
        ]
        if not last.ending:
            self._continuations.leave_open(turn.nick, turn.number, last.pieces, parses[-1])
        return parses

    def _protect(self, pieces: Sequence[str | Opaque]) -> list[str | Opaque]:
        with_terms = _term_finder(self._preferences.glossary, self.glossary).protect(pieces)
        return self._names.protect(with_terms, self._nicks)

    def _parse(self, source: ChatSentence) -> Parse:
        pieces = self._protect(source.pieces)
        return self._engine.parser.parse(pieces, question="?" in source.ending, themes=self._themes)

    def _sentence(
        self, source: ChatSentence, parse: Parse, resolutions: Sequence[Resolution], explain: bool
    ) -> Sentence:
        unknown = tuple(node.word.lemma for node in parse.meaning.walk() if node.word.source == "unknown")
        analysis = explanation.analysis(parse) if explain else None
        signs = signs_of_meaning(parse, resolutions, self._engine.knowledge)
        english = self._engine.generator.sentence(
            parse.meaning,
            source.ending,
            in_dialogue=self._count > 1,
            full_stop=source.takes_full_stop,
            protected=_protected(self._protect(source.pieces)),
        )
        shift = len(source.opening) + (len(source.leader) + 1 if source.leader else 0)
        spans = {gap: (start + shift, end + shift) for gap, (start, end) in english.spans.items()}
        filled = (found for found in resolutions if not found.referent.absent)
        gaps = tuple(explanation.gap(found, spans.get(found.gap)) for found in filled)
        translation = source.around(english.text)
        coverage = parse.meaning.coverage if source.pieces else "full"
        add_signs_of_english(english, signs)
        confidence, doubts = self._engine.doubt(signs)
        return Sentence(
            source.source,
            translation,
            coverage,
            gaps,
            unknown,
            analysis,
            english.unspoken,
            confidence=confidence,
            doubtful=bool(doubts),
            doubts=doubts,
        )


def _own_words(typed: str, action: bool) -> str:
    return _ACTOR_PARTICLE.sub("", typed) if action else typed


def _protected(pieces: Sequence[str | Opaque]) -> list[str]:
    """A glossary's common noun may be inflected, and all other opaque text must come through as it is."""
    return [piece.english or piece.text for piece in pieces if isinstance(piece, Opaque) and piece.name]


def _individuals(addressees: Sequence[str]) -> list[str]:
    return [name for name in addressees if name != "all"]


def _name_the_actor(meaning: Meaning, nick: str) -> bool:
    """Make the nick the subject of an action, and say whether it lacked one.

    In `/me 寝る` the subject is the nick, in the third person.
    """
    predicate = meaning.parts[0].node if meaning.parts else None
    if predicate is None or predicate.subject is None or predicate.subject.kind != "gap":
        return False
    predicate.roles[predicate.subject_slot] = Link("subject", Node("noun", verbatim(nick, "person")), "が")
    return True


def _without_actor(sentence: Sentence, nick: str) -> Sentence:
    """The sentence without the nick at its start.

    An action is shown after its nick, so the English does not start with it again.
    """
    if not sentence.translation.startswith(f"{nick} "):
        return sentence
    cut = len(nick) + 1
    gaps = tuple(replace(gap, span=gap.span and (gap.span[0] - cut, gap.span[1] - cut)) for gap in sentence.gaps)
    return replace(sentence, translation=sentence.translation[cut:], gaps=gaps)
