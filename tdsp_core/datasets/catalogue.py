"""The graphs that go by a name: the samples in the package, and the paper's large graphs."""

from dataclasses import dataclass

_SNAP = "https://snap.stanford.edu/data/"
_SNAP_CREDIT = "Stanford Large Network Dataset Collection (SNAP)"


@dataclass(frozen=True)
class Sample:
    title: str
    description: str
    credit: str


SAMPLES = {
    "karate": Sample("Karate club", "Friendships among the members of a university karate club.", "W. Zachary, 1977"),
    "davis": Sample(
        "Southern Women",
        "Eighteen women and the fourteen social events that they went to: a two-mode graph.",
        "A. Davis, B. Gardner and M. Gardner, 1941",
    ),
    "dolphins": Sample("Dolphins", "Bottlenose dolphins that were often seen together.", "D. Lusseau et al., 2003"),
    "lesmis": Sample("Les Misérables", "Characters of the novel, linked when one chapter has both.", "D. Knuth, 1993"),
    "senate": Sample(
        "US Senate",
        "Senators in 2005, linked when they voted alike on 80% or more of the roll calls that both took part in.",
        "Public record compiled by Voteview, by way of s109 in the R package pscl",
    ),
    "polbooks": Sample(
        "Political books", "Books on US politics that the same customers bought.", "V. Krebs; leanings by M. Newman"
    ),
    "adjnoun": Sample(
        "Adjectives and nouns", "Words that stand next to each other in David Copperfield.", "M. Newman, 2006"
    ),
    "football": Sample(
        "Football", "US college football teams, linked when they met in autumn 2000.", "M. Girvan and M. Newman, 2002"
    ),
    "celegans": Sample(
        "C. elegans",
        "The worm's neurons and their connections.",
        "J. White et al., 1986; D. Watts and S. Strogatz, 1998",
    ),
    "polblogs": Sample(
        "Political blogs", "US political blogs that link to each other.", "L. Adamic and N. Glance, 2005"
    ),
    "netscience": Sample("Network science", "Network scientists who wrote a paper together.", "M. Newman, 2006"),
    "astro-ph": Sample(
        "Astrophysics",
        "Authors who shared an arXiv astro-ph preprint from 1995 to 1999. This is not the paper's ca-Astro.",
        "M. Newman, 2001",
    ),
    "enron": Sample("Enron email", "Addresses that exchanged email in the Enron archive.", "SNAP's email-Enron"),
    "cond-mat-2005": Sample(
        "Condensed matter", "Authors who shared an arXiv cond-mat preprint from 1995 to 2005.", "M. Newman, 2001"
    ),
}


@dataclass(frozen=True)
class LargeGraph(Sample):
    """The counts are those of the largest component, which is what the paper uses."""

    num_vertices: int
    num_edges: int
    url: str

    @property
    def file_name(self) -> str:
        return self.url.rpartition("/")[2]


def _from_snap(title: str, description: str, num_vertices: int, num_edges: int, path: str) -> LargeGraph:
    return LargeGraph(title, description, _SNAP_CREDIT, num_vertices, num_edges, f"{_SNAP}{path}.txt.gz")


LARGE_GRAPHS = {
    "ca-GrQc": _from_snap("ca-GrQc", "Co-authors of arXiv preprints on general relativity.", 4_158, 13_422, "ca-GrQc"),
    "as20000102": _from_snap("AS-735", "The internet's networks on 2 January 2000.", 6_474, 12_572, "as20000102"),
    "wb-cs-stanford": LargeGraph(
        "wb-cs-Stanford",
        "Links among the web pages of Stanford's computer science department.",
        "D. Gleich, in the SuiteSparse Matrix Collection",
        8_929,
        26_320,
        "https://sparse.tamu.edu/MM/Gleich/wb-cs-stanford.tar.gz",
    ),
    "ca-AstroPh": _from_snap(
        "ca-Astro", "Co-authors of arXiv preprints on astrophysics.", 17_903, 196_972, "ca-AstroPh"
    ),
    "as-caida20071105": _from_snap(
        "AS-caida", "The internet's networks on 5 November 2007.", 26_475, 53_381, "as-caida20071105"
    ),
    "soc-Epinions1": _from_snap("Epinions", "Who trusted whom on a review site.", 75_877, 405_739, "soc-Epinions1"),
    "soc-Slashdot0811": _from_snap(
        "Slashdot 2008", "Friends and foes on Slashdot in November 2008.", 77_360, 469_180, "soc-Slashdot0811"
    ),
    "soc-Slashdot0902": _from_snap(
        "Slashdot 2009", "Friends and foes on Slashdot in February 2009.", 82_168, 504_230, "soc-Slashdot0902"
    ),
    "email-EuAll": _from_snap("EuAll", "Email at a European research institution.", 224_832, 339_925, "email-EuAll"),
    "com-dblp": _from_snap(
        "DBLP",
        "Co-authors in computer science. This is a larger DBLP graph than the paper's.",
        317_080,
        1_049_866,
        "bigdata/communities/com-dblp.ungraph",
    ),
}
