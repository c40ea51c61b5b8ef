// The mean value over all pairs, in O(n log n): joined from the dearest down, each edge is the cheapest for the pairs
// that it joins.
#pragma once

#include "../groups.hpp"
#include "../numbers/scale.hpp"
#include "tree.hpp"

namespace dyncut {

template <class Amount>
double mean_value(const Tree<Amount>& tree, const Scale<Amount>& scale, double vertices) {
    std::vector<std::pair<double, int>> edges;
    for (int id = 0; id < tree.edge_bound(); ++id) {
        if (tree.ends(id).used()) edges.emplace_back(scale.real(tree.value(id)), id);
    }
    std::sort(edges.rbegin(), edges.rend());
    Groups groups(tree.vertex_count());
    // Sums near the largest double are kept in range by a power of two.
    const double shrink = !edges.empty() && edges.front().first > 1e200 ? 0x1p-64 : 1;
    double sum = 0, pairs = 0;
    for (int at = 0; at < count(edges); ++at) {
        const auto [u, v] = tree.ends(edges[at].second).end;
        pairs += static_cast<double>(groups.size(u)) * groups.size(v);
        groups.unite(u, v);
        // Equal values are added at once, so that the sum does not depend on which of the cut trees this is.
        if (at + 1 == count(edges) || edges[at + 1].first != edges[at].first)
            sum += edges[at].first * shrink * std::exchange(pairs, 0);
    }
    return sum / (vertices * (vertices - 1) / 2) / shrink;
}

}  // namespace dyncut
