// The calls that change a graph, and those that keep its tree. Vertices are positions.
#pragma once

#include "core.hpp"

namespace dyncut {

// Makes the ledger's graph that of a table. Returns false, with nothing changed, if more than `most` pairs differ.
template <class Amount>
bool merge(Core<Amount>& core, int vertices, const Table& table, std::size_t most) {
    struct Difference {
        int u, v;
        Holding<Amount> wanted;
    };
    Ledger<Amount>& ledger = core.ledger;
    core.abandon_task();
    ledger.admit(table.range());
    ledger.show_present();
    const int known = ledger.numbering.size();
    const std::vector<int>& position = ledger.numbering.positions();
    std::vector<Difference> falls, rises;
    std::vector<int> met(vertices, kNone);
    sum_by_pair(table, vertices, ledger.scale, [&](int u, const std::vector<int>& neighbours, const auto& sums) {
        if (u < known) {
            const auto [begin, end] = core.network.spans[core.slot(u)];
            for (int arc = begin; arc < end; ++arc) {
                const int v = position[core.network.arcs[arc].head];
                if (v < u || v >= vertices) continue;
                met[v] = u;
                const Holding<Amount> held = ledger.holding(core.network.edge_of(arc));
                if (held != sums[v]) (sums[v].amount < held.amount ? falls : rises).push_back({u, v, sums[v]});
            }
        }
        for (int v : neighbours) {
            if (met[v] != u) rises.push_back({u, v, sums[v]});
        }
        return falls.size() + rises.size() <= most;
    });
    const std::size_t changes = falls.size() + rises.size() + std::abs(vertices - known);
    if (changes == 0 || changes > most) return changes == 0;
    return core.change_all_or_nothing(static_cast<int>(changes), [&](Ledger<Amount>&) {
        while (ledger.numbering.size() > vertices) ledger.remove_vertex(ledger.numbering.size() - 1, false);
        while (ledger.numbering.size() < vertices) ledger.add_vertex();
        for (const auto* differences : {&falls, &rises}) {
            for (const auto& [u, v, wanted] : *differences) ledger.set(core.slot(u), core.slot(v), wanted);
        }
        return true;
    });
}

// Runs one plain edit and then, unless it is held back, the update. Returns whether all is done, or nothing if the edit
// was not made and needs Python's attention.
template <class Amount, class Edit>
std::optional<bool> quick_change(Core<Amount>& core, bool held, Edit edit) {
    try {
        if (!core.change(edit)) return std::nullopt;
    } catch (const OutOfScale&) {
        return std::nullopt;
    }
    return held || (core.patiently([&] { return core.maintain(); }) && !core.ledger.bloated());
}

template <class Amount>
void bind_changes(Methods<Amount>& methods) {
    using Self = Core<Amount>;
    using Book = Ledger<Amount>;
    using namespace nb::literals;
    methods.def(
        "exchange",
        [](Self& self, int u, int v, nb::handle old, nb::handle now, bool held) -> std::optional<bool> {
            const auto going = plain_attribute(old), coming = plain_attribute(now);
            if (!going || !coming) return std::nullopt;
            try {
                return quick_change(self, held, [&](Book& ledger) {
                    return u == v || ledger.exchange(self.slot(u), self.slot(v), *going, *coming);
                });
            } catch (const TooManyIntegers&) {
                return std::nullopt;
            }
        },
        "u"_a, "v"_a, "old"_a.none(), "new"_a.none(), "held"_a);
    methods.def(
        "assign_by_ids",
        [](Self& self, nb::handle u, nb::handle v, nb::handle capacity, bool held) -> std::optional<bool> {
            const int first = self.find(u), second = self.find(v);
            const auto number = plain_number(capacity);
            if (first == kNone || second == kNone || !number) return std::nullopt;
            return quick_change(self, held, [&](Book& ledger) {
                if (first != second) ledger.set(self.slot(first), self.slot(second), ledger.admitted(*number));
                return true;
            });
        },
        "u"_a.none(), "v"_a.none(), "capacity"_a.none(), "held"_a);
    methods.def("assign", [](Self& self, int u, int v, nb::handle capacity) {
        const auto number = plain_number(capacity);
        if (!number) throw std::invalid_argument("a capacity is out of range");
        self.change([&](Book& ledger) {
            if (self.slot(u) != self.slot(v)) ledger.set(self.slot(u), self.slot(v), ledger.admitted(*number));
        });
    });
    methods.def("exchange_all", [](Self& self, const Columns& old, const Columns& now) {
        const Table going = checked_table(old, self.ledger.numbering.size()),
                    coming = checked_table(now, self.ledger.numbering.size());
        self.ledger.admit(coming.range());
        return self.change_all_or_nothing(static_cast<int>(std::max(going.size, coming.size)), [&](Book& ledger) {
            const auto exchange = [&](const Table& table, std::size_t row, const Number& before, const Number& after) {
                return table.us[row] == table.vs[row] ||
                       ledger.exchange(self.slot(table.us[row]), self.slot(table.vs[row]), before, after);
            };
            for (std::size_t row = 0; row < going.size; ++row) {
                if (!exchange(going, row, going.number(row), {})) return false;
            }
            for (std::size_t row = 0; row < coming.size; ++row) exchange(coming, row, {}, coming.number(row));
            return true;
        });
    });
    methods.def("assign_all", [](Self& self, const Columns& columns) {
        const Table table = checked_table(columns, self.ledger.numbering.size());
        self.ledger.admit(table.range());
        self.change_all_or_nothing(static_cast<int>(table.size), [&](Book& ledger) {
            // All are emptied first, so that only the final sum can be too large.
            for (bool emptying : {true, false}) {
                for (std::size_t row = 0; row < table.size && (!emptying || table.size > 1); ++row) {
                    const Holding<Amount> wanted = emptying ? Holding<Amount>{} : ledger.admitted(table.number(row));
                    if (table.us[row] != table.vs[row])
                        ledger.set(self.slot(table.us[row]), self.slot(table.vs[row]), wanted);
                }
            }
            return true;
        });
    });
    methods.def("merge", [](Self& self, int vertices, const Columns& columns) {
        const Table table = checked_table(columns, vertices);
        if (self.trial_depth() > 0) return merge(self, vertices, table, std::numeric_limits<std::size_t>::max());
        // Past a few changes a new ledger is cheaper, and can be narrower.
        return merge(self, vertices, table, 64 + table.size / 4);
    });
    methods.def("add_vertices", [](Self& self, int added) {
        self.change_all_or_nothing(0, [&](Book& ledger) {
            for (int each = 0; each < added; ++each) ledger.add_vertex();
            return true;
        });
    });
    methods.def("remove_vertices", [](Self& self, const std::vector<int>& descending, bool fill) {
        self.change_all_or_nothing(count(descending), [&](Book& ledger) {
            for (int position : descending) ledger.remove_vertex(position, fill);
            return true;
        });
    });
    methods.def("rescaled", [](Self& self) {
        self.abandon_task();
        return narrowest<kBits<Amount>>(self.ledger.range, [&](auto amount) {
            return nb::cast(new Core<decltype(amount)>(self, Rescaled()), nb::rv_policy::take_ownership);
        });
    });
    methods.def("setup", [](Self& self) { return self.setup; });
    methods.def("set_eager", [](Self& self, bool eager) { self.policy.eager = eager; });
    methods.def("bloated", [](Self& self) { return self.ledger.bloated(); });
    methods.def("version", [](Self& self) { return self.ledger.version; });
    methods.def("trial_depth", [](Self& self) { return self.trial_depth(); });
    methods.def("begin_trial", [](Self& self) { self.begin_trial(); });
    methods.def("end_trial", [](Self& self, int depth) { self.end_trial(depth); });
    methods.def("is_current", [](Self& self) { return self.current(); });
    methods.def(
        "maintain",
        [](Self& self, nb::handle progress) { return self.patiently([&] { return self.maintain(); }, progress); },
        "progress"_a.none());
    methods.def(
        "catch_up",
        [](Self& self, nb::handle progress) { return self.patiently([&] { return self.catch_up(); }, progress); },
        "progress"_a.none());
    methods.def("adopt", [](Self& self, const std::vector<std::pair<int, int>>& pairs) {
        const int vertices = self.ledger.numbering.size();
        if (count(pairs) != vertices - 1) return false;
        Groups joined(vertices);
        std::vector<WeightedEdge<Amount>> edges;
        for (auto [u, v] : pairs) {
            if (std::min(u, v) < 0 || std::max(u, v) >= vertices || joined.find(u) == joined.find(v)) return false;
            joined.unite(u, v);
            edges.push_back({self.slot(u), self.slot(v), 0});
        }
        self.patiently([&] { self.adopt(Parents<Amount>(self.network.vertex_count(), edges, self.slot(0))); });
        return true;
    });
    methods.def("vertex_count", [](Self& self) { return self.ledger.numbering.size(); });
    methods.def("find", [](Self& self, nb::handle id) { return self.find(id); });
    methods.def("find_all", [](Self& self, const Integers& ids) {
        std::vector<std::int64_t> positions(ids.size());
        for (std::size_t row = 0; row < ids.size(); ++row) positions[row] = self.ledger.numbering.find(ids(row));
        return to_array(std::move(positions));
    });
    methods.def("next_id", [](Self& self) { return self.ledger.numbering.next_id(); });
    methods.def("ids", [](Self& self, const Integers& positions) {
        std::vector<std::int64_t> ids;
        for (int slot : self.slots(positions)) ids.push_back(self.ledger.numbering.id(slot));
        return to_array(std::move(ids));
    });
    methods.def("rename", [](Self& self, const Integers& ids, std::int64_t next_id) {
        self.ledger.numbering.rename({ids.data(), ids.data() + ids.size()}, next_id);
    });
    methods.def("table", [](Self& self) {
        Book& ledger = self.ledger;
        ledger.show_present();
        const std::vector<int>& position = ledger.numbering.positions();
        Rows rows;
        for (int u = 0; u < ledger.numbering.size(); ++u) {
            const auto [begin, end] = self.network.spans[self.slot(u)];
            for (int arc = begin; arc < end; ++arc) {
                const int v = position[self.network.arcs[arc].head];
                if (v < u) continue;
                const auto [amount, whole] = ledger.holding(self.network.edge_of(arc));
                if (whole != 0) rows.add(u, v, {whole, 0});
                ledger.scale.spell(amount - ledger.scale.amount({whole, 0}),
                                   [&](double real) { rows.add(u, v, {0, real}); });
            }
        }
        return rows.release();
    });
}

}  // namespace dyncut
