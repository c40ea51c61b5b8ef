// Local maximum flow: Dinic's phases from the vertices with excess to the nearest sinks. It touches only what it
// searches, starts from any feasible flow, and takes a number of steps that does not depend on the capacities.
#pragma once

#include <algorithm>

#include "network.hpp"

namespace dyncut {

class Flow {
public:
    explicit Flow(Network& network) : network_(network) {}

    // Takes the flow off the network, which must happen before the network changes or another Flow uses it.
    void finish() {
        for (int edge : edges_) network_.flow(edge) = 0;
        for (int vertex : vertices_) {
            balances_[vertex].listed = false;
            balances_[vertex].excess = 0;
        }
        edges_.clear();
        vertices_.clear();
    }

    // Starts a flow in which `source` has `supply` to send.
    void start(int source, Amount supply) {
        if (count(labels_) < network_.vertex_count()) {
            labels_.resize(network_.vertex_count());
            balances_.resize(network_.vertex_count());
        }
        credit(source, supply);
    }

    void credit(int vertex, Amount amount) {
        Balance& balance = balances_[vertex];
        if (!balance.listed) vertices_.push_back(vertex);
        balance.listed = true;
        balance.excess += amount;
    }

    // Puts a stored amount back on an edge.
    void load(int edge, Amount amount) {
        network_.flow(edge) = amount;
        edges_.push_back(edge);
        credit(network_.edge(edge).end[0], -amount);
        credit(network_.edge(edge).end[1], amount);
    }

    // Moves excess to sinks and to vertices that owe flow. Returns the excess that is stuck; if there is any,
    // reached() is the source's side of a minimum cut, which costs the supply less that excess.
    template <class IsSink>
    Amount drain(IsSink is_sink) {
        first_phase_ = phase_ + 1;
        sources_.clear();
        for (int vertex : vertices_) {
            if (excess(vertex) > 0 && !is_sink(vertex)) sources_.push_back(vertex);
        }
        while (!sources_.empty() && phase(is_sink)) {
            const auto emptied = [&](int vertex) { return excess(vertex) == 0; };
            sources_.erase(std::remove_if(sources_.begin(), sources_.end(), emptied), sources_.end());
        }
        Amount stuck = 0;
        for (int vertex : sources_) stuck += excess(vertex);
        return stuck;
    }

    // The minimum cut between `source` and a target, or `bound` if none is cheaper. bond(w) is a proven lower bound
    // on the connectivity of w and the target, or 0. A cut cheaper than bond(w) leaves w with the target, so w can
    // stand in for it, and that keeps the search near the source. `side` is left empty where only `bound` is shown.
    template <class Bond>
    Amount min_cut(int source, Amount bound, Bond bond, std::vector<int>& side) {
        Amount value = std::min(bound, network_.strength(source));
        side.assign(value == network_.strength(source), source);
        start(source, value);
        // The first round takes any stand-in and finds a cheap cut nearby; the second keeps those that this cut allows.
        for (Amount needed : {Amount{1}, kUnbounded}) {
            needed = std::max<Amount>(1, std::min(needed, value));
            const Amount stuck = drain([&](int vertex) { return bond(vertex) >= needed; });
            if (stuck > 0) {
                side = reached();
                value -= stuck;
                if (needed > value) break;
                credit(source, -stuck);
            }
        }
        finish();
        return value;
    }

    Amount excess(int vertex) const { return balances_[vertex].excess; }
    const std::vector<int>& reached() const { return queue_; }
    const std::vector<int>& touched_vertices() const { return vertices_; }
    const std::vector<int>& touched_edges() const { return edges_; }  // may name an edge more than once

private:
    struct Balance {
        Amount excess = 0;
        bool listed = false;
    };

    struct Label {
        Stamp phase = 0;
        int level = 0;    // kNone once no excess can get here in this phase
        int entry = 0;    // an arc from the level before
        int cursor = 0;   // where the search for another such arc goes on
        int origin = 0;   // the source that this branch of the search grew from,
        int gate = kNone; // and the arc by which it left that source
    };

    bool spent(const Label& label) const {
        return excess(label.origin) == 0 || (label.gate != kNone && network_.residual(label.gate) == 0);
    }

    // One breadth-first search, which augments as it meets sinks. Returns whether it met one.
    template <class IsSink>
    bool phase(IsSink& is_sink) {
        ++phase_;
        queue_ = sources_;
        waiting_ = count(sources_);
        for (int source : sources_) labels_[source] = {phase_, 0, kNone, 0, source, kNone};
        int nearest = std::numeric_limits<int>::max();
        int patience = 0;
        for (int next = 0; next < count(queue_); ++next) {
            const int vertex = queue_[next];
            const Label& label = labels_[vertex];
            // Up to the nearest sinks the flow must be blocking, for Dinic's bound. Past them we may give up branches.
            const bool optional = label.level > nearest;
            if (optional && next > patience) break;  // the search has most likely outrun a bottleneck
            if (label.level == kNone || (optional && spent(label))) continue;
            for (Arc arc : network_.arcs(vertex)) {
                ++network_.work;
                if (labels_[arc.head].phase == phase_ || network_.residual(arc.id) == 0) continue;
                const bool sink = labels_[arc.head].phase < first_phase_ && is_sink(arc.head);  // sinks get no label
                if (sink || excess(arc.head) < 0) {
                    nearest = std::min(nearest, label.level);
                    const Amount before = excess(arc.head);
                    pull(vertex, arc, sink ? kUnbounded : -before);
                    if (excess(arc.head) > before) patience = next + next / 2 + 4;
                    if (waiting_ == 0) return true;
                    if (label.level == kNone || (optional && spent(label))) break;
                    if (network_.residual(arc.id) == 0) continue;
                }
                const int gate = label.level == 0 ? arc.id : label.gate;
                labels_[arc.head] = {phase_, label.level + 1, arc.id, 0, label.origin, gate};
                queue_.push_back(arc.head);
            }
        }
        return nearest != std::numeric_limits<int>::max();
    }

    // Sends up to `wanted` over `last`, fetched backwards through the levels, until that arc is full or `vertex` is dry.
    void pull(int vertex, Arc last, Amount wanted) {
        wanted = std::min(wanted, network_.residual(last.id));
        while (wanted > 0 && trace(vertex)) {
            const int source = trail_.back();
            trail_.pop_back();
            Amount amount = std::min(wanted, excess(source));
            for (int step : trail_) amount = std::min(amount, network_.residual(labels_[step].entry));
            for (int step : trail_) send(labels_[step].entry, amount);
            send(last.id, amount);
            credit(source, -amount);
            credit(last.head, amount);
            wanted -= amount;
            network_.work += count(trail_);
            if (excess(source) == 0) {
                labels_[source].level = kNone;
                if (--waiting_ == 0) return;
            }
        }
    }

    // Fills trail_ with a path from `vertex` back to a source, and marks the dead ends on the way.
    bool trace(int vertex) {
        trail_.assign(labels_[vertex].level != kNone, vertex);
        while (!trail_.empty() && labels_[trail_.back()].level != 0) {
            const int before = predecessor(trail_.back());
            if (before != kNone) {
                trail_.push_back(before);
            } else {
                labels_[trail_.back()].level = kNone;
                trail_.pop_back();
            }
        }
        return !trail_.empty();
    }

    int predecessor(int vertex) {
        Label& label = labels_[vertex];
        const int known = network_.tail(label.entry);
        if (labels_[known].level != kNone && network_.residual(label.entry) > 0) return known;
        const std::vector<Arc>& arcs = network_.arcs(vertex);
        while (label.cursor < count(arcs)) {
            ++network_.work;
            const Arc arc = arcs[label.cursor++];
            const Label& other = labels_[arc.head];
            if (other.phase == phase_ && other.level == label.level - 1 && network_.residual(arc.id ^ 1) > 0) {
                label.entry = arc.id ^ 1;
                return arc.head;
            }
        }
        return kNone;
    }

    void send(int arc, Amount amount) {
        Amount& flow = network_.flow(arc >> 1);
        if (flow == 0) edges_.push_back(arc >> 1);
        flow += arc & 1 ? -amount : amount;
    }

    Network& network_;
    std::vector<Label> labels_;
    std::vector<Balance> balances_;
    std::vector<int> vertices_, edges_, sources_, queue_, trail_;
    Stamp phase_ = 0, first_phase_ = 0;
    int waiting_ = 0;
};

}  // namespace dyncut
