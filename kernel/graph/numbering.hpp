// A host's vertex positions, which shift when a vertex goes, against the kernel's slots, which do not.
// Each vertex also has an id that no vertex has had before. Removing one costs a move of the positions above it.
#pragma once

#include <numeric>

#include "../basics.hpp"

namespace dyncut {

class Numbering {
public:
    // What it takes to put a vertex back.
    struct Vertex {
        int position, slot;
        std::int64_t id;
    };

    explicit Numbering(int vertices) : slots_(vertices), ids_(vertices), next_id_(vertices) {
        std::iota(slots_.begin(), slots_.end(), 0);
        std::iota(ids_.begin(), ids_.end(), 0);
    }

    int size() const { return count(slots_); }
    const std::vector<int>& slots() const { return slots_; }
    bool in_use(int slot) const { return ids_[slot] != kNone; }
    std::int64_t id(int slot) const { return ids_[slot]; }
    std::int64_t next_id() const { return next_id_; }
    int next_slot() const { return spare_.empty() ? count(ids_) : spare_.back(); }

    int slot(std::int64_t position) const {
        if (position < 0 || position >= size()) throw std::out_of_range("no such vertex");
        return slots_[position];
    }

    // By slot.
    const std::vector<int>& positions() {
        if (positions_.empty()) {
            positions_.assign(ids_.size(), kNone);
            for (int position = 0; position < size(); ++position) positions_[slots_[position]] = position;
        }
        return positions_;
    }

    // The position of an id, or kNone, as long as no gap was ever filled from the end.
    int find(std::int64_t wanted) const {
        if (next_id_ == size()) return wanted >= 0 && wanted < size() ? static_cast<int>(wanted) : kNone;
        const auto found =
            std::partition_point(slots_.begin(), slots_.end(), [&](int slot) { return ids_[slot] < wanted; });
        return found != slots_.end() && ids_[*found] == wanted ? static_cast<int>(found - slots_.begin()) : kNone;
    }

    // Of a numbering that has lost no vertex.
    void rename(std::vector<std::int64_t> ids, std::int64_t next_id) {
        if (ids.size() != ids_.size()) throw std::invalid_argument("each vertex needs one id");
        ids_ = std::move(ids);
        next_id_ = next_id;
    }

    void append() {
        make_room(slots_);
        if (spare_.empty()) ids_.push_back(kNone);
        const int slot = spare_.empty() ? count(ids_) - 1 : spare_.back();
        if (!spare_.empty()) spare_.pop_back();
        ids_[slot] = next_id_++;
        slots_.push_back(slot);
        positions_.clear();
    }

    void take_back_append() {
        remove(size() - 1, true);
        --next_id_;
    }

    // The positions above move down or, with `fill`, the last vertex takes the gap.
    Vertex remove(int position, bool fill) {
        const int slot = slots_[position];
        spare_.push_back(slot);
        if (fill) slots_[position] = slots_.back();
        slots_.erase(fill ? slots_.end() - 1 : slots_.begin() + position);
        positions_.clear();
        return {position, slot, std::exchange(ids_[slot], kNone)};
    }

    // Takes back the last removal.
    void put_back(const Vertex& vertex, bool filled) {
        slots_.insert(filled ? slots_.end() : slots_.begin() + vertex.position, vertex.slot);
        if (filled) std::swap(slots_[vertex.position], slots_.back());
        spare_.erase(std::find(spare_.rbegin(), spare_.rend(), vertex.slot).base() - 1);
        ids_[vertex.slot] = vertex.id;
        positions_.clear();
    }

private:
    std::vector<int> slots_, spare_, positions_;
    std::vector<std::int64_t> ids_;  // by slot
    std::int64_t next_id_;
};

}  // namespace dyncut
