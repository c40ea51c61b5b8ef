// The cells of a table, millions at a time: rows of equally many bytes, padded with zeros. numpy would take several
// passes over them for each of these.
#pragma once

#include <algorithm>
#include <charconv>
#include <string>
#include <string_view>

#include "plain_rows.hpp"

namespace dyncut {

using Bytes = Column<std::uint8_t>;

inline bool hold_only(const Bytes& cells, const nb::bytes& alphabet) {
    bool allowed[256] = {true};
    for (char byte : std::string_view(alphabet.c_str(), alphabet.size()))
        allowed[static_cast<unsigned char>(byte)] = true;
    constexpr std::size_t kStretch = 4096;  // checked with no branch
    bool all = true;
    for (std::size_t start = 0; start < cells.size() && all; start += kStretch) {
        const std::uint8_t *byte = cells.data() + start, *end = byte + std::min(kStretch, cells.size() - start);
        for (; byte != end; ++byte) all &= allowed[*byte];
    }
    return all;
}

// For keys from 0 to below `bound`: the row at which each first stands, and for each row its key's index among those.
template <class Key>
nb::tuple number_keys(const Column<Key>& keys, int bound) {
    constexpr std::size_t kAhead = 16;
    std::vector<int> index_of, indices;
    std::vector<std::int64_t> firsts;
    grow_to(index_of, bound, kNone);
    make_room(indices, keys.size());
    indices.resize(keys.size());
    const Key* key = keys.data();
    if (std::any_of(key, key + keys.size(), [&](Key each) { return each < 0 || each >= bound; }))
        throw std::out_of_range("a key is out of range");
    for (std::size_t row = 0; row < keys.size(); ++row) {
        if (row + kAhead < keys.size()) prefetch(&index_of[key[row + kAhead]]);
        int& index = index_of[key[row]];
        if (index == kNone) {
            index = count(firsts);
            firsts.push_back(static_cast<std::int64_t>(row));
        }
        indices[row] = index;
    }
    return nb::make_tuple(to_array(std::move(firsts)), to_array(std::move(indices)));
}

// Of a whole number of up to 16 digits, as Python prints it.
inline bool parse_integer(std::string_view cell, std::int64_t& number) {
    if (cell.size() != 8 && cell.size() != 16) return false;
    const Word first = load_word(cell.data()), second = cell.size() == 16 ? load_word(cell.data() + 8) : 0;
    number = parse_digits(first);
    if (number == kNone || (cell[0] == '0' && first != '0')) return false;
    if (second == 0) return true;
    const std::int64_t rest = parse_digits(second);
    for (Word left = second; left != 0; left >>= 8) number *= 10;
    number += rest;
    return rest != kNone && cell[7] != '\0';
}

// The nearest double.
inline bool parse_real(std::string_view cell, double& real) {
    const std::string_view text = cell.substr(0, cell.find_last_not_of('\0') + 1);
#ifdef __cpp_lib_to_chars
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), real);
    if (error == std::errc() && end == text.data() + text.size()) return true;
#endif
    // Python's parser also takes a plus sign and numbers out of range, and is there on every platform.
    if (text.find('\0') != text.npos) return false;
    real = PyOS_string_to_double(std::string(text).c_str(), nullptr, nullptr);
    const bool parsed = PyErr_Occurred() == nullptr;
    PyErr_Clear();
    return parsed;
}

// An array of the cells' numbers, or None if one is no such number.
template <class Item, auto kParse>
nb::object parse_cells(const Bytes& cells, std::size_t width) {
    const std::size_t size = cells.size() / std::max<std::size_t>(width, 1);
    const char* text = reinterpret_cast<const char*>(cells.data());
    std::vector<Item> numbers;
    make_room(numbers, size);
    numbers.resize(size);
    for (std::size_t row = 0; row < size; ++row) {
        std::common_type_t<Item, std::int64_t> number = 0;
        if (!kParse({text + row * width, width}, number)) return nb::none();
        numbers[row] = static_cast<Item>(number);
    }
    return to_array(std::move(numbers));
}

inline nb::list spell_integers(const Integers& numbers) {
    nb::list texts;
    for (std::size_t row = 0; row < numbers.size(); ++row) {
        char text[20];
        texts.append(nb::str(text, std::to_chars(text, text + sizeof text, numbers(row)).ptr - text));
    }
    return texts;
}

inline void bind_cells(nb::module_& module) {
    module.def("split_rows", &split_rows);
    module.def("hold_only", &hold_only);
    module.def("number_keys", &number_keys<std::int32_t>);
    module.def("number_keys", &number_keys<std::int64_t>);
    module.def("spell_integers", &spell_integers);
    module.def("parse_reals", &parse_cells<double, parse_real>);
    module.def("parse_integers", [](const Bytes& cells, std::size_t width) {
        return (width <= 8 ? parse_cells<std::int32_t, parse_integer>
                           : parse_cells<std::int64_t, parse_integer>)(cells, width);
    });
}

}  // namespace dyncut
