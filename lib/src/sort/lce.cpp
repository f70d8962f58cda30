// The slow paths of Lce: long comparisons, their account, and building the sample.

#include "sort/lce.hpp"

#include "sapwood/base/budget.hpp"
#include "text/letter_packer.hpp"

namespace sapwood {

Lce::Lce(const Letters& left, const Letters& right, const ExtensionOptions& options)
    : left_(left.view()),
      right_(right.view()),
      alphabet_(left.alphabet),
      one_text_(&left == &right),
      options_(options),
      short_(32 * options.spacing),
      allowance_(options.patience * (left.size + (one_text_ ? 0 : right.size))) {}

void Lce::build_sample() const {
  if (!one_text_) {
    LetterPacker packer(alphabet_);
    packer.append_codes(left_, Position(1));
    packer.append_codes(right_, Position(0));
    joined_ = std::move(packer).finish();
    right_offset_ = left_.size();
  }
  sample_.emplace(one_text_ ? left_ : joined_.view(), options_.spacing,
                  options_.most_bytes > 0 ? options_.most_bytes : memory_to_spare() / 2);
}

bool Lce::precedes(Position left, Position right, Length known) const {
  const Length limit = left_.sentinel_distance(right, left_.sentinel_distance(left));
  if (sampling_.done()) {
    if (const auto order = sample_->precedes(left, right, known, limit)) return *order;
  }
  const Length shared = common_prefix(left, right, limit);
  return std::pair(left_.symbol(left + shared), left) <
         std::pair(left_.symbol(right + shared), right);
}

void Lce::charge(Length letters) const {
  if (spent_.fetch_add(letters, std::memory_order_relaxed) + letters >= allowance_) {
    sampling_.run([&] { build_sample(); });
  }
}

Length Lce::long_prefix(Position left, Position right, Length limit) const {
  const Length equal = sapwood::common_prefix({&left_, left}, {&right_, right}, limit);
  charge(equal);
  return equal;
}

}  // namespace sapwood
