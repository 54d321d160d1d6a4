"""GTF as someone might first port it: floats, tuples, a binary heap and a full Cartesian product.

It is right, and shares no code with the package. held_out.py patches it.
"""

from collections import defaultdict
from heapq import heappop, heappush
from itertools import count, islice, pairwise, product

MAX_PUSHES = 4_000


def solve(case):
    found = list(islice(answers(case), case.get("limit")))
    status = "limit" if len(found) == case.get("limit") else "complete"
    return {"id": case["id"], "status": status, "answers": found}


def is_simple(path):
    return len(set(path)) == len(path)


def is_tree(group):
    parent = {}
    return all(parent.setdefault(v, u) == u for _, path in group for u, v in pairwise(path))


def answers(case):
    keywords = case["query"]
    weight = {node["id"]: float(node.get("weight", 1)) for node in case["nodes"]}
    parents = defaultdict(dict)
    for edge in case["edges"]:
        into, cost = parents[edge["target"]], float(edge.get("weight", 1))
        into[edge["source"]] = min(cost, into.get(edge["source"], cost))
    heap, clock, roots = [], count(), set()
    marks, paths, frozen = {}, defaultdict(list), defaultdict(list)

    def push(total, path):
        if (tick := next(clock)) > MAX_PUSHES:
            raise RuntimeError("the run does not end")
        heappush(heap, (total, len(path), -tick, path))

    def thaw(path):
        for node in path:
            marks[node, path[-1]] = "in-answer"
            for waiting in frozen.pop((node, path[-1]), ()):
                push(*waiting)

    def combine(entry, v, k):
        choices = [[entry] if other == k else paths[v, other] for other in keywords]
        for group in product(*choices):
            if is_tree(group) and len({path[1] for _, path in group}) > 1:
                edges = dict.fromkeys(edge for _, path in group for edge in pairwise(path))
                yield {"edges": list(edges)}

    for keyword in keywords:
        push(weight[keyword], (keyword,))
    while heap:
        total, *_, path = heappop(heap)
        entry, v, k = (total, path), path[0], path[-1]
        if marks.get((v, k)) == "visited":
            frozen[v, k].append(entry)
            continue
        marks.setdefault((v, k), "visited")
        if v in roots:
            thaw(path)
            if not is_simple(path):
                continue
            paths[v, k].append(entry)
            yield from combine(entry, v, k)
        else:
            paths[v, k].append(entry)
            if all(paths[v, other] for other in keywords):
                roots.add(v)
                for other in keywords:
                    for _, stored in paths[v, other]:
                        thaw(stored)
                    paths[v, other] = [each for each in paths[v, other] if is_simple(each[1])]
                yield from combine(entry, v, k)
        for u, cost in parents[v].items():
            cycle = path[: path.index(u) + 1] if u in path else None
            if cycle is None or any(marks[node, k] == "visited" for node in cycle):
                push(total + cost + weight[u], (u, *path))
