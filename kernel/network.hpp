// The graph whose cuts we keep: no loops, no parallel edges, positive integer capacities that sum to less than 2^62.
#pragma once

#include <algorithm>
#include <functional>
#include <tuple>
#include <utility>

#include "adjacency.hpp"

namespace dyncut {

using WeightedEdge = std::tuple<int, int, Amount>;

// Called between the steps of long work, with the work done so far. It may throw to stop that work.
using Heartbeat = std::function<void(std::int64_t)>;

struct Capacity {
    Amount capacity = 0;
    Amount flow = 0;  // from end 0 to end 1; scratch space of Flow, zero between searches
};

class Network : public Adjacency<Capacity> {
public:
    // Arcs scanned and entries moved: a clock that gives the same reading on every machine.
    std::int64_t work = 0;

    explicit Network(int vertices) : strength_(vertices) { arcs_.resize(vertices); }

    Amount strength(int vertex) const { return strength_[vertex]; }
    int active_count() const { return active_count_; }
    Amount& flow(int id) { return edges_[id].flow; }

    Amount residual(int arc) const {
        const Edge& along = edges_[arc >> 1];
        return arc & 1 ? along.capacity + along.flow : along.capacity - along.flow;
    }

    int add_vertex() {
        arcs_.emplace_back();
        strength_.push_back(0);
        return vertex_count() - 1;
    }

    void reserve(int vertex, int degree) { arcs_[vertex].reserve(degree); }

    int find(int u, int v) const {
        if (arcs_[u].size() > arcs_[v].size()) std::swap(u, v);
        for (Arc arc : arcs_[u]) {
            if (arc.head == v) return arc.edge();
        }
        return kNone;
    }

    Amount capacity(int u, int v) const {
        const int id = find(u, v);
        return id == kNone ? 0 : edges_[id].capacity;
    }

    void insert(int u, int v, Amount capacity) {
        const int id = fresh_edge();
        attach(id, u, v);
        resize(id, capacity);
    }

    // Capacity 0 deletes the edge.
    void resize(int id, Amount capacity) {
        Edge& changed = edges_[id];
        for (int vertex : changed.end) {
            active_count_ -= strength_[vertex] > 0;
            strength_[vertex] += capacity - changed.capacity;
            active_count_ += strength_[vertex] > 0;
        }
        changed.capacity = capacity;
        if (capacity == 0) release(id);
    }

    // Returns the id that the edge had before, or kNone.
    int set_capacity(int u, int v, Amount capacity) {
        const int id = find(u, v);
        if (id != kNone) {
            resize(id, capacity);
        } else if (capacity > 0) {
            insert(u, v, capacity);
        }
        return id;
    }

    Amount cut_cost(const std::vector<int>& side) {
        inside_.reset(vertex_count());
        for (int vertex : side) inside_.add(vertex);
        Amount cost = 0;
        for (int vertex : side) {
            for (Arc arc : arcs_[vertex]) {
                if (!inside_.has(arc.head)) cost += edges_[arc.edge()].capacity;
            }
        }
        return cost;
    }

    std::vector<WeightedEdge> edge_list() const {
        std::vector<WeightedEdge> list;
        for (const Edge& each : edges_) {
            if (each.used()) {
                list.emplace_back(std::min(each.end[0], each.end[1]), std::max(each.end[0], each.end[1]), each.capacity);
            }
        }
        return list;
    }

private:
    std::vector<Amount> strength_;
    Marks inside_;
    int active_count_ = 0;
};

}  // namespace dyncut
