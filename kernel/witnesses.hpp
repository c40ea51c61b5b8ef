// Stored flows that prove the tree's values from below. docs/design.md shows why they are sound.
#pragma once

#include <cstdlib>
#include <set>

#include "flow.hpp"
#include "sparse_matrix.hpp"
#include "stand_ins.hpp"
#include "tree.hpp"

namespace dyncut {

using Cut = std::pair<Amount, std::vector<int>>;

class Witnesses {
public:
    std::int64_t searches = 0;

    Witnesses(Network& network, Tree& tree) : network_(network), tree_(tree), flow_(network) {}

    std::int64_t bytes() const { return (flows_.size() + reliances_.size()) * SparseMatrix::kEntryBytes; }

    // Changes the network, and trims the flows that no longer fit.
    void set_capacity(int u, int v, Amount capacity) {
        const Amount old = network_.capacity(u, v);
        const int edge = network_.set_capacity(u, v, capacity);
        if (capacity >= old) return;
        flows_.grow(0, network_.edge_bound());
        for (int index = count(flows_.column(edge)); index-- > 0;) {
            const SparseMatrix::Reference user = flows_.column(edge)[index];
            Amount& amount = flows_.row(user.row)[user.position].amount;
            if (std::abs(amount) <= capacity) continue;
            amount = std::clamp(amount, -capacity, capacity);
            if (capacity == 0) flows_.erase(user.row, user.position);
            doubt(user.row);
        }
    }

    // Builds, repairs or grows the flow of each edge that needs it, best rank first, while work and memory allow.
    // Returns the number of edges left without a proof.
    int prove(std::int64_t work, std::int64_t memory, const Heartbeat& heartbeat) {
        review();
        const std::int64_t start = network_.work;
        while (!pending_.empty() && network_.work - start < work) {
            heartbeat(network_.work - start);
            if (!search(pending_.begin()->edge, memory)) break;
        }
        // What rests on an unproven edge is unproven. Dependants rank lower, so the walk meets them later.
        for (const Rank& rank : pending_) doubt_dependants(rank.edge);
        return count(pending_) + count(refuted_);
    }

    bool proven(int edge) const { return claims_.at(edge).proven; }
    bool refuted(int edge) const { return refuted_.count(edge) > 0; }

    std::vector<int> unproven() const {
        std::vector<int> edges;
        for (const Rank& rank : pending_) edges.push_back(rank.edge);
        for (const auto& entry : refuted_) edges.push_back(entry.first);
        return edges;
    }

    // The minimum cut that the last prove() ran into between the ends of an edge, if those are still its ends.
    const Cut* refutation(int edge) const {
        const auto found = refuted_.find(edge);
        if (found == refuted_.end() || !tree_.edge(edge).joins(claims_[edge].source, claims_[edge].target)) return nullptr;
        return &found->second;
    }

private:
    // A flow may rely only on edges that rank before its own, which rules out circular proofs.
    struct Rank {
        Amount value = 0;
        std::int64_t tie = 0;
        int edge = kNone;
        bool operator<(const Rank& other) const {
            return std::tie(other.value, tie, edge) < std::tie(value, other.tie, other.edge);
        }
    };

    struct Claim {
        Rank rank;
        int source = kNone, target = kNone;
        int fresh_size = 0;  // of the flow when it was last built from nothing
        bool proven = false;
    };

    void doubt(int edge) {
        if (std::exchange(claims_[edge].proven, false)) pending_.insert(claims_[edge].rank);
    }

    void doubt_dependants(int edge) {
        for (auto dependant : reliances_.column(edge)) doubt(dependant.row);
    }

    // Brings the claims in line with the tree.
    void review() {
        if (count(claims_) < tree_.edge_bound()) claims_.resize(tree_.edge_bound());
        flows_.grow(tree_.edge_bound(), network_.edge_bound());
        reliances_.grow(tree_.edge_bound(), tree_.edge_bound());
        for (const auto& entry : refuted_) pending_.insert(claims_[entry.first].rank);
        refuted_.clear();
        tree_.take_changes(changes_);
        for (int edge : changes_) restate(edge);
    }

    void restate(int edge) {
        Claim& claim = claims_[edge];
        const Tree::Edge& now = tree_.edge(edge);
        const bool moved = !now.joins(claim.source, claim.target), revalued = now.value != claim.rank.value;
        if (!moved && !revalued) return;
        if (!claim.proven) pending_.erase(claim.rank);
        if (revalued) {
            // Among its new equals an edge takes the place nearest its old one, which upsets the fewest flows.
            // New edges are shuffled, so that each finds earlier ones close by.
            claim.rank.tie = moved ? scramble(edge) : now.value < claim.rank.value ? -++ties_ : ++ties_;
        }
        claim.rank.value = now.value;
        claim.rank.edge = edge;
        claim.proven = false;
        for (auto dependant : reliances_.column(edge)) {
            if (moved || !(claim.rank < claims_[dependant.row].rank)) doubt(dependant.row);
        }
        if (!now.used()) {
            forget(edge);
            claim = {};
            return;
        }
        if (moved) {
            const int source = tree_.lighter_end(edge);
            if (source != claim.source) forget(edge);
            claim.source = source;
            claim.target = now.opposite(source);
        }
        pending_.insert(claim.rank);
    }

    void forget(int edge) {
        flows_.clear_row(edge);
        reliances_.clear_row(edge);
    }

    // Proves or refutes the first pending edge. Returns false, and leaves it pending, if its flow does not fit in memory.
    bool search(int edge, std::int64_t memory, bool may_turn = true) {
        Claim& claim = claims_[edge];
        // Repairs leave detours and loose ends behind; a fresh start whenever the flow doubles keeps them in check.
        if (claim.rank.value == 0 || count(flows_.row(edge)) > 2 * claim.fresh_size + 8) forget(edge);
        if (claim.rank.value == 0) {
            claim.proven = true;
            pending_.erase(pending_.begin());
            return true;
        }
        const bool fresh = flows_.row(edge).empty();
        if (fresh && bytes() >= memory) return false;
        if (fresh && may_turn) {
            claim.source = tree_.lighter_end(edge);
            claim.target = tree_.edge(edge).opposite(claim.source);
        }
        ++searches;
        const StandIns stand_ins(tree_, claim.target, [&](int other) {
            return claims_[other].proven && claims_[other].rank < claim.rank;
        });
        flow_.start(claim.source, claim.target, claim.rank.value, may_turn);
        for (const auto& entry : flows_.row(edge)) flow_.load(entry.column, entry.amount);
        const Amount stuck = flow_.drain([&](int vertex) { return stand_ins.bond(vertex) > 0; });
        if (stuck == Flow::kTurnRound) {
            flow_.finish();
            forget(edge);
            std::swap(claim.source, claim.target);
            return search(edge, memory, false);
        }
        store(edge);
        reliances_.clear_row(edge);
        if (stuck == 0) record_reliances(edge, stand_ins);
        flow_.finish();
        if (fresh) claim.fresh_size = count(flows_.row(edge));
        const bool fits = bytes() <= memory;
        if (!fits) forget(edge);
        if (stuck == 0 && !fits) return false;
        pending_.erase(pending_.begin());
        claim.proven = stuck == 0;
        if (stuck > 0) {
            refuted_[edge] = {claim.rank.value - stuck, flow_.reached()};
            doubt_dependants(edge);
        }
        return true;
    }

    void store(int edge) {
        std::vector<SparseMatrix::Entry>& row = flows_.row(edge);
        for (int position = count(row); position-- > 0;) {
            row[position].amount = std::exchange(network_.flow(row[position].column), 0);
            if (row[position].amount == 0) flows_.erase(edge, position);
        }
        if (row.empty()) row.reserve(flow_.touched_edges().size());
        for (int used : flow_.touched_edges()) {
            const Amount amount = std::exchange(network_.flow(used), 0);
            if (amount != 0) flows_.insert(edge, used, amount);
        }
        network_.work += kSearchWork + 2 * count(flow_.touched_edges());
    }

    template <class Sinks>
    void record_reliances(int edge, const Sinks& stand_ins) {
        relied_on_.reset(tree_.edge_bound());
        for (int vertex : flow_.touched_vertices()) {
            if (flow_.excess(vertex) <= 0) continue;
            stand_ins.trace(vertex, [&](int other) {
                if (relied_on_.add(other)) reliances_.insert(edge, other, 0);
            });
        }
    }

    static constexpr int kSearchWork = 20;  // the bookkeeping of one search, in arcs

    Network& network_;
    Tree& tree_;
    Flow flow_;
    std::vector<Claim> claims_;
    SparseMatrix flows_;      // tree edge x network edge
    SparseMatrix reliances_;  // tree edge x the tree edges that tie its flow's sinks to its target
    std::set<Rank> pending_;
    std::map<int, Cut> refuted_;
    std::vector<int> changes_;
    Marks relied_on_;
    std::int64_t ties_ = std::int64_t{1} << 32;  // past every shuffled tie
};

}  // namespace dyncut
