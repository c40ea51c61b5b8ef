// The order in which vertices are cut off: strong ones first, since they stand in for the target when weaker ones are.
// Strengths within an eighth of each other are shuffled, or a graph sorted by strength would split lopsidedly; among
// them hubs go first, since a search that must cross a hub scans all its arcs.
#pragma once

#include "../numbers/amounts.hpp"

namespace dyncut {

// Lower keys go first.
template <class Amount>
std::uint64_t step_key(const Amount& strength, int degree, int vertex) {
    const int length = bit_length(strength);
    const std::int64_t size = 8 * length + (static_cast<std::int64_t>(shifted(strength, 4 - length)) & 7);
    return ~(static_cast<std::uint64_t>(size) << 40 | static_cast<std::uint64_t>(bit_length(degree) / 4) << 32 |
             scramble(vertex));
}

template <class Key>
void sort_by_key(std::vector<int>& vertices, Key key) {
    std::vector<std::pair<std::uint64_t, int>> keyed;
    keyed.reserve(vertices.size());
    for (int vertex : vertices) keyed.emplace_back(key(vertex), vertex);
    std::sort(keyed.begin(), keyed.end());
    for (int at = 0; at < count(vertices); ++at) vertices[at] = keyed[at].second;
}

}  // namespace dyncut
