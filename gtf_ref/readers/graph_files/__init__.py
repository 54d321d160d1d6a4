"""Files that hold a graph as such: GraphML, GEXF, GML and node-link JSON."""
