// Gomory and Hu's construction with real contraction, on a copy of the graph. Each node of the intermediate tree is a
// piece of that copy, in which a placeholder stands for each subtree around it. A step costs its flow and the arcs of
// the side that it cuts off.
#pragma once

#include "../flow/flow.hpp"

namespace dyncut {

template <class Amount>
class Pieces {
public:
    // A piece's centre, and a placeholder's proven connectivity to it.
    struct Tie {
        int centre;
        Amount bond;
    };

    // Copies the vertices in `order`, which must hold their neighbours too, and numbers them by their place in it.
    // Each vertex's arcs come out in that order as well, so a search meets the likeliest sinks first.
    Pieces(const Arcs<Amount>& graph, std::vector<int> order, Clock& clock)
        : order_(std::move(order)), clock_(clock), flow_(graph_, clock), centres_(order_.size()) {
        grow_to(places_, graph.vertex_count());
        grow_to(owners_, count(order_));
        grow_to(bonds_, count(order_));
        std::vector<int> degrees(order_.size());
        for (int at = 0; at < count(order_); ++at) {
            places_[order_[at]] = at;
            degrees[at] = graph.degree(order_[at]);
        }
        graph_.lay_out(degrees);
        for (int at = 0; at < count(order_); ++at) {
            graph.look_ahead(order_, at, [&](int head) { prefetch(&places_[head]); });
            for (const auto& arc : graph.around(order_[at])) {
                if (places_[arc.head] > at && arc.residual != 0) graph_.join(at, places_[arc.head], arc.residual);
            }
        }
        clock.work += count(graph_.arcs);
    }

    int place(int vertex) const { return places_[vertex]; }

    // Makes a node of these places, around the first of them, which it returns.
    int gather(const std::vector<int>& node) {
        const int centre = *std::min_element(node.begin(), node.end());
        for (int member : node) owners_[member] = centre;
        bonds_[centre] = kUnbounded<Amount>;
        centres_[centre] = true;
        return centre;
    }

    // Makes a node of each component.
    void gather_components() {
        inside_.reset(count(order_));
        std::vector<int> node;
        for (int first = 0; first < count(order_); ++first) {
            if (!inside_.add(first)) continue;
            node.assign(1, first);
            for (int next = 0; next < count(node); ++next) {
                for (const auto& arc : graph_.around(node[next])) {
                    if (inside_.add(arc.head)) node.push_back(arc.head);
                }
            }
            gather(node);
            if (first != 0) joints_.push_back({first, kNone, 0});
        }
    }

    // Makes `side` a piece of its own, and returns its placeholder in the rest. A lone vertex is its own placeholder.
    int part(const std::vector<int>& side, const Tie& inside, const Tie& outside, const Amount& value) {
        if (side.size() == 1) {
            owners_[side[0]] = outside.centre;
            bonds_[side[0]] = outside.bond;
            joints_.push_back({side[0], side[0], value});
            return side[0];
        }
        grow_to(gathered_, graph_.vertex_count());
        inside_.reset(graph_.vertex_count());
        for (int vertex : side) inside_.add(vertex);
        rim_.clear();
        neighbours_.clear();
        for (int vertex : side) detach(vertex);
        joints_.push_back({add_placeholder(inside, rim_), add_placeholder(outside, neighbours_), value});
        return joints_.back().v;
    }

    // Cuts each vertex off from its centre, and returns the tree's edges in the graph's own numbers.
    std::vector<WeightedEdge<Amount>> unfold() {
        const int real_count = count(order_);
        clock_.steps = real_count;
        Cut<Amount> cut;
        for (int u = 0; u < real_count; ++u) {
            if (centres_[u]) continue;
            clock_.steps_done = u;
            const int v = owners_[u];
            cut.value = graph_.sum_around(u);
            cut.side.assign(1, u);
            flow_.improve(cut, u, v, false, [&](int vertex) -> const Amount& { return bonds_[vertex]; });
            bonds_[u] = kUnbounded<Amount>;
            for (int vertex : cut.side) owners_[vertex] = u;
            part(cut.side, {u, cut.value}, {v, cut.value}, cut.value);
            clock_.work += kStepWork;
        }
        clock_.steps = 0;
        // A tree edge ends at the centres of the pieces where its two placeholders have come to rest.
        for (WeightedEdge<Amount>& joint : joints_) {
            joint.u = order_[joint.u < real_count ? joint.u : owners_[joint.u]];
            joint.v = order_[joint.v == kNone ? 0 : owners_[joint.v]];
        }
        return std::move(joints_);
    }

private:
    static constexpr int kStepWork = 30;  // the bookkeeping of one step, in arcs

    // Removes the edges that leave the side at this vertex, and notes their sums at both ends.
    void detach(int vertex) {
        clock_.work += graph_.degree(vertex);
        for (int arc = graph_.spans[vertex].end; arc-- > graph_.spans[vertex].begin;) {
            const auto leaving = graph_.arcs[arc];
            if (inside_.has(leaving.head)) continue;
            if (gathered_[vertex] == 0) rim_.push_back(vertex);
            if (gathered_[leaving.head] == 0) neighbours_.push_back(leaving.head);
            gathered_[vertex] += leaving.residual;
            gathered_[leaving.head] += leaving.residual;
            graph_.remove(leaving.head, leaving.twin);
            graph_.remove(vertex, arc);
        }
    }

    // Each neighbour has just lost an arc, and so has room for the new one.
    int add_placeholder(const Tie& tie, const std::vector<int>& neighbours) {
        const int placeholder = graph_.vertex_count(), begin = count(graph_.arcs);
        graph_.check_size(std::int64_t{begin} + count(neighbours));
        owners_.push_back(tie.centre);
        bonds_.push_back(tie.bond);
        graph_.spans.push_back({begin, begin});
        graph_.arcs.resize(begin + neighbours.size());
        for (int neighbour : neighbours) graph_.join(placeholder, neighbour, std::exchange(gathered_[neighbour], 0));
        return placeholder;
    }

    const std::vector<int> order_;
    Clock& clock_;
    Arcs<Amount> graph_;
    Flow<Amount> flow_;
    std::vector<int> places_, owners_, rim_, neighbours_;
    std::vector<Amount> bonds_, gathered_;
    std::vector<bool> centres_;
    std::vector<WeightedEdge<Amount>> joints_;  // the placeholders inside and outside each cut
    Marks inside_;
};

}  // namespace dyncut
