"""The engine: the grammars, lexicons and generators, which take a while to load and never change."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import TYPE_CHECKING

from chatbot.pipeline.doubt.estimate import Doubt, doubt_of
from jpsg.japanese.parser import Parser
from transfer.into_english.generator import Generator
from transfer.knowledge.base import Knowledge
from transfer.knowledge.word_choice import Chooser

if TYPE_CHECKING:
    from chatbot.pipeline.into_japanese import IntoJapanese


Judge = Callable[[Mapping[str, float]], Doubt]


class Engine:
    """The knowledge, the parser and the generator.

    `chooser` answers the generator's decisions, and `doubt` judges each sentence, in place of the learned weights.
    """

    def __init__(self, chooser: Chooser | None = None, doubt: Judge = doubt_of) -> None:
        self.doubt = doubt
        self.knowledge = Knowledge()
        self.parser = Parser(self.knowledge)
        self.generator = Generator(self.knowledge, chooser)
        self._into_japanese: IntoJapanese | None = None

    def into_japanese(self) -> "IntoJapanese":
        """The other direction, which is loaded on first use because most channels never need it."""
        if self._into_japanese is None:
            from chatbot.pipeline.into_japanese import IntoJapanese

            self._into_japanese = IntoJapanese(self.knowledge, self.parser)
        return self._into_japanese


@cache
def shared_engine() -> Engine:
    return Engine()
