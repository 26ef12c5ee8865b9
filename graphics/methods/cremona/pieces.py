"""The pieces into which a truss falls when some of its bars or joints are taken away."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import chain
from typing import TypeVar

import numpy as np

Node = TypeVar("Node", bound=Hashable)


def pieces_of(nodes: Iterable[Node], bars: Sequence[tuple[Node, Node]]) -> list[list[Node]]:
    """The sets of nodes that the bars hold together, as far as they hold one of `nodes`.

    They come in the order of `nodes`, and each begins with the first of these that it holds.
    """
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    starts, ends = list(nodes), list(chain.from_iterable(bars))
    number = {node: index for index, node in enumerate(dict.fromkeys(starts + ends))}
    numbered = np.array([number[node] for node in ends], dtype=np.int32)
    tails, heads = numbered[0::2], numbered[1::2]
    graph = csr_array((np.ones(len(bars)), (tails, heads)), shape=(len(number), len(number)))
    labels = connected_components(graph, directed=False)[1].tolist()
    pieces: dict[int, list[Node]] = {labels[number[node]]: [] for node in starts}
    for node, label in zip(number, labels, strict=True):
        if label in pieces:
            pieces[label].append(node)
    return list(pieces.values())
