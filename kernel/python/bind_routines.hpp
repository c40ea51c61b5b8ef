// The steps that the paper's routines are made of, for the length of one Task. Vertices are slots; values are units.
#pragma once

#include "../tree/contraction.hpp"
#include "core.hpp"

namespace dyncut {

// A minimum cut between the ends of a thin edge. The side may be left out if the edge's own cut is one.
template <class Amount>
Cut<Amount> local_cut(Engine<Amount>& engine, int edge) {
    if (const Cut<Amount>* found = engine.witnesses() ? engine.witnesses()->refutation(edge) : nullptr) return *found;
    const Tree<Amount>& tree = engine.tree();
    const auto stand_ins = [&](int target) {
        return [near = StandIns(tree, target, [&tree](int other) { return !tree.thin(other); })](int vertex) {
            return near.bond(vertex);
        };
    };
    Cut<Amount> cut{tree.value(edge) == kUnknown ? kUnbounded<Amount> : tree.value(edge), {}};
    const int source = tree.lighter_end(edge);
    cut_between(engine.network, engine.flow, source, tree.ends(edge).opposite(source), cut, stand_ins);
    return cut;
}

// A capacity for a solver, without its lowest bits. It is rounded up, so that no edge vanishes.
template <class Amount>
std::int64_t coarse(const Amount& capacity, int dropped) {
    return static_cast<std::int64_t>(shifted(capacity - Amount(1), -dropped)) + 1;
}

template <class Amount>
nb::list solver_edges(const std::vector<WeightedEdge<Amount>>& edges, int dropped) {
    nb::list listed;
    for (const auto& [u, v, capacity] : edges) listed.append(nb::make_tuple(u, v, coarse(capacity, dropped)));
    return listed;
}

template <class Amount>
void bind_solver_steps(Methods<Amount>& methods) {
    using Self = Core<Amount>;
    using Shrunk = Contraction<Amount>;
    nb::class_<Shrunk>(methods.bound, "Contraction")
        .def("size", [](const Shrunk& self) { return std::pair(self.size(), count(self.edges())); })
        .def("edges", [](const Shrunk& self, int dropped) { return solver_edges(self.edges(), dropped); })
        .def("label", &Shrunk::label)
        .def("expand", &Shrunk::expand);
    methods.def_step("contraction",
                     [](Self& self, int edge, int pivot) { return Shrunk(self.network, self.tree(), edge, pivot); });
    methods.def("network_size",
                [](Self& self) { return std::pair(self.network.vertex_count(), self.network.edge_count()); });
    methods.def_step("dropped_bits", [](Self& self) {
        constexpr int kDoubleBits = 51;  // rounded capacities then sum to what a double holds
        // The tree may know a graph with a larger total than the present one has.
        Amount twice = 0;
        for (int vertex = 0; vertex < self.network.vertex_count(); ++vertex) twice += self.network.strength(vertex);
        const int length = bit_length(twice) - 1;
        return self.ledger.scale.shift == 0 && length <= 62 ? 0 : std::max(length - kDoubleBits, 0);
    });
    methods.def_step("solver_edges", [](Self& self, int dropped) {
        std::vector<WeightedEdge<Amount>> edges;
        self.network.for_each_edge([&](int u, int v, const Amount& capacity) { edges.push_back({u, v, capacity}); });
        return solver_edges(edges, dropped);
    });
    methods.def_step("solver_lag", [](Self& self, int dropped) -> nb::object {
        const auto lag = self.take_solver_lag();
        if (!lag) return nb::none();
        std::map<std::pair<int, int>, Amount> known;
        for (const auto& [u, v, old] : *lag) known.emplace(std::pair(u, v), old);
        std::vector<WeightedEdge<Amount>> changed;
        for (const auto& [pair, old] : known) {
            const Amount capacity = self.network.capacity(pair.first, pair.second);
            if (capacity != old) changed.push_back({pair.first, pair.second, capacity});
        }
        return solver_edges(changed, dropped);
    });
    methods.def_step("cut_cost", [](Self& self, const std::vector<int>& side, int dropped) {
        std::vector<char> inside(self.network.vertex_count());
        for (int vertex : side) inside.at(vertex) = true;
        std::pair<Amount, std::int64_t> cost;
        for (int vertex : side) {
            for (const auto& arc : self.network.around(vertex)) {
                if (inside[arc.head]) continue;
                cost.first += arc.residual;
                cost.second += coarse(arc.residual, dropped);
            }
        }
        return cost;
    });
    methods.def_step("count_cut", [](Self& self, Work size) {
        constexpr Work kSolverWork = 20;  // a library's maximum flow, for each vertex and edge
        ++self.counters.cut_computations;
        self.clock.work += Policy::kStepWork + kSolverWork * size;
    });
}

template <class Amount>
void bind_routines(Methods<Amount>& methods) {
    using Self = Core<Amount>;
    using Edges = const std::vector<int>&;
    bind_solver_steps(methods);
    methods.def("begin_task", [](Self& self) {
        const Task task = self.begin_task();
        return std::tuple(task.routine, task.b, task.d);
    });
    methods.def_step("finish_task", [](Self& self) { self.finish_task(); });
    methods.def("abandon_task", [](Self& self) { self.abandon_task(); });
    methods.def_step("takes_over", [](Self& self) { return self.patiently([&] { return self.takes_over(); }); });
    methods.def_step("local_cut", [](Self& self, int edge) {
        Cut<Amount> cut = self.patiently([&] { return local_cut(self, edge); });
        return std::pair(cut.value, std::move(cut.side));
    });
    methods.def_step("has_witnesses", [](Self& self) { return self.setup.witnesses; });
    methods.def("witness_bytes", [](Self& self) { return self.witnesses() ? self.witnesses()->bytes() : 0; });
    methods.def_step("unproven", [](Self& self) { return self.checked_witnesses().unproven(); });
    methods.def_step("proven", [](Self& self, int edge) { return self.checked_witnesses().proven(edge); });
    methods.def_step("refuted", [](Self& self, int edge) { return self.checked_witnesses().refuted(edge); });
    methods.def_step("capacity", [](Self& self, int u, int v) { return self.network.capacity(u, v); });
    methods.def_step("edge", [](Self& self, int id) {
        return std::tuple(self.tree().ends(id).end[0], self.tree().ends(id).end[1], self.tree().value(id));
    });
    methods.def_step("path", [](Self& self, int s, int t) { return std::vector<int>(self.tree().path(s, t)); });
    methods.def_step("flanks", [](Self& self, int s, int t) { return self.tree().flanks(s, t); });
    methods.def_step("set_value", [](Self& self, int id, Amount value) { self.tree().set_value(id, value); });
    methods.def_step("draw_thin", [](Self& self, Edges edges) {
        for (int id : edges) self.tree().draw_thin(id);
    });
    methods.def_step("draw_fat", [](Self& self, Edges edges) {
        for (int id : edges) self.tree().draw_fat(id);
    });
    methods.def_step("draw_all_thin", [](Self& self) {
        self.tree().draw_all_thin();
        self.clock.work += self.tree().edge_bound();
    });
    methods.def_step("draw_all_fat", [](Self& self) { self.tree().draw_all_fat(); });
    methods.def_step("thin_edges_at", [](Self& self, int vertex) {
        constexpr Work kEdgeWork = 100;  // what Python spends on looking at one
        std::vector<int> edges = self.tree().thin_edges_at(vertex);
        self.clock.work += kEdgeWork * count(edges);
        return edges;
    });
    methods.def_step("reuse_cheapest", [](Self& self, int b, int d) { self.tree().reuse_cheapest(b, d); });
    methods.def_step("gather_nodes", [](Self& self) { return self.tree().gather_nodes(self.network); });
    methods.def_step("split", [](Self& self, int id, Amount value, Edges side) {
        self.tree().split(id, value, side);
        self.clock.work += 8 * Work{count(side)};
    });
    methods.def_step("reconnect", [](Self& self, int id, int v, Edges side) {
        self.tree().reconnect(id, v, side);
        self.clock.work += 8 * Work{count(side)};
    });
}

}  // namespace dyncut
