// Disjoint sets, in nearly O(1) a call.
#pragma once

#include "basics.hpp"

namespace dyncut {

class Groups {
public:
    explicit Groups(int items) : above_(items, -1) {}

    int find(int item) {
        while (above_[item] >= 0) {
            if (above_[above_[item]] >= 0) above_[item] = above_[above_[item]];
            item = above_[item];
        }
        return item;
    }

    int size(int item) { return -above_[find(item)]; }

    // Of items in different groups.
    void unite(int a, int b) {
        a = find(a);
        b = find(b);
        if (size(a) < size(b)) std::swap(a, b);
        above_[a] += above_[b];
        above_[b] = a;
    }

private:
    std::vector<int> above_;  // for a group's representative, minus its size
};

}  // namespace dyncut
