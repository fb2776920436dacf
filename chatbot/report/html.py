"""One self-contained page with both languages side by side.

Rows are plain HTML. A sentence's analysis travels as JSON in an attribute and is drawn only when opened, which keeps
the page small enough for a phone.
"""

import base64
import hashlib
import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from importlib.resources import files
from itertools import chain
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from chatbot.formatting import printable
from chatbot.logs.player import Played
from chatbot.report.explain import describe, factors, signed
from chatbot.report.text import is_partial, title_of
from chatbot.results import Gap, Sentence, Tree

_REMEMBERED_SPEAKERS = 2000


@dataclass(frozen=True, slots=True)
class Words:
    """A stretch of English. If it was restored: its gap, and the row where the antecedent stands."""

    text: str
    gap: Gap | None = None
    target: str | None = None


def render(log: Iterable[Played]) -> Iterator[str]:
    log = iter(log)
    first = next(log, None)
    if first is None:
        return
    environment = Environment(
        loader=PackageLoader(__package__, "page"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {"printable": printable, "describe": describe, "analysis": _analysis}
    style, script = ((files(__package__) / "page" / name).read_text("utf-8") for name in ("style.css", "script.js"))
    yield from environment.get_template("page.html").generate(
        title=first.located.conversation,
        rows=_rows(chain([first], log)),
        style=Markup(style),
        script=Markup(script),
        policy=f"default-src 'none'; style-src {_digest(style)}; script-src {_digest(script)}; img-src data:",
    )


def _rows(log: Iterable[Played]) -> Iterator[dict[str, Any]]:
    heading = None
    latest_rows: dict[tuple[int, str | None], str] = {}
    for played in log:
        row, speaker = _row_id(played.context, played.message.number), (played.context, played.message.nick)
        latest_rows.pop(speaker, None)
        latest_rows[speaker] = row
        if len(latest_rows) > _REMEMBERED_SPEAKERS:
            del latest_rows[next(iter(latest_rows))]
        title = title_of(played)
        yield {
            "id": row,
            "heading": None if title == heading else title,
            "entry": played.located.entry,
            "is_partial": is_partial(played.message),
            "english": list(_english(played, latest_rows)),
        }
        heading = title


def _english(
    played: Played, latest_rows: dict[tuple[int, str | None], str]
) -> Iterator[tuple[list[Words], Sentence | None]]:
    """The translation in pieces: each sentence, and what stands between them, such as "yuu: " or an emoticon."""
    rest = played.message.translation or ""
    for sentence in played.message.sentences:
        before, found, after = rest.partition(sentence.translation) if sentence.translation else ("", "", rest)
        if not found:
            yield [], sentence
            continue
        yield [Words(before)], None
        words, position = [], 0
        for (start, end), gap in sorted(((g.span, g) for g in sentence.gaps if g.span), key=lambda pair: pair[0]):
            if position <= start < end:
                said = gap.antecedent_message
                # Where a person is meant, their latest line stands for them.
                target = None if said is None else _row_id(played.context, said)
                if gap.kind in ("speaker", "addressee") or target is None:
                    target = latest_rows.get((played.context, gap.antecedent), target)
                words += [Words(found[position:start]), Words(found[start:end], gap, target)]
                position = end
        yield [*words, Words(found[position:])], sentence
        rest = after
    yield [Words(rest)], None


def _row_id(context: int, number: int) -> str:
    return f"m{context}-{number}"


def _analysis(sentence: Sentence) -> Markup:
    found: dict[str, Any] = {
        "source": sentence.source,
        "parse": sentence.parse,
        "gaps": list(map(_table, sentence.gaps)),
    }
    if sentence.analysis:
        found |= {"tree": _nested(sentence.analysis.tree), "meaning": _nested(sentence.analysis.meaning)}
    text = json.dumps(found, ensure_ascii=False, separators=(",", ":"))
    # For an attribute in single quotes. Escaping the double ones too would make the page half as large again.
    return Markup(text.replace("&", "&amp;").replace("'", "&#39;").replace("<", "&lt;"))


def _table(gap: Gap) -> dict[str, Any]:
    names = factors(gap)
    rows = [[c.label, *(signed(c.weights.get(name)) for name in names), round(c.total, 1)] for c in gap.candidates]
    return {"title": describe(gap), "factors": names, "rows": rows}


def _nested(tree: Tree) -> list[Any]:
    return [tree.label, *map(_nested, tree.children)]


def _digest(source: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'"
