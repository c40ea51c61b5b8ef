// Local maximum flow: Dinic's phases from the vertices with excess to the nearest sinks. It touches only what it
// searches, starts from any feasible flow, and takes a number of steps that does not depend on the capacities.
#pragma once

#include <algorithm>

#include "network.hpp"

// The sanitized tests set this low, so that their small graphs are searched from both ends too.
#ifndef DYNCUT_FIRST_LOOK
#define DYNCUT_FIRST_LOOK 1000
#endif

namespace dyncut {

class Flow {
public:
    // In place of an answer: the target's side of the cut is the small one, so the search should start from there.
    static constexpr Amount kTurnRound = -1;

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

    // Starts a flow in which `source` has `supply` to send. `target` is one of the sinks.
    void start(int source, int target, Amount supply, bool may_turn) {
        target_ = target;
        turn_below_ = may_turn ? supply : 0;
        if (count(labels_) < network_.vertex_count()) {
            labels_.resize(network_.vertex_count());
            balances_.resize(network_.vertex_count());
            onward_.resize(network_.vertex_count());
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
        relays_left_ = kRelays;
        turned_ = false;
        sources_.clear();
        for (int vertex : vertices_) {
            if (excess(vertex) > 0 && !is_sink(vertex)) sources_.push_back(vertex);
        }
        while (!sources_.empty() && phase(is_sink)) {
            const auto emptied = [&](int vertex) { return excess(vertex) == 0; };
            sources_.erase(std::remove_if(sources_.begin(), sources_.end(), emptied), sources_.end());
        }
        if (turned_) return kTurnRound;
        Amount stuck = 0;
        for (int vertex : sources_) stuck += excess(vertex);
        return stuck;
    }

    // The minimum cut between `source` and a target, or `bound` if none is cheaper. bond(w) is a proven lower bound
    // on the connectivity of w and the target, or 0. A cut cheaper than bond(w) leaves w with the target, so w can
    // stand in for it, and that keeps the search near the source. `side` is left empty where only `bound` is shown.
    template <class Bond>
    Amount min_cut(int source, int target, Amount bound, bool may_turn, Bond bond, std::vector<int>& side) {
        Amount value = std::min(bound, network_.strength(source));
        side.assign(value == network_.strength(source), source);
        start(source, target, value, may_turn);
        // The first round takes any stand-in and finds a cheap cut nearby; the second keeps those that this cut allows.
        for (Amount needed : {Amount{1}, kUnbounded}) {
            needed = std::max<Amount>(1, std::min(needed, value));
            const Amount stuck = drain([&](int vertex) { return bond(vertex) >= needed; });
            if (stuck == kTurnRound) {
                value = kTurnRound;
                break;
            }
            if (stuck > 0) {
                side = reached();
                value -= stuck;
                if (needed > value) break;
                credit(source, -stuck);
                turn_below_ = std::min(turn_below_, value);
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
    static constexpr int kFirstLook = DYNCUT_FIRST_LOOK;  // arcs scanned in vain before the search from the target starts
    static constexpr int kRelays = 64;       // their paths need not be shortest, so Dinic's bound needs a limit on them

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
        const std::int64_t start = network_.work;
        std::int64_t next_look = kFirstLook;
        approach_.clear();
        for (int next = 0; next < count(queue_); ++next) {
            const bool searching = nearest == std::numeric_limits<int>::max() && relays_left_ > 0;
            if (searching && network_.work - start >= next_look) {
                if (search_back(next_look / 2)) return !turned_;
                next_look = 2 * (network_.work - start);
            }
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
                if (!approach_.empty() && nearest == std::numeric_limits<int>::max() && near_target_.has(arc.head)) {
                    relay(vertex, arc);
                    return true;
                }
                const int gate = label.level == 0 ? arc.id : label.gate;
                labels_[arc.head] = {phase_, label.level + 1, arc.id, 0, label.origin, gate};
                queue_.push_back(arc.head);
            }
        }
        return nearest != std::numeric_limits<int>::max();
    }

    // Grows the set of vertices that can reach the target, for about `budget` arcs. Where sinks are scarce, two small
    // searches meet long before one would arrive. Returns whether it has augmented, or found that we should turn round.
    bool search_back(std::int64_t budget) {
        if (approach_.empty()) {
            near_target_.reset(network_.vertex_count());
            near_target_.add(target_);
            approach_.push_back(target_);
            approached_ = 0;
        } else if (approached_ == count(approach_)) {
            return false;
        }
        for (; approached_ < count(approach_); ++approached_) {
            const int vertex = approach_[approached_];
            if ((budget -= count(network_.arcs(vertex))) < 0) return false;
            network_.work += count(network_.arcs(vertex));
            for (Arc arc : network_.arcs(vertex)) {
                if (near_target_.has(arc.head) || network_.residual(arc.id ^ 1) == 0) continue;
                if (labels_[arc.head].phase == phase_) {
                    relay(arc.head, {vertex, arc.id ^ 1});
                    return true;
                }
                near_target_.add(arc.head);
                onward_[arc.head] = arc.id ^ 1;
                approach_.push_back(arc.head);
            }
        }
        turned_ = turn_below_ > 0 && network_.cut_cost(approach_) < turn_below_;
        return turned_;
    }

    // Augments over the arc where the two searches meet.
    void relay(int vertex, Arc meeting) {
        const auto after = [&](int step) { return network_.tail(onward_[step] ^ 1); };
        Amount room = kUnbounded;
        for (int step = meeting.head; step != target_; step = after(step)) {
            room = std::min(room, network_.residual(onward_[step]));
        }
        const Amount before = excess(meeting.head);
        pull(vertex, meeting, room);
        const Amount amount = excess(meeting.head) - before;
        for (int step = meeting.head; step != target_; step = after(step)) send(onward_[step], amount);
        credit(meeting.head, -amount);
        credit(target_, amount);
        --relays_left_;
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

    int target_ = kNone;
    std::vector<int> approach_, onward_;  // the search from the target, and each vertex's arc towards it
    Marks near_target_;
    int approached_ = 0, relays_left_ = 0;
    Amount turn_below_ = 0;
    bool turned_ = false;
};

}  // namespace dyncut
