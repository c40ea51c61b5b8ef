// Takes vertices with one or two neighbours out of a graph, and puts them into the rest's cut tree, each in O(1).
// Trees and cycles vanish altogether, and so do the chains that make flows long in road networks and LP supports.
//
// A vertex with capacities p >= q to a and b acts on all other cuts like an edge {a,b} of capacity q, and goes with a.
// Its own cut from a costs p + q, or p - q more than the a-b cut if that is less. The a-b cut then costs under 2q, and
// so a and b are neighbours in the tree: the union of two of its cuts on either side of a vertex between them would
// save 2q, and part that vertex from both for less than one of them does.
#pragma once

#include "../graph/arcs.hpp"
#include "../tree/parents.hpp"

namespace dyncut {

template <class Amount>
class Reduction {
public:
    // Reduces `graph` in place. It may be left with parallel edges.
    explicit Reduction(Arcs<Amount>& graph) : graph_(graph) {
        for (int first = 0; first < graph.vertex_count(); ++first) {
            for (waiting_.assign(1, first); !waiting_.empty();) {
                const int vertex = waiting_.back();
                waiting_.pop_back();
                if (graph.degree(vertex) == 1 || graph.degree(vertex) == 2) take_out(vertex);
            }
        }
    }

    int size() const { return count(removals_); }

    void put_back(Parents<Amount>& tree) const {
        for (auto removal = removals_.rbegin(); removal != removals_.rend(); ++removal) {
            const auto& [vertex, a, b, p, q] = *removal;
            const int lower = b == kNone ? kNone : tree.parent[a] == b ? a : tree.parent[b] == a ? b : kNone;
            if (lower == kNone || tree.value[lower] >= q + q) {
                tree.hang(vertex, a, p + q);
            } else if (lower == a) {
                tree.hang(vertex, b, tree.value[a]);
                tree.hang(a, vertex, tree.value[a] + p - q);
            } else {
                tree.hang(vertex, a, tree.value[b] + p - q);
                tree.parent[b] = vertex;
            }
        }
    }

private:
    static constexpr int kShortList = 8;  // a longer list of arcs is not searched for a parallel edge

    struct Removal {
        int vertex, a, b;
        Amount p, q;
    };

    void take_out(int vertex) {
        auto& arcs = graph_.arcs;
        int heavy = graph_.spans[vertex].begin, light = graph_.spans[vertex].end - 1;
        if (arcs[heavy].residual < arcs[light].residual) std::swap(heavy, light);
        const int a = arcs[heavy].head, b = arcs[light].head;
        const Amount q = light == heavy ? Amount(0) : arcs[light].residual;
        removals_.push_back({vertex, a, a == b ? kNone : b, arcs[heavy].residual, q});
        const bool searched = a != b && std::min(graph_.degree(a), graph_.degree(b)) <= kShortList;
        const int parallel = searched ? graph_.find(a, b) : kNone;
        if (a != b && parallel == kNone) {
            arcs[arcs[heavy].twin] = {b, arcs[light].twin, q};
            arcs[arcs[light].twin] = {a, arcs[heavy].twin, q};
        } else {
            if (parallel != kNone) arcs[arcs[parallel].twin].residual = arcs[parallel].residual += q;
            for (const auto& arc : graph_.around(vertex)) {
                graph_.remove(arc.head, arc.twin);
                waiting_.push_back(arc.head);
            }
        }
        graph_.spans[vertex].end = graph_.spans[vertex].begin;
    }

    Arcs<Amount>& graph_;
    std::vector<Removal> removals_;
    std::vector<int> waiting_;
};

}  // namespace dyncut
