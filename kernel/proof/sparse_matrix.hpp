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
    // Looks columns up in one row, until that row grows.
    struct Finder {
        std::vector<Entry>& row;
        std::vector<int>* index;  // open addressing: places in the row, or kNone

        int& slot(int column) const {
            const std::size_t mask = index->size() - 1;
            std::size_t at = (static_cast<std::uint64_t>(column) * 0x9e3779b97f4a7c15ULL >> 32) & mask;
            while ((*index)[at] != kNone && row[(*index)[at]].column != column) at = (at + 1) & mask;
            return (*index)[at];
        }

        Entry* operator()(int column) const {
            if (index != nullptr) return slot(column) == kNone ? nullptr : &row[slot(column)];
            const auto found =
                std::find_if(row.begin(), row.end(), [&](const Entry& entry) { return entry.column == column; });
            return found == row.end() ? nullptr : &*found;
        }
    };

    void grow(int rows, int columns) {
        grow_to(rows_, rows);
        grow_to(heads_, columns, kNone);
    }

    // With the dead links and the indexes.
    std::int64_t bytes() const { return size_ * (sizeof(Entry) + 2 * sizeof(Node)); }
    const std::vector<Entry>& row(int id) const { return rows_[id]; }

    Finder finder(int id) {
        std::vector<Entry>& entries = rows_[id];
        if (count(entries) <= kShortRow) return {entries, nullptr};
        const Finder find{entries, &indexes_[id]};
        if (find.index->size() < 2 * entries.size()) {
            find.index->assign(std::size_t{2} << bit_length(entries.size()), kNone);
            for (int at = 0; at < count(entries); ++at) find.slot(entries[at].column) = at;
        }
        return find;
    }

    // Adds the entry if it is missing.
    Entry& at(int id, int column) {
        const Finder find = finder(id);
        if (Entry* found = find(column)) return *found;
        link(id, column);
        make_room(find.row);
        find.row.emplace_back().column = column;
        ++size_;
        if (find.index != nullptr) find.slot(column) = count(find.row) - 1;
        return find.row.back();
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

    // Calls visit(row, entry) for each entry of a column, perhaps more than once.
    template <class Visit>
    void for_each_in(int column, Visit visit) {
        if (column >= count(heads_)) return;
        for (int* from = &heads_[column]; *from != kNone;) {
            Node& node = nodes_[*from];
            if (Entry* found = finder(node.row)(column)) {
                visit(node.row, *found);
                from = &node.next;
            } else {
                *from = node.next;
            }
        }
    }

private:
    static constexpr int kShortRow = 24;

    struct Node {
        int row, next;
    };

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
    std::unordered_map<int, std::vector<int>> indexes_;
    std::vector<int> heads_;
    std::vector<Node> nodes_;
    std::int64_t size_ = 0;
    Marks had_;
};

}  // namespace dyncut
