"""Finds the nodes that have disjoint paths to two keywords, in one post-dominator computation.

By Menger's theorem these are the nodes whose paths to the keywords have no other node in common.
The iteration is that of Cooper, Harvey and Kennedy; networkx has it too, but cannot be paused.
"""

from collections.abc import Generator, Mapping, Sequence


def forking_nodes(
    children: Mapping[int, Sequence[int]], keywords: Sequence[int]
) -> Generator[int, None, list[int]]:
    """Return the forking nodes; yield the steps taken.

    `children` lists the keywords first, and then each node after its first child.
    """
    nodes = list(children)
    position = {node: i for i, node in enumerate(nodes)}
    beyond_keywords = -1
    # A node's post-dominator always has an earlier position, so the later of two can move up.
    dominator = [position[children[v][0]] if children[v] else beyond_keywords for v in nodes]
    changed = True
    while changed:
        changed = False
        for i in range(len(keywords), len(nodes)):
            common, steps = dominator[i], 1
            for child in children[nodes[i]]:
                other = position[child]
                while other != common != beyond_keywords:
                    if other > common:
                        other = dominator[other]
                    else:
                        common = dominator[common]
                    steps += 1
            changed |= common != dominator[i]
            dominator[i] = common
            yield 1 + (steps + len(children[nodes[i]])) // 2
    return [nodes[i] for i in range(len(keywords), len(nodes)) if dominator[i] == beyond_keywords]
