"""Every mark and cue that the code names is declared, so that a misspelt one fails here instead of never matching.

The same goes for relations, parts of speech and moods in `x.relation in (...)`, which mypy does not check.
"""

import ast
from collections.abc import Collection
from importlib import import_module
from pathlib import Path
from typing import get_args

import pytest

from jpsg.japanese.lexicon.function_words import core_function_words
from jpsg.semantics.meaning import RELATIONS, NodeKind, ReferentKind
from jpsg.semantics.words import PARTS_OF_SPEECH
from jpsg.support.tables import read_table, read_tables
from transfer.knowledge.constructions import MOODS

ROOT = Path(__file__).parent.parent
SOURCES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts): path.read_text("utf-8")
    for package in ("jpsg", "anaphora", "transfer", "chatbot/pipeline")
    for path in sorted((ROOT / package).rglob("*.py"))
}
# Attributes and variables that hold marks or cues, or one of them.
HOLDERS = {"marks", "cues", "focus", "mark", "cue"}
TYPED = {
    "relation": RELATIONS,
    "part": PARTS_OF_SPEECH,
    "mood": MOODS,
    "node.kind": get_args(NodeKind),
    "referent.kind": get_args(ReferentKind),
}
# The marks and cues that no data file declares, because the code sets them.
SET_BY_CODE = {
    # The Japanese parser: punctuation, voice, politeness and the force of a final て.
    "pause", "question-mark", "passive", "courteous", "urging", "speech",
    # The same, while the talk is about software.
    "technical",
    # Role assignment, on a relative clause, its noun and its trace.
    "adnominal", "acting", "lifeless", "of-a-thing", "cleft", "existing", "met",
    # Completion: a verb made of a final noun, the place of a sentence in the talk, and the setting.
    "headline", "opening", "answering", "informal", "workplace",
    # Completion: the form of a clause, as the weights `form.CUE.WHO` name it. `opinion` is a frame's flag.
    "action", "state", "naming", "describing", "quoted", "guess", "reaction", "offering", "asking-how", "announcing",
    "conditioned", "honoured", "honoured-argument", "in-question", "opinion", "optional",
    # English generation, for the conditions of constructions.
    "leading", "in-opinion", "objectless",
    # The English parser.
    "inverted", "merged", "perfect",
    # Transfer into Japanese, for itself and for the Japanese generator.
    "after-self", "asked", "asked-aloud", "governed", "measure", "negates", "polite-link", "sentence", "unmarked",
    "unspoken", "borrowed", "conditional", "negated", "polar", "quotation", "runs-on", "realized", "chosen",
    "in-compound",
}  # fmt: skip


@pytest.fixture(scope="module")
def declared(knowledge):
    names = set(knowledge.constructions.by_name)
    for word in (*core_function_words(), *knowledge.function_words()):
        names.update(word.marks, word.cues)
    for language in ("japanese", "english"):
        for path, table in read_tables(ROOT / "jpsg" / language / "data"):
            if path.name.endswith("-rules.toml"):
                names.update(rule["means"] for rule in table.values() if "means" in rule)
    # An English auxiliary or inflection is a mark of its own name.
    for entry in read_table(ROOT / "jpsg/english/data/function-words.toml").values():
        names.update(word.rpartition("=")[2] for word in entry["words"].split() if "pattern" in entry)
    return names | read_table(ROOT / "jpsg/english/data/morphology.toml")["parts"].keys()


def operands(node):
    """The parts of an expression whose names can end up in its value."""
    match node:
        case ast.Set(parts) | ast.List(parts) | ast.Tuple(parts) | ast.BoolOp(_, parts):
            return parts
        case ast.BinOp(left, _, right) | ast.IfExp(_, left, right):
            return [left, right]
        case ast.Starred(inner) | ast.Subscript(inner) | ast.ListComp(inner) | ast.SetComp(inner):
            return [inner]
        case ast.Call(ast.Name("set" | "frozenset" | "list" | "tuple" | "sorted" | "reversed"), arguments):
            return arguments
    return []


def holds_marks(node):
    if isinstance(node, ast.Attribute | ast.Name):
        return (node.attr if isinstance(node, ast.Attribute) else node.id) in HOLDERS
    return any(map(holds_marks, operands(node)))


def strings(node, constants):
    """Those written in the expression, and those in the module's constants that it names."""
    if isinstance(node, ast.Constant | ast.Name):
        value = node.value if isinstance(node, ast.Constant) else constants.get(node.id)
        members = value if isinstance(value, Collection) and not isinstance(value, str) else [value]
        return {member for member in members if isinstance(member, str) and member}
    if isinstance(node, ast.Subscript):
        return set()
    return {name for part in operands(node) for name in strings(part, constants)}


def beside_marks(node):
    """The expressions that this one compares with marks, combines with them or stores as them."""
    match node:
        case ast.Compare(left, _, others) | ast.Call(ast.Attribute(left, _), others) if holds_marks(left):
            return [left, *others] if isinstance(node, ast.Compare) else others
        case ast.Compare(left, _, others) if any(map(holds_marks, others)):
            return [left]
        case ast.Call(ast.Attribute(left, "isdisjoint" | "issuperset" | "issubset" | "intersection"), [other]):
            return [left] if holds_marks(other) else []
        case ast.Call(ast.Attribute(_, "mark"), [_, *marks]):
            return marks
        case ast.BinOp(left, ast.BitAnd() | ast.Sub(), right) if holds_marks(node):
            return [left, right]
        case ast.Assign([target], value) | ast.AugAssign(target, _, value) if holds_marks(target):
            return [value]
        case ast.For(target, value) | ast.comprehension(target, value) if holds_marks(target):
            return [value]
        case ast.keyword(name, value) if name in HOLDERS:
            return [value]
        case ast.FunctionDef(name) if name.startswith("marks_of_") or name == "settle_force":
            return [inner.value for inner in ast.walk(node) if isinstance(inner, ast.Return)]
    return []


def named(source, constants):
    """Each name with its line, and the Literal's members if it is no mark or cue."""
    for node in ast.walk(ast.parse(source)):
        for part in beside_marks(node):
            yield from ((name, part.lineno, None) for name in strings(part, constants))
        if isinstance(node, ast.Compare) and isinstance(node.left, ast.Attribute):
            for field, members in TYPED.items():
                if f".{ast.unparse(node.left)}".endswith(f".{field}"):
                    yield from ((name, node.lineno, members) for name in strings(node.comparators[0], constants))


def undeclared(source, constants, declared):
    known = declared | SET_BY_CODE
    return sorted({(name, line) for name, line, members in named(source, constants) if name not in (members or known)})


def constants_of(module):
    return {name: value for name, value in vars(import_module(module)).items() if name.isupper()}


def test_the_code_names_only_what_is_declared(declared):
    found = [
        f"{module}:{line}: {name}"
        for module, source in SOURCES.items()
        for name, line in undeclared(source, constants_of(module), declared)
    ]
    assert not found, "\n".join(found)


def test_the_list_holds_only_what_the_code_alone_names(declared):
    used = {name for module, source in SOURCES.items() for name, *_ in named(source, constants_of(module))}
    assert SET_BY_CODE - used == set()
    assert SET_BY_CODE & declared == set()


@pytest.mark.parametrize(
    "code",
    [
        '"NAME" in node.marks',
        '"NAME" not in link.node.cues',
        'node.cues.add("NAME")',
        'node.marks.remove("NAME")',
        'link.focus == ["NAME"]',
        'node.marks[-1:] == ["NAME"]',
        'node.cues.isdisjoint(("question", "NAME"))',
        '{"NAME"}.isdisjoint(node.marks)',
        'set(node.marks) <= {"NAME"}',
        'node.cues & {"NAME"}',
        'node.cues |= {"NAME"} if asked else set()',
        '[mark for mark in node.marks if mark != "NAME"]',
        'Link("subject", node, focus=["NAME"])',
        'composer.mark(node, "NAME")',
        "_CONSTANT.issuperset(node.marks)",
    ],
)
def test_a_misspelt_mark_is_found(code, declared):
    assert undeclared(code.replace("NAME", "negative"), {"_CONSTANT": {"negative"}}, declared) == []
    assert undeclared(code.replace("NAME", "negatve"), {"_CONSTANT": {"negatve"}}, declared) == [("negatve", 1)]


def test_a_misspelt_relation_is_found(declared):
    assert undeclared('link.relation in ("subject", "objet")', {}, declared) == [("objet", 1)]
