// The kernel's Python face. igraph_dyncut/_kernel.pyi mirrors it.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <optional>

#include "contraction.hpp"
#include "local_cutter.hpp"

namespace nb = nanobind;
using namespace dyncut;
using namespace nb::literals;

namespace {

using Column = nb::ndarray<const std::int64_t, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
using Results = nb::ndarray<std::int64_t, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

// Runs job(heartbeat). Once the job turns out to be long it gives up the GIL, and takes it back only to look for Ctrl-C.
template <class Job>
auto patiently(Job job) {
    constexpr std::int64_t kFirstBeat = 200'000, kBeat = 4'000'000;
    struct {
        std::optional<nb::gil_scoped_release> released;
        std::int64_t last = 0, interval = kFirstBeat;
    } pace;
    return job([&pace](std::int64_t work) {
        if (work >= pace.last && work - pace.last < pace.interval) return;
        pace.last = work;
        pace.interval = kBeat;
        pace.released.reset();
        if (PyErr_CheckSignals() != 0) throw nb::python_error();
        pace.released.emplace();
    });
}

template <class Graph>
void check_pair(const Graph& graph, std::int64_t u, std::int64_t v) {
    graph.check_vertex(u);
    graph.check_vertex(v);
    if (u == v) throw std::invalid_argument("the two vertices must differ");
}

template <class Graph>
const std::vector<int>& checked(const Graph& graph, const std::vector<int>& vertices) {
    for (int vertex : vertices) graph.check_vertex(vertex);
    return vertices;
}

void check_lengths(std::size_t first, std::size_t second, std::size_t third) {
    if (first != second || first != third) throw std::invalid_argument("the arrays must be equally long");
}

void bind_network(nb::module_& module) {
    nb::class_<Network>(module, "Network")
        .def("__init__", [](Network* self, int vertices, Column us, Column vs, Column capacities) {
            check_lengths(us.size(), vs.size(), capacities.size());
            Network network(vertices);
            std::vector<int> degree(vertices);
            for (std::size_t row = 0; row < us.size(); ++row) {
                check_pair(network, us(row), vs(row));
                ++degree[us(row)];
                ++degree[vs(row)];
            }
            for (int vertex = 0; vertex < vertices; ++vertex) network.reserve(vertex, degree[vertex]);
            for (std::size_t row = 0; row < us.size(); ++row) {
                if (capacities(row) > 0) network.insert(static_cast<int>(us(row)), static_cast<int>(vs(row)), capacities(row));
            }
            new (self) Network(std::move(network));
        })
        .def_rw("work", &Network::work)
        .def("vertex_count", [](const Network& self) { return self.vertex_count(); })
        .def("edge_count", [](const Network& self) { return self.edge_count(); })
        .def("size", [](const Network& self) { return self.active_count() + self.edge_count(); })
        .def("active_count", &Network::active_count)
        .def("add_vertex", &Network::add_vertex)
        .def("edges", &Network::edge_list)
        .def("neighbours", [](const Network& self, int vertex) {
            self.check_vertex(vertex);
            std::vector<int> found;
            for (Arc arc : self.arcs(vertex)) found.push_back(arc.head);
            return found;
        })
        .def("capacity", [](const Network& self, int u, int v) {
            check_pair(self, u, v);
            return self.capacity(u, v);
        })
        .def("set_capacity", [](Network& self, int u, int v, Amount capacity) {
            check_pair(self, u, v);
            self.set_capacity(u, v, capacity);
        })
        .def("cut_cost", [](Network& self, const std::vector<int>& side) { return self.cut_cost(checked(self, side)); })
        .def("min_cut", [](Network& self, int s, int t) {
            check_pair(self, s, t);
            const auto bond = [t](int vertex) { return vertex == t ? kUnbounded : 0; };
            Cut cut;
            cut.first = Flow(self).min_cut(s, t, kUnbounded, false, bond, cut.second);
            return cut;
        });
}

void bind_tree(nb::module_& module) {
    nb::class_<Tree>(module, "Tree")
        .def_static("of_components", [](const Network& network, const std::vector<int>& vertices) {
            return Tree::of_components(network, checked(network, vertices));
        })
        .def_static("of_pairs", [](const Network& network, const std::vector<std::pair<int, int>>& pairs) {
            std::vector<WeightedEdge> edges;
            for (auto [u, v] : pairs) {
                check_pair(network, u, v);
                edges.emplace_back(u, v, 0);
            }
            Tree tree(network.vertex_count(), edges);
            tree.price(network);
            return tree;
        })
        .def("copy", [](const Tree& self) { return Tree(self); })
        .def("value", [](Tree& self, int s, int t) {
            check_pair(self, s, t);
            return self.value(s, t);
        })
        .def("values", [](Tree& self, Column sources, Column targets, Results values) {
            check_lengths(sources.size(), targets.size(), values.size());
            for (std::size_t row = 0; row < values.size(); ++row) {
                check_pair(self, sources(row), targets(row));
                values(row) = self.value(static_cast<int>(sources(row)), static_cast<int>(targets(row)));
            }
        })
        .def("side", [](Tree& self, int s, int t) {
            check_pair(self, s, t);
            return self.side(self.cheapest(self.path(s, t)), s);
        })
        .def("edges", [](const Tree& self) {
            std::vector<WeightedEdge> edges;
            for (int id = 0; id < self.edge_bound(); ++id) {
                const Tree::Edge& edge = self.edge(id);
                if (edge.used()) edges.emplace_back(edge.end[0], edge.end[1], edge.value);
            }
            return edges;
        })
        .def("edge", [](const Tree& self, int id) {
            return WeightedEdge{self.edge(id).end[0], self.edge(id).end[1], self.edge(id).value};
        })
        .def("path", [](Tree& self, int s, int t) { return self.path(s, t); })
        .def("reuse_cheapest", &Tree::reuse_cheapest)
        .def("shift_path", [](Tree& self, int s, int t, Amount delta) { self.shift(self.path(s, t), delta); })
        .def("set_value", [](Tree& self, int id, Amount value) { self.set_value(id, value); })
        .def("replace_cheapest", [](Tree& self, int s, int t, Amount value) { self.replace_cheapest(s, t, value); })
        .def("grow", [](Tree& self, int vertices) { self.grow(vertices); })
        .def("add_leaf", [](Tree& self, int leaf, int parent) {
            check_pair(self, leaf, parent);
            self.add_leaf(leaf, parent);
        })
        .def("dissolve", [](Tree& self, int vertex) { return self.dissolve(vertex); })
        .def("checkpoint", [](Tree& self) { self.checkpoint(); })
        .def("rollback", [](Tree& self) { self.rollback(); })
        .def("draw_thin", [](Tree& self, const std::vector<int>& edges) {
            for (int id : edges) self.draw_thin(id);
        })
        .def("draw_fat", [](Tree& self, const std::vector<int>& edges) {
            for (int id : edges) self.draw_fat(id);
        })
        .def("draw_all_thin", [](Tree& self) {
            for (int id = 0; id < self.edge_bound(); ++id) {
                if (self.edge(id).used()) self.draw_thin(id);
            }
        })
        .def("draw_all_fat", &Tree::draw_all_fat)
        .def("thin_edges_at", &Tree::thin_edges_at)
        .def("flanks", &Tree::flanks)
        .def("gather_nodes", &Tree::gather_nodes)
        .def("split", &Tree::split)
        .def("reconnect", &Tree::reconnect);
}

}  // namespace

NB_MODULE(_kernel, module) {
    nb::set_leak_warnings(false);  // graphs that live until the interpreter exits are no leak
    bind_network(module);
    bind_tree(module);

    nb::class_<Witnesses>(module, "Witnesses")
        .def(nb::init<Network&, Tree&>(), nb::keep_alive<1, 2>(), nb::keep_alive<1, 3>())
        .def("take_searches", [](Witnesses& self) { return std::exchange(self.searches, 0); })
        .def("bytes", &Witnesses::bytes)
        .def("set_capacity", &Witnesses::set_capacity)
        .def("prove", [](Witnesses& self, std::int64_t work, std::int64_t memory) {
            return patiently([&](const Heartbeat& heartbeat) { return self.prove(work, memory, heartbeat); });
        })
        .def("proven", &Witnesses::proven)
        .def("refuted", &Witnesses::refuted)
        .def("unproven", &Witnesses::unproven);

    nb::class_<LocalCutter>(module, "LocalCutter")
        .def(nb::init<Network&, Tree&, const Witnesses*>(), "network"_a, "tree"_a, "witnesses"_a.none(),
             nb::keep_alive<1, 2>(), nb::keep_alive<1, 3>(), nb::keep_alive<1, 4>())
        .def("cut", &LocalCutter::cut)
        .def("complete", [](LocalCutter& self) {
            const auto plan = patiently([&](const Heartbeat& heartbeat) { return self.plan(heartbeat); });
            self.apply(plan);
            return plan.cuts;
        });

    nb::class_<Contraction>(module, "Contraction")
        .def(nb::init<const Network&, const Tree&, int, int>())
        .def("size", &Contraction::size)
        .def("edge_count", [](const Contraction& self) { return self.edges().size(); })
        .def("edges", &Contraction::edges)
        .def("label", &Contraction::label)
        .def("expand", &Contraction::expand);
}
