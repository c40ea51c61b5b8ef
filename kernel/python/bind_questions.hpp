// The calls that answer. Vertices are positions. Those that may run flows give None if the tree should catch up first.
#pragma once

#include <string>

#include "../engine/proofs.hpp"
#include "../tree/mean.hpp"
#include "core.hpp"

namespace dyncut {

// A tree that later changes leave alone. Its values are in units.
template <class Amount>
struct FrozenTree {
    FrozenTree(const RootedTree<Amount>& live, const Numbering& numbers)
        : tree(live, [](const Amount& value) { return value; }), numbering(numbers) {}
    RootedTree<Amount> tree;
    Minima<Amount> minima{tree};
    Numbering numbering;
};

template <class Amount>
std::pair<int, int> slot_pair(const Core<Amount>& core, std::int64_t s, std::int64_t t) {
    if (s == t) throw std::invalid_argument("the two vertices must differ");
    return {core.slot(s), core.slot(t)};
}

// Runs job(), which computes one cut on the present graph, and tells the policy.
template <class Amount, class Job>
auto by_flow(Core<Amount>& core, Job job) {
    core.ledger.show_present();
    const Work start = core.clock.work;
    auto result = core.patiently(job);
    ++core.counters.cut_computations;
    core.policy.answered_by_flow(core.clock.work - start);
    return result;
}

template <class Amount>
auto pair_by_flow(Core<Amount>& core, std::pair<int, int> pair) {
    return by_flow(core, [&] { return lone_cut(core.network, core.flow, pair.first, pair.second); });
}

template <class Amount>
Tree<Amount>& current_tree(Core<Amount>& core) {
    if (!core.current()) throw std::logic_error("the tree is not current; was the graph changed during a question?");
    return core.tree();
}

template <class Amount>
nb::object value_of(Core<Amount>& core, std::pair<int, int> pair) {
    if (core.current()) {
        core.policy.answered_by_tree(1);
        return core.number(core.minima().between(pair.first, pair.second));
    }
    return core.wants_tree(1) ? nb::none() : core.number(pair_by_flow(core, pair).first.value);
}

// The slots of a list of plain ints or a flat int64 array, if each is a vertex's position, or its id.
template <class Amount>
std::optional<std::vector<int>> plain_slots(const Core<Amount>& core, nb::handle vertices, bool by_ids) {
    const Numbering& numbering = core.ledger.numbering;
    std::vector<int> slots;
    const auto take = [&](std::int64_t vertex) {
        const std::int64_t position = by_ids ? numbering.find(vertex) : vertex;
        if (position < 0 || position >= numbering.size()) return false;
        slots.push_back(numbering.slots()[position]);
        return true;
    };
    if (PyList_CheckExact(vertices.ptr())) {
        slots.reserve(nb::len(vertices));
        for (nb::handle vertex : nb::borrow<nb::list>(vertices)) {
            if (!take(plain_index(vertex, kIntegerLimit).value_or(kNone))) return std::nullopt;
        }
        return slots;
    }
    nb::ndarray<const std::int64_t, nb::ndim<1>, nb::device::cpu> array;
    if (!nb::ndarray_check(vertices) || !nb::try_cast(vertices, array, false)) return std::nullopt;
    slots.reserve(array.size());
    for (std::size_t row = 0; row < array.shape(0); ++row) {
        if (!take(array(row))) return std::nullopt;
    }
    return slots;
}

template <class Amount>
nb::object values_of(Core<Amount>& core, const std::vector<int>& sources, const std::vector<int>& targets) {
    const std::size_t size = sources.size();
    for (std::size_t row = 0; row < size; ++row) {
        if (sources[row] != targets[row]) continue;
        throw std::invalid_argument("pair " + std::to_string(row) +
                                    " has the same vertex as source and target; a cut needs two");
    }
    const bool integral = core.ledger.integral(), current = core.current();
    std::vector<std::int64_t> integers(integral ? size : 0);
    std::vector<double> reals(integral ? 0 : size);
    for (std::size_t row = 0; row < size; ++row) {
        if (!current && core.wants_tree(static_cast<double>(size - row))) return nb::none();
        const std::pair pair(sources[row], targets[row]);
        const Amount value =
            current ? core.minima().between(pair.first, pair.second) : pair_by_flow(core, pair).first.value;
        if (integral) integers[row] = core.ledger.scale.integer(value);
        if (!integral) reals[row] = core.ledger.scale.real(value);
        if (!current && PyErr_CheckSignals() != 0) throw nb::python_error();
    }
    if (current) core.policy.answered_by_tree(static_cast<double>(size));
    return integral ? to_array(std::move(integers)) : to_array(std::move(reals));
}

template <class Amount>
int lowest_edge(Core<Amount>& core) {
    constexpr Work kSearchWork = 30;  // what global_cut() would have spent on each vertex
    if (core.ledger.numbering.size() < 2)
        throw std::invalid_argument("a cut needs two vertices, and the graph has fewer");
    current_tree(core);
    core.policy.answered_by_search(kSearchWork * core.ledger.numbering.size());
    return core.minima().lowest_edge();
}

template <class Amount>
nb::list listed_flow(Core<Amount>& core, const std::vector<WeightedEdge<Amount>>& carried) {
    const std::vector<int>& position = core.ledger.numbering.positions();
    nb::list arcs;
    for (const auto& [u, v, amount] : carried) arcs.append(nb::make_tuple(position[u], position[v], amount));
    return arcs;
}

template <class Amount>
void bind_questions(Methods<Amount>& methods) {
    using Self = Core<Amount>;
    using namespace nb::literals;
    nb::class_<FrozenTree<Amount>>(methods.bound, "FrozenTree")
        .def("units", [](FrozenTree<Amount>& self, int s, int t) {
            if (s == t) throw std::invalid_argument("the two vertices must differ");
            return self.minima.between(self.numbering.slot(s), self.numbering.slot(t));
        });
    methods.def(
        "value",
        [](Self& self, nb::handle s, nb::handle t) {
            const int size = self.ledger.numbering.size();
            const auto first = plain_index(s, size), second = plain_index(t, size);
            return first && second && first != second ? value_of(self, slot_pair(self, *first, *second)) : nb::none();
        },
        "s"_a.none(), "t"_a.none());
    methods.def(
        "value_by_ids",
        [](Self& self, nb::handle s, nb::handle t) {
            const int first = self.find(s), second = self.find(t);
            return first != kNone && second != kNone && first != second ? value_of(self, slot_pair(self, first, second))
                                                                        : nb::none();
        },
        "s"_a.none(), "t"_a.none());
    methods.def(
        "values",
        [](Self& self, nb::handle sources, nb::handle targets, bool by_ids) -> nb::object {
            const auto firsts = plain_slots(self, sources, by_ids), seconds = plain_slots(self, targets, by_ids);
            return firsts && seconds && firsts->size() == seconds->size() ? values_of(self, *firsts, *seconds)
                                                                          : nb::none();
        },
        "sources"_a.none(), "targets"_a.none(), "by_ids"_a);
    methods.def("cut", [](Self& self, int s, int t) -> nb::object {
        const auto pair = slot_pair(self, s, t);
        if (self.current()) {
            self.policy.answered_by_tree(1);
            self.note_shape_read();
            const int edge = self.tree().cheapest(self.tree().path(pair.first, pair.second));
            return nb::make_tuple(self.number(self.tree().value(edge)),
                                  self.positions(self.tree().side(edge, pair.first)));
        }
        if (self.wants_tree(1)) return nb::none();
        const auto [cut, holder] = pair_by_flow(self, pair);
        return nb::make_tuple(self.number(cut.value), self.positions(cut.side, holder == pair.first));
    });
    methods.def("tightest_cut", [](Self& self, std::vector<int> sources, std::vector<int> sinks) {
        for (std::vector<int>* ends : {&sources, &sinks}) {
            for (int& end : *ends) end = self.slot(end);
        }
        if (sources.empty() || sinks.empty()) throw std::invalid_argument("each side needs a vertex");
        self.ledger.show_present();
        const Cut<Amount> cut = self.patiently([&] { return tightest_cut(self.network, self.flow, sources, sinks); });
        ++self.counters.cut_computations;
        return nb::make_tuple(self.number(cut.value), self.positions(cut.side));
    });
    methods.def("lowest_value", [](Self& self) { return self.number(self.tree().value(lowest_edge(self))); });
    methods.def("global_cut", [](Self& self) -> nb::object {
        if (self.current() || self.ledger.numbering.size() < 2) {
            const int edge = lowest_edge(self);
            self.note_shape_read();
            return nb::make_tuple(self.number(self.tree().value(edge)),
                                  self.positions(self.tree().side(edge, self.tree().lower_end(edge))));
        }
        if (self.wants_tree(1)) return nb::none();
        self.ledger.show_present();
        const Work start = self.clock.work;
        const Cut<Amount> cut =
            self.patiently([&] { return global_cut(self.network, self.flow, self.ledger.numbering.slots()); });
        ++self.counters.cut_computations;
        self.policy.answered_by_search(self.clock.work - start);
        return nb::make_tuple(self.number(cut.value), self.positions(cut.side));
    });
    methods.def("flow", [](Self& self, int s, int t) {
        const auto pair = slot_pair(self, s, t);
        self.ledger.show_present();
        const auto is_target = [&](int vertex) { return vertex == pair.second; };
        const auto carried = self.patiently([&] {
            const Amount value = lone_cut(self.network, self.flow, pair.first, pair.second).first.value;
            return flow_of(self.network, self.flow, pair.first, pair.second, value, is_target);
        });
        ++self.counters.cut_computations;
        std::vector<bool> full;
        for (const auto& [u, v, amount] : carried) full.push_back(amount == self.network.capacity(u, v));
        return nb::make_tuple(listed_flow(self, carried), full);
    });
    methods.def("neighbours_across", [](Self& self, const Integers& side) {
        self.ledger.show_present();
        std::vector<char> inside(self.network.vertex_count());
        const std::vector<int> slots = self.slots(side), &position = self.ledger.numbering.positions();
        for (int slot : slots) inside[slot] = true;
        std::vector<std::int64_t> ends;
        for (int slot : slots) {
            for (const auto& arc : self.network.around(slot)) {
                if (!inside[arc.head] && arc.residual != 0)
                    ends.insert(ends.end(), {position[slot], position[arc.head]});
            }
        }
        return to_array(std::move(ends));
    });
    methods.def("tree", [](Self& self, bool shape_read) {
        const Tree<Amount>& tree = current_tree(self);
        const std::vector<int> vertices = tree.preorder();
        std::vector<int> parents;
        nb::list values;
        for (int at = 1; at < count(vertices); ++at) {
            parents.push_back(tree.up(vertices[at]).parent);
            values.append(self.number(tree.value(tree.up(vertices[at]).edge)));
        }
        self.policy.whole_tree_read();
        if (shape_read) self.note_shape_read();
        return nb::make_tuple(self.positions(vertices), self.positions(parents), values);
    });
    methods.def("parts_without", [](Self& self, int sink) {
        const Tree<Amount>& tree = current_tree(self);
        Groups parts(tree.vertex_count());
        for (int id = 0; id < tree.edge_bound(); ++id) {
            const Ends& ends = tree.ends(id);
            if (ends.used() && tree.value(id) != 0 && !ends.touches(self.slot(sink)))
                parts.unite(ends.end[0], ends.end[1]);
        }
        std::vector<std::int64_t> numbers(tree.vertex_count(), kNone), membership;
        std::int64_t found = 0;
        for (int slot : self.ledger.numbering.slots()) {
            if (slot == self.slot(sink)) continue;
            if (numbers[parts.find(slot)] == kNone) numbers[parts.find(slot)] = found++;
            membership.push_back(numbers[parts.find(slot)]);
        }
        self.policy.whole_tree_read();
        self.note_shape_read();
        return to_array(std::move(membership));
    });
    methods.def("mean", [](Self& self) {
        self.policy.whole_tree_read();
        return mean_value(current_tree(self), self.ledger.scale, self.ledger.numbering.size());
    });
    methods.def("frozen_tree", [](Self& self) {
        self.policy.whole_tree_read();
        return nb::cast(new FrozenTree<Amount>(current_tree(self), self.ledger.numbering),
                        nb::rv_policy::take_ownership);
    });
    methods.def("prove", [](Self& self, nb::callable check) {
        const std::vector<int>& position = self.ledger.numbering.positions();
        for_each_proof(self.network, current_tree(self), self.flow,
                       [&](int source, int target, const Amount& value, const auto& carried) {
                           check(position[source], position[target], value, listed_flow(self, carried));
                       });
    });
    methods.def("scale", [](Self& self) {
        return std::tuple(self.ledger.scale.shift, self.ledger.scale.infinity_bit, self.ledger.whole());
    });
    methods.def("integral", [](Self& self) { return self.ledger.integral(); });
    methods.def("edge_count", [](Self& self) {
        self.ledger.show_present();
        return self.network.edge_count();
    });
}

}  // namespace dyncut
