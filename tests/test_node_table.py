import gc

from gtf_ref.builder import GraphBuilder
from gtf_ref.graph import node_table


def test_the_garbage_collector_does_not_walk_a_finished_table():
    builder = GraphBuilder()
    builder.set_label(builder.add_node("c1", text="Paris", kind="city"), "Paris, France")
    graph = builder.build()
    gc.collect()
    table = node_table(graph)
    assert not any(map(gc.is_tracked, (table.ids, table.kinds, table.labels)))
    assert (graph.kind("c1"), graph.label("c1")) == ("city", "Paris, France")
