"""The grammar: rules that refine M → C H, applied to signs by unification.

Signs hold syntax only, so there are few distinct ones. Each is made once, and the result of unifying
a pair with the rules is remembered: after the first few sentences the parser rarely unifies at all.
"""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import partial, reduce
from operator import and_
from pathlib import Path
from typing import Any, Literal

from jpsg.formalism.features import FeatureStructure, Plan, Shape
from jpsg.support.hierarchy import Hierarchy
from jpsg.support.memo import Memo
from jpsg.support.tables import read_table, reading

_MOST_REMEMBERED = 100_000
_RULE_KEYS = {"schema", "dependent", "head", "mother", "builds", "means", "cost", "example"}
_DEPENDENT, _HEAD, _MOTHER = ("dependent",), ("head",), ("mother",)


@dataclass(frozen=True, slots=True, eq=False)
class Sign:
    structure: FeatureStructure
    # Read off the structure once, for ranking and display.
    pos: str
    form: str
    pause: bool
    topic: bool
    polite: bool
    predicative: bool
    nominal: bool
    # Whether it takes the dependents of a predicate.
    clausal: bool


@dataclass(frozen=True, slots=True, eq=False)
class Rule:
    name: str
    structure: FeatureStructure
    unary: bool
    # What the rule does to the meaning, and a mark that it adds.
    builds: str
    means: str
    cost: float
    example: str
    head_first: bool = False


Results = tuple[tuple[Rule, Sign], ...]
Side = Literal["left", "right"]


class RuleSet:
    """The rules of one level: within a phrase, between phrases, or between whole utterances."""

    def __init__(self, grammar: "Grammar", rules: list[Rule]) -> None:
        self.rules = rules
        self._grammar = grammar
        # `joins[right][left]` is `apply(left, right)`, for loops that try many signs on the left of one.
        self.joins = Memo(self._joins_of, _MOST_REMEMBERED)
        self._remembered = 0
        self._plans = Memo(self._plan, _MOST_REMEMBERED)
        self._outcomes = Memo(self._outcome, _MOST_REMEMBERED)
        self._left, self._right = _QuickCheck(rules, "left"), _QuickCheck(rules, "right")

    def apply(self, left: Sign | None, right: Sign) -> Results:
        """Every rule that joins the two signs, with its mother. With nothing on the left, the unary rules."""
        return self.joins[right][left]

    def _joins_of(self, right: Sign) -> Mapping[Sign | None, Results]:
        return Memo(partial(self._unify, right, self._right.open_to[right]), _MOST_REMEMBERED)

    def _unify(self, right: Sign, candidates: int, left: Sign | None) -> Results:
        self._remembered += 1
        if self._remembered > _MOST_REMEMBERED:
            self._remembered = 0
            self.joins.clear()
        candidates &= self._left.open_to[left]
        found: Results = ()
        if candidates:
            left_shape, left_types = left.structure if left else (None, ())
            for rule, plan in self._plans[candidates, left_shape, right.structure.shape]:
                if mother := plan.carry_out([*right.structure.types, *left_types]):
                    found += self._outcomes[rule, mother]
        return found

    def _plan(self, case: tuple[int, Shape | None, Shape]) -> list[tuple[Rule, Plan]]:
        candidates, left, right = case
        plans = []
        for place, rule in enumerate(self.rules):
            if candidates >> place & 1:
                daughters = [(_daughter(rule, "right"), right)] + ([(_daughter(rule, "left"), left)] if left else [])
                plans.append((rule, rule.structure.plan(tuple(daughters), _MOTHER)))
        return plans

    def _outcome(self, made: tuple[Rule, FeatureStructure]) -> Results:
        rule, mother = made
        return ((rule, self._grammar.intern(mother)),)


class _QuickCheck:
    """Which rules a sign's types leave open, as a daughter on one side. A set of rules is a bit for each."""

    def __init__(self, rules: list[Rule], side: Side) -> None:
        self._demands = [rule.structure.types_under(_daughter(rule, side)) for rule in rules]
        self._unary = _bits(rule.unary and side == "left" for rule in rules)
        self._others = _bits(not rule.unary or side == "right" for rule in rules)
        self._accepting = Memo(self._rules_accepting, _MOST_REMEMBERED)
        self.open_to = Memo(self._rules_open_to, _MOST_REMEMBERED)

    def _rules_open_to(self, sign: Sign | None) -> int:
        if sign is None:
            return self._unary
        return reduce(and_, map(self._accepting.__getitem__, sign.structure.types_under(()).items()), self._others)

    def _rules_accepting(self, value: tuple[tuple[str, ...], int]) -> int:
        path, mask = value
        return _bits(bool(demands.get(path, mask) & mask) for demands in self._demands)


def _bits(flags: Iterable[bool]) -> int:
    return sum(flag << place for place, flag in enumerate(flags))


def _daughter(rule: Rule, side: Side) -> tuple[str]:
    return _HEAD if (side == "left") == rule.head_first else _DEPENDENT


class Grammar:
    """The rules in a folder. `builds` lists what a rule may do to the meaning: all that its composer knows."""

    def __init__(self, folder: Path, signs: Path | None = None, builds: Collection[str] | None = None) -> None:
        self._builds = builds
        path = signs or folder / "signs.toml"
        table = read_table(path)
        with reading(path, "types"):
            self.types = Hierarchy(table["types"])
        # Those that every sign has, with their defaults.
        self.features: Mapping[str, str] = table["defaults"]
        self._schemas: Mapping[str, Mapping[str, Any]] = table["schemas"]
        self.complements: Mapping[str, str] = table.get("complements", {})
        self.shapes: Mapping[str, str] = table.get("shapes", {})
        # Where heads may come first, a phrase on the left is not always a finished dependent.
        self.head_final = not any(schema.get("head_first") for schema in self._schemas.values())
        self._signs: dict[FeatureStructure, Sign] = {}
        self._described: dict[str, Sign] = {}
        self.phrase_rules = self._load(folder / "phrase-rules.toml") if self.head_final else RuleSet(self, [])
        self.clause_rules = self._load(folder / "clause-rules.toml")
        self.utterance_rules = self._load(folder / "utterance-rules.toml")

    def sign(self, description: str) -> Sign:
        """A lexical sign. Features that the description leaves out take their defaults."""
        if description not in self._described:
            given = _paths(description)
            rest = " ".join(f"{path}={value}" for path, value in self.features.items() if path not in given)
            self._described[description] = self.intern(FeatureStructure.parse(f"{description} {rest}", self.types))
        return self._described[description]

    def intern(self, structure: FeatureStructure) -> Sign:
        sign = self._signs.get(structure)
        if sign is None:
            pos, yes = structure.type_at(["head", "pos"]), self.types.mask("yes")
            sign = self._signs[structure] = Sign(
                structure,
                pos=self.types.describe(pos),
                form=self.types.describe(structure.type_at(["head", "form"])),
                pause=structure.type_at(["pause"]) == yes,
                polite=structure.type_at(["polite"]) == yes,
                topic=structure.type_at(["head", "topic"]) == yes,
                predicative=bool(pos & self.types.mask("predicative")),
                nominal=bool(pos & self.types.mask("nominal")),
                clausal=structure.type_at(["takes", "clausal"]) == yes,
            )
        return sign

    def _load(self, path: Path) -> RuleSet:
        rules = []
        for name, entry in read_table(path).items():
            with reading(path, name):
                rules.append(self._rule(name, entry))
        return RuleSet(self, rules)

    def _rule(self, name: str, entry: Mapping[str, Any]) -> Rule:
        if unknown := entry.keys() - _RULE_KEYS:
            raise ValueError(f"unknown key {min(unknown)}")
        if self._builds is not None and entry["builds"] not in self._builds:
            raise ValueError(f"nothing builds {entry['builds']}")
        schema = self._schemas[entry["schema"]]
        equations = schema.get("constraints", "").split()
        for daughter in ("dependent", "head", "mother"):
            equations += [f"{daughter}.{equation}" for equation in entry.get(daughter, "").split()]
        # The head-feature and subcategorisation principles: whatever the rule does not change is shared.
        changed = _paths(entry.get("mother", ""))
        for path in sorted(self.features.keys() - changed - {"kind"}):
            source = "dependent" if path.partition(".")[0] in schema.get("from_dependent", ()) else "head"
            equations += [f"mother.{path}=#{path}", f"{source}.{path}=#{path}"]
        return Rule(
            name,
            FeatureStructure.parse(" ".join(equations), self.types),
            unary=schema.get("unary", False),
            builds=entry["builds"],
            means=entry.get("means", ""),
            cost=entry.get("cost", 0),
            example=entry["example"],
            head_first=schema.get("head_first", False),
        )


def _paths(description: str) -> set[str]:
    return {equation.partition("=")[0] for equation in description.split()}
