// Minimum cuts for the paper's routines, computed on the engine's own network with the tree's help.
#pragma once

#include "completion.hpp"
#include "witnesses.hpp"

namespace dyncut {

class LocalCutter {
public:
    struct Plan {
        std::vector<WeightedEdge> edges;
        int root = kNone;
        int cuts = 0;
    };

    LocalCutter(Network& network, Tree& tree, const Witnesses* witnesses)
        : network_(network), tree_(tree), witnesses_(witnesses), flow_(network) {}

    // A minimum cut between the ends of a thin edge. The side may be left out if the edge's own cut is one.
    Cut cut(int edge) {
        if (const Cut* found = witnesses_ ? witnesses_->refutation(edge) : nullptr) return *found;
        const int source = tree_.lighter_end(edge);
        const Cut found = cut_from(edge, source, true);
        return found.first == Flow::kTurnRound ? cut_from(edge, tree_.edge(edge).opposite(source), false) : found;
    }

    // A cut tree that keeps the cut of every fat edge, and of every thin edge that is still a minimum cut.
    Plan plan(const Heartbeat& heartbeat) {
        Plan result;
        complete(result, heartbeat);
        std::vector<int> priced;
        for (int edge : tree_.thin_edges()) {
            if (tree_.edge(edge).value != kUnknown) priced.push_back(edge);
        }
        if (priced.empty()) return result;
        std::vector<WeightedEdge> used;
        for (const WeightedEdge& edge : result.edges) {
            if (std::get<0>(edge) != kNone) used.push_back(edge);
        }
        RootedTree judge(tree_.vertex_count(), used);
        const std::size_t thin_before = tree_.thin_edges().size();
        for (int edge : priced) {
            const Tree::Edge& old = tree_.edge(edge);
            if (judge.value(old.end[0], old.end[1]) == old.value) tree_.draw_fat(edge);
        }
        if (tree_.thin_edges().size() < thin_before) complete(result, heartbeat);
        return result;
    }

    void apply(const Plan& plan) {
        if (plan.root != kNone) tree_.assign(plan.edges, plan.root);
        tree_.draw_all_fat();
    }

private:
    Cut cut_from(int edge, int source, bool may_turn) {
        const Tree::Edge& pair = tree_.edge(edge);
        const StandIns stand_ins(tree_, pair.opposite(source), [&](int other) { return !tree_.thin(other); });
        Cut found;
        found.first = flow_.min_cut(source, pair.opposite(source), pair.value == kUnknown ? kUnbounded : pair.value,
                                    may_turn, [&](int vertex) { return stand_ins.bond(vertex); }, found.second);
        return found;
    }

    void complete(Plan& plan, const Heartbeat& heartbeat) {
        plan.root = kNone;
        if (tree_.thin_edges().empty()) return;
        Completion completion(network_, tree_);
        plan.edges = completion.run(heartbeat);
        plan.root = completion.root();
        plan.cuts += count(tree_.thin_edges());
        network_.work += completion.work();
    }

    Network& network_;
    Tree& tree_;
    const Witnesses* witnesses_;
    Flow flow_;
};

}  // namespace dyncut
