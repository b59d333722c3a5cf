"""Find near-cliques: the set of vertices with the most triangles, or k-cliques, per vertex.

The names in `__init__.pyi` are the public interface. Every submodule, `spark` aside, is internal.
"""

from lazy_loader import attach_stub

__version__ = "0.2.0"
# Loaded on first use, so that `tdsp --help` does not wait for NumPy, pandas and numba.
__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
