// The paper's intermediate tree. A fat edge is a minimum cut between its own two ends; thin edges hold a node together.
// An operation costs the edges and the side that it is given.
#pragma once

#include <map>

#include "../graph/network.hpp"
#include "rooted_tree.hpp"
#include "step_order.hpp"

namespace dyncut {

// The value of a thin edge that stands for no cut.
constexpr int kUnknown = -1;

template <class Amount>
std::uint64_t step_key(const Network<Amount>& network, int vertex) {
    return step_key(network.strength(vertex), network.degree(vertex), vertex);
}

template <class Amount>
class Tree : public RootedTree<Amount> {
    using Base = RootedTree<Amount>;

public:
    using Base::Base;
    using Base::ends;
    using Base::for_each_at;
    using Base::move_end;
    using Base::path;
    using Base::set_value;
    using Base::value;

    // Becomes Algorithm 1's first tree: a node for each component, joined at cost 0.
    void start_over(const Network<Amount>& network, const std::vector<int>& vertices) {
        Parents<Amount> stars(network.vertex_count());
        std::vector<int> queue;
        for (int first : vertices) {
            if (stars.parent[first] != kNone) continue;
            queue.assign(1, first);
            for (int next = 0; next < count(queue); ++next) {
                for (const auto& arc : network.around(queue[next])) {
                    if (arc.head == first || stars.parent[arc.head] != kNone) continue;
                    stars.hang(arc.head, first, kUnknown);
                    queue.push_back(arc.head);
                }
            }
        }
        stars.join(vertices);
        this->assign(stars);
        for (int id = 0; id < this->edge_bound(); ++id) {
            if (value(id) == kUnknown) draw_thin(id);
        }
    }

    void shift(const std::vector<int>& edges, const Amount& delta) {
        for (int id : edges) set_value(id, value(id) + delta);
    }

    bool thin(int id) const { return id < count(thin_at_) && thin_at_[id] != kNone; }
    const std::vector<int>& thin_edges() const { return thin_; }

    void draw_thin(int id) {
        if (thin(id)) return;
        grow_to(thin_at_, this->edge_bound(), kNone);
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

    void draw_all_thin() {
        for (int id = 0; id < this->edge_bound(); ++id) {
            if (ends(id).used()) draw_thin(id);
        }
    }

    void draw_all_fat() {
        while (!thin_.empty()) draw_fat(thin_.back());
        for (int vertex : gathered_) centre_[vertex] = kNone;
        gathered_.clear();
    }

    std::vector<int> thin_edges_at(int vertex) const {
        std::vector<int> found;
        if (count(thin_) < this->degree(vertex)) {
            for (int id : thin_) {
                if (ends(id).touches(vertex)) found.push_back(id);
            }
        } else {
            for_each_at(vertex, [&](int, int id) {
                if (thin(id)) found.push_back(id);
            });
        }
        return found;
    }

    // For each vertex between s and t, the cost of its cheaper edge on that path.
    std::map<int, Amount> flanks(int s, int t) {
        std::map<int, Amount> least;
        Amount before = kUnbounded<Amount>;
        for (int id : path(s, t)) {
            least[s] = std::min(before, value(id));
            before = value(id);
            s = ends(id).opposite(s);
        }
        least[t] = before;
        return least;
    }

    // Draws the cheapest edge between b and d fat, if it is thin. It is a minimum b-d cut but need not be one between
    // its own ends, so they move out along the path as far as their nodes reach.
    void reuse_cheapest(int b, int d) {
        const std::vector<int>& edges = path(b, d);
        const int id = this->cheapest(edges);
        if (!thin(id)) return;
        const auto stretch = [&](int near, auto step) {
            int far = near;
            for (; *step != id; ++step) {
                near = ends(*step).opposite(near);
                if (!thin(*step)) far = near;
            }
            move_end(id, near, far);
        };
        stretch(b, edges.begin());
        stretch(d, edges.rbegin());
        draw_fat(id);
    }

    // Redraws each node as a thin star around its strongest vertex. Returns the thin edges in step order.
    std::vector<int> gather_nodes(const Network<Amount>& network) {
        const auto earlier = [&](int a, int b) { return step_key(network, a) < step_key(network, b); };
        grow_to(centre_, this->vertex_count(), kNone);
        marks_.reset(this->vertex_count());
        for (int seed : thin_) {
            if (marks_.has(ends(seed).end[0])) continue;
            std::vector<int> node{ends(seed).end[0]};
            marks_.add(node[0]);
            for (int next = 0; next < count(node); ++next) {
                for (int id : thin_edges_at(node[next])) {
                    if (marks_.add(ends(id).opposite(node[next]))) node.push_back(ends(id).opposite(node[next]));
                }
            }
            gather_around(*std::min_element(node.begin(), node.end(), earlier));
        }
        std::vector<int> steps = thin_;
        sort_by_key(steps, [&](int id) { return step_key(network, rim_end(id)); });
        return steps;
    }

    // Algorithm 1's split of a gathered node, at its thin edge `id`, by a minimum cut between that edge's ends.
    // `side` is either side of the cut. A subtree follows its nearest vertex, which bends the cut around it.
    void split(int id, const Amount& cost, const std::vector<int>& side) {
        const int u = rim_end(id), v = ends(id).opposite(u);
        const auto in_node = [&](int vertex) { return vertex == v || centre_[vertex] == v; };
        std::vector<int> leaving;
        for (int crossed : crossing(side, id)) {
            for (int near : {ends(crossed).end[0], ends(crossed).end[1]}) {
                if (thin(crossed) ? near != v : !in_node(near)) continue;
                const int far = ends(crossed).opposite(near);
                move_end(crossed, near, marks_.has(far) == marks_.has(u) ? u : v);
                if (thin(crossed)) leaving.push_back(far);
                break;
            }
        }
        for (int member : leaving) centre_[member] = u;
        centre_[u] = kNone;
        set_value(id, cost);
        draw_fat(id);
    }

    // Algorithm 2's reconnection: the neighbours of v on the far side of a cut move to the other end of edge `id`.
    void reconnect(int id, int v, const std::vector<int>& side) {
        for (int crossed : crossing(side, id)) {
            if (ends(crossed).touches(v)) move_end(crossed, v, ends(id).opposite(v));
        }
    }

    // The end of an edge from which to search: a search that fails walks all of its own side.
    int lighter_end(int id) const {
        const int lower = this->lower_end(id), upper = ends(id).opposite(lower);
        return small_side(id, lower) || !small_side(id, upper) ? lower : upper;
    }

private:
    void gather_around(int centre) {
        std::vector<int> queue{centre};
        for (int next = 0; next < count(queue); ++next) {
            for (int id : thin_edges_at(queue[next])) {
                const int member = ends(id).opposite(queue[next]);
                if (member == centre) continue;
                move_end(id, queue[next], centre);
                set_value(id, kUnknown);
                centre_[member] = centre;
                gathered_.push_back(member);
                queue.push_back(member);
            }
        }
    }

    // The end of a gathered node's thin edge that is not the centre.
    int rim_end(int id) const { return ends(id).end[centre_.at(ends(id).end[0]) != ends(id).end[1]]; }

    // Marks `side`, and lists the edges other than `id` that leave it.
    std::vector<int> crossing(const std::vector<int>& side, int id) {
        marks_.reset(this->vertex_count());
        for (int vertex : side) marks_.add(vertex);
        std::vector<int> found;
        for (int vertex : side) {
            for_each_at(vertex, [&](int neighbour, int edge) {
                if (!marks_.has(neighbour) && edge != id) found.push_back(edge);
            });
        }
        return found;
    }

    bool small_side(int id, int start) const {
        constexpr int kSmall = 32;
        Link found[kSmall + 1];
        found[0] = {start, id};
        int size = 1, scanned = 0;
        for (int next = 0; next < size; ++next) {
            if ((scanned += this->degree(found[next].parent)) > kSmall) return false;
            for_each_at(found[next].parent, [&](int neighbour, int edge) {
                if (edge != found[next].edge && value(edge) != 0) found[size++] = {neighbour, edge};
            });
        }
        return true;
    }

    std::vector<int> thin_, thin_at_;
    std::vector<int> centre_, gathered_;  // of the vertices on the rim of a gathered node
    Marks marks_;
};

}  // namespace dyncut
