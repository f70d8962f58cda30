// The fixture of the tests that use files or run the program.
#pragma once

#include <gmock/gmock.h>

#include <functional>
#include <string>
#include <vector>

namespace sapwood::test {

/// Goes before a command that will fail to write BAM, to turn off the leak check. HTSlib's
/// bgzf_close() frees nothing after a failure, and there is no other way to free the stream.
inline const std::string failing_bam_writer = "ASAN_OPTIONS=detect_leaks=0 ";

/// What a shell command did.
struct Outcome {
  int status = 0;
  std::string out;
  std::string err;

  /// `err` without the summary that ends a run.
  std::string notes() const;
};

/// A test that works in an empty folder of its own, which is the current one meanwhile.
class ScratchTest : public testing::Test {
 protected:
  ScratchTest();
  ~ScratchTest() override;

  static void write(const std::string& name, std::string_view bytes);
  static std::string read(const std::string& name);
  /// The names in the folder, sorted, hidden ones too.
  static std::vector<std::string> listing();

  /// Runs a line in bash, with `sapwood` on the path, $DATA as the folder of real genomes, and
  /// $SAMPLES as that of small files in each format.
  Outcome shell(const std::string& line) const;
  /// The standard output of a line that must succeed.
  std::string output_of(const std::string& line) const;
  /// Expects `line` to end with `status`, and a message of one line that holds `words`.
  void expect_refusal(const std::string& line, int status, const std::string& words) const;

 private:
  std::string previous_;
  std::string root_;
};

/// The message of the sapwood::Error that `work` throws, or "no error".
std::string error_of(const std::function<void()>& work);

}  // namespace sapwood::test
