// A weighted tree that can be rewired, asked for path minima, and taken back to an earlier state.
#pragma once

#include <algorithm>
#include <utility>

#include "network.hpp"
#include "path_index.hpp"

namespace dyncut {

struct Cost {
    Amount value = 0;
    bool reported = false;
};

class RootedTree : public Adjacency<Cost> {
public:
    struct Link {
        int parent = kNone;
        int edge = kNone;
    };

    // Vertices that no edge names stand outside the tree.
    RootedTree(int vertices, const std::vector<WeightedEdge>& edges) {
        grow(vertices);
        for (const auto& [u, v, value] : edges) rewrite(fresh_edge(), u, v, value);
        if (!edges.empty()) root_at(std::get<1>(edges.front()));
    }

    const Link& up(int vertex) const { return up_[vertex]; }
    int lower_end(int id) const { return edges_[id].end[up_[edges_[id].end[0]].edge != id]; }

    void grow(int vertices) {
        arcs_.resize(vertices);
        up_.resize(vertices);
        visits_.resize(vertices);
    }

    // The least value between two different vertices.
    Amount value(int s, int t) {
        const Stamp from_s = ++clock_;
        ++clock_;
        int at[2] = {s, t};
        Amount least[2] = {kUnbounded, kUnbounded};
        visits_[s] = {from_s, kUnbounded};
        visits_[t] = {from_s + 1, kUnbounded};
        for (int step = 0; step < kLongestClimb; ++step) {
            const int who = step & 1;
            const Link link = up_[at[who]];
            if (link.parent == kNone) continue;
            least[who] = std::min(least[who], edges_[link.edge].value);
            Visit& visit = visits_[at[who] = link.parent];
            if (visit.stamp >= from_s) return std::min(least[who], visit.least);
            visit = {from_s + who, least[who]};
        }
        refresh_index();
        return index_.minimum(s, t);
    }

    // The edges from s to t, in that order.
    std::vector<int> path(int s, int t) {
        const Stamp now = ++clock_;
        int at[2] = {s, t}, meeting = kNone;
        visits_[s].stamp = visits_[t].stamp = now;
        for (int who = 0; meeting == kNone; who ^= 1) {
            if (up_[at[who]].parent == kNone) {
                if (up_[at[who ^ 1]].parent == kNone) throw std::invalid_argument("no path in the tree");
                continue;
            }
            at[who] = up_[at[who]].parent;
            if (std::exchange(visits_[at[who]].stamp, now) == now) meeting = at[who];
        }
        std::vector<int> edges;
        edges.reserve(8);
        for (; s != meeting; s = up_[s].parent) edges.push_back(up_[s].edge);
        const int turn = count(edges);
        for (; t != meeting; t = up_[t].parent) edges.push_back(up_[t].edge);
        std::reverse(edges.begin() + turn, edges.end());
        return edges;
    }

    int cheapest(const std::vector<int>& edges) const {
        const auto cheaper = [&](int a, int b) { return edges_[a].value < edges_[b].value; };
        return *std::min_element(edges.begin(), edges.end(), cheaper);
    }

    // Breadth first from `start`, over the edges that `crosses` accepts.
    template <class Crosses>
    std::vector<int> spread(int start, Crosses crosses) const {
        std::vector<int> found{start}, entered{kNone};
        for (int next = 0; next < count(found); ++next) {
            for (Arc arc : arcs_[found[next]]) {
                if (arc.edge() == entered[next] || !crosses(arc.edge())) continue;
                found.push_back(arc.head);
                entered.push_back(arc.edge());
            }
        }
        return found;
    }

    // The vertices on `vertex`'s side of an edge.
    std::vector<int> side(int id, int vertex) const {
        return spread(vertex, [id](int edge) { return edge != id; });
    }

    void set_value(int id, Amount value) {
        record(id);
        edges_[id].value = value;
        outdate(lower_end(id));
    }

    // Moves one end of an edge to another vertex on the same side of it.
    void move_end(int id, int from, int to) {
        if (from == to) return;
        const Edge old = edges_[id];
        const int other = old.opposite(from);
        const bool lower = up_[from].edge == id;
        rewrite(id, old.end[0] == from ? to : other, old.end[0] == from ? other : to, old.value);
        if (lower) {
            hang(to, from, {other, id});
        } else {
            set_link(other, {to, id});
        }
    }

    // Puts an edge {s,t} in the place of the cheapest edge between s and t.
    void replace_cheapest(int s, int t, Amount value) {
        const std::vector<int> edges = path(s, t);
        const int id = cheapest(edges), top = lower_end(id);
        int near = s;
        for (int step = 0; edges[step] != id; ++step) near = edges_[edges[step]].opposite(near);
        if (near != top) std::swap(s, t);
        rewrite(id, s, t, value);
        hang(s, top, {t, id});
    }

    void add_leaf(int leaf, int parent) {
        const int id = fresh_edge();
        rewrite(id, leaf, parent, 0);
        set_link(leaf, {parent, id});
    }

    // Takes a vertex out of the tree. Returns the neighbour that inherits its other edges, if it had one.
    int dissolve(int vertex) {
        if (arcs_[vertex].empty()) return kNone;
        const std::vector<Arc> around = arcs_[vertex];
        const Link above = up_[vertex];
        const int last = above.edge != kNone ? above.edge : around.back().edge();
        const int heir = edges_[last].opposite(vertex);
        for (Arc arc : around) {
            if (arc.edge() != last) move_end(arc.edge(), vertex, heir);
        }
        set_link(lower_end(last), {});
        rewrite(last, kNone, kNone, 0);
        return heir;
    }

    // Gives every edge in use the ends and value listed under its id.
    void assign(const std::vector<WeightedEdge>& edges, int root) {
        for (int id = 0; id < edge_bound(); ++id) {
            const auto [u, v, value] = edges[id];
            if (edges_[id].used() && (!edges_[id].joins(u, v) || edges_[id].value != value)) rewrite(id, u, v, value);
        }
        root_at(root);
    }

    // The edges that changed since the last call.
    void take_changes(std::vector<int>& changes) {
        changes.clear();
        changes.swap(changes_);
        for (int id : changes) edges_[id].reported = false;
    }

    // Checkpoints nest, and each ends in a rollback.
    void checkpoint() { checkpoints_.emplace_back(old_edges_.size(), old_links_.size()); }

    void rollback() {
        if (checkpoints_.empty()) throw std::logic_error("no checkpoint to roll back to");
        auto open = std::exchange(checkpoints_, {});  // so that undoing is not itself recorded
        for (; old_edges_.size() > open.back().first; old_edges_.pop_back()) {
            const auto& [id, old] = old_edges_.back();
            rewrite(id, old.end[0], old.end[1], old.value);
        }
        for (; old_links_.size() > open.back().second; old_links_.pop_back()) {
            set_link(old_links_.back().first, old_links_.back().second);
        }
        open.pop_back();
        checkpoints_ = std::move(open);
    }

private:
    static constexpr int kLongestClimb = 160;

    struct Visit {
        Stamp stamp = 0;
        Amount least = 0;
    };

    void record(int id) {
        if (!checkpoints_.empty()) old_edges_.emplace_back(id, edges_[id]);
        if (!std::exchange(edges_[id].reported, true)) changes_.push_back(id);
    }

    void rewrite(int id, int u, int v, Amount value) {
        record(id);
        edges_[id].value = value;
        if (u == kNone) return release(id);
        if (edges_[id].used()) detach(id);
        attach(id, u, v);
        outdate(u);
        outdate(v);
    }

    void set_link(int vertex, Link link) {
        if (up_[vertex].parent == link.parent && up_[vertex].edge == link.edge) return;
        if (!checkpoints_.empty()) old_links_.emplace_back(vertex, up_[vertex]);
        up_[vertex] = link;
        outdate(vertex);
    }

    // Turns the subtree under `top` so that `vertex` is its top, and hangs it by `link`.
    void hang(int vertex, int top, Link link) {
        while (true) {
            const Link old = up_[vertex];
            set_link(vertex, link);
            if (vertex == top) return;
            link = {vertex, old.edge};
            vertex = old.parent;
        }
    }

    void root_at(int root) {
        set_link(root, {});
        std::vector<int> queue{root};
        for (int next = 0; next < count(queue); ++next) {
            if (next >= vertex_count()) throw std::invalid_argument("the edges hold a cycle");
            const int vertex = queue[next];
            for (Arc arc : arcs_[vertex]) {
                if (arc.edge() == up_[vertex].edge) continue;
                set_link(arc.head, {vertex, arc.edge()});
                queue.push_back(arc.head);
            }
        }
        if (count(queue) != edge_count() + 1) throw std::invalid_argument("the edges are not one tree");
    }

    // The index exists only while deep queries need it, and catches up when they do.
    void outdate(int vertex) {
        if (vertex >= index_.size()) return;
        outdated_.push_back(vertex);
        if (count(outdated_) > index_.size() / 8) {
            index_.grow(0);
            outdated_.clear();
        }
    }

    void refresh_index() {
        const int known = index_.size();
        index_.grow(vertex_count());
        for (int vertex : outdated_) index_.cut(vertex);
        std::sort(outdated_.begin(), outdated_.end());
        outdated_.erase(std::unique(outdated_.begin(), outdated_.end()), outdated_.end());
        for (int vertex = known; vertex < vertex_count(); ++vertex) outdated_.push_back(vertex);
        for (int vertex : outdated_) {
            const Link link = up_[vertex];
            if (link.parent != kNone) index_.link(vertex, link.parent, edges_[link.edge].value);
        }
        outdated_.clear();
    }

    std::vector<Link> up_;
    std::vector<Visit> visits_;
    Stamp clock_ = 0;
    PathIndex index_;
    std::vector<int> outdated_, changes_;
    std::vector<std::pair<int, Edge>> old_edges_;
    std::vector<std::pair<int, Link>> old_links_;
    std::vector<std::pair<std::size_t, std::size_t>> checkpoints_;
};

}  // namespace dyncut
