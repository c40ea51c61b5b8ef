// The vertices that trusted tree edges tie to a target. A flow may end at them instead of travelling all the way.
#pragma once

#include "../tree/rooted_tree.hpp"

namespace dyncut {

template <class Amount, class Trusted>
class StandIns {
public:
    StandIns(const RootedTree<Amount>& tree, int target, Trusted trusted) : tree_(tree), trusted_(trusted) {
        chain_[0] = {target, kUnbounded<Amount>};
        for (; length_ < kReach; ++length_) {
            const auto [below, bond] = chain_[length_ - 1];
            const Link link = tree.up(below);
            if (link.edge == kNone || !trusted_(link.edge)) break;
            chain_[length_] = {link.parent, std::min(bond, tree.value(link.edge))};
        }
    }

    // A lower bound on the connectivity of `vertex` and the target; 0 where no short trusted path joins them.
    Amount bond(int vertex) const {
        Amount least = kUnbounded<Amount>;
        for (int step = 0; step < kReach; ++step) {
            const Link link = tree_.up(vertex);
            const bool climbs = link.edge != kNone && trusted_(link.edge);
            // Most vertices cannot climb, and of the chain only its top is like them.
            const int meeting = climbs ? place(vertex) : vertex == chain_[length_ - 1].first ? length_ - 1 : kNone;
            if (meeting != kNone) return std::min(least, chain_[meeting].second);
            if (!climbs) break;
            least = std::min(least, tree_.value(link.edge));
            vertex = link.parent;
        }
        return 0;
    }

    // Visits the edges that a positive bond rests on.
    template <class Visit>
    void trace(int vertex, Visit visit) const {
        for (; place(vertex) == kNone; vertex = tree_.up(vertex).parent) visit(tree_.up(vertex).edge);
        for (int step = place(vertex); step-- > 0;) visit(tree_.up(chain_[step].first).edge);
    }

private:
    static constexpr int kReach = 12;  // keeps a test O(1) on a deep tree

    int place(int vertex) const {
        for (int step = 0; step < length_; ++step) {
            if (chain_[step].first == vertex) return step;
        }
        return kNone;
    }

    const RootedTree<Amount>& tree_;
    Trusted trusted_;
    std::pair<int, Amount> chain_[kReach];  // the target and its trusted ancestors, with their bonds
    int length_ = 1;
};

}  // namespace dyncut
