"""What the names in a header mean."""

import re
from collections.abc import Sequence
from functools import lru_cache

from ...errors import InputError
from ...report import quoted, some
from ..options import Column
from .cells import is_count

Pair = tuple[int, int]

CLEARLY_NAMED = 3.5  # points
MOST_TO_COMPARE = 12  # guesses from the cells look at the first columns only

# Words that tell the two ends apart, the surest first. The rest of the two names must be equal.
_SIDES = [
    ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt"), ("src", "trg"),
    ("source", "destination"), ("source", "dest"), ("origin", "destination"), ("origin", "dest"),
    ("sender", "receiver"), ("sender", "recipient"), ("bait", "prey"), ("ego", "alter"), ("follower", "followee"),
    ("follower", "followed"), ("citing", "cited"), ("parent", "child"), ("head", "tail"), ("subject", "object"),
    ("regulator", "target"), ("tf", "target"), ("ligand", "receptor"), ("caller", "callee"),
    ("quelle", "ziel"), ("von", "nach"), ("origen", "destino"), ("origem", "destino"), ("source", "cible"),
    ("orig", "dest"), ("payer", "payee"), ("exporter", "importer"), ("caller", "receiver"),
]  # fmt: skip
# These also end the names of columns that are no vertices (score1, score2), or are vertices' names themselves.
_WEAK_SIDES = [
    ("1", "2"), ("a", "b"), ("u", "v"), ("i", "j"), ("x", "y"), ("0", "1"), ("one", "two"), ("first", "second"),
    ("left", "right"), ("start", "end"), ("row", "col"), ("row", "column"), ("home", "away"), ("", "1"), ("", "2"),
]  # fmt: skip
_VERTEX_WORDS = {
    "actor", "author", "character", "gene", "id", "interactor", "item", "member", "name", "node", "person", "player",
    "protein", "student", "symbol", "team", "user", "var", "vertex", "word",
}  # fmt: skip
_ORDINALS = {"first", "second", "third", "fourth", "fifth", "st", "nd", "rd", "th", "a", "b", "c", "d", "e"}
RELATIONS = {
    "advisor", "alter", "choice", "coauthor", "collaborator", "colleague", "contact", "follows", "friend", "knows",
    "link", "listener", "loser", "manager", "mentee", "mentor", "neighbor", "neighbour", "nomination", "nominee",
    "opponent", "partner", "peer", "supervisor", "target", "whom",
}  # fmt: skip
_PROPERTIES = {
    "age", "amount", "category", "class", "cluster", "color", "colour", "confidence", "correlation", "cost", "count",
    "database", "date", "degree", "distance", "duration", "freq", "frequency", "gender", "kind", "lat", "latitude",
    "lon", "longitude", "month", "organism", "port", "price", "qty", "quantity", "rank", "rating", "role", "score",
    "sex", "similarity", "size", "status", "strength", "taxid", "time", "timestamp", "total", "type", "value", "weight",
    "year",
}  # fmt: skip
# Over a column of yes and no, these say that the two are linked.
TIES = {
    "adjacent", "connected", "connection", "edge", "exist", "exists", "friend", "friends", "friendship", "interact",
    "interaction", "interacts", "knows", "link", "linked", "present", "related", "tie", "tied",
}  # fmt: skip
# These may say which of the tested pairs are linked.
VERDICTS = {"confirmed", "detected", "hit", "label", "observed", "outcome", "result", "significant", "valid", "y"}
# These say what kind of edge it is, or describe one end.
QUALITIES = {
    "alter", "direct", "directed", "direction", "ego", "female", "gender", "male", "mutual", "negative", "positive",
    "reciprocal", "reciprocated", "same", "selected", "sex", "sign", "strong", "type", "weak",
}  # fmt: skip
_HEADER_WORDS = _VERTEX_WORDS | RELATIONS | _PROPERTIES | {word for sides in _SIDES[:14] for word in sides} | {
    "column", "group", "interaction", "key", "label", "relation", "relationship", "unnamed",
    "account", "article", "book", "buyer", "city", "client", "club", "company", "compound", "country",
    "course", "customer", "disease", "document", "drug", "employee", "event", "film", "host", "ingredient", "movie",
    "organization", "paper", "pathway", "patient", "plant", "pollinator", "product", "project", "recipe", "sample",
    "seller", "site", "speaker", "species", "tag", "term", "topic", "who", "winner", "title", "hero", "comic",
    "keyword", "cast", "genre",
}  # fmt: skip
_WEIGHTS = [
    "weight", "weights", "combined score", "score", "value", "strength", "confidence", "correlation", "similarity",
    "count", "freq", "frequency", "rating", "w",
]  # fmt: skip
SIZES = {"bytes", "kb", "mb"}  # of one message
# What a column of numbers is, by a word of its name. Quantities add up over a pair's rows, and strengths do not.
_MEANINGS = {
    "chance": {"p", "pval", "pvalue", "padj", "fdr", "qval", "qvalue", "evalue"},
    "distance": {"distance", "dist", "dissimilarity", "divergence", "km", "miles", "metres", "meters", "rmsd"},
    "strength": {
        "r", "rho", "tau", "cor", "corr", "correlation", "pcc", "pearson", "spearman", "jaccard", "cosine", "dice",
        "sim", "similarity", "overlap", "affinity", "intensity", "closeness", "weight", "strength", "w",
    },
    "quantity": {
        "amount", "amt", "sum", "total", "quantity", "qty", "volume", "flow", "count", "n", "times", "calls",
        "messages", "emails", "visits", "trips", "flights", "passengers", "interactions", "duration", "seconds",
        "clicks", "papers", "transactions", "mentions", "passes",
        "minutes", "hours", "usd", "eur", "betrag", "anzahl", "montant", "importe", *SIZES,
    },
}  # fmt: skip
_NO_AMOUNTS = {
    "id", "ids", "key", "code", "index", "no", "nr", "zip", "port", "taxid", "pmid", "lat", "latitude", "lon", "lng",
    "longitude", "year", "month", "day", "date", "timestamp", "unnamed", "type", "kind", "class", "category", "gender",
    "sex", "season", "episode", "book", "wave", "round", "layer",
}  # fmt: skip
# Columns of lists, the likeliest to be meant first.
_LISTS = [
    "author", "inventor", "member", "cast", "actor", "player", "participant", "attendee", "artist", "character",
    "keyword", "hashtag", "tag",
    "term", "reference", "ingredient", "item", "product", "affiliation", "genre", "subject",
]  # fmt: skip
_SAID_OF_LISTS = {"", "full", "display", "name", "list", "authorship", "index", "plu", "cited", "me", "sh"}
WEB_OF_SCIENCE = {
    "AU": "Authors", "AF": "Author full names", "DE": "Keywords", "ID": "Keywords Plus", "CR": "Cited references",
    "C3": "Affiliations", "WC": "Subjects", "TI": "Title", "SO": "Journal", "PY": "Year", "DT": "Type",
}  # fmt: skip
_QUESTION = re.compile(r"(?s)(.*\S)\s*\[([^][]+)\]|(.*\S) - (.+)")
_NODE_IDS = ["id", "node id", "vertex id", "node", "vertex", "key", "name", "shared name"]
_NODE_LABELS = [
    "label", "display name", "preferred name", "name", "node label", "node name", "symbol", "gene name", "gene symbol",
    "title",
]  # fmt: skip


@lru_cache(maxsize=4096)
def words(name: str) -> tuple[str, ...]:
    """The name's words in lower case: FromNodeId, from_node_id and "#from node ID" have the same."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:200])
    return tuple(re.findall(r"[^\W\d_]+|\d+", spaced.lower()))


def promised_ends(names: Sequence[str]) -> dict[Pair, float]:
    """The pairs of columns that are named like the two ends of an edge, with points for how surely."""
    columns = _by_words(names)
    promised: dict[Pair, float] = {}
    present = {word for name in columns for word in name}
    for rank, sides in enumerate(_SIDES + _WEAK_SIDES):
        if sides[1] not in present:
            continue
        is_strong = rank < len(_SIDES)
        for pair, stem in _pairs(columns, sides):
            if stem and stem[-1] != "id" and (stem[-1] in _PROPERTIES or stem[0] in _PROPERTIES or "all" in stem):
                points = 1.0
            elif is_strong:
                points = 6 if stem in ((), ("id",)) else 5 if _VERTEX_WORDS & set(stem) and len(stem) < 3 else 4
                points -= rank / 100
            else:
                points = 4.5 if _VERTEX_WORDS & set(stem) else 2.5
            promised.setdefault(pair, points - min(pair) / 1000)
    # BioGRID's own ids are the only ones that every interactor has.
    if own_ids := _find(columns, "bio grid id interactor {}"):
        promised[own_ids] = 12
    return promised


def named_ends(names: Sequence[str], least: float = CLEARLY_NAMED) -> Pair | None:
    """The two columns that these names mark as the ends of an edge, with at least so many points."""
    promised = {pair: points for pair, points in promised_ends(names).items() if points >= least}
    return max(promised, key=promised.__getitem__, default=None)


def hinted_ends(names: Sequence[str]) -> Pair | None:
    """Those, or else two columns named alike, such as V1 and V2, or u and v."""
    return named_ends(names, 2)


def series(names: Sequence[str]) -> list[list[int]]:
    """The groups of columns that are named alike but for a count: Friend 1 and Friend 2, or first and second choice."""
    groups: dict[tuple[tuple[str, ...], bool], list[int]] = {}
    above = ""
    for column, name in enumerate(names):
        # A heading such as "Friends" may span the unnamed columns after it.
        above = name or (above if has_word(above, RELATIONS) else "")
        found = words(above)
        stem = tuple(word for word in found if not (word.isdigit() or word in _ORDINALS))
        if stem and not names_a_property(" ".join(stem)):
            has_parts = sum(map(str.isdigit, found)) > 1  # Q1 is not one of Q2_1, Q2_2
            groups.setdefault((stem, has_parts), []).append(column)
    return [group for group in groups.values() if len(group) > 1]


def meaning_of_number(name: str) -> str | None:
    """A key of `_MEANINGS`."""
    return next((meaning for meaning, known in _MEANINGS.items() if not known.isdisjoint(words(name))), None)


def names_no_amount(name: str) -> bool:
    return not _NO_AMOUNTS.isdisjoint(words(name)[-1:]) or "id" in words(name) or name.lower().endswith("id")


def rank_as_list(name: str) -> int | None:
    """For a column that is named like a list, its place in `_LISTS`. The Author keywords are keywords."""
    found = [word.removesuffix("s") for word in words(str(spelled_out(name)))]
    ranks = [_LISTS.index(word) for word in found if word in _LISTS]
    is_plain = set(found) <= {*_LISTS, *_SAID_OF_LISTS}  # unlike Author addresses
    return (max(ranks) if is_plain else max(ranks) + 50) if ranks else None


def spelled_out(column: Column) -> Column:
    return column if column in ("ID", "Id", "id") else WEB_OF_SCIENCE.get(str(column).upper(), column)


def question_and_subject(name: str) -> tuple[str, str]:
    """A survey heads the columns of a grid "Do you know them? [Ana]" or "Do you know them? - Ana"."""
    match = _QUESTION.fullmatch(name[:1000])
    return (match[1] or match[3], (match[2] or match[4]).strip()) if match else ("", name)


def names_a_property(name: str) -> bool:
    """Whether the column describes a vertex or an edge, as type, date or score do."""
    return any(word in _PROPERTIES for word in words(name)[-1:])


def has_word(name: str, wanted: set[str]) -> bool:
    return any(word in wanted or word.removesuffix("s") in wanted for word in words(name))


def named_labels(names: Sequence[str], ends: tuple[int, ...]) -> Pair | None:
    """The columns that hold the names to show for these ends."""
    columns = _by_words(names)
    if _find(columns, "bio grid id interactor {}") == ends:
        return _find(columns, "official symbol interactor {}")
    stems = [[word for word in words(names[end]) if word not in ("id", "code")] for end in ends]
    for ending in (["label"], ["name"], []):
        first, second = (columns.get((*stem, *ending)) for stem in stems)
        if first is not None and second is not None and first != second and first not in ends:
            return first, second
    return None


def named_weight(names: Sequence[str]) -> int | None:
    return _first_of(names, _WEIGHTS)


def likely_weight(names: Sequence[str]) -> int | None:
    """The name that is a weight's, or else the only one that ends like a weight's, as "SAINT score" does."""
    endings = {(word,) for word in _WEIGHTS if word != "value"}  # a p-value is best when low
    hinted = [column for column, name in enumerate(names) if words(name)[-1:] in endings]
    named = named_weight(names)
    return hinted[0] if named is None and len(hinted) == 1 else named


def node_columns(names: Sequence[str]) -> tuple[int | None, int | None]:
    """The columns of a node table that are named like its ids and its labels."""
    ids = _first_of(names, _NODE_IDS)
    return ids, named_label(["" if column == ids else name for column, name in enumerate(names)])


def named_label(names: Sequence[str]) -> int | None:
    return _first_of(names, _NODE_LABELS)


def is_header_word(name: str) -> bool:
    """Whether this is a word, or a phrase, of the kind that heads a column."""
    return has_word(name, _HEADER_WORDS) and not any(word.isdigit() and word > "2" for word in words(name))


def locate(column: Column, names: Sequence[str] | None, width: int) -> int:
    """The index of the column that the user asked for."""
    if isinstance(column, str):
        for fold in (str, str.casefold, words, spelled_out):
            matches = [index for index, name in enumerate(names or ()) if fold(name) == fold(column)]
            if matches:
                return matches[0]
    number = int(column) if is_count(str(column)) else 0
    if 1 <= number <= width:
        return number - 1
    known = f"{some(map(quoted, names), len(names), 30)}, or " if names and any(names) else ""
    raise InputError(f"There is no column {quoted(column)}. Choose {known}a number from 1 to {width}.")


def titles(names: Sequence[str] | None, width: int) -> list[Column]:
    """For each column a value that `locate` turns back into it: its name if that is unique, else its number."""
    first = {name: index for index, name in reversed(list(enumerate(names or ())))}
    named = {index: name for name, index in first.items() if name}
    return [named.get(index, index + 1) for index in range(width)]


def _by_words(names: Sequence[str]) -> dict[tuple[str, ...], int]:
    return {words(name): column for column, name in reversed(list(enumerate(names)))}


def _find(columns: dict[tuple[str, ...], int], pattern: str) -> Pair | None:
    first, second = (columns.get(tuple(pattern.format(side).split())) for side in "ab")
    return None if first is None or second is None else (first, second)


def _pairs(columns: dict[tuple[str, ...], int], sides: tuple[str, str]) -> list[tuple[Pair, tuple[str, ...]]]:
    """Each pair of columns whose names differ in `sides` only, with the words that they share."""
    found = []
    for name, column in columns.items():
        splits = [(name[:place], name[place + 1 :]) for place, word in enumerate(name) if word == sides[0]]
        for before, after in [(name, ())] if name and not sides[0] else splits:
            if (other := columns.get((*before, sides[1], *after))) is not None:
                found.append(((column, other), before + after))
    return sorted(found)


def _first_of(names: Sequence[str], wanted: list[str]) -> int | None:
    columns = _by_words(names)
    return next((columns[key] for name in wanted if (key := tuple(name.split())) in columns), None)
