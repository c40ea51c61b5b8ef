// The cut tree of a graph whose capacities span hundreds of decades, from the few edges that matter.
//
// An edge is negligible if far heavier ones join its ends: all such edges together add less than a share e to any cut.
// A minimum cut of the rest is stable (Bilu and Linial) if it stays one when its own edges gain a share 4e. It is then
// a minimum cut of the whole graph too: against another cut, the negligible edges save at most e times the edges in
// which the two differ. Only ties are unstable, and then the graph is built as it is.
#pragma once

#include "../tree/ancestors.hpp"
#include "../tree/rooted_tree.hpp"
#include "build.hpp"

namespace dyncut {

// 4e is 2^-bits. With fewer, more cuts look like ties; with more, more edges stay.
inline int stability_bits(int vertices) { return 8 + bit_length(vertices); }

// Nothing unless most edges are negligible.
template <class Amount>
std::optional<Arcs<Amount>> without_negligible_edges(const Arcs<Amount>& graph) {
    struct Edge {
        int length, tail, arc;
    };
    std::vector<Edge> edges, kept;
    for (int u = 0; u < graph.vertex_count(); ++u) {
        for (int arc = graph.spans[u].begin; arc < graph.spans[u].end; ++arc) {
            const int length = u < graph.arcs[arc].head ? bit_length(graph.arcs[arc].residual) : 0;
            if (length > 0) edges.push_back({length, u, arc});
        }
    }
    std::sort(edges.begin(), edges.end(),
              [](const Edge& a, const Edge& b) { return a.length != b.length ? a.length > b.length : a.arc < b.arc; });
    const int gap = stability_bits(graph.vertex_count()) + 2 + bit_length(edges.size());
    Groups joined(graph.vertex_count());
    const auto is_joined = [&](const Edge& edge) {
        return joined.find(edge.tail) == joined.find(graph.arcs[edge.arc].head);
    };
    std::vector<int> degrees(graph.vertex_count());
    int heavier = 0;
    for (const Edge& edge : edges) {
        for (; heavier < count(kept) && kept[heavier].length > edge.length + gap; ++heavier) {
            if (!is_joined(kept[heavier])) joined.unite(kept[heavier].tail, graph.arcs[kept[heavier].arc].head);
        }
        if (is_joined(edge)) continue;
        kept.push_back(edge);
        ++degrees[edge.tail];
        ++degrees[graph.arcs[edge.arc].head];
    }
    if (4 * kept.size() >= edges.size()) return std::nullopt;
    Arcs<Amount> rest;
    rest.lay_out(degrees);
    for (const Edge& edge : kept) rest.join(edge.tail, graph.arcs[edge.arc].head, graph.arcs[edge.arc].residual);
    return rest;
}

// Whether each cut of the graph's cut tree is stable. It gives up after `budget`, since sides may be large.
template <class Amount>
bool is_stable(Arcs<Amount>& graph, const Parents<Amount>& parents, Clock& clock, Work budget) {
    const auto gain = [bits = stability_bits(graph.vertex_count())](const Amount& amount) {
        return shifted(amount, -bits) + Amount(1);
    };
    RootedTree<Amount> tree;
    tree.assign(parents);
    std::vector<int> edges, sizes(graph.vertex_count(), 1);
    const std::vector<int> downwards = tree.preorder();
    for (int at = count(downwards); --at > 0;) {
        const Link link = tree.up(downwards[at]);
        sizes[link.parent] += sizes[downwards[at]];
        if (tree.value(link.edge) != 0) edges.push_back(link.edge);
    }
    std::sort(edges.begin(), edges.end(), [&](int a, int b) { return tree.value(a) > tree.value(b); });

    Flow<Amount> flow(graph, clock);
    Groups tied(graph.vertex_count());  // so well that no minimum cut for the edge at hand parts them
    Marks inside;
    std::vector<WeightedEdge<Amount>> raised;  // an arc and its twin, with their capacity
    auto dearer = edges.begin();
    for (int id : edges) {
        for (; tree.value(*dearer) >= tree.value(id) + gain(tree.value(id)); ++dearer)
            tied.unite(tree.ends(*dearer).end[0], tree.ends(*dearer).end[1]);
        const int lower = tree.lower_end(id), upper = tree.ends(id).opposite(lower);
        const int source = 2 * sizes[lower] <= count(downwards) ? lower : upper, target = lower ^ upper ^ source;
        const std::vector<int> side = tree.side(id, source);
        inside.reset(graph.vertex_count());
        for (int vertex : side) inside.add(vertex);
        Amount supply = 0;
        raised.clear();
        for (int vertex : side) {
            if ((budget -= 1 + graph.degree(vertex)) < 0) return false;
            for (int arc = graph.spans[vertex].begin; arc < graph.spans[vertex].end; ++arc) {
                auto& out = graph.arcs[arc];
                if (inside.has(out.head)) continue;
                raised.push_back({arc, out.twin, out.residual});
                supply += graph.arcs[out.twin].residual = out.residual += gain(out.residual);
            }
        }
        flow.credit(source, supply);
        const int sinks = tied.find(target);
        if (*flow.drain(target, [&](int vertex) { return tied.find(vertex) == sinks; }) != 0) return false;
        flow.finish();
        for (const auto& [arc, twin, capacity] : raised)
            graph.arcs[arc].residual = graph.arcs[twin].residual = capacity;
    }
    return true;
}

// Gives each tree edge the cost of its cut: a graph edge counts from both its ends up to where they meet.
template <class Amount>
void price_cuts(const Arcs<Amount>& graph, const std::vector<int>& vertices, Parents<Amount>& tree) {
    Parents<int> shape(graph.vertex_count());
    shape.parent = tree.parent;
    shape.root = tree.root;
    const Ancestors<int> ancestors(shape);
    std::vector<Amount> meeting(graph.vertex_count());
    graph.for_each_edge([&](int u, int v, const Amount& capacity) { meeting[ancestors.meet(u, v).first] += capacity; });
    std::vector<int> upwards(vertices.size());
    for (int vertex : vertices) {
        tree.value[vertex] = graph.sum_around(vertex) - meeting[vertex] - meeting[vertex];
        upwards[count(vertices) - 1 - ancestors.place(vertex)] = vertex;
    }
    for (int vertex : upwards) {
        if (vertex != tree.root) tree.value[tree.parent[vertex]] += tree.value[vertex];
    }
}

template <class Amount>
Parents<Amount> build_tree_sparsely(const Arcs<Amount>& graph, const std::vector<int>& vertices, Clock& clock) {
    if constexpr (kBits<Amount256> < kBits<Amount>) {
        constexpr Work kArcWork = 8;  // to sort out and to price one
        if (std::optional<Arcs<Amount>> rest = without_negligible_edges(graph)) {
            clock.work += kArcWork * count(graph.arcs);
            Parents<Amount> tree = build_tree(*rest, vertices, clock);
            if (is_stable(*rest, tree, clock, kArcWork * count(graph.arcs))) {
                price_cuts(graph, vertices, tree);
                return tree;
            }
        }
    }
    return build_tree(graph, vertices, clock);
}

}  // namespace dyncut
