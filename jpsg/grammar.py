"""The grammar: rules that refine M → C H, applied to signs by unification.

Signs hold syntax only, so there are few distinct ones. Each is made once, and the result of unifying
a pair with the rules is remembered: after the first few sentences the parser rarely unifies at all.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from jpsg.features import FeatureStructure
from jpsg.hierarchy import Hierarchy
from jpsg.tables import DATA, read_table, reading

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


Results = tuple[tuple[Rule, Sign], ...]


class RuleSet:
    """The rules of one level: within a phrase, between phrases, or between whole utterances."""

    def __init__(self, grammar: "Grammar", rules: list[Rule]) -> None:
        self.rules = rules
        self._grammar = grammar
        self._results: dict[tuple[Sign | None, Sign], Results] = {}
        self._open_to: dict[Sign | None, list[Rule]] = {}

    def apply(self, dependent: Sign | None, head: Sign) -> Results:
        """Every rule that joins the two signs, with its mother. With no dependent, the unary rules."""
        found = self._results.get((dependent, head))
        if found is None:
            found = self._results[dependent, head] = self._unify(dependent, head)
        return found

    def _unify(self, dependent: Sign | None, head: Sign) -> Results:
        daughters = [(_HEAD, head.structure)]
        if dependent:
            daughters.append((_DEPENDENT, dependent.structure))
        kind = head.structure.type_at(["kind"])
        rules = (rule for rule in self._rules_for(dependent) if rule.structure.type_at(["head", "kind"]) & kind)
        mothers = ((rule, rule.structure.unify_at(daughters, keep=_MOTHER)) for rule in rules)
        return tuple((rule, self._grammar.intern(mother)) for rule, mother in mothers if mother)

    def _rules_for(self, dependent: Sign | None) -> list[Rule]:
        """A cheap check on the part of speech rules out most rules before any unification."""
        if dependent not in self._open_to:
            pos = dependent.structure.type_at(["head", "pos"]) if dependent else 0
            self._open_to[dependent] = [
                rule
                for rule in self.rules
                if (rule.unary if dependent is None else not rule.unary)
                and (rule.unary or rule.structure.type_at(["dependent", "head", "pos"]) & pos)
            ]
        return self._open_to[dependent]


class Grammar:
    def __init__(self, folder: Path = DATA / "grammar") -> None:
        path = folder / "signs.toml"
        table = read_table(path)
        with reading(path, "types"):
            self.types = Hierarchy(table["types"])
        self._defaults: Mapping[str, str] = table["defaults"]
        self._schemas: Mapping[str, Mapping[str, Any]] = table["schemas"]
        self.complements: Mapping[str, str] = table["complements"]
        self.shapes: Mapping[str, str] = table["shapes"]
        self._signs: dict[FeatureStructure, Sign] = {}
        self._described: dict[str, Sign] = {}
        self.phrase_rules = self._load(folder / "phrase-rules.toml")
        self.clause_rules = self._load(folder / "clause-rules.toml")
        self.utterance_rules = self._load(folder / "utterance-rules.toml")

    def sign(self, description: str) -> Sign:
        """A lexical sign. Features that the description leaves out take their defaults."""
        if description not in self._described:
            given = _paths(description)
            rest = " ".join(f"{path}={value}" for path, value in self._defaults.items() if path not in given)
            self._described[description] = self.intern(FeatureStructure.parse(f"{description} {rest}", self.types))
        return self._described[description]

    def intern(self, structure: FeatureStructure) -> Sign:
        if structure not in self._signs:
            pos, yes = structure.type_at(["head", "pos"]), self.types.mask("yes")
            self._signs[structure] = Sign(
                structure,
                pos=self.types.describe(pos),
                form=self.types.describe(structure.type_at(["head", "form"])),
                pause=structure.type_at(["pause"]) == yes,
                polite=structure.type_at(["polite"]) == yes,
                topic=structure.type_at(["head", "topic"]) == yes,
                predicative=bool(pos & self.types.mask("predicative")),
                nominal=bool(pos & self.types.mask("nominal")),
            )
        return self._signs[structure]

    def _load(self, path: Path) -> RuleSet:
        rules = []
        for name, entry in read_table(path).items():
            with reading(path, name):
                rules.append(self._rule(name, entry))
        return RuleSet(self, rules)

    def _rule(self, name: str, entry: Mapping[str, Any]) -> Rule:
        if unknown := entry.keys() - _RULE_KEYS:
            raise ValueError(f"unknown key {min(unknown)}")
        schema = self._schemas[entry["schema"]]
        equations = schema.get("constraints", "").split()
        for daughter in ("dependent", "head", "mother"):
            equations += [f"{daughter}.{equation}" for equation in entry.get(daughter, "").split()]
        # The head-feature and subcategorisation principles: whatever the rule does not change is shared.
        changed = _paths(entry.get("mother", ""))
        for path in self._defaults.keys() - changed - {"kind"}:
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
        )


def _paths(description: str) -> set[str]:
    return {equation.partition("=")[0] for equation in description.split()}
