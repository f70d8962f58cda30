// Rewrites the M5 and UR tags of a CRAM header, by which HTSlib finds each reference record.

#include "parse/cram_reference.hpp"

#include <htslib/cram.h>
#include <sys/mman.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <set>

#include "parse/reference_checksums.hpp"
#include "parse/sequence_lines.hpp"
#include "write/escapes.hpp"

namespace sapwood::io::detail {
namespace {

// The canonical path of a regular file, or nothing. HTSlib cannot take such a path for a URL. One
// that holds HTS_IDX_DELIM is refused, since HTSlib would split it into a file and its index.
std::optional<std::string> as_local_file(std::string_view location) {
  if (location.starts_with("file:")) location.remove_prefix(std::string_view("file:").size());
  std::error_code missing;
  const std::string path = std::filesystem::canonical(location, missing);
  if (missing || !std::filesystem::is_regular_file(path, missing)) return std::nullopt;
  if (path.find(HTS_IDX_DELIM) != std::string::npos) return std::nullopt;
  return path;
}

// One @SQ line of a header.
class TargetLine {
 public:
  TargetLine(sam_hdr_t* header, int number)
      : header_(header), name_(sam_hdr_line_name(header, "SQ", number)) {}

  const std::string& name() const { return name_; }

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

// A record of the reference, as the header describes it.
struct Target {
  TargetLine line;
  // Empty if the header has none.
  std::string checksum;
  std::optional<std::string> named_file;
  bool found = false;

  explicit Target(TargetLine header_line)
      : line(std::move(header_line)),
        checksum(line.tag("M5").value_or("")),
        named_file(as_local_file(line.tag("UR").value_or(""))) {
    // Bit 0x20 makes A to F lower case, and is set in the digits already.
    for (char& digit : checksum) digit = static_cast<char>(digit | 0x20);
  }

  bool is(const ReferenceRecord& record) const {
    return checksum.empty() ? whole_number(line.tag("LN").value_or("")) == record.length
                            : checksum == record.checksum;
  }
};

// Rewrites a header so that each of its lines leads to a record that was checked, or nowhere.
class ReferenceChooser {
 public:
  ReferenceChooser(sam_hdr_t* header, std::string cram_name) : cram_name_(std::move(cram_name)) {
    const int count = sam_hdr_count_lines(header, "SQ");
    expect_sound(count >= 0);
    for (int number = 0; number < count; ++number) {
      const TargetLine& line = targets_.emplace_back(TargetLine(header, number)).line;
      expect_sound(line.remove("M5") && line.remove("UR"));
    }
  }

  void take_from_given(const std::string& fasta) {
    std::vector<Target*> all;
    for (Target& target : targets_) all.push_back(&target);
    take_from(fasta, all);
    // The user has said which file to use in place of the header's.
    for (const auto& [target, words] : mismatches_) target->named_file.reset();
  }

  void take_from_cache() {
    for (Target& target : targets_) {
      if (target.found || !is_cached(target.checksum)) continue;
      target.found = true;
      expect_sound(target.line.set("M5", target.checksum));
    }
  }

  void take_from_named_files(const CramOptions& options) {
    std::map<std::string, std::vector<Target*>> by_file;
    for (Target& target : targets_) {
      if (!target.named_file) continue;
      std::vector<Target*>& wanted = by_file[*target.named_file];
      if (!target.found) wanted.push_back(&target);
    }
    for (const auto& [fasta, wanted] : by_file) {
      options.will_read(fasta);
      if (!wanted.empty() && is_indexable_fasta(fasta)) take_from(fasta, wanted);
    }
  }

  CramReferences finish() && {
    const auto lacking = std::ranges::find_if(
        mismatches_, [](const auto& mismatch) { return !mismatch.first->found; });
    return {lacking == mismatches_.end() ? "" : lacking->second, std::move(partial_indexes_)};
  }

 private:
  void expect_sound(bool holds) const {
    if (!holds) throw Error(cram_name_ + ": its CRAM header is corrupt; copy or download it again");
  }

  void take_from(const std::string& fasta, std::span<Target* const> wanted) {
    std::vector<std::string> names;
    for (const Target* target : wanted) names.push_back(target->line.name());
    const std::vector<std::optional<ReferenceRecord>> records = measure_records(fasta, names);
    std::set<std::string> taken;
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      const std::optional<ReferenceRecord>& record = records[i];
      if (!record) continue;
      if (wanted[i]->is(*record)) {
        taken.insert(names[i]);
      } else {
        mismatches_.emplace_back(wanted[i], '\'' + as_utf8(names[i]) + "' in " + fasta);
      }
    }
    const std::string location =
        taken.size() == targets_.size() ? fasta : fasta + HTS_IDX_DELIM + index_with(taken, fasta);
    for (Target* target : wanted) {
      target->found = taken.contains(target->line.name());
      if (target->found) expect_sound(target->line.set("UR", location));
    }
  }

  // Once HTSlib has opened a FASTA file for one record, it takes all that the .fai lists. So this
  // makes a .fai in memory that lists only the verified `names`, and returns its path.
  std::string index_with(const std::set<std::string>& names, const std::string& fasta) {
    const File& index =
        partial_indexes_.emplace_back(memfd_create("fai", MFD_CLOEXEC), fasta + ".fai");
    if (index.descriptor() < 0) throw_system_error(index.name(), "copy");
    std::string kept;
    std::ifstream whole(index.name());
    for (std::string line; std::getline(whole, line);) {
      if (names.contains(line.substr(0, line.find('\t')))) kept += line + '\n';
    }
    index.append(bytes_of<char>(kept));
    return "/proc/self/fd/" + std::to_string(index.descriptor());
  }

  std::string cram_name_;
  std::vector<Target> targets_;
  std::vector<std::pair<Target*, std::string>> mismatches_;
  std::vector<File> partial_indexes_;
};

}  // namespace

CramReferences use_local_references(htsFile& cram_file, const std::string& name,
                                    const CramOptions& options) {
  ReferenceChooser chooser(cram_fd_get_header(cram_file.fp.cram), name);
  if (!options.reference.empty()) {
    options.will_read(options.reference);
    const std::optional<std::string> file = as_local_file(options.reference);
    if (!file || !is_indexable_fasta(*file)) {
      throw Error(options.reference + ": cannot be the reference of " + name +
                  "; that is a FASTA file, plain or BGZF, with a .fai beside it or room for one");
    }
    chooser.take_from_given(*file);
  }
  chooser.take_from_cache();
  chooser.take_from_named_files(options);
  return std::move(chooser).finish();
}

}  // namespace sapwood::io::detail
