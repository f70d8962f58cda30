#include "sapwood/io/detail/cram_reference.hpp"

#include <htslib/cram.h>
#include <htslib/faidx.h>

#include <cstdlib>
#include <filesystem>
#include <memory>
#include <optional>
#include <sstream>

#include "sapwood/base/error.hpp"

namespace sapwood::io::detail {
namespace {

// A path that HTSlib cannot take for a URL, nor for two paths.
std::optional<std::string> as_local_file(std::string_view location) {
  if (location.starts_with("file:")) location.remove_prefix(std::string_view("file:").size());
  std::error_code missing;
  const std::string path = std::filesystem::canonical(location, missing);
  if (missing || !std::filesystem::is_regular_file(path, missing)) return std::nullopt;
  if (path.find(HTS_IDX_DELIM) != std::string::npos) return std::nullopt;
  return path;
}

// Asked first, since a CRAM file that is given a bad reference leaks the one that it had.
bool is_indexable_fasta(const std::string& path) {
  return std::unique_ptr<faidx_t, void (*)(faidx_t*)>(fai_load(path.c_str()), fai_destroy) !=
         nullptr;
}

// HTSlib looks checksums up in each place of REF_PATH, and without one on a public server.
bool checksums_are_looked_up_locally() {
  const char* places = std::getenv("REF_PATH");
  if (places == nullptr || *places == '\0') return false;
  std::istringstream list(places);
  for (std::string place; std::getline(list, place, ':');) {
    if (!place.starts_with('/') && !place.starts_with('.')) return false;
  }
  return true;
}

// One @SQ line of a header.
class TargetLine {
 public:
  TargetLine(sam_hdr_t* header, int number)
      : header_(header), name_(sam_hdr_line_name(header, "SQ", number)) {}

  std::optional<std::string> tag(const char* key) const {
    kstring_t value{};
    std::optional<std::string> found;
    if (sam_hdr_find_tag_id(header_, "SQ", "SN", name_.c_str(), key, &value) == 0) {
      found = ks_c_str(&value);
    }
    ks_free(&value);
    return found;
  }

  // Each returns whether it worked.
  bool remove(const char* key) const {
    while (sam_hdr_remove_tag_id(header_, "SQ", "SN", name_.c_str(), key) == 1) continue;
    return !tag(key);
  }
  bool set(const char* key, const std::string& value) const {
    return sam_hdr_update_line(header_, "SQ", "SN", name_.c_str(), key, value.c_str(), nullptr) ==
           0;
  }

 private:
  sam_hdr_t* header_;
  std::string name_;
};

}  // namespace

void use_local_references(htsFile& cram_file, const std::string& name, const CramOptions& options) {
  const std::string& reference = options.reference;
  sam_hdr_t* header = cram_fd_get_header(cram_file.fp.cram);
  const bool keep_checksums = checksums_are_looked_up_locally();
  const int count = sam_hdr_count_lines(header, "SQ");
  bool sound = count >= 0;
  for (int number = 0; sound && number < count; ++number) {
    const TargetLine line(header, number);
    const std::optional<std::string> file = as_local_file(line.tag("UR").value_or(""));
    if (file) options.will_read(*file);
    sound = (keep_checksums || line.remove("M5")) && line.remove("UR") &&
            (!file || line.set("UR", *file));
  }
  if (!sound) throw Error(name + ": its CRAM header is corrupt; copy or download it again");
  if (reference.empty()) return;
  options.will_read(reference);
  const std::optional<std::string> file = as_local_file(reference);
  if (!file || !is_indexable_fasta(*file) || hts_set_fai_filename(&cram_file, file->c_str()) != 0) {
    throw Error(reference + ": cannot be the reference of " + name +
                "; that is a FASTA file, plain or BGZF, with a .fai beside it or room for one");
  }
}

}  // namespace sapwood::io::detail
