// Splits thousands of a table's lines at once, if they are plain. igraph_dyncut/_files/tables/fields.py sets the rules,
// and reads whatever is refused here.
#pragma once

#include <string>
#include <string_view>

#include "python.hpp"
#include "words.hpp"

namespace dyncut {

class PlainRows {
public:
    // A space as the separator stands for any run of spaces and tabs.
    PlainRows(std::string_view text, char separator, int width) : text_(text), separator_(separator), width_(width) {
        text_.append(sizeof(Word), '\0');
    }

    // Returns false unless each line has `width` fields, with no control character and no quote within one.
    bool split() {
        const char *at = text_.data(), *end = at + text_.size() - sizeof(Word);
        const std::size_t expected = width_ * static_cast<std::size_t>(std::count(at, end, '\n'));
        if (expected > text_.size()) return false;  // each field takes a byte at least
        fields_.resize(expected);
        for (Field* field = fields_.data(); field != fields_.data() + fields_.size(); ++at) {
            for (int column = 0; column < width_; ++column) {
                if (column > 0 && separator_ != ' ' && *at++ != separator_) return false;
                at = separator_ == ' ' ? take_word(at, *field++) : take_field(at, *field++);
                if (at == nullptr) return false;
            }
            if (*at != '\n') return false;
        }
        return at == end;
    }

    std::size_t longest(int column) const {
        std::size_t most = 0;
        for (std::size_t at = column; at < fields_.size(); at += width_) most = std::max(most, fields_[at].size);
        return most;
    }

    // The column's fields, each padded with zeros to `size` bytes, which must be enough.
    std::vector<std::uint8_t> cells(int column, std::size_t size) const {
        std::vector<std::uint8_t> padded(fields_.size() / width_ * size);
        std::uint8_t* cell = padded.data();
        for (std::size_t at = column; at < fields_.size(); at += width_, cell += size) {
            const Field field = fields_[at];
            for (std::size_t start = 0; start < field.size; start += sizeof(Word)) {
                const std::size_t kept = std::min(field.size - start, sizeof(Word));
                store_word(load_word(field.start + start) & ~Word{0} >> 8 * (sizeof(Word) - kept), cell + start);
            }
        }
        return padded;
    }

private:
    struct Field {
        const char* start;
        std::size_t size;
    };

    // Each of these returns where it has stopped, or nullptr if the field is not plain.
    const char* take(const char* start, Field& field) const {
        for (const char* at = start;; at += sizeof(Word)) {
            const Word word = load_word(at);
            const Word stops = bytes_below(word, ' ') | bytes_equal(word, '"') | bytes_equal(word, separator_);
            if (stops == 0) continue;
            at += trailing_zeros(stops) / 8;
            field.start = start;
            field.size = at - start;
            return at;
        }
    }

    const char* take_word(const char* at, Field& field) const {
        while (*at == ' ' || *at == '\t') ++at;
        at = take(at, field);
        while (*at == ' ' || *at == '\t') ++at;
        return field.size == 0 ? nullptr : at;
    }

    const char* take_field(const char* at, Field& field) const {
        if (*at == ' ') ++at;
        const bool quoted = *at == '"';
        at = quoted ? take(at + 1, field) : take(at, field);
        if (field.size != 0 && (field.start[0] == ' ' || at[-1] == ' ')) return nullptr;
        return !quoted ? at : *at == '"' ? at + 1 : nullptr;
    }

    std::string text_;  // with a word of zeros after it
    char separator_;
    int width_;
    std::vector<Field> fields_;
};

// For each column its cells and their size, a multiple of 8 bytes. None if a line is not plain or a field too wide.
inline nb::object split_rows(const nb::bytes& text, char separator, int width, std::size_t widest) {
    PlainRows rows({text.c_str(), text.size()}, separator, width);
    if (width < 1 || separator <= '\0' || separator == '\n' || !rows.split()) return nb::none();
    nb::list columns;
    for (int column = 0; column < width; ++column) {
        const std::size_t size = std::max<std::size_t>((rows.longest(column) + 7) / 8 * 8, 8);
        if (size > widest) return nb::none();
        columns.append(nb::make_tuple(to_array(rows.cells(column, size)), size));
    }
    return columns;
}

}  // namespace dyncut
