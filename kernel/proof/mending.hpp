// Small repairs to a stored flow, made in its row. Putting a long flow back on the network would cost its length, where
// a detour around one edge costs a short search from both of its ends. All flows on that edge need the same detours, so
// most take those that the first have found.
#pragma once

#include "../graph/network.hpp"
#include "sparse_matrix.hpp"

namespace dyncut {

template <class Amount>
struct Carried {
    int column;     // an edge of the network
    Amount amount;  // along its forward arc
};

// What a vertex has too much of, or, if negative, can take.
template <class Amount>
struct Surplus {
    int vertex;
    Amount amount;
};

template <class Amount>
void add_surplus(std::vector<Surplus<Amount>>& surpluses, int vertex, const Amount& amount) {
    for (Surplus<Amount>& surplus : surpluses) {
        if (surplus.vertex != vertex) continue;
        surplus.amount += amount;
        return;
    }
    surpluses.push_back({vertex, amount});
}

template <class Amount>
class Mending {
public:
    using Surpluses = std::vector<Surplus<Amount>>;

    Mending(const Network<Amount>& network, SparseMatrix<Carried<Amount>>& flows, Clock& clock)
        : network_(network), flows_(flows), clock_(clock) {}

    // Must be called when the network has changed.
    void forget_detours() { detours_.clear(); }

    // Sends each surplus to sinks, of which `target` is one, and to vertices that can take it. Calls used(sink) for the
    // former. Returns false if it finds no way within `budget`; the row is a feasible flow either way.
    template <class IsSink, class Used>
    bool mend(int row, Surpluses& surpluses, int target, Work budget, IsSink is_sink, Used used) {
        stop_ = clock_.work + budget;
        flows_.focus(row);
        for (Surplus<Amount>& surplus : surpluses) {
            take_detours(surplus, surpluses);
            while (surplus.amount > 0) {
                // A path that takes it all saves the searches for several narrow ones.
                int end = find_path(surplus.vertex, surplus.amount, surpluses, target, is_sink);
                if (end == kNone && surplus.amount > 1) end = find_path(surplus.vertex, 1, surpluses, target, is_sink);
                if (end == kNone) return false;
                if (Surplus<Amount>* taker = taker_at(end, surpluses)) {
                    hand_over(surplus, *taker, path_);
                    remember(surplus.vertex, end);
                } else {
                    surplus.amount -= augment(path_, surplus.amount);
                    used(end);
                }
            }
        }
        const auto even = [](const Surplus<Amount>& surplus) { return surplus.amount == 0; };
        surpluses.erase(std::remove_if(surpluses.begin(), surpluses.end(), even), surpluses.end());
        return true;
    }

private:
    static constexpr int kLookupWork = 3;
    static constexpr int kShortSearch = 30;  // arcs
    static constexpr int kMostDetours = 64;

    struct Detour {
        int start, end;
        std::vector<int> arcs;
    };

    struct Search {
        std::vector<int> queue, arcs;  // by vertex, the arc by which it was found
        Marks seen;
        int next;
        Work scanned;

        void start(int vertices) {
            grow_to(arcs, vertices);
            seen.reset(vertices);
            queue.clear();
            next = 0;
            scanned = 0;
        }
        void reach(int vertex, int arc) {
            if (!seen.add(vertex)) return;
            arcs[vertex] = arc;
            queue.push_back(vertex);
        }
        bool exhausted() const { return next == count(queue); }
    };

    static Surplus<Amount>* taker_at(int vertex, Surpluses& surpluses) {
        for (Surplus<Amount>& surplus : surpluses) {
            if (surplus.vertex == vertex && surplus.amount < 0) return &surplus;
        }
        return nullptr;
    }

    // Keeps path_, and the way back.
    void remember(int start, int end) {
        if (count(detours_) == kMostDetours) return;
        detours_.push_back({start, end, path_});
        for (int& arc : path_) arc = network_.arcs[arc].twin;
        detours_.push_back({end, start, path_});
    }

    void take_detours(Surplus<Amount>& surplus, Surpluses& surpluses) {
        for (const Detour& detour : detours_) {
            if (surplus.amount <= 0 || detour.start != surplus.vertex) continue;
            if (Surplus<Amount>* taker = taker_at(detour.end, surpluses)) hand_over(surplus, *taker, detour.arcs);
        }
    }

    void hand_over(Surplus<Amount>& giver, Surplus<Amount>& taker, const std::vector<int>& path) {
        const Amount sent = augment(path, std::min(giver.amount, -taker.amount));
        giver.amount -= sent;
        taker.amount += sent;
    }

    Amount room(int arc) {
        const Carried<Amount>* carried = flows_.find(network_.edge_of(arc));
        const Amount& capacity = network_.arcs[arc].residual;
        return carried == nullptr         ? capacity
               : network_.is_forward(arc) ? capacity - carried->amount
                                          : capacity + carried->amount;
    }

    // Fills path_ with arcs of at least this width, and returns where it ends, or kNone.
    template <class IsSink>
    int find_path(int start, const Amount& width, const Surpluses& surpluses, int target, IsSink& is_sink) {
        out_.start(network_.vertex_count());
        back_.start(network_.vertex_count());
        out_.reach(start, kNone);
        for (const Surplus<Amount>& surplus : surpluses) {
            if (surplus.amount < 0) back_.reach(surplus.vertex, kNone);
        }
        back_.reach(target, kNone);
        if (is_sink(start)) return join(start);
        const auto cost = [&](const Search& search) {
            return search.scanned + network_.degree(search.queue[search.next]);
        };
        while (!out_.exhausted() && clock_.work < stop_) {
            if (width > 1 && back_.exhausted() && out_.scanned > 2 * back_.scanned + kShortSearch) break;
            const bool outwards = back_.exhausted() || cost(out_) <= cost(back_);
            Search &near = outwards ? out_ : back_, &far = outwards ? back_ : out_;
            const int vertex = near.queue[near.next++];
            near.scanned += network_.degree(vertex);
            for (int arc = network_.spans[vertex].begin; arc < network_.spans[vertex].end; ++arc) {
                const int head = network_.arcs[arc].head;
                clock_.work += kLookupWork;
                // An arc and its twin have twice the capacity of room between them.
                const Amount both_ways = network_.arcs[arc].residual + network_.arcs[arc].residual;
                if (both_ways < width || near.seen.has(head)) continue;
                const Amount onwards = room(arc);
                if ((outwards ? onwards : both_ways - onwards) < width) continue;
                near.reach(head, outwards ? arc : network_.arcs[arc].twin);
                if (far.seen.has(head) || (outwards && is_sink(head))) return join(head);
            }
        }
        return kNone;
    }

    int join(int meeting) {
        path_.clear();
        for (int vertex = meeting; out_.arcs[vertex] != kNone; vertex = network_.tail(path_.back()))
            path_.push_back(out_.arcs[vertex]);
        for (; back_.seen.has(meeting) && back_.arcs[meeting] != kNone; meeting = network_.arcs[path_.back()].head) {
            path_.push_back(back_.arcs[meeting]);
        }
        return meeting;
    }

    Amount augment(const std::vector<int>& path, Amount amount) {
        clock_.work += 10 + 4 * kLookupWork * count(path);
        for (int arc : path) amount = std::min(amount, room(arc));
        if (amount == 0) return 0;
        for (int arc : path) flows_.at(network_.edge_of(arc)).amount += network_.is_forward(arc) ? amount : -amount;
        return amount;
    }

    const Network<Amount>& network_;
    SparseMatrix<Carried<Amount>>& flows_;
    Clock& clock_;
    Search out_, back_;
    std::vector<int> path_;
    std::vector<Detour> detours_;
    Work stop_ = 0;
};

}  // namespace dyncut
