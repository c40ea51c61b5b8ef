// Unfolds all nodes of an intermediate tree in one go, for updates that would take longer step by step.
// It costs a copy of the graph, and a build of the nodes.
#pragma once

#include "../tree/minima.hpp"
#include "../tree/tree.hpp"
#include "pieces.hpp"

namespace dyncut {

// A cut tree in which the fat edges keep their cuts.
template <class Amount>
Parents<Amount> completed(const Network<Amount>& network, const Tree<Amount>& tree, Clock& clock) {
    const std::vector<int> downwards = tree.preorder();
    std::vector<int> order = downwards, top(network.vertex_count()), centre(network.vertex_count());
    sort_by_key(order, [&](int vertex) { return step_key(network, vertex); });
    Pieces<Amount> pieces(network, order, clock);

    std::vector<std::vector<int>> nodes(network.vertex_count());
    for (int vertex : downwards) {
        const Link link = tree.up(vertex);
        top[vertex] = link.edge != kNone && tree.thin(link.edge) ? top[link.parent] : vertex;
        nodes[top[vertex]].push_back(pieces.place(vertex));
    }
    for (int vertex : downwards)
        centre[vertex] = top[vertex] == vertex ? pieces.gather(nodes[vertex]) : centre[top[vertex]];

    // The graph is parted along the fat edges, from the leaves up.
    for (int index = count(downwards); index-- > 1;) {
        const int vertex = downwards[index];
        if (top[vertex] != vertex) continue;
        clock.check();
        const Link link = tree.up(vertex);
        const Amount& value = tree.value(link.edge);
        const auto tie = [&](int end) {
            return typename Pieces<Amount>::Tie{centre[end], centre[end] == pieces.place(end) ? value : Amount(0)};
        };
        nodes[top[link.parent]].push_back(pieces.part(nodes[vertex], tie(vertex), tie(link.parent), value));
    }
    return Parents<Amount>(network.vertex_count(), pieces.unfold(), order.front());
}

// Makes all edges fat, and returns the number of cuts computed. With `smoothly`, a thin edge that is still a minimum
// cut keeps its cut too, which takes a first tree to judge it by and then a second.
template <class Amount>
int complete(const Network<Amount>& network, Tree<Amount>& tree, bool smoothly, Clock& clock) {
    int cuts = count(tree.thin_edges());
    if (cuts == 0) return 0;
    Parents<Amount> finished = completed(network, tree, clock);
    if (smoothly) {
        RootedTree<Amount> judge;
        judge.assign(finished);
        Minima<Amount> minima(judge);
        for (int id : std::vector<int>(tree.thin_edges())) {
            if (minima.between(tree.ends(id).end[0], tree.ends(id).end[1]) == tree.value(id)) tree.draw_fat(id);
        }
        const int left = count(tree.thin_edges());
        if (left == 0) return cuts;
        if (left < cuts) {
            cuts += left;
            finished = completed(network, tree, clock);
        }
    }
    tree.draw_all_fat();
    tree.assign(finished);
    return cuts;
}

}  // namespace dyncut
