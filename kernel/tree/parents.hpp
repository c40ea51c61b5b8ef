// A tree as each vertex's parent and the value between them: the form in which builds hand their trees over.
#pragma once

#include "../basics.hpp"

namespace dyncut {

template <class Amount>
struct Parents {
    std::vector<int> parent;  // kNone for the root, and for what stands outside the tree
    std::vector<Amount> value;
    int root = kNone;

    explicit Parents(int vertices) : parent(vertices, kNone), value(vertices) {}

    // Directs a tree's edges towards `top` in O(n), by taking off one leaf after another.
    Parents(int vertices, const std::vector<WeightedEdge<Amount>>& edges, int top) : Parents(vertices) {
        root = top;
        std::vector<int> degree(vertices), remaining(vertices);  // the second is the xor of a vertex's edges
        for (int id = 0; id < count(edges); ++id) {
            for (int end : {edges[id].u, edges[id].v}) {
                ++degree[end];
                remaining[end] ^= id;
            }
        }
        for (int first = 0; first < vertices; ++first) {
            for (int leaf = first; leaf != root && degree[leaf] == 1; leaf = parent[leaf]) {
                const WeightedEdge<Amount>& edge = edges[remaining[leaf]];
                hang(leaf, edge.u ^ edge.v ^ leaf, edge.amount);
                --degree[leaf];
                --degree[parent[leaf]];
                remaining[parent[leaf]] ^= remaining[leaf];
            }
        }
    }

    void hang(int vertex, int above, const Amount& amount) {
        parent[vertex] = above;
        value[vertex] = amount;
    }

    // Joins the trees of a forest by edges of value 0. They hang from `root`, or without one from the first.
    void join(const std::vector<int>& vertices) {
        for (int vertex : vertices) {
            if (parent[vertex] != kNone) continue;
            if (root == kNone) root = vertex;
            if (vertex != root) hang(vertex, root, 0);
        }
    }
};

}  // namespace dyncut
