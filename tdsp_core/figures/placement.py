"""Where the vertices of a small graph go: stress majorisation, seeded so that a picture is the same every time."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import shortest_path

from ..graph import Graph, Ints
from .packing import pack

Points = NDArray[np.floating]

_ROUNDS = 60
_LARGEST_RING = 32
_LEAST_EDGE_DENSITY_OF_A_RING = 0.75
_MAGNIFICATION = 1.1
_STRETCH_BETWEEN_RINGS = 2.2


def arrange(graph: Graph, rings: Sequence[Ints] = ()) -> Points:
    """Coordinates in the unit square, whose longer side they fill. Time and memory grow with n².

    The vertices of `rings` get more room than the rest. Each ring that is small and nearly a clique is set on a
    circle, where all its edges can be seen.
    """
    if not graph.num_vertices:
        return np.zeros((0, 2))
    linked = np.zeros((graph.num_vertices,) * 2, dtype=np.float32)
    linked[np.repeat(np.arange(graph.num_vertices), graph.degrees), graph.indices] = 1
    in_focus = np.isin(np.arange(graph.num_vertices), np.concatenate([[], *rings]))
    room = 1 + in_focus * _MAGNIFICATION * (1 - in_focus.mean())
    lengths = _edge_lengths(linked) * (room[:, None] + room) / 2
    if len(rings) > 2:  # two rings part by themselves, but more would crowd into each other
        for ring in rings:
            lengths[np.ix_(ring, np.setdiff1d(np.flatnonzero(in_focus), ring))] *= _STRETCH_BETWEEN_RINGS
    distances = shortest_path(lengths, directed=False).astype(np.float32)
    component = graph.components()
    pieces = [np.flatnonzero(component == number) for number in range(component.max() + 1)]
    points = np.zeros((graph.num_vertices, 2))
    for piece in pieces:
        points[piece] = _least_stress(distances[np.ix_(piece, piece)])
    on_circle = np.zeros(graph.num_vertices, dtype=bool)
    for ring in rings:
        if _suits_a_ring(linked[np.ix_(ring, ring)]):
            _set_on_circle(points, ring, component == component[ring[0]])
            on_circle[ring] = True
    for piece in pieces:
        if len(piece) > 2:
            points[piece] = _spread(points[piece], fixed=on_circle[piece])
    spans = [np.ptp(points[piece], axis=0).max() for piece in pieces]
    # The last term keeps a lone vertex from looking like part of a big component.
    pack(points, component, np.zeros(len(points)), max(1.0, 0.22 * np.median(spans), 0.6 * max(spans) / len(spans)))
    points -= (points.min(axis=0) + points.max(axis=0)) / 2
    return points / (np.ptp(points, axis=0).max() or 1) + 0.5


def _edge_lengths(linked: Points) -> Points:
    """Busy vertices get room, and an edge whose ends share few neighbours is long, which pulls communities apart."""
    closed = linked + np.eye(len(linked), dtype=np.float32)
    sizes, shared = closed.sum(axis=1), closed @ closed
    likeness = shared / (sizes[:, None] + sizes - shared)
    return linked * np.minimum(sizes[:, None], sizes) ** 0.4 * (1.6 - 0.7 * likeness)


def _least_stress(distances: Points) -> Points:
    """Points whose distances are near the given ones, centred, with their long axis level."""
    count = len(distances)
    if count <= 2:
        return np.array([[-0.5, 0], [0.5, 0]])[:count] * distances.max()
    random = np.random.default_rng(0)
    points = _classical_scaling(distances, random)
    points += random.normal(scale=distances.mean() / 20, size=(count, 2))  # parts twins, which start on one spot
    itself = np.eye(count, dtype=np.float32)
    weights = (1 - itself) / (distances + itself) ** 2
    pulls, totals = weights * distances, weights.sum(axis=1, keepdims=True)
    for _ in range(_ROUNDS):
        pushes = pulls / (_gaps(points) + 1e-6) * (1 - itself)
        points = ((weights - pushes) @ points + pushes.sum(axis=1, keepdims=True) * points) / totals
    points -= points.mean(axis=0)
    return points @ np.linalg.eigh(points.T @ points)[1][:, ::-1]


def _classical_scaling(distances: Points, random: np.random.Generator) -> Points:
    """A start near the best layout: the two leading eigenvectors. `eigh` would start threads, and be slower."""
    inner = (distances**2).mean(axis=0) / 2 - distances**2 / 2
    inner -= inner.mean(axis=1, keepdims=True)
    axes = random.normal(size=(len(inner), 2)).astype(np.float32)
    for _ in range(15):
        axes = np.linalg.qr(inner @ axes)[0]
    return axes * np.sqrt(np.linalg.norm(inner @ axes, axis=0))


def _gaps(points: Points) -> Points:
    x, y = points.T
    return np.sqrt((x[:, None] - x) ** 2 + (y[:, None] - y) ** 2)


def _spread(points: Points, fixed: NDArray[np.bool_]) -> Points:
    """Nudge apart the points that would cover each other."""
    room = 0.5 * np.ptp(points, axis=0).max() / max(len(points), 40) ** 0.5
    for _ in range(12):
        gaps = _gaps(points)
        np.fill_diagonal(gaps, room)
        pushes = 0.4 * np.maximum(room - gaps, 0) / (gaps + 1e-6) * ~fixed[:, None]
        points = points + pushes.sum(axis=1, keepdims=True) * points - pushes @ points
    return points


def _suits_a_ring(linked: Points) -> bool:
    count = len(linked)
    return 3 <= count <= _LARGEST_RING and linked.sum() >= _LEAST_EDGE_DENSITY_OF_A_RING * count * (count - 1)


def _set_on_circle(points: Points, ring: Ints, nearby: NDArray[np.bool_]) -> None:
    """Space the ring evenly, in the order in which it lay, and move the other `nearby` points out of it."""
    offsets = (points - points[ring].mean(axis=0)) @ [1, 1j]
    radius = 1.15 * np.abs(offsets[ring]).mean()
    in_turn = ring[np.argsort(np.angle(offsets[ring]))]
    spokes = np.exp(2j * np.pi * np.arange(len(ring)) / len(ring))
    moved = np.exp(1j * np.angle(offsets)) * (np.abs(offsets) ** 3 + (1.25 * radius) ** 3) ** (1 / 3)
    moved[in_turn] = radius * spokes * np.exp(1j * np.angle(offsets[in_turn] @ spokes.conj()))
    shift = (moved - offsets)[nearby]
    points[nearby] += np.column_stack([shift.real, shift.imag])
