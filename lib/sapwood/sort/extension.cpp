#include "sapwood/sort/extension.hpp"

#include "sapwood/text/letter_packer.hpp"

namespace sapwood {

Extension::Extension(const Letters& left, const Letters& right, const ExtensionOptions& options)
    : left_(left.view()),
      right_(right.view()),
      alphabet_(left.alphabet),
      one_text_(&left == &right),
      spacing_(options.spacing),
      short_(32 * options.spacing),
      allowance_(options.patience * (left.size + (one_text_ ? 0 : right.size))) {}

void Extension::build_sample() const {
  if (!one_text_) {
    LetterPacker packer(alphabet_);
    packer.append_codes(left_, Position(1));
    packer.append_codes(right_, Position(0));
    joined_ = std::move(packer).finish();
    right_offset_ = left_.size();
  }
  sample_.emplace(one_text_ ? left_ : joined_.view(), spacing_);
}

void Extension::charge(Length letters) const {
  if (spent_.fetch_add(letters, std::memory_order_relaxed) + letters >= allowance_) {
    sampling_.run([&] { build_sample(); });
  }
}

Length Extension::long_prefix(Position left, Position right, Length limit) const {
  const Length equal = sapwood::common_prefix({&left_, left}, {&right_, right}, limit);
  charge(equal);
  return equal;
}

}  // namespace sapwood
