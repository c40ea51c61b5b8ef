// The ids that something has happened to since a reader last looked, each once. Until it first looks they cost nothing.
#pragma once

#include "../basics.hpp"

namespace dyncut {

class Changes {
public:
    void note(int id) {
        if (!listening_) return;
        grow_to(noted_, id + 1);
        if (!noted_[id]) ids_.push_back(id);
        noted_[id] = true;
    }

    // Calls take(id) for each. At first those are all ids below `bound`.
    template <class Take>
    void read(int bound, Take take) {
        for (int id = 0; id < bound && !listening_; ++id) take(id);
        listening_ = true;
        for (int id : ids_) {
            take(id);
            noted_[id] = false;
        }
        ids_.clear();
    }

    const std::vector<int>& waiting() const { return ids_; }

private:
    std::vector<int> ids_;
    std::vector<char> noted_;
    bool listening_ = false;
};

}  // namespace dyncut
