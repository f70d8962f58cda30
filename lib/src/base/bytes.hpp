// Loads and stores of unaligned numbers and varints, a prefetch, and a hash of one word.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <span>

#include "sapwood/base/error.hpp"
#include "sapwood/base/types.hpp"

namespace sapwood {

static_assert(std::endian::native == std::endian::little, "index files are little-endian");

template <class T>
T load(const void* from) {
  T value{};
  std::memcpy(&value, from, sizeof value);
  return value;
}

template <class T>
void store(void* to, const T& value) {
  std::memcpy(to, &value, sizeof value);
}

/// Reads an unsigned number of 4 to 8 bytes, as two words that overlap.
inline std::uint64_t load_number(const Byte* from, unsigned width) {
  const std::uint64_t high = load<std::uint32_t>(from + width - 4);
  return load<std::uint32_t>(from) | high << (8 * (width - 4));
}

/// Writes an unsigned number of 4 to 8 bytes.
inline void store_number(Byte* to, unsigned width, std::uint64_t value) {
  store(to, static_cast<std::uint32_t>(value));
  store(to + width - 4, static_cast<std::uint32_t>(value >> (8 * (width - 4))));
}

template <class T>
ByteSpan bytes_of(std::span<const T> values) {
  return {reinterpret_cast<const Byte*>(values.data()), values.size_bytes()};
}

inline constexpr std::size_t max_varint_size = 10;

/// Writes `value` seven bits to a byte, lowest first, and returns the end of what it wrote.
inline Byte* store_varint(Byte* to, std::uint64_t value) {
  for (; value >= 0x80; value >>= 7) *to++ = static_cast<Byte>(value | 0x80);
  *to++ = static_cast<Byte>(value);
  return to;
}

/// Reads stored bytes in order, and reports damage instead of reading past their end.
class ByteReader {
 public:
  ByteReader() = default;
  explicit ByteReader(ByteSpan bytes) : next_(bytes.data()), end_(bytes.data() + bytes.size()) {}

  bool done() const { return next_ == end_; }
  std::size_t remaining() const { return static_cast<std::size_t>(end_ - next_); }

  Byte byte() {
    expect_intact(!done(), "a tree node ends too early");
    return *next_++;
  }

  std::uint64_t varint() {
    std::uint64_t value = 0;
    for (unsigned shift = 0; shift < 64; shift += 7) {
      const Byte part = byte();
      value |= std::uint64_t{part & 0x7FU} << shift;
      if (part < 0x80) return value;
    }
    throw_damaged("a number in the tree is too long");
  }

 private:
  const Byte* next_ = nullptr;
  const Byte* end_ = nullptr;
};

/// Without the empty statement, GCC drops the calls of a function that does nothing but prefetch.
inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  asm volatile("");
}

/// A well-mixed function of `value`, for hash tables and for choices that must look random but be
/// the same every time.
constexpr std::uint64_t scramble(std::uint64_t value) {
  constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
  value *= golden_ratio;
  return (value ^ value >> 29) * golden_ratio;
}

}  // namespace sapwood
