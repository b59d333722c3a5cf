"""Sets the components of a picture in tidy rows."""

import numpy as np

from ..graph import Floats, Ints

ASPECT = 1.3


def pack(xy: Floats, component: Ints, radii: Floats, gaps: Floats | float) -> None:
    """Move them into centred rows, the tallest first. A much taller one has its row to itself."""
    low, high = (np.full((component.max() + 1, 2), end) for end in (np.inf, -np.inf))
    np.minimum.at(low, component, xy - radii[:, None])
    np.maximum.at(high, component, xy + radii[:, None])
    boxes = high - low + np.reshape(gaps, (-1, 1))
    order = np.argsort(-boxes[:, 1].round(3), kind="stable")
    boxes = boxes[order]
    peers = boxes[:2][boxes[:2, 1] > 0.6 * boxes[0, 1]]  # two of like size stand side by side
    width = max(boxes[:, 0].max(), peers[:, 0].sum(), (ASPECT * boxes.prod(axis=1).sum()) ** 0.5)
    firsts, filled = [], 0.0
    for number, across in enumerate(boxes[:, 0].tolist()):
        if filled + across > 1.01 * width or number == len(peers) == 1:
            firsts.append(number)
            filled = 0.0
        filled += across
    centres, top = [], 0.0
    for widths, heights in (row.T for row in np.split(boxes, firsts)):
        across = np.cumsum(widths) - (widths + widths.sum()) / 2
        centres.append(np.c_[across, np.full(len(widths), top + heights.max() / 2)])
        top += heights.max()
    xy += (np.vstack(centres)[np.argsort(order)] - (low + high) / 2)[component]
