"""Reads tags, as UniMorph, Universal Dependencies and Paralex write them.

The macros read them in the same way: see `features_of` and `named_mappings` in sql/shared/macros.
A test holds the two together.
"""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable
from functools import cached_property, lru_cache

from mingen_db.readers.spacing import tidy

# The values that one place in a tag allows: ("PL",), or ("ACC", "NOM") for NOM/ACC.
Token = tuple[str, ...]
# A token after its heads. NOM(1,SG) has the features NOM, NOM 1 and NOM SG.
Feature = tuple[Token, ...]

# As a feature, it stands for any others: N;* is every tag of the nouns.
WILDCARD = "*"

# Paralex's nom.sg. UniMorph's V.PTCP is one part of speech, and 1.10 is a number.
_CELL_NAME = re.compile(r"[^;,|(){}=: .]+(\.[^;,|(){}=: .]+)+")
_NO_CELL_NAME = re.compile(r"(^|\.)[0-9]+\.[0-9]+($|\.)|^V\.(PTCP|MSDR|CVB)$")
# A mark that only tags have, or no small letters, as in NOM/ACC and N PL.
_TAG = re.compile(r"[;|={]|\(no[nt]\)|^\w+:[^ ]+\+|^[^a-z]*[A-Z][^a-z]*$", re.ASCII)
# "SG > PL" and "SG TO PL" name a direction, which their order gives.
_DIRECTION = re.compile(r"[←→]|->| (-|TO|<|>) |^[^;|=]*[<>][^;|=]*$")
_PERSON = re.compile(r"(?i)[1-4](sg|du|pl|s|p)?", re.ASCII)
_NUMBER = re.compile(r"(?i)sg|du|pl", re.ASCII)

# In this order, they leave one spelling for each thing that a tag can say.
_REWRITES = (
    (r" ?([/+,]) ?", r"\1"),
    (r"(?i)\(no[nt]\)|\bno[nt]\{", "¬"),
    (r"[{}]", ""),
    # Parentheses that follow no head.
    (r"(^|[;,|]) ?\(([^()]*)\)", r"\1\2"),
    # The comma of pos=V,tense=PST parts features, and that of Case=Acc,Nom parts values.
    (r",([^;,|() =]+=)", r";\1"),
)
_WORD = r"[^;,|() ]+|[()]"
_PIECE = rf"[^;,|() =]+=[^;|() ]*|{_WORD}"
_PART = r"(?:[0-9](?:\.[0-9]+)+|[^+.:])+"


def is_tag(name: str) -> bool:
    """Any other name, such as "1.10" or "present/past", is a label, which means only itself."""
    return bool(_TAG.search(name) or _is_cell_name(name)) and not _DIRECTION.search(name)


def _is_cell_name(name: str) -> bool:
    return bool(_CELL_NAME.fullmatch(name)) and not (_NO_CELL_NAME.search(name) or is_ordered(name))


def is_ordered(name: str) -> bool:
    """Whether the order of its features may say who does what, as in 1.sg.3.pl.

    It has two persons, two numbers or one feature twice, and no heads or names to tell them apart.
    """
    words = re.findall("[^;,| ]+", name if re.search("[;,| ]", name) else name.replace(".", ";"))
    return not re.search("[(=]", name) and (
        len(set(words)) < len(words)
        or any(len(list(filter(kind.fullmatch, words))) > 1 for kind in (_PERSON, _NUMBER))
    )


def _is_a_set(name: str) -> bool:
    return is_tag(name) and not is_ordered(name)


@lru_cache(maxsize=65_536)
def features_of(name: str) -> frozenset[Feature]:
    """Two spellings of one tag have the same features. A label's are its words."""
    features, path = set(), [Token()]
    for token in _tokens(tidy(name)):
        if token == ("(",):
            path.append(())
        elif token == (")",):
            path = path[:-1] or path
        else:
            path[-1] = token
            features.add(tuple(path))
    return frozenset(features)


def _tokens(name: str) -> list[Token]:
    if not is_tag(name):
        return [(word,) for word in re.findall(_WORD, name)]
    text = name.replace(".", ";") if _is_cell_name(name) else name
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text, flags=re.ASCII)
    # UD writes _ for no features.
    return [t for t in map(_values, re.findall(_PIECE, text)) if t not in ((), ("_",))]


def _values(piece: str) -> Token:
    """Case=Nom,Acc allows Case=Acc and Case=Nom. What "non" excludes is a value of its own."""
    named = re.match(r"[^=:/¬]*[=:]", piece)
    name = named[0] if named else ""
    written = re.findall("[^/,]+", piece[len(name) :].removeprefix("¬"))
    values = sorted({"+".join(sorted(value.split("+"))) for value in written})
    if piece.startswith(f"{name}¬"):
        return (f"{name}non{{{','.join(values)}}}",)
    return tuple(name + value for value in values)


def has_features(name: str, wanted: str) -> bool:
    """Whether a tag has all the features of `wanted`, as N;NOM/ACC;PL has those of PL;ACC.

    The outermost head may be left out, so N;LOC(PL) has PL, but N;LOC(SG;PSS(PL)) does not.
    ABL is a feature of IN+ABL.
    """
    own = [path for feature in features_of(name) for path in (feature, feature[1:])]
    if not features_of(wanted):
        return name == wanted
    return all(
        any(len(path) == len(feature) and all(map(_includes, path, feature)) for path in own)
        for feature in features_of(wanted) - {((WILDCARD,),)}
    )


def _includes(token: Token, wanted: Token) -> bool:
    parts = [{own} if "{" in own else {own, *re.findall(_PART, own)} for own in token]
    return all(
        set(token).issuperset(value.split("/"))
        or any(value in own or own.issuperset(value.split("+")) for own in parts)
        for value in wanted
    )


def meaning(name: str) -> Hashable:
    """What all the spellings of a mapping's name have in common."""
    return tuple(features_of(side) if _is_a_set(side) else side for side in _sides(name))


def _sides(name: str) -> tuple[str, ...]:
    """The cells of "sg -> pl", or else the name alone."""
    return tuple(side.strip(" ") for side in re.split("->|→", name))


class Names:
    """Finds one of a grammar's mappings, or of a table's cells, by any spelling of its name."""

    def __init__(self, names: Iterable[str]) -> None:
        self._names = set(names)
        self._found: dict[str, str | None] = {}

    def find(self, name: str) -> str | None:
        if name in self._names:
            return name
        if name not in self._found:
            self._found[name] = self._by_cells.get(tuple(map(self._cell, _sides(tidy(name)))))
        return self._found[name]

    def _cell(self, name: str) -> str | None:
        """The cell that is so written, or else the one narrowest that covers its features."""
        if alike := self._by_spelling.get(name.replace("|", ";")):
            return name if name in alike else alike[0]
        if is_ordered(name):
            return None
        asked = features_of(name)
        if asked in self._by_features:
            return self._by_features[asked]
        widths = {own: width for own, width in self._wide.items() if _covers(own, asked)}
        narrowest = [own for own in widths if widths[own] == min(widths.values())]
        return self._by_features[narrowest[0]] if len(narrowest) == 1 else None

    @cached_property
    def _by_cells(self) -> dict[tuple[str | None, ...], str]:
        return {_sides(name): name for name in sorted(self._names, reverse=True)}

    @cached_property
    def _by_spelling(self) -> dict[str, list[str]]:
        alike = defaultdict(list)
        for cell in sorted({str(cell) for cells in self._by_cells for cell in cells}):
            alike[cell.replace("|", ";")].append(cell)
        return alike

    @cached_property
    def _by_features(self) -> dict[frozenset[Feature], str]:
        """Cells that were learned apart, though their features are the same, go by name alone."""
        alike = defaultdict(list)
        for first, *_ in self._by_spelling.values():
            if _is_a_set(first):
                alike[features_of(first)].append(first)
        return {own: cells[0] for own, cells in alike.items() if own and len(cells) == 1}

    @cached_property
    def _wide(self) -> dict[frozenset[Feature], int]:
        """The tags that allow several values somewhere, with the number of further values."""
        further = {
            own: sum(len(token) - 1 for feature in own for token in feature if token)
            for own in self._by_features
        }
        return {own: count for own, count in further.items() if count}


def _covers(own: frozenset[Feature], asked: frozenset[Feature]) -> bool:
    """N;NOM/ACC;SG covers N;ACC;SG, but not N;ACC."""
    return (
        len(own) == len(asked)
        and all(any(_allows(wide, narrow) for wide in own) for narrow in asked)
        and all(any(_allows(wide, narrow) for narrow in asked) for wide in own)
    )


def _allows(wide: Feature, narrow: Feature) -> bool:
    return len(wide) == len(narrow) and all(map(set.issuperset, map(set, wide), narrow))
