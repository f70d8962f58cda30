// Storage for the nodes of a LinkedTree: a pool with 32-bit handles, and circular lists within it.
#pragma once

#include <cstdint>
#include <limits>
#include <stdexcept>
#include <vector>

namespace sapwood::detail {

/// A number in a Pool. Half the size of a pointer, which is most of what a node holds.
using Handle = std::uint32_t;
inline constexpr Handle no_handle = std::numeric_limits<Handle>::max();

/// Numbered values, whose numbers are used again. Adding may move them.
template <class T>
class Pool {
 public:
  T& operator[](Handle handle) { return values_[handle]; }
  const T& operator[](Handle handle) const { return values_[handle]; }
  std::size_t size() const { return values_.size() - unused_.size(); }

  Handle add(T value) {
    if (unused_.empty()) {
      if (values_.size() == no_handle) throw std::length_error("too many nodes; use an Index");
      values_.push_back(std::move(value));
      return static_cast<Handle>(values_.size() - 1);
    }
    const Handle handle = unused_.back();
    unused_.pop_back();
    values_[handle] = std::move(value);
    return handle;
  }

  void drop(Handle handle) {
    values_[handle] = {};
    unused_.push_back(handle);
  }

 private:
  std::vector<T> values_;
  std::vector<Handle> unused_;
};

struct RingLinks {
  Handle next = no_handle;
  Handle previous = no_handle;
};

/// Circular lists through the member `links` of a pool's values. Each is known by its `first`.
template <class T, RingLinks T::*links>
struct Ring {
  static void push_back(Pool<T>& pool, Handle& first, Handle added) {
    if (first == no_handle) {
      pool[added].*links = {added, added};
      first = added;
      return;
    }
    const Handle last = (pool[first].*links).previous;
    pool[added].*links = {first, last};
    (pool[last].*links).next = (pool[first].*links).previous = added;
  }

  static void erase(Pool<T>& pool, Handle& first, Handle erased) {
    const RingLinks own = pool[erased].*links;
    (pool[own.previous].*links).next = own.next;
    (pool[own.next].*links).previous = own.previous;
    if (first == erased) first = own.next == erased ? no_handle : own.next;
  }

  /// The one after `at`, or no_handle after the last.
  static Handle after(const Pool<T>& pool, Handle first, Handle at) {
    const Handle next = (pool[at].*links).next;
    return next == first ? no_handle : next;
  }
};

}  // namespace sapwood::detail
