"""The one table of names for a piece of work: the student's own, over the problem's, over what can be guessed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

from tutor.files.values import GREEK
from tutor.marking.names.guesses import Guesses
from tutor.marking.names.meanings import Constant, Coordinate, InternalName, Meaning, Option, normal
from tutor.marking.reading.expressions import At, Defined, Expression, Name, rebuilt, references
from tutor.marking.tolerances import Strain
from tutor.marking.truth import Kind, Quantity
from tutor.statics.forces import FreeBody, FreeBodyKind

_FORCE_WORDS = frozenset(("force", "tension", "reaction", "thrust"))
_LONGEST_TAIL = 24  # that a spelling may add to a listed name


class Familiarity(Enum):
    OWN = auto()
    CONSTANT = auto()
    FORCE = auto()
    OTHER_CASE = auto()
    RARE = auto()  # a length, or a force that does not exist
    REMOTE = auto()  # a name that it only resembles, as W does w


@dataclass(frozen=True)
class Alias:
    """A name for one of the structure's forces or numbers. An inferred one keeps every meaning that is still open."""

    options: tuple[Option, ...]
    declared: bool


@dataclass(frozen=True)
class Definition:
    expression: Expression
    has_forces: bool = False


class Names:
    """A later entry replaces an earlier one. An inferred name lapses on a free body that its force does not act on."""

    def __init__(self, guesses: Guesses) -> None:
        self.guesses, self.lexicon, self.problem = guesses, guesses.lexicon, guesses.problem
        self.has_cuts = bool(guesses.truth.segments)
        self.longest = self.lexicon.longest + _LONGEST_TAIL
        self._own: dict[str, Alias | Definition] = {}
        self._options: dict[tuple[str, tuple[FreeBody, ...]], list[Option]] = {}
        self.vectors: set[str] = set()

    # Making names

    def enter(self, spelling: str, entry: Alias | Definition) -> None:
        self._own[normal(spelling)] = entry
        self._options.clear()

    def infer(self, spelling: str, options: Iterable[Option]) -> None:
        found = sorted(options, key=lambda option: option.strain)
        eased = (replace(option, strain=option.strain - found[0].strain) for option in found)
        self.enter(spelling, Alias(tuple(dict.fromkeys(eased)), declared=False))

    def own(self, spelling: str) -> Alias | Definition | None:
        word = normal(spelling)
        if word in self._own or len(word) == 1 or self.lexicon.lookup(spelling):
            return self._own.get(word)
        return next((entry for name, entry in self._own.items() if name.casefold() == word.casefold()), None)

    def expanded(self, expression: Expression) -> Expression:
        """With what each defined name stands for put in."""

        def put_in(node: Expression) -> Expression:
            if isinstance(node, Name) and isinstance(entry := self.own(node.spelling), Definition):
                return Defined(node.spelling, entry.expression)
            return node

        return rebuilt(expression, put_in) if self._own else expression

    # What a name may mean

    def options(self, spelling: str, bodies: tuple[FreeBody, ...] = ()) -> list[Option]:
        if (spelling, bodies) not in self._options:
            self._options[spelling, bodies] = self._found(spelling, bodies)
        return self._options[spelling, bodies]

    def _found(self, spelling: str, bodies: Sequence[FreeBody]) -> list[Option]:
        own = self.own(spelling)
        if isinstance(own, Alias) and (own.declared or not _has_lapsed(own, bodies)):
            return list(own.options) if own.declared else [*own.options, *self._reused(spelling, own, bodies)]
        familiarity = self._listed_familiarity(spelling)
        strain = Strain.SOME if familiarity is Familiarity.REMOTE else Strain.NONE
        listed = [Option(meaning, strain, bool(strain)) for meaning in self._listed(spelling)]
        if listed and not self._may_be_own(spelling):
            return listed + self._other_parts(listed)
        return listed + (self._components(spelling) or self._guessed(spelling, bodies))

    def _reused(self, spelling: str, own: Alias, bodies: Sequence[FreeBody]) -> list[Option]:
        """An inferred name keeps its listed meanings. One that the structure never settled may be used again."""
        guesses, held = self._guessed(spelling, bodies), {option.meaning for option in own.options}
        others = [o for o in guesses if o.meaning not in held] if all(option.strain for option in guesses) else []
        return [*map(Option, self._listed(spelling)), *(replace(o, strain=o.strain + Strain.SOME) for o in others)]

    @staticmethod
    def _other_parts(listed: list[Option]) -> list[Option]:
        """R_A may be a pin's horizontal force too, if the sum that it is in says so."""
        meanings = [option.meaning for option in listed]
        parts = (part for whole in meanings if isinstance(whole, Quantity) for part in whole.parts)
        return [Option(part, Strain.SOME, guessed=True) for part in parts if part not in meanings and part.unknown]

    def _listed(self, spelling: str) -> list[Meaning]:
        return [entry.meaning for entry in self.lexicon.lookup(spelling)]

    def _may_be_own(self, spelling: str) -> bool:
        """N, V1 and Mg may be internal forces, but are as often names for reactions and loads."""
        entries = self.lexicon.lookup(spelling)
        return all(
            (isinstance(entry.meaning, InternalName) and (entry.meaning.is_bare or entry.meaning.needs_topic))
            or (not entry.exact and not (isinstance(entry.meaning, Quantity) and not entry.is_rare))
            for entry in entries
        )

    def _components(self, spelling: str) -> list[Option]:
        """Tx, once T is known."""
        own = self.own(normal(spelling)[:-1]) if len(normal(spelling)) > 1 else None
        if not isinstance(own, Alias):
            return []
        return [
            replace(option, meaning=part, guessed=True)
            for option in own.options
            if isinstance(option.meaning, Quantity)
            for part in self.lexicon.component_named(option.meaning, spelling[-1])
        ]

    def _guessed(self, spelling: str, bodies: Sequence[FreeBody]) -> list[Option]:
        words = spelling.lower().split("_")
        if self.is_phrase(spelling) or (len(words[0]) > 1 and "".join(words[1:]).isalpha()):
            is_of_a_force = not self.is_own(spelling) and not _FORCE_WORDS.isdisjoint(words) and "load" not in words
            return self.guesses.any_force(bodies) if is_of_a_force else []
        taken = {entry.options[0].meaning for entry in self._own.values() if isinstance(entry, Alias)}
        options = self.guesses.for_name(normal(spelling), bodies)
        eased = (
            replace(o, strain=o.strain + Strain.ALREADY_NAMED) if o.meaning in taken and o.strain else o
            for o in options
        )
        return sorted(eased, key=lambda option: option.strain)

    # What the reader needs to know of a word

    def familiarity(self, spelling: str) -> Familiarity | None:
        return Familiarity.OWN if self.own(spelling) else self._listed_familiarity(spelling)

    def _listed_familiarity(self, spelling: str) -> Familiarity | None:
        if not (entries := self.lexicon.lookup(spelling)):
            return None
        first = entries[0]
        if self.is_a_product(spelling) and (isinstance(first.meaning, InternalName) or not first.exact):
            return None
        if isinstance(first.meaning, InternalName) and first.meaning.needs_topic:
            return Familiarity.RARE if first.exact and not first.meaning.is_bare else None
        if first.is_rare:
            return Familiarity.RARE if first.exact else Familiarity.REMOTE
        if isinstance(first.meaning, Constant | Coordinate):
            is_plain = first.exact or isinstance(first.meaning, Coordinate)
            return Familiarity.CONSTANT if is_plain else Familiarity.REMOTE
        if first.exact:
            return Familiarity.FORCE
        is_small_letter = isinstance(first.meaning, InternalName) and spelling[0].islower()
        return Familiarity.REMOTE if is_small_letter else Familiarity.OTHER_CASE

    def is_a_product(self, spelling: str) -> bool:
        """Of a symbol and the coordinate: where a couple is called M, Mx is one."""
        return self.has_cuts and spelling[-1] in "xs" and spelling[:-1] in self.problem.symbols

    def _plain(self, spelling: str) -> list[Meaning]:
        own = self.own(spelling)
        if own is not None:
            return [option.meaning for option in own.options if not option.strain] if isinstance(own, Alias) else []
        listed = [] if self.familiarity(spelling) is Familiarity.REMOTE else self._listed(spelling)
        return [meaning for meaning in listed if not (isinstance(meaning, InternalName) and meaning.needs_topic)]

    def knows(self, spelling: str) -> bool:
        return self.familiarity(spelling) not in (None, Familiarity.REMOTE)

    def is_own(self, spelling: str) -> bool:
        return self.own(spelling) is not None

    def is_phrase(self, spelling: str) -> bool:
        return isinstance(self.own(spelling), Definition) and len(spelling.partition("_")[0]) > 1

    def is_free(self, spelling: str) -> bool:
        """Whether a student may give it a meaning without taking one from the problem."""
        if self.is_own(spelling) or self._may_be_own(spelling):
            return True
        if len(spelling) == 1 and self.is_reaction(spelling):  # a joint's letter, which may be its reaction
            return True
        return all(
            (isinstance(meaning, Constant) and not meaning.is_stated)
            or (isinstance(meaning, Quantity) and meaning.key == "no-support" and meaning.dimension == "force")
            for meaning in self._listed(spelling)
        )

    def is_force(self, spelling: str) -> bool:
        if not spelling[:1].isalpha():
            return False
        meanings = self._plain(spelling) or [o.meaning for o in self.options(spelling) if not o.strain]
        real = any(isinstance(m, Quantity) and m.kind not in (Kind.LENGTH, Kind.PHANTOM) for m in meanings)
        internal = any(isinstance(meaning, InternalName) and not meaning.needs_topic for meaning in meanings)
        return (real or internal) and not isinstance(self.own(spelling), Definition)

    def has_forces(self, *expressions: Expression) -> bool:
        return any(isinstance(name, At) or self.is_force(name.spelling) for name in references(*expressions))

    def is_reaction(self, spelling: str) -> bool:
        return any(isinstance(m, Quantity) and m.kind in (Kind.REACTION, Kind.SIZE) for m in self._plain(spelling))

    def is_axial(self, spelling: str) -> bool:
        return any(
            (isinstance(meaning, Quantity) and (meaning.kind is Kind.BAR or meaning.key == "member"))
            or (isinstance(meaning, InternalName) and meaning.key == "N")
            for meaning in self._plain(spelling)
        )

    def is_constant(self, spelling: str) -> bool:
        own = self.own(spelling)
        if isinstance(own, Definition):
            return not own.has_forces
        return any(isinstance(meaning, Constant) for meaning in self._plain(spelling)[:1])

    def is_fixed(self, expression: Expression) -> bool:
        """Whether all its names are constants."""
        return all(isinstance(name, Name) and self.is_constant(name.spelling) for name in references(expression))

    def is_coordinate(self, spelling: str) -> bool:
        return any(isinstance(meaning, Coordinate) for meaning in self._plain(spelling))

    def _internal(self, spelling: str) -> list[InternalName]:
        return [m for m in self._plain(spelling) if isinstance(m, InternalName)]

    def is_function(self, spelling: str) -> bool:
        return any(not name.joint and not name.extreme for name in self._internal(spelling))

    def is_extreme(self, spelling: str) -> bool:
        return any(name.extreme for name in self._internal(spelling))

    def internal_key(self, spelling: str) -> str:
        return next((name.key for name in self._internal(spelling)), "")

    @staticmethod
    def is_greek(spelling: str) -> bool:
        return normal(spelling) in GREEK.values()

    @property
    def has_one_tie(self) -> bool:
        return len(self.guesses.ties) == 1

    def joints_in(self, word: str) -> tuple[str, ...]:
        return self.lexicon.joints_in(word)


def _has_lapsed(alias: Alias, bodies: Sequence[FreeBody]) -> bool:
    bars = [o.meaning.unknown for o in alias.options if isinstance(o.meaning, Quantity) and o.meaning.kind is Kind.BAR]
    of_a_truss = (body for body in bodies if body.kind in (FreeBodyKind.JOINT, FreeBodyKind.SECTION))
    exposed = {unknown for body in of_a_truss for unknown in body.unknowns}
    return bool(exposed) and len(bars) == len(alias.options) and exposed.isdisjoint(bars)
