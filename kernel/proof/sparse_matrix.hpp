// A sparse matrix that can list the rows that have a column.
// The columns are linked lists in one array, 8 bytes an entry. Replacing a row leaves its old links there: a reader
// checks each against the row, and the lists are made anew once most links are dead. A long row gets a hash index when
// it is first searched.
#pragma once

#include <unordered_map>

#include "../numbers/amounts.hpp"

namespace dyncut {

// An Entry has an int `column` as its first member.
template <class Entry>
class SparseMatrix {
public:
    void grow(int rows, int columns) {
        grow_to(rows_, rows);
        grow_to(heads_, columns, kNone);
    }

    // With the dead links and the indexes.
    std::int64_t bytes() const { return size_ * (sizeof(Entry) + 2 * sizeof(Node)); }
    const std::vector<Entry>& row(int id) const { return rows_[id]; }

    // Makes find() O(1) in this row, until the next call. It costs the row's length if that is short.
    void focus(int id) {
        focus_ = id;
        focus_index_ = index_of(id);
        if (focus_index_ != nullptr) return;
        grow_to(places_, count(heads_));
        for (int at = 0; at < count(rows_[id]); ++at) places_[rows_[id][at].column] = at;
    }

    // In the row in focus.
    Entry* find(int column) {
        std::vector<Entry>& entries = rows_[focus_];
        const int at = focus_index_ != nullptr ? slot(*focus_index_, entries, column) : places_[column];
        return at != kNone && at < count(entries) && entries[at].column == column ? &entries[at] : nullptr;
    }

    // The same, but it adds the entry if that is missing.
    Entry& at(int column) {
        if (Entry* found = find(column)) return *found;
        std::vector<Entry>& entries = rows_[focus_];
        link(focus_, column);
        make_room(entries);
        entries.emplace_back().column = column;
        ++size_;
        (focus_index_ != nullptr ? slot(*focus_index_, entries, column) : places_[column]) = count(entries) - 1;
        if (count(entries) > kShortRow) focus(focus_);
        return entries.back();
    }

    void replace(int id, const std::vector<Entry>& entries) {
        std::vector<Entry>& old = rows_[id];
        const bool fresh = old.empty();
        if (!fresh) {
            had_.reset(count(heads_));
            for (const Entry& entry : old) had_.add(entry.column);
        }
        for (const Entry& entry : entries) {
            if (fresh || !had_.has(entry.column)) link(id, entry.column);
        }
        clear_row(id);
        old = entries;
        size_ += count(entries);
        if (nodes_.size() > 2 * static_cast<std::size_t>(size_) + heads_.size()) relink();
    }

    void clear_row(int id) {
        if (count(rows_[id]) > kShortRow) indexes_.erase(id);
        size_ -= count(rows_[id]);
        rows_[id] = std::vector<Entry>();
    }

    template <class Visit>
    void for_each_of(int id, Visit visit) {
        for (Entry& entry : rows_[id]) visit(entry);
    }

    // Calls visit(row, entry) for each entry of a column whose row is wanted, perhaps more than once.
    // Finding the entry is the dear part.
    template <class Wanted, class Visit>
    void for_each_in(int column, Wanted wanted, Visit visit) {
        if (column >= count(heads_)) return;
        for (int* from = &heads_[column]; *from != kNone;) {
            Node& node = nodes_[*from];
            if (!wanted(node.row)) {
                from = &node.next;
            } else if (Entry* found = look_up(node.row, column)) {
                visit(node.row, *found);
                from = &node.next;
            } else {
                *from = node.next;
            }
        }
    }

private:
    static constexpr int kShortRow = 512;

    struct Node {
        int row, next;
    };

    // Open addressing: places in a row, or kNone.
    using Index = std::vector<int>;

    static int& slot(Index& index, const std::vector<Entry>& entries, int column) {
        const std::size_t mask = index.size() - 1;
        std::size_t at = (static_cast<std::uint64_t>(column) * 0x9e3779b97f4a7c15ULL >> 32) & mask;
        while (index[at] != kNone && entries[index[at]].column != column) at = (at + 1) & mask;
        return index[at];
    }

    // Of a long row.
    Index* index_of(int id) {
        const std::vector<Entry>& entries = rows_[id];
        if (count(entries) <= kShortRow) return nullptr;
        Index& index = indexes_[id];
        if (index.size() < 2 * entries.size()) {
            index.assign(std::size_t{2} << bit_length(entries.size()), kNone);
            for (int at = 0; at < count(entries); ++at) slot(index, entries, entries[at].column) = at;
        }
        return &index;
    }

    Entry* look_up(int id, int column) {
        std::vector<Entry>& entries = rows_[id];
        if (Index* index = index_of(id)) {
            const int at = slot(*index, entries, column);
            return at == kNone ? nullptr : &entries[at];
        }
        const auto found =
            std::find_if(entries.begin(), entries.end(), [&](const Entry& entry) { return entry.column == column; });
        return found == entries.end() ? nullptr : &*found;
    }

    void link(int id, int column) {
        if (count(nodes_) == std::numeric_limits<int>::max()) throw std::bad_alloc();
        nodes_.push_back({id, heads_[column]});
        heads_[column] = count(nodes_) - 1;
    }

    void relink() {
        nodes_.clear();
        std::fill(heads_.begin(), heads_.end(), kNone);
        for (int id = 0; id < count(rows_); ++id) {
            for (const Entry& entry : rows_[id]) link(id, entry.column);
        }
    }

    std::vector<std::vector<Entry>> rows_;
    std::unordered_map<int, Index> indexes_;
    int focus_ = kNone;
    Index* focus_index_ = nullptr;
    std::vector<int> places_;  // by column, in a short row in focus; find() tells the stale ones
    std::vector<int> heads_;
    std::vector<Node> nodes_;
    std::int64_t size_ = 0;
    Marks had_;
};

}  // namespace dyncut
