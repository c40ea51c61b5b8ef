// The paper's intermediate tree. A fat edge is a minimum cut between its own two ends; thin edges hold a node together.
#pragma once

#include <cstring>
#include <map>

#include "rooted_tree.hpp"

namespace dyncut {

// The value of a thin edge that stands for no cut.
constexpr Amount kUnknown = -1;

// The order of step pairs: strong vertices first, since they stand in for the target when weaker ones are cut off.
// Strengths within an eighth of each other are shuffled, or a graph sorted by strength would split lopsidedly.
inline std::pair<std::int64_t, std::uint32_t> step_order(const Network& network, int vertex) {
    const double strength = static_cast<double>(network.strength(vertex));
    std::int64_t bits;
    std::memcpy(&bits, &strength, sizeof bits);
    return {-(bits >> 49), scramble(vertex)};
}

class Tree : public RootedTree {
public:
    using RootedTree::RootedTree;

    // Algorithm 1's first tree over the given vertices: a node for each component, joined at cost 0.
    static Tree of_components(const Network& network, std::vector<int> vertices) {
        std::vector<WeightedEdge> edges;
        std::vector<bool> seen(network.vertex_count());
        std::vector<int> queue;
        const auto weaker = [&](int a, int b) { return network.strength(a) < network.strength(b); };
        if (!vertices.empty()) std::iter_swap(vertices.begin(), std::max_element(vertices.begin(), vertices.end(), weaker));
        for (int first : vertices) {
            if (seen[first]) continue;
            seen[first] = true;
            if (first != vertices.front()) edges.emplace_back(first, vertices.front(), 0);
            queue.assign(1, first);
            for (int next = 0; next < count(queue); ++next) {
                for (Arc arc : network.arcs(queue[next])) {
                    if (seen[arc.head]) continue;
                    seen[arc.head] = true;
                    queue.push_back(arc.head);
                    edges.emplace_back(arc.head, first, kUnknown);
                }
            }
        }
        Tree tree(network.vertex_count(), edges);
        for (int id = 0; id < tree.edge_bound(); ++id) {
            if (tree.edge(id).value == kUnknown) tree.draw_thin(id);
        }
        return tree;
    }

    // Values each edge at what its cut costs in the network.
    void price(const Network& network) {
        for (const auto& [u, v, capacity] : network.edge_list()) shift(path(u, v), capacity);
    }

    void shift(const std::vector<int>& edges, Amount delta) {
        for (int id : edges) set_value(id, edge(id).value + delta);
    }

    bool thin(int id) const { return id < count(thin_at_) && thin_at_[id] != kNone; }
    const std::vector<int>& thin_edges() const { return thin_; }

    void draw_thin(int id) {
        if (thin(id)) return;
        if (id >= count(thin_at_)) thin_at_.resize(edge_bound(), kNone);
        thin_at_[id] = count(thin_);
        thin_.push_back(id);
    }

    void draw_fat(int id) {
        if (!thin(id)) return;
        thin_[thin_at_[id]] = thin_.back();
        thin_at_[thin_.back()] = thin_at_[id];
        thin_.pop_back();
        thin_at_[id] = kNone;
    }

    void draw_all_fat() {
        while (!thin_.empty()) draw_fat(thin_.back());
        for (int vertex : gathered_) centre_[vertex] = kNone;
        gathered_.clear();
    }

    std::vector<int> thin_edges_at(int vertex) const {
        std::vector<int> found;
        if (thin_.size() < arcs(vertex).size()) {
            for (int id : thin_) {
                if (edge(id).end[0] == vertex || edge(id).end[1] == vertex) found.push_back(id);
            }
        } else {
            for (Arc arc : arcs(vertex)) {
                if (thin(arc.edge())) found.push_back(arc.edge());
            }
        }
        return found;
    }

    // For each vertex between s and t, the cost of its cheaper edge on that path.
    std::map<int, Amount> flanks(int s, int t) {
        std::map<int, Amount> least;
        Amount before = kUnbounded;
        for (int id : path(s, t)) {
            least[s] = std::min(before, edge(id).value);
            before = edge(id).value;
            s = edge(id).opposite(s);
        }
        least[t] = before;
        return least;
    }

    // Draws the cheapest edge between b and d fat, if it is thin. It is a minimum b-d cut but need not be one between
    // its own ends, so they move out along the path as far as their nodes reach.
    void reuse_cheapest(int b, int d) {
        const std::vector<int> edges = path(b, d);
        const int id = cheapest(edges);
        if (!thin(id)) return;
        const auto stretch = [&](int near, auto step) {
            int far = near;
            for (; *step != id; ++step) {
                near = edge(*step).opposite(near);
                if (!thin(*step)) far = near;
            }
            move_end(id, near, far);
        };
        stretch(b, edges.begin());
        stretch(d, edges.rbegin());
        draw_fat(id);
    }

    // Redraws each node as a thin star around its strongest vertex. Returns the thin edges in step order.
    std::vector<int> gather_nodes(const Network& network) {
        const auto earlier = [&](int a, int b) { return step_order(network, a) < step_order(network, b); };
        const auto is_thin = [&](int id) { return thin(id); };
        centre_.resize(vertex_count(), kNone);
        marks_.reset(vertex_count());
        std::vector<std::pair<int, int>> steps;
        for (int seed : thin_) {
            if (marks_.has(edge(seed).end[0])) continue;
            const std::vector<int> node = thin_.size() == 1 ? std::vector<int>{edge(seed).end[0], edge(seed).end[1]}
                                                            : spread(edge(seed).end[0], is_thin);
            const int centre = *std::min_element(node.begin(), node.end(), earlier);
            marks_.add(centre);
            std::vector<int> queue{centre};
            for (int next = 0; next < count(queue); ++next) {
                for (int id : thin_edges_at(queue[next])) {
                    const int member = edge(id).opposite(queue[next]);
                    if (!marks_.add(member)) continue;
                    move_end(id, queue[next], centre);
                    set_value(id, kUnknown);
                    centre_[member] = centre;
                    gathered_.push_back(member);
                    queue.push_back(member);
                    steps.emplace_back(member, id);
                }
            }
        }
        std::sort(steps.begin(), steps.end(), [&](auto a, auto b) { return earlier(a.first, b.first); });
        std::vector<int> order;
        for (auto step : steps) order.push_back(step.second);
        return order;
    }

    // Algorithm 1's split of a gathered node, at its thin edge `id`, by a minimum cut between that edge's ends.
    // `side` is either side of the cut. A subtree follows its nearest vertex, which bends the cut around it.
    void split(int id, Amount value, const std::vector<int>& side) {
        const int first = edge(id).end[0], second = edge(id).end[1];
        const int v = centre_.at(first) == second ? second : first, u = edge(id).opposite(v);
        const auto in_node = [&](int vertex) { return vertex == v || centre_[vertex] == v; };
        std::vector<int> leaving;
        for (int crossed : crossing(side, id)) {
            for (int near : {edge(crossed).end[0], edge(crossed).end[1]}) {
                if (thin(crossed) ? near != v : !in_node(near)) continue;
                const int far = edge(crossed).opposite(near);
                move_end(crossed, near, marks_.has(far) == marks_.has(u) ? u : v);
                if (thin(crossed)) leaving.push_back(far);
                break;
            }
        }
        for (int member : leaving) centre_[member] = u;
        centre_[u] = kNone;
        set_value(id, value);
        draw_fat(id);
    }

    // Algorithm 2's reconnection: the neighbours of v on the far side of a cut move to the other end of edge `id`.
    void reconnect(int id, int v, const std::vector<int>& side) {
        for (int crossed : crossing(side, id)) {
            if (edge(crossed).end[0] == v || edge(crossed).end[1] == v) move_end(crossed, v, edge(id).opposite(v));
        }
    }

    // The end of an edge from which to search: a search that fails walks all of its own side.
    int lighter_end(int id) const {
        const int lower = lower_end(id), upper = edge(id).opposite(lower);
        return small_side(id, lower) || !small_side(id, upper) ? lower : upper;
    }

private:
    // Marks `side`, and lists the edges other than `id` that leave it.
    std::vector<int> crossing(const std::vector<int>& side, int id) {
        marks_.reset(vertex_count());
        for (int vertex : side) marks_.add(vertex);
        std::vector<int> found;
        for (int vertex : side) {
            for (Arc arc : arcs(vertex)) {
                if (!marks_.has(arc.head) && arc.edge() != id) found.push_back(arc.edge());
            }
        }
        return found;
    }

    bool small_side(int id, int start) const {
        constexpr int kSmall = 32;
        Arc found[kSmall + 1];
        found[0] = {start, 2 * id};
        int size = 1, scanned = 0;
        for (int next = 0; next < size; ++next) {
            if ((scanned += count(arcs(found[next].head))) > kSmall) return false;
            for (Arc arc : arcs(found[next].head)) {
                if (arc.edge() != found[next].edge() && edge(arc.edge()).value != 0) found[size++] = arc;
            }
        }
        return true;
    }

    std::vector<int> thin_, thin_at_;
    std::vector<int> centre_, gathered_;  // of the vertices on the rim of a gathered node
    Marks marks_;
};

}  // namespace dyncut
