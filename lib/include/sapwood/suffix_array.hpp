// The suffix array and the LCP array of any string of bytes or integers, by the classical methods.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

namespace sapwood {

/// All methods give the same array. For a string of n letters, the first three take O(n) time.
enum class SuffixArrayMethod : std::uint8_t {
  /// Nong, Zhang and Chan's induced sorting, which is the fastest and takes the least memory.
  sa_is,
  /// Ko and Aluru's: sorts the rarer of the suffix types S and L, and induces the other.
  ko_aluru,
  /// Kärkkäinen and Sanders's, also called DC3: sorts two thirds, and merges in the rest.
  skew,
  /// Manber and Myers's. O(n log r) time, if the longest repeat has r letters.
  prefix_doubling,
};

namespace detail {

// The elements of an array of integers. What can be a string_view is taken as one, so that a
// literal loses its final zero.
template <class Array,
          class Element = std::remove_cvref_t<decltype(*std::data(std::declval<const Array&>()))>>
using IntegerOf = std::enable_if_t<std::integral<Element> && sizeof(Element) <= 8 &&
                                       !std::convertible_to<const Array&, std::string_view>,
                                   Element>;

}  // namespace detail

/// A borrowed string of bytes or integers. Its letters may have any values, zero included, and
/// compare as numbers. A plain `char` counts as unsigned, as it does in a std::string.
class IntegerString {
 public:
  /// From a string, a string_view or a literal.
  template <std::convertible_to<std::string_view> String>
  IntegerString(const String& text) : bytes_(bytes_of(text)) {}

  /// From a vector, span or array of integers of 8 to 64 bits.
  template <class Array, class Integer = detail::IntegerOf<Array>>
  IntegerString(const Array& text)
      : bytes_(std::as_bytes(std::span(std::data(text), std::size(text)))),
        letter_size_(sizeof(Integer)),
        is_signed_(std::is_signed_v<Integer> && !std::same_as<Integer, char>) {}

  std::size_t size() const { return bytes_.size() / letter_size_; }
  std::span<const std::byte> bytes() const { return bytes_; }
  /// In bytes.
  std::size_t letter_size() const { return letter_size_; }
  bool is_signed() const { return is_signed_; }

 private:
  static std::span<const std::byte> bytes_of(std::string_view text) {
    return std::as_bytes(std::span(text.data(), text.size()));
  }

  std::span<const std::byte> bytes_;
  std::size_t letter_size_ = 1;
  bool is_signed_ = false;
};

/// The most letters that the functions below take. For more, they throw std::length_error.
inline constexpr std::size_t max_suffix_array_size = (std::size_t{1} << 32) - 2;

/// The starts of all non-empty suffixes of `text`, from 0, in lexicographic order. A prefix sorts
/// before its extensions, so the text needs no sentinel.
///
/// Letters of more than a byte whose values range wider than the text is long are first replaced
/// by their ranks, which takes O(n log n) time. Runs on the calling thread, and is thread-safe.
std::vector<std::uint32_t> suffix_array(IntegerString text,
                                        SuffixArrayMethod method = SuffixArrayMethod::sa_is);

/// For each entry of `order`, the suffix array of `text`, the length of the longest common prefix
/// of its suffix and the one before. The first is 0. This is Kasai's algorithm, in O(n) time.
///
/// Throws std::invalid_argument unless `order` holds each position of the text once.
std::vector<std::uint32_t> lcp_array(IntegerString text, std::span<const std::uint32_t> order);

}  // namespace sapwood
