// How a sorter hands over its rows.
#pragma once

#include <deque>
#include <functional>
#include <span>
#include <vector>

#include "sapwood/base/parallel.hpp"
#include "sort/row.hpp"

namespace sapwood {

/// Takes ranges of the suffix order from tasks that run side by side. Each task has a *slot* to
/// itself, which is a number below most_slots().
struct RowSink {
  static std::size_t most_slots() { return 2 * thread_count(); }

  /// Called in parallel, any number of times by each task. The rows last until consume() returns.
  std::function<void(std::span<const Row> rows, std::size_t slot)> produce;
  /// Called once for each task, one at a time and in suffix order.
  std::function<void(std::size_t slot)> consume;
};

/// Calls sort(sink) with a sink that calls produce(rows, state) for all ranges in parallel, and
/// then consume(state) for one range at a time, in suffix order. The states are reused.
template <class State, class Sort, class Produce, class Consume>
void sort_with_states(const Sort& sort, const Produce& produce, const Consume& consume) {
  struct Slot {
    std::deque<State> states;
    std::size_t used = 0;
  };
  std::vector<CacheAligned<Slot>> slots(RowSink::most_slots());
  const auto produce_in = [&](std::span<const Row> rows, std::size_t number) {
    Slot& slot = slots[number].value;
    if (slot.used == slot.states.size()) slot.states.emplace_back();
    produce(rows, slot.states[slot.used++]);
  };
  const auto consume_in = [&](std::size_t number) {
    Slot& slot = slots[number].value;
    for (std::size_t i = 0; i < slot.used; ++i) consume(slot.states[i]);
    slot.used = 0;
  };
  sort(RowSink{produce_in, consume_in});
}

}  // namespace sapwood
