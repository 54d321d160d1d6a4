// Keyword search by brute force, straight from the definitions. It shares nothing with GTF.

// Every answer to a case, by increasing height.
export function answers({ nodes, edges, query }) {
  // Maps, since a plain object would take 1 for "1" and treat "__proto__" specially.
  const nodeWeight = new Map(nodes.map(({ id, weight = 1 }) => [id, weight]));
  const parents = new Map(nodes.map(({ id }) => [id, new Map()]));
  for (const { source, target, weight = 1 } of edges) {
    const into = parents.get(target);
    into.set(source, Math.min(weight, into.get(source) ?? Infinity));
  }

  function* simplePaths(path, weight) {
    yield { path, weight };
    for (const [parent, edgeWeight] of parents.get(path[0])) {
      if (!path.includes(parent)) {
        yield* simplePaths([parent, ...path], nodeWeight.get(parent) + edgeWeight + weight);
      }
    }
  }

  const pathsTo = query.map((keyword) => [...simplePaths([keyword], nodeWeight.get(keyword))]);
  const found = [];
  for (const { id: root } of nodes) {
    const choices = pathsTo.map((paths) => paths.filter(({ path }) => path[0] === root));
    for (const { parentOf, height } of trees(choices, new Map(), 0)) {
      const treeEdges = [...parentOf].map(([child, parent]) => [parent, child]);
      const rootChildren = treeEdges.filter(([parent]) => parent === root).length;
      if (rootChildren >= 2) found.push({ root, edges: treeEdges, height });
    }
  }
  return found.sort((a, b) => a.height - b.height);
}

// The unions of one path from each list in which no node has two parents.
function* trees([paths, ...rest], parentOf, height) {
  if (paths === undefined) return yield { parentOf, height };
  for (const { path, weight } of paths) {
    const steps = path.slice(1).map((child, i) => [child, path[i]]);
    if (steps.every(([child, parent]) => (parentOf.get(child) ?? parent) === parent)) {
      yield* trees(rest, new Map([...parentOf, ...steps]), Math.max(height, weight));
    }
  }
}
