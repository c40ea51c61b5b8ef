#include "python/bind_core.hpp"

namespace dyncut {

template void bind_core<Amount64>(nb::module_&, const char*);
template nb::object new_core<Amount64>(int, const Table&, const Range&, const Setup&);

}  // namespace dyncut
