#include "sapwood/sort/extension.hpp"

#include "sapwood/text/letter_packer.hpp"

namespace sapwood {

Extension::Extension(const Letters& left, const Letters& right, const ExtensionOptions& options)
    : left_(left.view()),
      right_(right.view()),
      alphabet_(left.alphabet),
      one_text_(&left == &right),
      period_bits_(options.period_bits),
      short_(Length{1} << (options.period_bits + 2)),
      allowance_(options.patience * (left.size + (one_text_ ? 0 : right.size))) {}

void Extension::build_sample() const {
  if (!one_text_) {
    LetterPacker packer(alphabet_);
    packer.append_codes(left_, Position(1));
    packer.append_codes(right_, Position(0));
    joined_ = std::move(packer).finish();
    right_offset_ = left_.size();
  }
  sample_.emplace(one_text_ ? left_ : joined_.view(), period_bits_);
}

Length Extension::long_prefix(Position left, Position right, Length limit) const {
  if (spent_.load(std::memory_order_relaxed) < allowance_) {
    const Length equal = sapwood::common_prefix({&left_, left}, {&right_, right}, limit);
    spent_.fetch_add(equal, std::memory_order_relaxed);
    return equal;
  }
  sampling_.run([&] { build_sample(); });
  return sample_->common_prefix(left, right + right_offset_, limit);
}

}  // namespace sapwood
