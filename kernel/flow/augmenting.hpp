// Dinic's phases from the vertices with excess to the nearest sinks. A phase costs the arcs that it scans and the paths
// that it uses, so nothing is faster where a few short paths do, as they do for most cuts.
#pragma once

#include "preflow.hpp"

// The sanitized tests set this low, so that their small graphs are searched from both ends too.
#ifndef DYNCUT_FIRST_LOOK
#define DYNCUT_FIRST_LOOK 50
#endif

namespace dyncut {

enum class Phase {
    kStuck,  // no sink can be reached
    kAugmented,
    kRelayed,    // one path was found, by meeting a search from the target
    kTurnRound,  // the target's side of the cut is the small one, so the search should start from there
};

template <class Amount>
class Augmenting {
public:
    explicit Augmenting(Preflow<Amount>& flow) : flow_(flow), graph_(flow.graph), queue_(flow.reached) {}

    // `target` is one of the sinks. A cut around it that is cheaper than `turn_below` ends the search.
    void aim(int target, const Amount& turn_below) {
        target_ = target;
        turn_below_ = turn_below;
        relays_left_ = kRelays;
        grow_to(labels_, graph_.vertex_count());
    }

    // One breadth-first search, which augments as it meets sinks.
    template <class IsSink>
    Phase phase(IsSink& is_sink) {
        Work& work = flow_.clock.work;
        seen_.reset(graph_.vertex_count());
        queue_ = flow_.sources;
        waiting_ = count(queue_);
        Work next_look = kFirstLook;
        for (int source : queue_) {
            seen_.add(source);
            labels_[source] = {0, kNone, kNone, 0, source, kNone};
            next_look += 2 * graph_.degree(source);  // one path is poor pay for scanning a hub
        }
        approach_.clear();
        path_work_ = 0;
        const Work start = work;
        int nearest = kFar, patience = 0;
        for (int next = 0; next < count(queue_); ++next) {
            if (nearest == kFar && relays_left_ > 0 && work - start >= next_look) {
                const Phase found = search_back(next_look / 2);
                if (found != Phase::kStuck) return found;
                next_look = 2 * (work - start);
            }
            const int vertex = queue_[next];
            const Label& label = labels_[vertex];
            // Past the nearest sinks the search has often outrun a bottleneck, and branches are given up.
            const bool optional = label.level > nearest;
            if ((optional && next > patience) || 4 * path_work_ > 3 * (work - start) + kLongPaths) break;
            if (label.level == kNone || (optional && spent(label))) continue;
            const auto [begin, end] = graph_.spans[vertex];
            for (int arc = begin; arc < end; ++arc) {
                ++work;
                const int head = graph_.arcs[arc].head;
                if (seen_.has(head) || flow_.residual(arc) == 0) continue;
                const bool sink = is_sink(head);
                if (sink || flow_.owes(head)) {
                    nearest = std::min(nearest, label.level);
                    if (pull(vertex, arc, sink ? kUnbounded<Amount> : -flow_.excess(head)) != 0)
                        patience = next + next / 2 + 4;
                    if (waiting_ == 0) return Phase::kAugmented;
                    if (label.level == kNone || (optional && spent(label))) break;
                    if (flow_.residual(arc) == 0) continue;
                }
                if (!approach_.empty() && nearest == kFar && near_target_.has(head)) return relay(vertex, arc);
                seen_.add(head);
                labels_[head] = {label.level + 1, arc, vertex, 0, label.origin, label.level == 0 ? arc : label.gate};
                queue_.push_back(head);
            }
        }
        return nearest == kFar ? Phase::kStuck : Phase::kAugmented;
    }

private:
    static constexpr int kFirstLook =
        DYNCUT_FIRST_LOOK;                  // arcs scanned in vain before the search from the target starts
    static constexpr int kRelays = 64;      // their paths need not be shortest, so only a limit bounds their number
    static constexpr int kLongPaths = 200;  // work on paths that a phase may always do; beyond, pushing is cheaper
    static constexpr int kTrickleBits = 4;  // a trickle is a sixteenth of the excess
    static constexpr int kFar = std::numeric_limits<int>::max();

    struct Label {
        int level;   // kNone once no excess can get here in this phase
        int entry;   // an arc from the level before,
        int before;  // and its tail
        int cursor;  // how many arcs the search for another such arc has tried
        int origin;  // the source that this branch of the search grew from,
        int gate;    // and the arc by which it left that source
    };

    bool spent(const Label& label) const {
        return flow_.excess(label.origin) == 0 || (label.gate != kNone && flow_.residual(label.gate) == 0);
    }

    // Grows the set of vertices that can reach the target, for about `budget` arcs. Where sinks are scarce, two small
    // searches meet long before one would arrive.
    Phase search_back(Work budget) {
        if (approach_.empty()) {
            grow_to(onward_, graph_.vertex_count());
            near_target_.reset(graph_.vertex_count());
            near_target_.add(target_);
            approach_.push_back(target_);
            approached_ = 0;
        } else if (approached_ == count(approach_)) {
            return Phase::kStuck;
        }
        for (; approached_ < count(approach_); ++approached_) {
            const int vertex = approach_[approached_];
            if ((budget -= graph_.degree(vertex)) < 0) return Phase::kStuck;
            flow_.clock.work += graph_.degree(vertex);
            for (const auto& arc : graph_.around(vertex)) {
                if (near_target_.has(arc.head) || flow_.residual(arc.twin) == 0) continue;
                if (seen_.has(arc.head)) return relay(arc.head, arc.twin);
                near_target_.add(arc.head);
                onward_[arc.head] = arc.twin;
                approach_.push_back(arc.head);
            }
        }
        return turn_below_ > 0 && cost_around_target() < turn_below_ ? Phase::kTurnRound : Phase::kStuck;
    }

    // Every arc into those vertices is full, so its twin holds twice its capacity.
    Amount cost_around_target() const {
        Amount twice = 0;
        for (int vertex : approach_) {
            for (const auto& arc : graph_.around(vertex)) {
                if (!near_target_.has(arc.head)) twice += arc.residual;
            }
        }
        return shifted(twice, -1);
    }

    // Augments over the arc where the two searches meet.
    Phase relay(int vertex, int meeting) {
        const int first = graph_.arcs[meeting].head;
        const auto after = [&](int step) { return graph_.arcs[onward_[step]].head; };
        Amount room = kUnbounded<Amount>;
        for (int step = first; step != target_; step = after(step))
            room = std::min(room, flow_.residual(onward_[step]));
        const Amount amount = pull(vertex, meeting, room);
        for (int step = first; step != target_; step = after(step)) flow_.send(onward_[step], amount);
        flow_.credit(first, -amount);
        flow_.credit(target_, amount);
        --relays_left_;
        // A trickle is no reason to put off pushing, unless the source has so many arcs that each path is one.
        const int origin = labels_[vertex].origin;
        const bool trickle =
            graph_.degree(origin) <= 1 << kTrickleBits && shifted(flow_.excess(origin), -kTrickleBits) > amount;
        return trickle ? Phase::kAugmented : Phase::kRelayed;
    }

    // Sends up to `wanted` over the arc `last`, fetched backwards through the levels, until that arc is full or
    // `vertex` is dry. Returns what it has sent.
    Amount pull(int vertex, int last, const Amount& wanted) {
        const Amount most = std::min(wanted, flow_.residual(last));
        Amount left = most;
        while (left != 0 && waiting_ > 0 && trace(vertex)) {
            const int source = trail_.back();
            trail_.pop_back();
            Amount amount = std::min(left, flow_.excess(source));
            for (int step : trail_) amount = std::min(amount, flow_.residual(labels_[step].entry));
            for (int step : trail_) flow_.send(labels_[step].entry, amount);
            flow_.send(last, amount);
            flow_.credit(source, -amount);
            flow_.credit(graph_.arcs[last].head, amount);
            left -= amount;
            flow_.clock.work += count(trail_);
            path_work_ += count(trail_);
            if (flow_.excess(source) == 0) {
                labels_[source].level = kNone;
                --waiting_;
            }
        }
        return most - left;
    }

    // Fills trail_ with a path from `vertex` back to a source, and marks the dead ends on the way.
    bool trace(int vertex) {
        trail_.clear();
        if (labels_[vertex].level != kNone) trail_.push_back(vertex);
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
        if (labels_[label.before].level != kNone && flow_.residual(label.entry) != 0) return label.before;
        while (label.cursor < graph_.degree(vertex)) {
            ++flow_.clock.work;
            const auto& arc = graph_.arcs[graph_.spans[vertex].begin + label.cursor++];
            if (seen_.has(arc.head) && labels_[arc.head].level == label.level - 1 && flow_.residual(arc.twin) != 0) {
                label.entry = arc.twin;
                return label.before = arc.head;
            }
        }
        return kNone;
    }

    Preflow<Amount>& flow_;
    const Arcs<Amount>& graph_;
    std::vector<int>& queue_;
    std::vector<Label> labels_;
    Marks seen_;
    std::vector<int> trail_;
    int waiting_ = 0;  // sources that still have excess
    Work path_work_ = 0;

    int target_ = kNone;
    Amount turn_below_ = 0;
    std::vector<int> approach_, onward_;  // the search from the target, and each vertex's arc towards it
    Marks near_target_;
    int approached_ = 0, relays_left_ = 0;
};

}  // namespace dyncut
