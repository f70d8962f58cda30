// Parallel tasks whose results reach a sink in order, in bounded memory.
#pragma once

#include <exception>
#include <span>
#include <vector>

#include "sapwood/base/parallel.hpp"
#include "sapwood/results.hpp"

namespace sapwood {

namespace detail {
struct TooManyWaiting : std::exception {};
}  // namespace detail

/// Where a task of stream_in_order() puts its results.
template <class Result>
class ResultStream {
 public:
  /// Without a sink, results can only wait, and push() throws when there are too many.
  void restart(std::size_t most_waiting, const Sink<Result>* sink) {
    waiting_.clear();
    most_waiting_ = most_waiting;
    sink_ = sink;
  }

  void push(const Result& result) {
    if (waiting_.size() >= most_waiting_) [[unlikely]] {
      if (sink_ == nullptr) throw detail::TooManyWaiting();
      flush(*sink_);
    }
    waiting_.push_back(result);
  }

  void flush(const Sink<Result>& sink) {
    if (!waiting_.empty()) sink(waiting_);
    waiting_.clear();
  }

 private:
  std::vector<Result> waiting_;
  std::size_t most_waiting_ = 0;
  const Sink<Result>* sink_ = nullptr;
};

/// Calls work(i, scratch, stream) in parallel for every i below `count`, and hands what each pushes
/// to `sink`, in order of i. A few of Scratch are made and reused.
///
/// Memory does not grow with the results: a task that makes more than `most_waiting` is given up,
/// and run again when its turn has come. So `work` must do nothing but push.
template <class Scratch, class Result, class Work>
void stream_in_order(std::size_t count, std::size_t most_waiting, const Sink<Result>& sink,
                     const Work& work) {
  struct Slot {
    Scratch scratch;
    ResultStream<Result> stream;
    bool complete = false;
  };
  parallel_in_order<Slot>(
      count,
      [&](std::size_t task, Slot& slot) {
        slot.stream.restart(most_waiting, nullptr);
        try {
          work(task, slot.scratch, slot.stream);
          slot.complete = true;
        } catch (const detail::TooManyWaiting&) {
          slot.complete = false;
        }
      },
      [&](std::size_t task, Slot& slot) {
        if (!slot.complete) {
          // Small batches stay in the cache on their way to the sink.
          slot.stream.restart(most_waiting / 64 + 1, &sink);
          work(task, slot.scratch, slot.stream);
        }
        slot.stream.flush(sink);
      });
}

}  // namespace sapwood
