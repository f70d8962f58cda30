// A growing string of bits, with fixed-width numbers and Elias gamma and delta codes.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "base/kernels.hpp"
#include "sapwood/analyses/kmer_index.hpp"

namespace sapwood {

/// Bits that are appended, highest first, and read from anywhere. Each operation is O(1).
class BitString {
 public:
  std::uint64_t size() const { return size_; }
  std::size_t bytes() const { return words_.size() * sizeof(std::uint64_t); }
  void clear() { *this = {}; }

  /// `value` must fit in `width` bits, at most 64.
  void append(std::uint64_t value, unsigned width) {
    if (width == 0) return;
    const std::uint64_t high = value << (64 - width);
    words_[size_ / 64] |= high >> size_ % 64;
    words_[size_ / 64 + 1] = high << 1 << (63 - size_ % 64);
    size_ += width;
    if (words_.size() < size_ / 64 + 2) words_.push_back(0);
  }

  /// Appends all of `other`, in O(other.size() / 64).
  void append(const BitString& other) {
    for (std::uint64_t at = 0; at < other.size_;) {
      const auto width = static_cast<unsigned>(std::min<std::uint64_t>(64, other.size_ - at));
      append(other.read(at, width), width);
    }
  }

  void append(std::uint64_t value, EliasCode code) {
    const auto rest = static_cast<unsigned>(std::bit_width(value >> 1));
    if (code == EliasCode::gamma) {
      append(1, rest + 1);
    } else {
      append(rest + 1, EliasCode::gamma);
    }
    append(value ^ std::bit_floor(value), rest);
  }

  /// These move `at` past what they read.
  std::uint64_t read(std::uint64_t& at, unsigned width) const {
    const std::uint64_t value = width == 0 ? 0 : word_at(at) >> (64 - width);
    at += width;
    return value;
  }

  std::uint64_t read(std::uint64_t& at, EliasCode code) const {
    unsigned rest = 0;
    if (code == EliasCode::gamma) {
      rest = static_cast<unsigned>(std::countl_zero(word_at(at)));
      at += rest + 1;
    } else {
      rest = static_cast<unsigned>(read(at, EliasCode::gamma)) - 1;
    }
    return std::uint64_t{1} << rest % 64 | read(at, rest);
  }

 private:
  std::uint64_t word_at(std::uint64_t at) const {
    return kernels::shifted_word(&words_[at / 64], at % 64);
  }

  std::vector<std::uint64_t> words_ = {0, 0};
  std::uint64_t size_ = 0;
};

}  // namespace sapwood
