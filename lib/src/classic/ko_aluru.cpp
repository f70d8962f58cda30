// Ko and Aluru's algorithm, from chapter 2 of Pang Ko's thesis (Iowa State University, 2007): sorts
// the suffixes of the rarer type by recursion, and induces the order of the others from them.

#include <algorithm>
#include <tuple>
#include <utility>

#include "classic/constructions.hpp"

namespace sapwood::classic {
namespace {

// A suffix is of type S if it is smaller than the next one, and of type L if it is larger. Among
// suffixes with the same first letter, those of type L come first. The text ends with a sentinel,
// 0, which occurs only there and counts as both types.
//
// The *chosen* type is the rarer one. A *substring* reaches from one chosen position to the next,
// and a position's *distance* is that from the last chosen position before it: the thesis's
// S-distance, or L-distance.
class KoAluruSorter {
 public:
  KoAluruSorter(NumberSpan text, std::size_t alphabet_size)
      : text_(text), alphabet_size_(alphabet_size), type_s_(text.size()) {
    for (std::size_t at = text.size() - 1; at-- > 0;) {
      type_s_[at] = text[at] < text[at + 1] || (text[at] == text[at + 1] && type_s_[at + 1]);
    }
    const auto s_count = static_cast<std::size_t>(std::count(type_s_.begin(), type_s_.end(), true));
    s_chosen_ = 2 * s_count < text.size();
    type_s_.back() = s_chosen_;
  }

  Numbers sort() const { return induce_from(sort_chosen_suffixes()); }

 private:
  bool is_chosen(std::size_t at) const { return type_s_[at] == s_chosen_; }

  // With each substring replaced by its name, the chosen suffixes are those of a string of half
  // the length, which again ends with a sentinel.
  Numbers sort_chosen_suffixes() const {
    Numbers chosen = all_positions(text_.size());
    std::erase_if(chosen, [&](Number at) { return !is_chosen(at); });
    const Numbers names = name_substrings(chosen);
    Numbers order =
        sorted_by(all_positions(names.size()), names.size(), [&](Number at) { return names[at]; });
    const auto same_name = [&](Number left, Number right) { return names[left] == names[right]; };
    if (std::ranges::adjacent_find(order, same_name) != order.end()) {
      order = KoAluruSorter(names, names.size()).sort();
    }
    for (Number& entry : order) entry = chosen[entry];
    return order;
  }

  // List j holds the positions at distance j, which are the letters at offset j of the substrings,
  // sorted by letter and then by type. List 0 holds the chosen positions. Returns the lists end to
  // end, as pairs of a distance and a position.
  std::vector<std::pair<Number, Number>> distance_lists(Number first_chosen) const {
    Numbers distances(text_.size());
    for (std::size_t at = first_chosen + std::size_t{1}; at < text_.size(); ++at) {
      distances[at] = is_chosen(at - 1) ? 1 : distances[at - 1] + 1;
    }
    Numbers order = all_positions(text_.size());
    order = sorted_by(order, 2, [&](Number at) { return type_s_[at]; });
    order = sorted_by(order, alphabet_size_, [&](Number at) { return text_[at]; });
    std::vector<std::pair<Number, Number>> lists;
    for (const Number at : order) {
      if (is_chosen(at)) lists.emplace_back(0, at);
    }
    const std::size_t list_count = std::ranges::max(distances) + std::size_t{1};
    for (const Number at :
         sorted_by(order, list_count, [&](Number own) { return distances[own]; })) {
      if (distances[at] > 0) lists.emplace_back(distances[at], at);
    }
    return lists;
  }

  // Sorts the substrings by splitting them into buckets, by one list after another. Returns for
  // each the slot at which its bucket starts. The type in the lists' order tells a substring that
  // ends from one that goes on, so a list moves either all of a bucket or none of it.
  Numbers name_substrings(const Numbers& chosen) const {
    const std::vector<std::pair<Number, Number>> lists = distance_lists(chosen.front());
    // By the position at which a substring starts: its bucket before the present list, and after.
    struct Buckets {
      Number before = 0;
      Number after = 0;
    };
    std::vector<Buckets> buckets(text_.size());
    // By a bucket's start: how far its front has moved in the present list.
    Numbers moved(chosen.size());
    const auto of = [&](std::size_t i) -> Buckets& {
      return buckets[lists[i].second - lists[i].first];
    };
    const auto key = [&](std::size_t i) {
      const auto [distance, at] = lists[i];
      return std::tuple(distance, text_[at], is_chosen(at));
    };
    for (std::size_t list = 0, begin = 0, end = 0; begin < lists.size(); begin = end) {
      // Substrings with an equal letter move to the fronts of their buckets, and stay together.
      while (end < lists.size() && key(end) == key(begin)) ++end;
      for (std::size_t i = begin; i < end; ++i) of(i).after = of(i).before + moved[of(i).before];
      for (std::size_t i = begin; i < end; ++i) ++moved[of(i).before];
      if (end < lists.size() && lists[end].first == lists[begin].first) continue;
      // The list has ended, and the new buckets take the place of the old.
      for (; list < end; ++list) moved[std::exchange(of(list).before, of(list).after)] = 0;
    }
    Numbers names;
    names.reserve(chosen.size());
    for (const Number at : chosen) names.push_back(buckets[at].after);
    return names;
  }

  // Suffixes of type S go to the ends of their letters' buckets, and a scan from left to right then
  // fills each bucket from its front. For type L, all of this is mirrored.
  Numbers induce_from(const Numbers& chosen) const {
    Numbers fronts(alphabet_size_ + 1);
    for (const std::size_t letter : text_) ++fronts[letter + 1];
    std::partial_sum(fronts.begin(), fronts.end(), fronts.begin());
    Numbers ends(fronts.begin() + 1, fronts.end());
    Numbers order(text_.size());
    const auto place = [&](Number at) {
      order[type_s_[at] ? --ends[text_[at]] : fronts[text_[at]]++] = at;
    };
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      place(chosen[s_chosen_ ? chosen.size() - 1 - i : i]);
    }
    for (std::size_t i = 0; i < order.size(); ++i) {
      const Number at = order[s_chosen_ ? i : order.size() - 1 - i];
      if (at > 0 && !is_chosen(at - 1)) place(at - 1);
    }
    return order;
  }

  NumberSpan text_;
  std::size_t alphabet_size_;
  std::vector<bool> type_s_;
  bool s_chosen_ = true;
};

}  // namespace

Numbers ko_aluru(NumberSpan text, std::size_t alphabet_size) {
  Numbers ended(text.size() + 1);
  std::ranges::transform(text, ended.begin(), [](Number letter) { return letter + 1; });
  Numbers order = KoAluruSorter(ended, alphabet_size + 1).sort();
  order.erase(order.begin());
  return order;
}

}  // namespace sapwood::classic
