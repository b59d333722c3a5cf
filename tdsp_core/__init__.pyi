from .datasets.samples import load_sample as load_sample
from .densest import count_cliques as count_cliques
from .densest import densest_subgraph as densest_subgraph
from .errors import InputError as InputError
from .errors import LimitError as LimitError
from .graph import Graph as Graph
from .groups.communities import find_communities as find_communities
from .groups.finding import find_groups as find_groups
from .io import read_graph as read_graph
from .io.convert import as_graph as as_graph
from .proofs.verifier import verify as verify
from .quasi_cliques.tightest import tightest_subgraph as tightest_subgraph
from .result import Result as Result
from .studies.sweep import epsilon_sweep as epsilon_sweep
from .studies.top_groups import top_subgraphs as top_subgraphs
from .summaries.enrichment import enrichment as enrichment

__version__: str
