// Boykov and Kolmogorov's augmenting paths. One forest grows out of the vertices with excess, another into the sinks,
// and where they touch there is a path. A vertex whose arc to its parent fills up is an orphan, and looks for another
// parent, so one search serves many paths. Nothing is faster where the paths are few or short.
//
// Two changes keep short flows local. The second forest grows only while sinks are scarce. And orphans wait until
// growing has cost more than their adoption would, since most flows end without them.
#pragma once

#include "preflow.hpp"

// The sanitized tests set this low, so that their small graphs are searched from both ends too.
#ifndef DYNCUT_FIRST_LOOK
#define DYNCUT_FIRST_LOOK 50
#endif

namespace dyncut {

template <class Amount>
class SearchTrees {
public:
    explicit SearchTrees(Preflow<Amount>& flow) : flow_(flow), graph_(flow.graph), work_(flow.clock.work) {}

    // Augments over the arcs that have `width` of room. It leaves the flow unfinished once paths and adoptions have
    // cost `allowance` more than they have earned, or if the forests keep falling apart.
    DYNCUT_NOINLINE Outcome drain(const Goal<Amount>& goal, const Amount& width, Work allowance) {
        goal_ = &goal;
        width_ = width;
        deadline_ = work_ + allowance;
        Outcome outcome = Outcome::kUnfinished;
        for (int left = kPlantings; left > 0 && outcome == Outcome::kUnfinished && work_ <= deadline_; --left) {
            plant();
            outcome = search();
            flow_.drop_emptied_sources();
        }
        return outcome;
    }

private:
    // All in arcs scanned. `python -m benchmarks flows` moves with what is earned, and `growth` with the rest.
    static constexpr int kFirstLook = DYNCUT_FIRST_LOOK;  // before the second forest is planted
    static constexpr int kFirstRepair = 200;              // before any orphan is adopted
    static constexpr int kFewArcs = 12;                   // an orphan with more waits until it has been saved up for
    static constexpr int kPlantings = 3;                  // in a dense graph, pseudoflow beats any more
    // A new vertex earns by its third to fifth arc, which offer orphans other parents. Less gives up on images too
    // soon, and more on roads too late.
    static constexpr int kEarnedByArc = 8;
    // A short path that fills an arc at a source or sink is progress that cannot be undone, and earns by its length.
    static constexpr int kShortPath = 64, kEarnedByStep = 16;
    static constexpr std::uint32_t kLastTime = std::numeric_limits<std::uint32_t>::max();
    static constexpr int kRoot = -1, kOrphan = -2;

    // The two forests; a sink, or a vertex that owes flow, from which nothing grows; and the rest.
    enum Place : std::uint8_t { kOut, kIn, kEnd, kFree };

    struct Node {
        std::uint32_t time = 0;  // when it was last known to have a root; before `start_`, it has not been seen
        int parent;
        int arc;              // between it and its parent, in the direction of the flow
        std::uint16_t depth;  // at that time; only a hint, which may wrap round
        Place place;
        bool active : 1, scanned : 1;
    };

    struct Forest {
        std::vector<int> queue;   // every member has been in it, and the active ones are from `next` on,
        std::vector<int> parked;  // or here, until the orphans are dealt with
        int next = 0;
        Work scanned = 0;

        bool exhausted() const { return next == count(queue); }
    };

    bool holds(Place place, const Node& node) const { return (node.time >= start_) & (node.place == place); }
    bool overdue() const { return work_ > deadline_ || now_ == kLastTime; }
    bool rooted(int vertex) { return orphans_.empty() || depth(vertex) != kNone; }

    // No branch in a search can be predicted, so it is cheaper to make both tests, unless amounts are wide.
    bool or_full(bool known, const Amount& room) const {
        if (64 < kBits<Amount> && known) return true;
        const bool full = room < width_;
        return known | full;
    }

    void plant() {
        if (now_ > kLastTime / 2) {
            nodes_.clear();
            now_ = 0;
        }
        grow_to(nodes_, graph_.vertex_count());
        start_ = ++now_;
        for (Forest& forest : forests_) {
            forest.queue.clear();
            forest.parked.clear();
            forest.scanned = forest.next = 0;
        }
        orphans_.clear();
        next_orphan_ = 0;
        savings_ = -kFirstRepair;
        holders_ = count(flow_.sources);
        source_arcs_ = 0;
        for (int source : flow_.sources) {
            add_root(source, kOut);
            source_arcs_ += graph_.degree(source);
        }
        next_look_ = kFirstLook + 2 * source_arcs_;
    }

    void add_root(int vertex, Place place) {
        nodes_[vertex] = {now_, kRoot, kNone, 0, place, true, false};
        forests_[place].queue.push_back(vertex);
    }

    Outcome search() {
        const Forest& out = forests_[kOut];
        while (holders_ > 0) {
            flow_.clock.check();
            if (overdue()) return Outcome::kUnfinished;
            if (out.exhausted()) {
                if (orphans_.empty()) break;
                if (!afford_orphans()) return Outcome::kUnfinished;
            } else if (out.scanned < next_look_) {
                grow<kOut>();
            } else if (look_from_sinks()) {
                if (width_ > 1) return Outcome::kFinished;
                if (goal_->turn_below > 0 && cost_of_entering() < goal_->turn_below) return Outcome::kTurnRound;
            }
            if (!orphans_.empty() && savings_ >= 0 && holders_ > 0) repair();
        }
        if (holders_ > 0) list(kOut);
        return Outcome::kFinished;
    }

    // Lets the second forest catch up, and returns whether it can grow no more. Searching from both ends pays as far as
    // the search widens, so unless it is to find a small side, it gets as many arcs as wait at the first one's
    // frontier.
    bool look_from_sinks() {
        Forest &out = forests_[kOut], &in = forests_[kIn];
        if (in.queue.empty()) {
            add_root(goal_->target, kIn);
            for (int vertex : flow_.touched_vertices()) {
                if (flow_.owes(vertex)) add_root(vertex, kIn);
            }
        }
        Work share = out.scanned / 2;
        if (goal_->turn_below == 0) share = std::min(share, out.scanned / out.next * (count(out.queue) - out.next));
        next_look_ = out.scanned + out.scanned / 2;
        while (holders_ > 0 && !overdue() && !in.exhausted() &&
               in.scanned + graph_.degree(in.queue[in.next]) <= share) {
            flow_.clock.check();
            grow<kIn>();
        }
        return holders_ > 0 && in.exhausted() && orphans_.empty();
    }

    // Fills `reached` with the members of a forest that has no active one.
    void list(Place place) {
        flow_.reached.clear();
        for (int vertex : forests_[place].queue) {
            Node& node = nodes_[vertex];
            if (node.place != place || node.active) continue;
            node.active = true;
            flow_.reached.push_back(vertex);
        }
        for (int vertex : flow_.reached) nodes_[vertex].active = false;
    }

    Amount cost_of_entering() {
        list(kIn);
        Amount cost = 0;
        for (int vertex : flow_.reached) {
            for (const auto& arc : graph_.around(vertex)) {
                if (!holds(kIn, nodes_[arc.head])) cost += graph_.arc_capacity(arc.twin);
            }
        }
        return cost;
    }

    // Scans the next active vertex of a forest.
    template <Place kPlace>
    void grow() {
        Forest& forest = forests_[kPlace];
        Node* const nodes = nodes_.data();
        const auto* const arcs = graph_.arcs.data();
        graph_.look_ahead(forest.queue, forest.next, [&](int head) { prefetch(&nodes[head]); });
        const int vertex = forest.queue[forest.next++];
        Node& node = nodes[vertex];
        if (node.place != kPlace || !node.active) return;
        if (!rooted(vertex)) return forest.parked.push_back(vertex);
        const auto [begin, end] = graph_.spans[vertex];
        deadline_ += node.scanned ? 0 : end - begin + kEarnedByArc * std::clamp(end - begin - 2, 0, 3);
        node.scanned = true;
        node.active = false;
        bool again = false;
        int arc = begin;
        for (; arc < end; ++arc) {
            const int head = arcs[arc].head, link = kPlace == kOut ? arc : arcs[arc].twin;
            Node& other = nodes[head];
            if (or_full(holds(kPlace, other) & (other.parent != kOrphan), arcs[link].residual)) continue;
            const auto depth = static_cast<std::uint16_t>(node.depth + 1);
            if (other.time < start_) {
                if (!goal_->is_sink(head) && !flow_.owes(head)) {
                    other = {node.time, vertex, link, depth, kPlace, true, false};
                    forest.queue.push_back(head);
                    continue;
                }
                other = {now_, kRoot, kNone, 0, kEnd, false, false};
            }
            if (other.place == kFree || other.place == kPlace) {
                if (other.place == kFree) forest.queue.push_back(head);
                other = {node.time, vertex, link, depth, kPlace, other.place == kFree || other.active, other.scanned};
            } else if (kPlace == kIn && other.place == kEnd) {
                add_root(head, kIn);
            } else if (other.place != kEnd && !rooted(head)) {
                again = true;
            } else {
                kPlace == kOut ? augment(vertex, link, head) : augment(head, link, vertex);
                if (holders_ == 0) break;
                if (savings_ >= 0) repair();
                if (node.place != kPlace || overdue() || !rooted(vertex)) {
                    again = true;
                    break;
                }
                arc -= arcs[link].residual >= width_;
            }
        }
        if (again && node.place == kPlace) {
            node.active = true;
            (orphans_.empty() ? forest.queue : forest.parked).push_back(vertex);
        }
        work_ += arc - begin;
        forest.scanned += arc - begin;
        savings_ += arc - begin;
    }

    // Sends what fits from the root of `tail`, over the bridge, to the root of `head`.
    DYNCUT_NOINLINE void augment(int tail, int bridge, int head) {
        Node* const nodes = nodes_.data();
        Amount amount = flow_.residual(bridge);
        Work length = 0;
        const auto root = [&](int vertex) {
            for (; nodes[vertex].parent != kRoot; vertex = nodes[vertex].parent, ++length)
                amount = std::min(amount, flow_.residual(nodes[vertex].arc));
            return vertex;
        };
        const int source = root(tail), sink = root(head);
        const bool debtor = flow_.owes(sink) && !goal_->is_sink(sink);
        amount = std::min(amount, flow_.excess(source));
        if (debtor) amount = std::min(amount, -flow_.excess(sink));
        work_ += length;
        flow_.credit(source, -amount);
        flow_.credit(sink, amount);
        flow_.send(bridge, amount);
        bool filled_an_end = flow_.residual(bridge) < width_ && (tail == source || head == sink);
        const int first = count(orphans_);
        for (int vertex : {tail, head}) {
            for (int above; (above = nodes[vertex].parent) != kRoot; vertex = above) {
                flow_.send(nodes[vertex].arc, amount);
                if (flow_.residual(nodes[vertex].arc) >= width_) continue;
                orphan(vertex);
                filled_an_end |= above == source || above == sink;
            }
        }
        if (flow_.excess(source) == 0) {
            --holders_;
            orphan(source);
        }
        if (debtor && flow_.excess(sink) == 0) {
            if (nodes[sink].place == kIn) orphan(sink);
            if (nodes[sink].place == kEnd) nodes[sink].place = kFree;
        }
        std::reverse(orphans_.begin() + first, orphans_.end());  // those near a root may save the others' parents
        if (filled_an_end && length <= kShortPath) deadline_ += kEarnedByStep * length;
        if (now_ == start_ && std::min(length, source_arcs_) > kShortPath) deadline_ = 0;  // many paths, and none short
        ++now_;
    }

    void orphan(int vertex) {
        nodes_[vertex].parent = kOrphan;
        orphans_.push_back(vertex);
    }

    // kNone if the way up ends at an orphan.
    int depth(int vertex) {
        Node* const nodes = nodes_.data();
        const std::uint32_t now = now_;
        int steps = 0, top = vertex;
        for (; (nodes[top].time != now) & (nodes[top].parent >= 0); top = nodes[top].parent) ++steps;
        work_ += steps / 2;
        if (nodes[top].parent == kOrphan) return kNone;
        const int found = steps + nodes[top].depth;
        nodes[top].time = now;
        for (int left = found; vertex != top; vertex = nodes[vertex].parent) {
            nodes[vertex].time = now;
            nodes[vertex].depth = static_cast<std::uint16_t>(left--);
        }
        return found;
    }

    bool is_orphan(int vertex) const { return nodes_[vertex].parent == kOrphan && nodes_[vertex].place != kFree; }
    Work price(int orphan) const { return graph_.degree(orphan) > kFewArcs ? 2 * Work{graph_.degree(orphan)} : 0; }

    // With nothing else to do, the orphans are adopted unless planting anew is cheaper.
    bool afford_orphans() {
        Work bill = 0;
        for (int at = next_orphan_; at < count(orphans_); ++at)
            bill += is_orphan(orphans_[at]) ? 2 * graph_.degree(orphans_[at]) : 0;
        savings_ = bill;
        return 2 * bill <= forests_[kOut].scanned;
    }

    DYNCUT_NOINLINE void repair() {
        for (; next_orphan_ < count(orphans_); ++next_orphan_) {
            const int vertex = orphans_[next_orphan_];
            if (!is_orphan(vertex)) continue;
            if (price(vertex) > savings_) return;
            savings_ -= price(vertex);
            nodes_[vertex].place == kOut ? adopt<kOut>(vertex) : adopt<kIn>(vertex);
        }
        orphans_.clear();
        next_orphan_ = 0;
        for (Forest& forest : forests_) {
            for (int vertex : forest.parked) forest.queue.push_back(vertex);
            forest.parked.clear();
        }
    }

    // Gives an orphan the parent that is nearest to a root. With none it leaves the forest, which orphans its children.
    template <Place kPlace>
    void adopt(int vertex) {
        Node* const nodes = nodes_.data();
        const auto* const arcs = graph_.arcs.data();
        const auto link = [&](int arc) { return kPlace == kOut ? arcs[arc].twin : arc; };
        const auto [begin, end] = graph_.spans[vertex];
        grow_to(kin_, end - begin);
        int *const kin = kin_.data(), *last = kin;
        for (int arc = begin; arc < end; ++arc) {
            *last = arc;
            last += holds(kPlace, nodes[arcs[arc].head]);
        }
        work_ += end - begin;
        Node& node = nodes[vertex];
        int least = std::numeric_limits<int>::max(), best = kNone;
        for (const int* arc = kin; arc != last && least >= node.depth; ++arc) {
            const int head = arcs[*arc].head;
            if (or_full(nodes[head].parent == vertex, arcs[link(*arc)].residual)) continue;
            if (const int found = depth(head); found != kNone && found < least) {
                least = found;
                best = *arc;
            }
        }
        if (best != kNone) {
            node = {now_,   arcs[best].head, link(best),  static_cast<std::uint16_t>(least + 1),
                    kPlace, node.active,     node.scanned};
            return;
        }
        node.place = kFree;
        for (const int* arc = kin; arc != last; ++arc) {
            Node& other = nodes[arcs[*arc].head];
            if (other.parent == vertex) orphan(arcs[*arc].head);
            if (or_full(other.active, arcs[link(*arc)].residual)) continue;
            other.active = true;
            forests_[kPlace].queue.push_back(arcs[*arc].head);
        }
    }

    Preflow<Amount>& flow_;
    const Arcs<Amount>& graph_;
    Work& work_;
    const Goal<Amount>* goal_ = nullptr;
    Amount width_ = 1;
    std::vector<Node> nodes_;
    Forest forests_[2];
    std::vector<int> orphans_, kin_;
    int next_orphan_ = 0, holders_ = 0;
    std::uint32_t start_ = 0, now_ = 0;  // the time advances with each path
    Work deadline_ = 0, next_look_ = 0, source_arcs_ = 0;
    Work savings_ = 0;  // growth that has not been spent on orphans
};

}  // namespace dyncut
