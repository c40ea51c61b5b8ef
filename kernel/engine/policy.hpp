// The one place that chooses: between one flow and the tree, between updating and rebuilding, between now and later.
//
// Questions earn credit: the work that single flows do, or would have done. The tree's upkeep spends it, and so do
// changes that wait, at the price of their updates. The tree is brought up to date whenever the credit covers
// that. This is the ski renter's rule, so any sequence costs a small multiple of the best
// way in hindsight, as far as the estimates hold. All sums are counted work, never time, so runs repeat.
#pragma once

#include <cmath>
#include <optional>

#include "../basics.hpp"

namespace dyncut {

// For tests, which must find the same answers on each.
enum class Way { kCheapest, kFlows, kUpdates, kRebuilds };

// How far the tree is behind.
struct Backlog {
    bool has_tree;
    int changes;
    bool smooth;  // one change to a tree whose shape was read, which must keep the cuts that it can
    bool undoes;  // one change that takes back the one before
    bool cold;    // witnesses are wanted, and still to be made
};

class Policy {
public:
    static constexpr Work kRoutineWork = 5000;  // a routine in Python, in arcs,
    static constexpr Work kStepWork = 1000;     // and one cut in it

    bool eager = false;
    bool by_backend = false;  // cuts come from a backend's solver, which scans the whole graph for each
    Way way = Way::kCheapest;
    std::optional<Work> fixed_patience;  // for tests, so that small graphs run out of it

    void resize(int vertices, int edges) {
        vertices_ = vertices;
        size_ = static_cast<double>(vertices) + edges;
    }

    // Should a mutation bring the tree up to date?
    bool maintains(const Backlog& backlog) const {
        if (eager) return true;
        if (way != Way::kCheapest) return way != Way::kFlows && backlog.has_tree;
        return !rebuilds(backlog) && credit_ >= price(backlog) && !(backlog.cold && investment() == 0);
    }

    // Should a question for this many pairs?
    bool wants_tree(const Backlog& backlog, double pairs) const {
        if (eager || way != Way::kCheapest) return eager || way != Way::kFlows;
        return credit_ + pairs * flow_work() >= price(backlog);
    }

    // Should it get there from scratch? `spent` is what updates have cost on the way so far.
    bool rebuilds(const Backlog& backlog, Work spent = 0) const {
        if (!backlog.has_tree) return true;
        if (backlog.changes == 0 || backlog.smooth || backlog.undoes) return false;
        if (way != Way::kCheapest) return way == Way::kRebuilds;
        if (!eager && (cannot_update(backlog.cold) || (backlog.cold && backlog.changes > kFewChanges))) return true;
        const double build = build_work() + (eager ? kSmallWork : 0);
        return backlog.changes > 1 &&
               std::max<double>(static_cast<double>(spent), backlog.changes * update_work()) > build;
    }

    // The work that making witnesses may take now. It comes in doubling sums, as updates between them spoil some.
    Work investment() const {
        if (eager || way != Way::kCheapest) return static_cast<Work>(kLeverage * (build_work() + kSmallWork));
        return allowance_ >= std::max(build_work(), invested_) ? static_cast<Work>(allowance_ + kSmallWork) : 0;
    }

    // The work after which an update stops mending witnesses, and after which it stops going step by step.
    // The paper's own way, eager and with no witnesses, is judged by its number of cuts, and so goes on for longer.
    Work patience(bool witnesses) const {
        const double work = eager && !witnesses ? 2 * build_work() + 5 * kSmallWork : (build_work() + kSmallWork) / 2;
        return fixed_patience.value_or(static_cast<Work>(work));
    }

    void answered_by_flow(Work work) {
        flow_.add(static_cast<double>(work + kFlowCall));
        rent_ += static_cast<double>(work);
        earn(static_cast<double>(work + kFlowCall));
    }

    // A search for the global minimum says nothing about a pair's flow.
    void answered_by_search(Work work) { earn(static_cast<double>(work)); }
    void answered_by_tree(double pairs) {
        earn(std::min(pairs * flow_work(), build_work()));
        flow_.fade();
    }

    void whole_tree_read() { earn(build_work()); }

    // A share of the rent stays, so that a stale estimate of updates is tried again some time.
    void left_waiting(int changes, bool cold) {
        const double each = cannot_update(cold) ? build_work() : update_work();
        credit_ = std::max(credit_ - std::min(changes * each, build_work()), rent_ / 16);
    }

    void invested(Work work, bool enough) {
        allowance_ -= static_cast<double>(work);
        invested_ = enough ? 0 : invested_ + static_cast<double>(work);
    }

    // Where updates cost more than builds they are tried ever more rarely.
    void updated(Work work, bool typical) {
        spend(work);
        if (!typical) return;
        if (update_.empty()) update_.assume(update_work());
        update_.add(static_cast<double>(work));
        const bool dear = update_work() > build_work();
        if (dear && static_cast<double>(work) > build_work())
            rebuilds_due_ = pause_ = std::min(2 * pause_ + 1, kLongestPause);
        if (!dear) pause_ = 0;
    }

    void built(Work work) {
        const double rate = static_cast<double>(work) / std::max(size_, 1.0);
        build_rate_ = (rate + build_rate_.value_or(rate)) / 2;
        rebuilds_due_ = std::max(rebuilds_due_ - 1, 0);
        spend(work + kBuildCall);
    }

private:
    static constexpr Work kFlowCall = 30, kBuildCall = 1000;
    static constexpr double kSmallWork = 20'000;  // too little to be worth a change of plan
    static constexpr double kLeverage = 4;        // the first witnesses may cost this many builds
    static constexpr int kFewChanges = 16;        // more at once are no reason to make witnesses
    static constexpr int kLongestPause = 255;

    // Of the last few dozen samples.
    class Mean {
    public:
        bool empty() const { return weight_ < 0.01; }
        double value() const { return value_; }
        void assume(double guess) {
            value_ = guess;
            weight_ = 8;
        }
        // An estimate that is not renewed sinks, until acting on it leads to new samples.
        void fade() {
            value_ *= kFading;
            weight_ *= kFading;
        }
        void add(double sample) {
            weight_ = std::min(weight_ + 1, 32.0);
            value_ += (sample - value_) / weight_;
        }

    private:
        static constexpr double kFading = 0.999;
        double value_ = 0, weight_ = 0;
    };

    // Until one is measured, a build is guessed from the graph's size, and from its flows where those are long.
    double build_work() const {
        if (by_backend) return kBuildCall + 20 * vertices_ * size_;
        return kBuildCall +
               (build_rate_ ? *build_rate_ * size_ : std::max(60 * size_, 2 * std::sqrt(vertices_) * flow_.value()));
    }

    // The first guess is low, a cut of the build, since only that leads to flows and so to a measure of them.
    double flow_work() const {
        return flow_.empty() ? kFlowCall + build_work() / std::max(vertices_, 1.0) : flow_.value();
    }
    double update_work() const { return update_.empty() ? 100 + std::sqrt(build_work()) : update_.value(); }

    bool cannot_update(bool cold) const { return rebuilds_due_ > 0 || (cold && investment() == 0); }

    double price(const Backlog& backlog) const {
        return backlog.undoes ? 0 : rebuilds(backlog) ? build_work() : backlog.changes * update_work();
    }

    void earn(double work) {
        credit_ = std::min(credit_ + work, 2 * build_work() + kSmallWork);
        // Where the other way is a build for each question, witnesses soon pay. Where it is a few flows, they may not.
        const double leverage = 2 * work < build_work() ? 0.5 : invested_ == 0 ? kLeverage : kLeverage / 2;
        allowance_ = std::min(allowance_ + leverage * work, kLeverage * build_work() + 2 * invested_);
    }

    void spend(Work work) {
        credit_ = std::max(credit_ - static_cast<double>(work), 0.0);
        rent_ = 0;
    }

    double vertices_ = 0, size_ = 0;
    std::optional<double> build_rate_;  // for each vertex and edge
    Mean flow_, update_;
    double credit_ = 0;
    double rent_ = 0;  // spent on flows since the tree was last brought up to date
    double allowance_ = 0, invested_ = 0;
    int rebuilds_due_ = 0, pause_ = 0;
};

}  // namespace dyncut
