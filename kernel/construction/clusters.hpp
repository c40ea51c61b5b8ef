// How well each vertex may be tied to the graph at large. Strength misleads where heavy links join weak places, as in
// road networks: a vertex is no better tied than any small cluster around it. The clusters are those of single linkage,
// heaviest edge first, and heavy is a sixteenth of an end's strength. Costs a sort of those edges.
#pragma once

#include <numeric>

#include "../graph/arcs.hpp"
#include "../groups.hpp"

namespace dyncut {

// For each vertex, the cheapest boundary of a small cluster that holds it.
template <class Amount>
std::vector<Amount> cluster_bounds(const Arcs<Amount>& graph, Clock& clock) {
    constexpr int kLargestCluster = 16, kHeavyBits = 4, kSortWork = 10;
    std::vector<Amount> bounds(graph.vertex_count());
    Amount least = kUnbounded<Amount>, most = 0;
    graph.for_each_edge([&](int u, int v, const Amount& capacity) {
        bounds[u] += capacity;
        bounds[v] += capacity;
        least = std::min(least, capacity);
        most = std::max(most, capacity);
    });
    if (shifted(most, -kHeavyBits) <= least) return bounds;

    std::vector<WeightedEdge<Amount>> heavy;
    graph.for_each_edge([&](int u, int v, const Amount& capacity) {
        if (capacity > shifted(std::min(bounds[u], bounds[v]), -kHeavyBits)) heavy.push_back({u, v, capacity});
    });
    std::stable_sort(heavy.begin(), heavy.end(), [](const auto& a, const auto& b) { return a.amount > b.amount; });
    clock.work += kSortWork * Work{count(heavy)};

    Groups clusters(graph.vertex_count());
    std::vector<Amount> boundaries = bounds;
    std::vector<int> next(graph.vertex_count());  // each cluster's vertices form a ring
    std::iota(next.begin(), next.end(), 0);
    const auto for_each_member = [&](int first, auto visit) {
        visit(first);
        for (int member = next[first]; member != first; member = next[member]) visit(member);
    };
    for (const auto& edge : heavy) {
        int large = clusters.find(edge.u), small = clusters.find(edge.v);
        if (large == small) continue;
        if (clusters.size(large) < clusters.size(small)) std::swap(large, small);
        if (clusters.size(large) + clusters.size(small) <= kLargestCluster) {
            Amount boundary = boundaries[large] + boundaries[small];
            for_each_member(small, [&](int member) {
                for (const auto& arc : graph.around(member)) {
                    if (clusters.find(arc.head) == large) boundary -= arc.residual + arc.residual;
                }
            });
            boundaries[large] = boundaries[small] = boundary;
            std::swap(next[large], next[small]);
            if (boundary != 0)
                for_each_member(large, [&](int member) { bounds[member] = std::min(bounds[member], boundary); });
        }
        clusters.unite(large, small);
    }
    return bounds;
}

}  // namespace dyncut
