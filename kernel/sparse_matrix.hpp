// A sparse matrix whose rows are replaced whole, and which can list the rows that have a column.
// The columns are linked lists in one array, 8 bytes an entry. Replacing a row leaves its old links there: a reader
// checks each against the row, at the cost of a scan, and the lists are made anew once most links are dead.
#pragma once

#include "basics.hpp"

namespace dyncut {

// An Entry has an int `column`.
template <class Entry>
class SparseMatrix {
public:
    void grow(int rows, int columns) {
        grow_to(rows_, rows);
        grow_to(heads_, columns, kNone);
    }

    static std::int64_t bytes_for(std::int64_t entries) { return entries * (sizeof(Entry) + 2 * sizeof(Node)); }
    std::int64_t bytes() const { return bytes_for(size_); }
    const std::vector<Entry>& row(int index) const { return rows_[index]; }

    void replace(int index, const std::vector<Entry>& entries) {
        std::vector<Entry>& row = rows_[index];
        const bool fresh = row.empty();
        if (!fresh) {
            had_.reset(count(heads_));
            for (const Entry& entry : row) had_.add(entry.column);
        }
        for (const Entry& entry : entries) {
            if (fresh || !had_.has(entry.column)) link(index, entry.column);
        }
        size_ += count(entries) - count(row);
        if (row.capacity() > 2 * entries.size() + 4) row = std::vector<Entry>();
        row = entries;
        if (nodes_.size() > 2 * static_cast<std::size_t>(size_) + heads_.size()) relink();
    }

    void clear_row(int index) {
        size_ -= count(rows_[index]);
        rows_[index] = std::vector<Entry>();
    }

    // Calls visit(row, entry) for each entry of a column, perhaps more than once.
    template <class Visit>
    void for_each_in(int column, Visit visit) {
        if (column >= count(heads_)) return;
        for (int* link = &heads_[column]; *link != kNone;) {
            Node& node = nodes_[*link];
            std::vector<Entry>& row = rows_[node.row];
            const auto found = std::find_if(row.begin(), row.end(), [&](const Entry& entry) { return entry.column == column; });
            if (found == row.end()) {
                *link = node.next;
            } else {
                visit(node.row, *found);
                link = &node.next;
            }
        }
    }

private:
    struct Node {
        int row, next;
    };

    void link(int row, int column) {
        if (count(nodes_) == std::numeric_limits<int>::max()) throw std::bad_alloc();
        nodes_.push_back({row, heads_[column]});
        heads_[column] = count(nodes_) - 1;
    }

    void relink() {
        nodes_.clear();
        std::fill(heads_.begin(), heads_.end(), kNone);
        for (int index = 0; index < count(rows_); ++index) {
            for (const Entry& entry : rows_[index]) link(index, entry.column);
        }
    }

    std::vector<std::vector<Entry>> rows_;
    std::vector<int> heads_;
    std::vector<Node> nodes_;
    std::int64_t size_ = 0;
    Marks had_;
};

}  // namespace dyncut
