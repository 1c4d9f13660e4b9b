"""The vertices, and the pairs of vertices, whose loss cuts the most off an undirected graph.

Weights are whole numbers here, so that sums, ties and zeros are exact. None means that all are 1.
"""
