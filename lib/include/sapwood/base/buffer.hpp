// Large arrays that start as zeros, grow without copying, and can move to a temporary file.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>

namespace sapwood {

/// How a block of memory will be used.
enum class Use : std::uint8_t {
  /// Most of it, which makes huge pages worth having.
  dense,
  sparse,
  /// Densely, and more or less in order. So it moves to a temporary file when it grows to half of
  /// memory_to_spare().
  sequential,
};

/// Growable memory that reads as zero until written. Large blocks come straight from the kernel,
/// so nothing is filled or copied, and what is never touched costs nothing.
class Memory {
 public:
  explicit Memory(Use use = Use::dense) : use_(use) {}
  Memory(Memory&& other) noexcept { swap(other); }
  Memory& operator=(Memory&& other) noexcept {
    swap(other);
    return *this;
  }
  ~Memory();

  void* data() const { return data_; }

  /// Makes room for `size` bytes. May move the contents. Throws std::bad_alloc, or Error.
  void reserve(std::size_t size) {
    if (size > capacity_) grow(size);
  }

  void prefer_huge_pages() const;
  /// Whether it has moved to a temporary file.
  bool spilled() const { return spill_ != nullptr; }

 private:
  struct Spill;

  void grow(std::size_t size);
  void grow_in_file(std::size_t capacity);
  void swap(Memory& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(capacity_, other.capacity_);
    std::swap(use_, other.use_);
    std::swap(spill_, other.spill_);
  }

  void* data_ = nullptr;
  std::size_t capacity_ = 0;
  Use use_ = Use::dense;
  Spill* spill_ = nullptr;
};

/// A large array of plain values. Unlike a vector's, its resize() writes nothing: elements that
/// were never written are zero, and the others keep their values.
template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Buffer() = default;
  explicit Buffer(Use use) : memory_(use) {}
  explicit Buffer(std::size_t size, Use use = Use::dense) : memory_(use) { resize(size); }

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T* data() { return static_cast<T*>(memory_.data()); }
  const T* data() const { return static_cast<const T*>(memory_.data()); }
  T& operator[](std::size_t index) { return data()[index]; }
  const T& operator[](std::size_t index) const { return data()[index]; }
  T& back() { return data()[size_ - 1]; }
  std::span<T> span() { return {data(), size_}; }
  std::span<const T> span() const { return {data(), size_}; }

  bool spilled() const { return memory_.spilled(); }

  void reserve(std::size_t size) { memory_.reserve(size * sizeof(T)); }
  void resize(std::size_t size) {
    reserve(size);
    size_ = size;
  }

  /// Adds `count` elements, and returns the first of them.
  T* extend(std::size_t count) {
    resize(size_ + count);
    return data() + size_ - count;
  }

  void push_back(const T& value) { *extend(1) = value; }
  void append(std::span<const T> values) {
    std::copy(values.begin(), values.end(), extend(values.size()));
  }
  void prefer_huge_pages() const { memory_.prefer_huge_pages(); }

 private:
  Memory memory_;
  std::size_t size_ = 0;
};

}  // namespace sapwood
