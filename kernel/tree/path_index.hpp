// Path minima in O(log n) amortised time, for trees too deep to climb: a link-cut tree (Sleator and Tarjan, 1983).
#pragma once

#include "../numbers/amounts.hpp"

namespace dyncut {

template <class Amount>
class PathIndex {
public:
    int size() const { return count(nodes_); }
    void grow(int vertices) { nodes_.resize(vertices); }

    // Parts a vertex from its parent.
    void cut(int vertex) {
        expose(vertex);
        Node& node = nodes_[vertex];
        if (node.child[0] != kNone) nodes_[node.child[0]].above = kNone;
        node.child[0] = kNone;
    }

    // Hangs a root under `parent`, by an edge of the given value.
    void link(int vertex, int parent, const Amount& value) {
        expose(vertex);
        nodes_[vertex].above = parent;
        nodes_[vertex].value = nodes_[vertex].least = value;
    }

    Amount minimum(int s, int t) {
        expose(s);
        const int meeting = expose(t);
        splay(meeting);
        Amount value = least(nodes_[meeting].child[1]);
        if (s != meeting) {
            splay(s);
            value = std::min(value, least(s));
        }
        return value;
    }

private:
    struct Node {
        int child[2] = {kNone, kNone};
        int above = kNone;
        Amount value = kUnbounded<Amount>;
        Amount least = kUnbounded<Amount>;
    };

    Amount least(int vertex) const { return vertex == kNone ? kUnbounded<Amount> : nodes_[vertex].least; }

    void refresh(Node& node) { node.least = std::min({node.value, least(node.child[0]), least(node.child[1])}); }

    // Which child of its splay parent a vertex is; kNone at the top of a splay tree.
    int branch(int vertex) const {
        const int above = nodes_[vertex].above;
        if (above == kNone) return kNone;
        return nodes_[above].child[0] == vertex ? 0 : nodes_[above].child[1] == vertex ? 1 : kNone;
    }

    void rotate(int vertex) {
        Node& node = nodes_[vertex];
        const int parent = node.above, side = branch(vertex), parent_side = branch(parent);
        Node& upper = nodes_[parent];
        if (parent_side != kNone) nodes_[upper.above].child[parent_side] = vertex;
        node.above = upper.above;
        upper.child[side] = node.child[side ^ 1];
        if (upper.child[side] != kNone) nodes_[upper.child[side]].above = parent;
        node.child[side ^ 1] = parent;
        upper.above = vertex;
        refresh(upper);
        refresh(node);
    }

    void splay(int vertex) {
        while (branch(vertex) != kNone) {
            const int parent = nodes_[vertex].above;
            if (branch(parent) != kNone) rotate(branch(parent) == branch(vertex) ? parent : vertex);
            rotate(vertex);
        }
    }

    // Makes the root's path end at `vertex`, and returns where it left the path exposed before.
    int expose(int vertex) {
        int below = kNone;
        for (int step = vertex; step != kNone; below = step, step = nodes_[step].above) {
            splay(step);
            nodes_[step].child[1] = below;
            refresh(nodes_[step]);
        }
        splay(vertex);
        return below;
    }

    std::vector<Node> nodes_;
};

}  // namespace dyncut
