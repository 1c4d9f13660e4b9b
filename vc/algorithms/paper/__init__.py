"""The algorithms of Franck and Yingchareonthawornchai (SEA 2021).

All double k from 1, and search the first k forests for a cut smaller than k. Where the paper is
misprinted or silent, we read it so:

- An edge (u, v) gives the arc u_out → v_in, and Local2+ draws τ from the range of its budget.
- Once k reaches δ it is set to δ, and that round is the last. Flows and searches use the size of
  the best cut so far in place of k.
- A search that ends normally gives the vertices whose out-copy it reached. Their other neighbours
  are the cut, which counts only if some vertex lies beyond it.
- One untimed traversal first settles whether the graph is connected at all.
- Counters are of the split graph, which has two nodes for each vertex.
- A digraph has no forests. Each k searches all of it, and then its reverse.
"""
