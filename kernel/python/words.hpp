// Text eight bytes at a time. A loop over a short field's bytes spends most of its time on guessing its end wrongly.
#pragma once

#include <cstring>

#include "../numbers/amounts.hpp"

namespace dyncut {

// The first byte is the lowest.
using Word = std::uint64_t;

constexpr Word kEachByte = 0x0101010101010101;

inline Word lowest_first(Word word) {
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

inline Word load_word(const char* text) {
    Word word;
    std::memcpy(&word, text, sizeof word);
    return lowest_first(word);
}

inline void store_word(Word word, std::uint8_t* bytes) {
    word = lowest_first(word);
    std::memcpy(bytes, &word, sizeof word);
}

// These two set the top bit of the first such byte, and perhaps of later ones. The limit is at most 128.
inline Word bytes_below(Word word, int limit) { return (word - kEachByte * limit) & ~word & kEachByte << 7; }
inline Word bytes_equal(Word word, char byte) { return bytes_below(word ^ kEachByte * byte, 1); }

// Of one to eight digits, padded with zeros; else kNone.
inline std::int64_t parse_digits(Word word) {
    if (word == 0) return kNone;
    const int padding = 64 - (bit_length(word) + 7) / 8 * 8;
    Word digits = (word ^ kEachByte * '0') << padding;
    if (((digits + kEachByte * (128 - 10)) | digits) & kEachByte << 7) return kNone;
    // They join to pairs, to fours and to all eight.
    digits = (digits * 10 + (digits >> 8)) & 0x00FF00FF00FF00FF;
    digits = (digits * 100 + (digits >> 16)) & 0x0000FFFF0000FFFF;
    return static_cast<std::int64_t>((digits * 10'000 + (digits >> 32)) & 0xFFFFFFFF);
}

}  // namespace dyncut
