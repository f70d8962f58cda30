// The documents of each repeat, and the longest string that k documents share.

#include "sapwood/analyses/document_counts.hpp"

#include "repeats/repeat_walk.hpp"
#include "repeats/short_strings.hpp"

namespace sapwood {
namespace {

struct ShortCount {
  Length documents = 0;
  // The string's first place on the forward strand.
  Position first = detail::FirstRows::none;
  DocumentNumber last_document{~std::uint64_t{0}};
};

// Counts the documents of all short strings, straight from the letters.
class ShortCounter {
 public:
  ShortCounter(const Text& text, const detail::ShortStrings& strings, bool forward_only)
      : text_(text),
        strings_(strings),
        both_strands_(text.strands == Strands::both && !forward_only) {}

  std::vector<ShortCount> count() const {
    const std::size_t documents = text_.documents.size();
    const std::size_t tasks = std::min(documents, 4 * thread_count());
    std::vector<ShortCount> all(strings_.count());
    parallel_in_order<std::vector<ShortCount>>(
        tasks,
        [&](std::size_t task, std::vector<ShortCount>& counts) {
          counts.assign(all.size(), {});
          for (DocumentNumber document(documents * task / tasks);
               document.value < documents * (task + 1) / tasks; ++document) {
            // The forward strand goes first, so that no first place on it is passed over.
            add(document, Strand::forward, counts);
            if (both_strands_) add(document, Strand::reverse, counts);
          }
        },
        [&](std::size_t, const std::vector<ShortCount>& counts) {
          for (std::size_t i = 0; i < all.size(); ++i) {
            all[i].documents += counts[i].documents;
            all[i].first = std::min(all[i].first, counts[i].first);
          }
        });
    return all;
  }

 private:
  void add(DocumentNumber number, Strand strand, std::vector<ShortCount>& counts) const {
    const Document& document = text_.documents[number.value];
    for (RecordNumber record = document.first_record;
         record < document.first_record + document.record_count; ++record) {
      const Position start = text_.start_of(record, strand);
      for (Position at = start, end = start + text_.record(record).length; at < end; ++at) {
        for (Length length = strings_.lengths_at(at); length > 0; --length) {
          ShortCount& count = counts[strings_.number_of(at, length)];
          // If this document has counted the string already, it has counted its prefixes too.
          if (std::exchange(count.last_document, number) == number) break;
          ++count.documents;
          if (strand == Strand::forward) count.first = std::min(count.first, at);
        }
      }
    }
  }

  const Text& text_;
  detail::ShortStrings strings_;
  bool both_strands_;
};

void keep_better(SharedString& best, const Place& place, Length length) {
  if (length < best.length || (length == best.length && best.place <= place)) return;
  best.place = place;
  best.length = length;
}

}  // namespace

void count_documents(const Index& index, const DocumentCountOptions& options,
                     const Sink<Repeat>& sink) {
  detail::RepeatQuery query(index, options.repeats, options.right_maximal);
  query.min_documents = std::max<Length>(options.min_documents, 1);
  detail::stream_repeats<detail::RepeatWalk>(
      query, sink,
      [](auto&, const Repeat& repeat, const auto&, auto& stream) { stream.push(repeat); });
}

// Long strings come from the walk over the tree. Short ones are counted from the letters, since
// their subtrees are too large to walk, and only if no long string is in all documents.
std::vector<SharedString> find_longest_shared(const Index& index, const RepeatOptions& options) {
  const Text& text = index.text();
  if (text.documents.size() < 2) return {};
  // best[k] is at first the longest string in exactly k documents, and at the end in k or more.
  std::vector<SharedString> best(text.documents.size() + 1);
  const detail::ShortStrings strings(text.letters.view(), options.tuning.short_length);
  const RepeatOptions longer{.min_length = std::max(options.min_length, strings.longest() + 1),
                             .forward_only = options.forward_only,
                             .tuning = options.tuning,
                             .shard = options.shard};
  count_documents(index, {longer}, [&](std::span<const Repeat> repeats) {
    for (const Repeat& one : repeats) keep_better(best[one.documents], one.first, one.length);
  });
  if (options.shard.is_first() && best.back().length == 0 &&
      options.min_length <= strings.longest()) {
    const auto counts = ShortCounter(text, strings, options.forward_only).count();
    for (std::size_t number = 0; number < counts.size(); ++number) {
      if (counts[number].first == detail::FirstRows::none) continue;
      const Length length = strings.length_of(number);
      if (length < options.min_length) continue;
      keep_better(best[counts[number].documents], text.place_of(counts[number].first, length),
                  length);
    }
  }
  while (!best.empty() && best.back().length == 0) best.pop_back();
  if (best.size() <= 2) return {};
  for (std::size_t documents = best.size() - 1; documents >= 2; --documents) {
    best[documents].documents = documents;
    keep_better(best[documents - 1], best[documents].place, best[documents].length);
  }
  best.erase(best.begin(), best.begin() + 2);
  return best;
}

}  // namespace sapwood
