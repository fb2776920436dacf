"""The grammar: rules that refine M → C H, applied to signs by unification.

Signs hold syntax only, so there are few distinct ones. Each is made once, and the result of unifying
a pair with the rules is remembered: after the first few sentences the parser rarely unifies at all.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, get_args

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
    head_first: bool = False


Results = tuple[tuple[Rule, Sign], ...]
Side = Literal["left", "right"]


class RuleSet:
    """The rules of one level: within a phrase, between phrases, or between whole utterances."""

    def __init__(self, grammar: "Grammar", rules: list[Rule]) -> None:
        self.rules = rules
        self._grammar = grammar
        self._results: dict[tuple[Sign | None, Sign], Results] = {}
        self._open_to: dict[tuple[Sign, Side], list[Rule]] = {}
        self._demands = {(rule, side): _demands(rule, side) for rule in rules for side in get_args(Side)}

    def apply(self, left: Sign | None, right: Sign) -> Results:
        """Every rule that joins the two signs, with its mother. With nothing on the left, the unary rules."""
        found = self._results.get((left, right))
        if found is None:
            found = self._results[left, right] = self._unify(left, right)
        return found

    def _unify(self, left: Sign | None, right: Sign) -> Results:
        found = []
        for rule in self._rules_for(right, "right"):
            if rule.unary if left is None else not rule.unary and rule in self._rules_for(left, "left"):
                daughters = [(_daughter(rule, "right"), right.structure)]
                daughters += [(_daughter(rule, "left"), left.structure)] if left else []
                if mother := rule.structure.unify_at(daughters, keep=_MOTHER):
                    found.append((rule, self._grammar.intern(mother)))
        return tuple(found)

    def _rules_for(self, sign: Sign, side: Side) -> list[Rule]:
        """A cheap check on the types at each path rules out most rules before any unification."""
        if (sign, side) not in self._open_to:
            types = sign.structure.types_under(())
            self._open_to[sign, side] = [
                rule
                for rule in self.rules
                if all(types.get(path, mask) & mask for path, mask in self._demands[rule, side].items())
            ]
        return self._open_to[sign, side]


def _daughter(rule: Rule, side: Side) -> tuple[str]:
    return _HEAD if (side == "left") == rule.head_first else _DEPENDENT


def _demands(rule: Rule, side: Side) -> dict[tuple[str, ...], int]:
    return rule.structure.types_under(_daughter(rule, side))


class Grammar:
    def __init__(self, folder: Path = DATA / "grammar", signs: Path | None = None) -> None:
        path = signs or folder / "signs.toml"
        table = read_table(path)
        with reading(path, "types"):
            self.types = Hierarchy(table["types"])
        self._defaults: Mapping[str, str] = table["defaults"]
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
            head_first=schema.get("head_first", False),
        )


def _paths(description: str) -> set[str]:
    return {equation.partition("=")[0] for equation in description.split()}
