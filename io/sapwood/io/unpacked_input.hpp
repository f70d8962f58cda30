#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>

struct BGZF;

namespace sapwood::io {

/// The bytes of a file or pipe, unpacked if they are gzip or BGZF. Read once, from start to end.
class UnpackedInput {
 public:
  /// "-" is standard input. A path is always a local file, even if it looks like a URL.
  explicit UnpackedInput(const std::string& path);

  const std::string& name() const { return name_; }

  /// Returns how many bytes it read, which is 0 only at the end. Returns nothing if the file
  /// turns out to be cut short or corrupt; failure() then tells why.
  std::optional<std::size_t> read(std::span<char> bytes);
  const std::string& failure() const { return failure_; }

 private:
  struct CloseBgzf {
    void operator()(BGZF* stream) const;
  };

  std::optional<std::size_t> fail(std::string cause);

  std::string name_;
  std::unique_ptr<BGZF, CloseBgzf> stream_;
  std::string failure_;
};

}  // namespace sapwood::io
