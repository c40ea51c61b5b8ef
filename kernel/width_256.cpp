#include "python/bind_core.hpp"

namespace dyncut {

template void bind_core<Amount256>(nb::module_&, const char*);
template nb::object new_core<Amount256>(int, const Table&, const Range&, const Setup&);

}  // namespace dyncut
