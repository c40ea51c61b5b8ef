// Text as the nearest double. Files hold millions of them, and numpy's cast takes ten times as long as from_chars.
#pragma once

#include <charconv>
#include <string>
#include <string_view>

#include "python.hpp"

namespace dyncut {

inline std::optional<double> parse_real(std::string_view text) {
    double real = 0;
#ifdef __cpp_lib_to_chars
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), real);
    if (error == std::errc() && end == text.data() + text.size()) return real;
#endif
    // Python's parser also takes a plus sign and numbers out of range, and is there on every platform.
    real = PyOS_string_to_double(std::string(text).c_str(), nullptr, nullptr);
    if (PyErr_Occurred() == nullptr) return real;
    PyErr_Clear();
    return std::nullopt;
}

// Of cells of `width` bytes each, padded with zeros. None if one is no number.
inline nb::object parse_reals(const Column<std::uint8_t>& cells, std::size_t width) {
    std::vector<double> reals(cells.size() / std::max<std::size_t>(width, 1));
    for (std::size_t row = 0; row < reals.size(); ++row) {
        const std::string_view cell(reinterpret_cast<const char*>(cells.data()) + row * width, width);
        const std::optional<double> real = parse_real(cell.substr(0, cell.find_last_not_of('\0') + 1));
        if (!real || cell.find('\0') < cell.find_last_not_of('\0')) return nb::none();
        reals[row] = *real;
    }
    return to_array(std::move(reals));
}

}  // namespace dyncut
