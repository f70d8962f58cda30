// Makes and removes a test's folder, and captures the output of shell commands.

#include "support/scratch.hpp"

#include <sys/wait.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "sapwood/base/error.hpp"

namespace sapwood::test {

namespace fs = std::filesystem;

std::string Outcome::notes() const {
  return err.ends_with("iB)\n") ? err.substr(0, err.rfind("sapwood: ")) : err;
}

// Beside the program, since the system's temporary folder may be in memory, not on a disk.
ScratchTest::ScratchTest()
    : previous_(fs::current_path()),
      root_(fs::path(SAPWOOD_PROGRAM).parent_path() / "scratch-XXXXXX") {
  if (mkdtemp(root_.data()) == nullptr) throw_system_error(root_, "create");
  fs::create_directory(root_ + "/work");
  fs::current_path(root_ + "/work");
}

ScratchTest::~ScratchTest() {
  std::error_code ignored;
  fs::current_path(previous_, ignored);
  fs::remove_all(root_, ignored);
}

void ScratchTest::write(const std::string& name, std::string_view bytes) {
  fs::create_directories(fs::absolute(name).parent_path());
  // Overwriting would make some file systems wait for the disk.
  fs::remove(name);
  std::ofstream(name, std::ios::binary) << bytes;
}

std::string ScratchTest::read(const std::string& name) {
  std::ostringstream bytes;
  bytes << std::ifstream(name, std::ios::binary).rdbuf();
  return bytes.str();
}

std::vector<std::string> ScratchTest::listing() {
  std::vector<std::string> names;
  for (const auto& entry : fs::directory_iterator(".")) names.push_back(entry.path().filename());
  std::sort(names.begin(), names.end());
  return names;
}

Outcome ScratchTest::shell(const std::string& line) const {
  write(root_ + "/line.sh",
        "set -o pipefail\nPATH='" + fs::path(SAPWOOD_PROGRAM).parent_path().string() +
            "':$PATH\nDATA='" SAPWOOD_TEST_DATA "'\nSAMPLES='" SAPWOOD_SAMPLES "'\n" + line + '\n');
  const int status = std::system("bash ../line.sh </dev/null >../out 2>../err");
  return {WEXITSTATUS(status), read(root_ + "/out"), read(root_ + "/err")};
}

std::string ScratchTest::output_of(const std::string& line) const {
  const Outcome outcome = shell(line);
  EXPECT_EQ(outcome.status, 0) << line << '\n' << outcome.err;
  return outcome.out;
}

void ScratchTest::expect_refusal(const std::string& line, int status,
                                 const std::string& words) const {
  const Outcome outcome = shell(line);
  EXPECT_EQ(outcome.status, status) << line;
  EXPECT_THAT(outcome.err, testing::HasSubstr(words)) << line;
  EXPECT_EQ(std::count(outcome.err.begin(), outcome.err.end(), '\n'), 1) << outcome.err;
}

std::string error_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace sapwood::test
