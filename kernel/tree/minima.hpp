// The cheapest edge between two vertices of a tree, and the cheapest of all, each in O(log n) amortised time.
// The indexes are made when a question first needs them, and catch up with the tree's changes at the next one.
#pragma once

#include "path_index.hpp"
#include "rooted_tree.hpp"

namespace dyncut {

template <class Amount>
class Minima {
public:
    explicit Minima(RootedTree<Amount>& tree) : tree_(tree) {}

    // Climbs from both vertices, which on most cut trees ends within a few steps.
    Amount between(int s, int t) {
        grow_to(visits_, tree_.vertex_count());
        const std::uint64_t now = ++queries_;
        Visit* const visits = visits_.data();
        visits[s] = visits[t] = {now, kUnbounded<Amount>};
        // Takes one step, and returns whether the other climber has been there.
        const auto climb = [&](int& at, Amount& least) {
            const Link link = tree_.up(at);
            if (link.parent == kNone) return false;
            least = std::min(least, tree_.value(link.edge));
            Visit& visit = visits[at = link.parent];
            if (visit.query == now) return true;
            visit = {now, least};
            return false;
        };
        int first = s, second = t;
        Amount first_least = kUnbounded<Amount>, second_least = kUnbounded<Amount>;
        for (Work step = 0; step < kShortClimb || step < kShortClimb + climbs_left(); step += 2) {
            const bool first_meets = climb(first, first_least);
            if (!first_meets && !climb(second, second_least)) continue;
            climbed_ += std::max<Work>(step - kShortClimb, 0);
            return std::min(first_meets ? first_least : second_least, visits[first_meets ? first : second].least);
        }
        refresh_index();
        return index_.minimum(s, t);
    }

    // The tree must have an edge.
    int lowest_edge() {
        if (count(winners_) < 2 * tree_.edge_bound()) {
            winners_.assign(4 * static_cast<std::size_t>(tree_.edge_bound()), kNone);
            tree_.edges_for_lowest = {};
        }
        tree_.edges_for_lowest.read(tree_.edge_bound(), [&](int id) { replay_tournament(id); });
        return winners_[1];
    }

private:
    static constexpr int kShortClimb = 160;

    struct Visit {
        std::uint64_t query = 0;
        Amount least = 0;
    };

    // Bringing the index up to date costs about as much as climbing this far.
    Work climbs_left() const {
        const int changes = index_.size() == 0 ? tree_.vertex_count() : count(tree_.vertices_for_paths.waiting());
        return 8 * Work{changes} - climbed_;
    }

    void refresh_index() {
        std::vector<int> moved;
        index_.grow(tree_.vertex_count());
        moved.reserve(tree_.vertices_for_paths.waiting().size());
        tree_.vertices_for_paths.read(tree_.vertex_count(), [&](int vertex) { moved.push_back(vertex); });
        for (int vertex : moved) index_.cut(vertex);
        for (int vertex : moved) {
            const Link link = tree_.up(vertex);
            if (link.parent != kNone) index_.link(vertex, link.parent, tree_.value(link.edge));
        }
        climbed_ = 0;
    }

    void replay_tournament(int id) {
        int node = count(winners_) / 2 + id;
        winners_[node] = tree_.ends(id).used() ? id : kNone;
        for (node /= 2; node > 0; node /= 2) {
            const int left = winners_[2 * node], right = winners_[2 * node + 1];
            winners_[node] = left == kNone || (right != kNone && tree_.value(right) < tree_.value(left)) ? right : left;
        }
    }

    RootedTree<Amount>& tree_;
    std::vector<Visit> visits_;
    std::uint64_t queries_ = 0;
    Work climbed_ = 0;  // beyond short climbs, since the index was last brought up to date
    PathIndex<Amount> index_;
    std::vector<int> winners_;  // a binary tournament over the edge ids
};

}  // namespace dyncut
