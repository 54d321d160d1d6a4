"""Slips in the float port that played no part in choosing the vectors or steering the generator.

Keep it that way: a slip that is used for either belongs in the catalogue.
"""

from tests.faults.patching import patched

_THAW = "for node in path:"
_WAITING = "in frozen.pop((node, path[-1]), ()):"
_FREEZE = "frozen[v, k].append(entry)"
_ESSENTIAL = 'any(marks[node, k] == "visited" for node in cycle)'
_CYCLE = "path[: path.index(u) + 1]"
_STORED = "for _, stored in paths[v, other]:"
_KEY = "(total, len(path), -tick, path))"
_TREE = "if is_tree(group) and"


def _keyed(key):
    return _KEY, f"({key}, -tick, total, path))", "total, *_, path =", "*_, total, path ="


SLIPS = {
    "thaws-four-nodes": (_THAW, "for node in path[:4]:"),
    "thaws-last-six-nodes": (_THAW, "for node in (path[0], *path[-6:]):"),
    "thaws-up-to-first-repeat": (
        _THAW,
        "for node in [n for i, n in enumerate(path) if is_simple(path[: i + 1])]:",
    ),
    "thaws-only-nodes-seen-once": (_THAW, "for node in [n for n in path if path.count(n) == 1]:"),
    "thaw-stops-at-another-root": (
        _THAW,
        "for node in [n for i, n in enumerate(path) if roots.isdisjoint(path[1 : i + 1])]:",
    ),
    "thaw-drops-equal-weights": (_WAITING, "in dict(frozen.pop((node, path[-1]), ())).items():"),
    "freezes-four-paths": (_FREEZE, f"len(frozen[v, k]) < 4 and {_FREEZE}"),
    "freezes-one-path-per-child": (
        _FREEZE,
        f"all(each[1][1] != path[1] for each in frozen[v, k]) and {_FREEZE}",
    ),
    "freezes-one-path-per-node-set": (
        _FREEZE,
        f"all(set(each[1]) != set(path) for each in frozen[v, k]) and {_FREEZE}",
    ),
    "tie-with-best-is-dropped": (_FREEZE, f"total > paths[v, k][0][0] and {_FREEZE}"),
    "ten-times-best-is-dropped": (_FREEZE, f"total <= 10 * paths[v, k][0][0] + 9 and {_FREEZE}"),
    "cycle-of-two-never-essential": (_ESSENTIAL, f"len(cycle) != 2 and {_ESSENTIAL}"),
    "long-cycle-never-essential": (_ESSENTIAL, f"len(cycle) < 6 and {_ESSENTIAL}"),
    "node-at-most-twice": (_ESSENTIAL, f"path.count(u) < 2 and {_ESSENTIAL}"),
    "path-at-most-n-nodes": (_ESSENTIAL, f"len(path) < len(weight) and {_ESSENTIAL}"),
    "essential-by-first-keyword": ("marks[node, k] ==", "marks.get((node, keywords[0])) =="),
    "essential-until-first-root": (_ESSENTIAL, f"not roots and {_ESSENTIAL}"),
    "essential-until-second-root": (_ESSENTIAL, f"len(roots) < 2 and {_ESSENTIAL}"),
    "essential-by-ends-of-cycle": (_CYCLE, "(v, u)"),
    "essential-skips-first-node": (_CYCLE, "path[1 : path.index(u) + 1]"),
    "essential-by-rest-of-path": (_CYCLE, "path[path.index(u) :]"),
    "essential-by-last-occurrence": (_CYCLE, "path[: len(path) - path[::-1].index(u)]"),
    "new-root-thaws-newest-path": (_STORED, "for _, stored in paths[v, other][-1:]:"),
    "new-root-in-answer-thaws-nothing": (
        _STORED,
        'for _, stored in paths[v, other] * (marks[v, other] != "in-answer"):',
    ),
    "cycle-test-sees-first-node-only": (
        "return len(set(path)) == len(path)",
        "return path[0] not in path[1:]",
    ),
    "tree-test-sees-neighbours-only": (_TREE, "if all(map(is_tree, pairwise(group))) and"),
    "tree-test-sees-new-path-only": (_TREE, "if all(is_tree([entry, each]) for each in group) and"),
    "tree-test-sees-three-levels": (_TREE, "if is_tree([(0, p[:4]) for _, p in group]) and"),
    "branch-test-sees-ends-only": (
        "{path[1] for _, path in group}",
        "{group[0][1][1], group[-1][1][1]}",
    ),
    "twenty-paths-per-node": ("else paths[v, other] for", "else paths[v, other][:20] for"),
    "hundred-groups-per-path": ("in product(*choices)", "in islice(product(*choices), 100)"),
    "queue-key-truncated": _keyed("int(total)"),
    "queue-key-nine-places": _keyed("round(total, 9)"),
    "queue-key-seven-digits": _keyed("float(f'{total:.7g}')"),
    "ends-when-queue-is-long": ("while heap:", "while 0 < len(heap) < 200:"),
    "ends-when-all-are-roots": (
        "while heap:",
        "while heap and len(roots) + len(keywords) < len(weight):",
    ),
    "zero-step-not-taken": (
        "if cycle is None or",
        "if cycle is None and cost + weight[u] or cycle and",
    ),
}

# No known graph makes these give a wrong reply.
UNEXPOSED = {
    "thaws-up-to-first-repeat",
    "thaws-only-nodes-seen-once",
    "thaw-stops-at-another-root",
    "node-at-most-twice",
    "cycle-test-sees-first-node-only",
}


def held_out_solver(name):
    texts = SLIPS[name]
    return patched("tests.faults.float_port", *zip(texts[::2], texts[1::2], strict=True)).solve
