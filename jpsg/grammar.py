"""The grammar: rules that refine M → C H, applied to signs by unification.

Signs hold syntax only, so there are few distinct ones. Each is made once, and the result of unifying
a pair with the rules is remembered: after the first few sentences the parser rarely unifies at all.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, get_args

from jpsg.features import FeatureStructure
from jpsg.hierarchy import Hierarchy
from jpsg.tables import DATA, read_table, reading

_MOST_REMEMBERED = 50_000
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
        self._mothers: dict[tuple[Rule, object, object], Sign | None] = {}
        self._open_to: dict[tuple[Sign, Side], Mapping[Rule, object]] = {}
        self._unary: Mapping[Rule, object] = dict.fromkeys(rule for rule in rules if rule.unary)
        self._daughters = {
            side: [
                (
                    rule,
                    rule.structure.types_under(_daughter(rule, side)).items(),
                    _shared_features(rule, side, grammar.features),
                )
                for rule in rules
                if side == "right" or not rule.unary
            ]
            for side in get_args(Side)
        }

    def apply(self, left: Sign | None, right: Sign) -> Results:
        """Every rule that joins the two signs, with its mother. With nothing on the left, the unary rules."""
        found = self._results.get((left, right))
        if found is None:
            if len(self._results) >= _MOST_REMEMBERED:
                self._results.clear()
            found = self._results[left, right] = self._unify(left, right)
        return found

    def _unify(self, left: Sign | None, right: Sign) -> Results:
        lefts = self._views(left, "left") if left else self._unary
        found = []
        for rule, view in self._views(right, "right").items():
            if rule in lefts:
                key = (rule, lefts[rule], view)
                if key not in self._mothers:
                    daughters = [(_daughter(rule, "right"), right.structure)]
                    daughters += [(_daughter(rule, "left"), left.structure)] if left else []
                    mother = rule.structure.unify_at(daughters, keep=_MOTHER)
                    self._mothers[key] = self._grammar.intern(mother) if mother else None
                if sign := self._mothers[key]:
                    found.append((rule, sign))
        return tuple(found)

    def _views(self, sign: Sign, side: Side) -> Mapping[Rule, object]:
        """The rules that a cheap check on the sign's types leaves open, each with what it can see of the sign.

        A rule passes on only the values that it shares, so signs that agree in those unify alike.
        """
        if (sign, side) not in self._open_to:
            types = sign.structure.types_under(())
            is_tree = not sign.structure.shared_under(())
            self._open_to[sign, side] = {
                rule: tuple(map(types.get, shared)) if is_tree and shared is not None else sign
                for rule, demands, shared in self._daughters[side]
                if all(types.get(path, mask) & mask for path, mask in demands)
            }
        return self._open_to[sign, side]


def _daughter(rule: Rule, side: Side) -> tuple[str]:
    return _HEAD if (side == "left") == rule.head_first else _DEPENDENT


def _shared_features(rule: Rule, side: Side, features: Collection[str]) -> list[tuple[str, ...]] | None:
    """The daughter's features whose values the rule shares. None if it shares more than single features."""
    paths = rule.structure.shared_under(_daughter(rule, side))
    return paths if all(".".join(path) in features for path in paths) else None


class Grammar:
    def __init__(self, folder: Path = DATA / "grammar", signs: Path | None = None) -> None:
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
        for path in self.features.keys() - changed - {"kind"}:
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
