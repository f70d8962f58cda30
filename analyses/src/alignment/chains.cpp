// Colinear chaining by sparse dynamic programming, and the cutting of its result into chains.

#include "sapwood/analyses/chains.hpp"

#include <algorithm>
#include <cstdlib>

namespace sapwood {
namespace {

using detail::Scored;

std::int64_t times(std::int64_t price, Length count) {
  return price * static_cast<std::int64_t>(count);
}

void sort_best_first(std::vector<Scored>& items) {
  std::sort(items.begin(), items.end(), [](const Scored& left, const Scored& right) {
    return left.score != right.score ? left.score > right.score : left.item < right.item;
  });
}

bool is_too_long_a_step(const Anchor& from, const Anchor& to, const ChainRules& rules) {
  return (to.query > from.query_end() && to.query - from.query_end() > rules.max_gap) ||
         static_cast<Length>(std::abs(to.diagonal() - from.diagonal())) > rules.max_shift;
}

// Appends the part of `anchor` that lies beyond the chain's end in both sequences, if there is any.
void append_what_is_ahead(Anchor anchor, Chain& chain) {
  if (!chain.anchors.empty()) {
    Anchor& last = chain.anchors.back();
    const Length behind =
        std::max(std::max(last.query_end(), anchor.query) - anchor.query,
                 std::max(last.reference_end(), anchor.reference) - anchor.reference);
    if (behind >= anchor.length) return;
    anchor = {anchor.query + behind, anchor.reference + behind, anchor.length - behind};
  }
  chain.anchors.push_back(anchor);
  chain.letters += anchor.length;
}

// `series` lists its anchors from the last to the first.
void cut_into_chains(std::span<const Anchor> anchors, std::span<const std::size_t> series,
                     const ChainRules& rules, std::vector<Chain>& chains) {
  Chain chain;
  for (std::size_t i = series.size(); i-- > 0;) {
    append_what_is_ahead(anchors[series[i]], chain);
    if (i > 0 && !is_too_long_a_step(anchors[series[i]], anchors[series[i - 1]], rules)) continue;
    if (chain.letters >= rules.min_letters) chains.push_back(std::move(chain));
    chain = {};
  }
}

}  // namespace

void Chainer::order_by_diagonal(std::span<const Anchor> anchors) {
  order_.resize(anchors.size());
  for (std::size_t i = 0; i < anchors.size(); ++i) order_[i] = {-anchors[i].diagonal(), i};
  sort_best_first(order_);
  slots_.resize(anchors.size());
  for (std::size_t slot = 0; slot < order_.size(); ++slot) slots_[order_[slot].item] = slot;
}

// A sweep along the query. The cost of a step between two anchors is linear once it is known
// whether the earlier one has ended, and on which side its diagonal lies. So in each of these four
// cases, predecessors rank the same for all later anchors, and a range maximum query over the
// diagonals finds the best.
std::span<const Scored> Chainer::link(std::span<const Anchor> anchors, const ChainRules& rules) {
  const std::size_t count = anchors.size();
  order_by_diagonal(anchors);
  links_.resize(count);
  open_.clear();
  for (auto* tree : {&ended_.below, &ended_.above, &running_.below, &running_.above}) {
    tree->reset(count);
  }
  // `slope` is what the score gains for each letter by which the next anchor starts later.
  const auto offer = [&](Sides& sides, std::size_t i, std::int64_t slope) {
    const std::int64_t score = links_[i].score - times(slope, anchors[i].query_end());
    const std::int64_t shift = rules.shift_cost * anchors[i].diagonal();
    sides.below.insert(slots_[i], {score + shift, i});
    sides.above.insert(slots_[i], {score - shift, i});
  };
  const auto follow = [&](const Sides& sides, std::size_t i, std::int64_t slope) {
    const std::int64_t shift = rules.shift_cost * anchors[i].diagonal();
    const auto consider = [&](Scored before, std::int64_t change) {
      before.score += change + times(slope, anchors[i].query);
      if (before.score > links_[i].score) links_[i] = before;
    };
    consider(sides.below.best(0, slots_[i]), -shift);
    consider(sides.above.best(slots_[i], count), shift);
  };
  const auto ends_later = [&](std::size_t left, std::size_t right) {
    return anchors[left].query_end() > anchors[right].query_end();
  };
  for (std::size_t i = 0; i < count; ++i) {
    while (!open_.empty() && anchors[open_.front()].query_end() <= anchors[i].query) {
      running_.below.erase(slots_[open_.front()]);
      running_.above.erase(slots_[open_.front()]);
      offer(ended_, open_.front(), -rules.gap_cost);
      std::pop_heap(open_.begin(), open_.end(), ends_later);
      open_.pop_back();
    }
    links_[i] = {0, Scored::nothing};
    follow(ended_, i, -rules.gap_cost);
    if (!open_.empty()) follow(running_, i, rules.letter_gain);
    links_[i].score += times(rules.letter_gain, anchors[i].length);
    if (i + 1 < count && anchors[i + 1].query < anchors[i].query_end()) {
      offer(running_, i, rules.letter_gain);
      open_.push_back(i);
      std::push_heap(open_.begin(), open_.end(), ends_later);
    } else {
      offer(ended_, i, -rules.gap_cost);
    }
  }
  return links_;
}

std::vector<Chain> Chainer::chain(std::span<const Anchor> anchors, const ChainRules& rules) {
  link(anchors, rules);
  for (std::size_t i = 0; i < anchors.size(); ++i) order_[i] = {links_[i].score, i};
  sort_best_first(order_);
  std::vector<Chain> chains;
  std::vector<bool> taken(anchors.size());
  std::vector<std::size_t> series;
  for (const Scored& last : order_) {
    series.clear();
    Length letters = 0;
    for (std::size_t i = last.item; i != Scored::nothing && !taken[i]; i = links_[i].item) {
      taken[i] = true;
      series.push_back(i);
      letters += anchors[i].length;
    }
    if (letters >= rules.min_letters) cut_into_chains(anchors, series, rules, chains);
  }
  return chains;
}

}  // namespace sapwood
