// All that is compiled once for each width of amount. igraph_dyncut/_kernel.pyi mirrors it.
#pragma once

#include "bind_changes.hpp"
#include "bind_questions.hpp"
#include "bind_routines.hpp"

namespace dyncut {

template <class Amount>
void bind_core(nb::module_& module, const char* name) {
    Methods<Amount> methods{nb::class_<Core<Amount>>(module, name)};
    bind_changes(methods);
    bind_questions(methods);
    bind_routines(methods);
}

template <class Amount>
nb::object new_core(int vertices, const Table& table, const Range& range, const Setup& setup) {
    return nb::cast(new Core<Amount>(vertices, table, range, setup), nb::rv_policy::take_ownership);
}

}  // namespace dyncut
