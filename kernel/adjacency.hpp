// An undirected graph with stable edge ids and O(1) edits. The network and the tree are both built on it.
#pragma once

#include <cstdint>
#include <limits>
#include <stdexcept>
#include <vector>

namespace dyncut {

using Amount = std::int64_t;
using Stamp = std::uint64_t;

constexpr int kNone = -1;
constexpr Amount kUnbounded = std::numeric_limits<Amount>::max();

template <class Container>
int count(const Container& items) {
    return static_cast<int>(items.size());
}

// A fixed pseudo-random order (SplitMix64's finaliser), so that runs repeat.
inline std::uint32_t scramble(int key) {
    std::uint64_t bits = (static_cast<std::uint64_t>(key) + 1) * 0x9e3779b97f4a7c15ULL;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9ULL;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebULL;
    return static_cast<std::uint32_t>(bits >> 32);
}

// Arc 2e runs from edge e's end 0 to its end 1, and arc 2e + 1 runs back.
struct Arc {
    int head;
    int id;
    int edge() const { return id >> 1; }
};

template <class Data>
class Adjacency {
public:
    struct Edge : Data {
        int end[2] = {kNone, kNone};
        int position[2] = {0, 0};
        bool used() const { return end[0] != kNone; }
        int opposite(int vertex) const { return end[0] ^ end[1] ^ vertex; }
        bool joins(int u, int v) const { return (end[0] == u && end[1] == v) || (end[0] == v && end[1] == u); }
    };

    int vertex_count() const { return count(arcs_); }
    int edge_count() const { return edge_count_; }
    int edge_bound() const { return count(edges_); }
    const std::vector<Arc>& arcs(int vertex) const { return arcs_[vertex]; }
    const Edge& edge(int id) const { return edges_[id]; }
    int tail(int arc) const { return edges_[arc >> 1].end[arc & 1]; }

    void check_vertex(std::int64_t vertex) const {
        if (vertex < 0 || vertex >= vertex_count()) throw std::out_of_range("no such vertex");
    }

protected:
    int fresh_edge() {
        for (; !spare_.empty(); spare_.pop_back()) {
            if (!edges_[spare_.back()].used()) return spare_.back();
        }
        edges_.emplace_back();
        return edge_bound() - 1;
    }

    void attach(int id, int u, int v) {
        Edge& joined = edges_[id];
        joined.end[0] = u;
        joined.end[1] = v;
        for (int side : {0, 1}) {
            std::vector<Arc>& list = arcs_[joined.end[side]];
            joined.position[side] = count(list);
            list.push_back({joined.end[side ^ 1], 2 * id + side});
        }
        ++edge_count_;
    }

    void detach(int id) {
        Edge& parted = edges_[id];
        for (int side : {0, 1}) {
            std::vector<Arc>& list = arcs_[parted.end[side]];
            const Arc last = list.back();
            list[parted.position[side]] = last;
            edges_[last.edge()].position[last.id & 1] = parted.position[side];
            list.pop_back();
        }
        parted.end[0] = parted.end[1] = kNone;
        --edge_count_;
    }

    void release(int id) {
        detach(id);
        spare_.push_back(id);
    }

    std::vector<std::vector<Arc>> arcs_;
    std::vector<Edge> edges_;

private:
    std::vector<int> spare_;
    int edge_count_ = 0;
};

// A set of small integers that empties in O(1).
class Marks {
public:
    void reset(int bound) {
        if (count(stamps_) < bound) stamps_.resize(bound);
        ++now_;
    }
    bool has(int item) const { return stamps_[item] == now_; }
    bool add(int item) {
        const bool fresh = !has(item);
        stamps_[item] = now_;
        return fresh;
    }

private:
    std::vector<Stamp> stamps_;
    Stamp now_ = 0;
};

}  // namespace dyncut
