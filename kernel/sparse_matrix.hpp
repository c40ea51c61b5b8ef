// A sparse matrix that is read by row and by column, with O(1) insertion and removal.
#pragma once

#include "adjacency.hpp"

namespace dyncut {

class SparseMatrix {
public:
    struct Entry {
        int column;
        int position;  // in its column
        Amount amount;
    };
    struct Reference {
        int row;
        int position;  // in its row
    };

    // What an entry takes, with the slack of vectors that double.
    static constexpr std::int64_t kEntryBytes = 2 * (sizeof(Entry) + sizeof(Reference));

    void grow(int rows, int columns) {
        if (count(rows_) < rows) rows_.resize(rows);
        if (count(columns_) < columns) columns_.resize(columns);
    }

    std::int64_t size() const { return size_; }
    std::vector<Entry>& row(int index) { return rows_[index]; }
    const std::vector<Reference>& column(int index) const { return columns_[index]; }

    void insert(int row, int column, Amount amount) {
        // Starting at one entry would cost most lists three allocations.
        if (columns_[column].capacity() == 0) columns_[column].reserve(7);
        if (rows_[row].capacity() == 0) rows_[row].reserve(4);
        columns_[column].push_back({row, count(rows_[row])});
        rows_[row].push_back({column, count(columns_[column]) - 1, amount});
        ++size_;
    }

    // The last entry of the row, and the last of the column, fill the gaps.
    void erase(int row, int position) {
        const Entry gone = rows_[row][position];
        const Reference filler = columns_[gone.column].back();
        columns_[gone.column][gone.position] = filler;
        rows_[filler.row][filler.position].position = gone.position;
        const Entry last = rows_[row].back();
        if (last.column != gone.column) columns_[last.column][last.position].position = position;
        rows_[row][position] = last;
        pop(columns_[gone.column]);
        pop(rows_[row]);
        --size_;
    }

    void clear_row(int row) {
        while (!rows_[row].empty()) erase(row, count(rows_[row]) - 1);
    }

private:
    template <class Item>
    static void pop(std::vector<Item>& items) {
        items.pop_back();
        if (items.capacity() > 4 * items.size() + 16) std::vector<Item>(items).swap(items);
    }

    std::vector<std::vector<Entry>> rows_;
    std::vector<std::vector<Reference>> columns_;
    std::int64_t size_ = 0;
};

}  // namespace dyncut
