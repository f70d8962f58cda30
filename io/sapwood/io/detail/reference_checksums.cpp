#include "sapwood/io/detail/reference_checksums.hpp"

#include <htslib/faidx.h>

#include <cstdlib>
#include <filesystem>
#include <memory>

#include "sapwood/base/file.hpp"
#include "sapwood/base/parallel.hpp"
#include "sapwood/io/detail/sequence_lines.hpp"
#include "sapwood/text/alphabet.hpp"

namespace sapwood::io::detail {
namespace {

constexpr std::size_t letters_at_once = std::size_t{1} << 20;

class Md5 {
 public:
  Md5() {
    if (context_ == nullptr) throw std::bad_alloc();
  }

  void add(const void* bytes, std::size_t size) { hts_md5_update(context_.get(), bytes, size); }

  std::string finish() {
    std::array<Byte, 16> digest{};
    std::array<char, 33> digits{};
    hts_md5_final(digest.data(), context_.get());
    hts_md5_hex(digits.data(), digest.data());
    return digits.data();
  }

 private:
  std::unique_ptr<hts_md5_context, decltype(&hts_md5_destroy)> context_{hts_md5_init(),
                                                                        hts_md5_destroy};
};

using FastaIndex = std::unique_ptr<faidx_t, decltype(&fai_destroy)>;

FastaIndex index_of(const std::string& fasta) { return {fai_load(fasta.c_str()), fai_destroy}; }

// A failure to read leaves the checksum empty.
ReferenceRecord measure(const faidx_t& index, const std::string& name) {
  Md5 md5;
  ReferenceRecord record;
  for (auto count = hts_pos_t{letters_at_once}; count == letters_at_once;) {
    // Each piece starts on the last letter of the one before, since a start past the end is moved.
    const hts_pos_t known = record.length == 0 ? 0 : 1;
    const hts_pos_t first = static_cast<hts_pos_t>(record.length) - known;
    const std::unique_ptr<char, decltype(&std::free)> letters(
        faidx_fetch_seq64(&index, name.c_str(), first, first + count - 1, &count), std::free);
    if (letters == nullptr || count < known) return record;
    const std::span added(letters.get() + known, letters.get() + count);
    std::ranges::transform(added, added.begin(), to_upper);
    md5.add(added.data(), added.size());
    record.length += added.size();
  }
  record.checksum = md5.finish();
  return record;
}

// In `place`, %2s stands for the next two digits, and %s for the rest. Those left over end the
// path.
std::string path_in(std::string_view place, std::string_view checksum) {
  std::string path;
  while (!place.empty()) {
    const std::size_t end = place.front() == '%' ? place.find_first_not_of("0123456789", 1) : 0;
    if (end == 0 || end == std::string_view::npos || place[end] != 's') {
      path += place.front();
      place.remove_prefix(1);
      continue;
    }
    const std::string_view digits =
        checksum.substr(0, whole_number(place.substr(1, end - 1)).value_or(checksum.size()));
    path += digits;
    checksum.remove_prefix(digits.size());
    place.remove_prefix(end + 1);
  }
  return checksum.empty() ? path : path + '/' + std::string(checksum);
}

std::vector<std::string_view> local_places() {
  const auto setting = [](const char* name) {
    const char* value = std::getenv(name);
    return std::string_view(value == nullptr ? "" : value);
  };
  const auto is_local = [](std::string_view place) {
    return place.starts_with('/') || place.starts_with('.');
  };
  std::vector<std::string_view> places = fields_of(setting("REF_PATH"), ':');
  if (!std::ranges::all_of(places, is_local)) places.clear();
  const std::string_view cache = setting("REF_CACHE");
  if (!cache.empty() && cache.find("://") == std::string_view::npos) {
    places.insert(places.begin(), cache);
  }
  return places;
}

}  // namespace

bool is_indexable_fasta(const std::string& path) { return index_of(path) != nullptr; }

std::vector<std::optional<ReferenceRecord>> measure_records(const std::string& fasta,
                                                            std::span<const std::string> names) {
  std::vector<std::optional<ReferenceRecord>> records(names.size());
  // Each task loads the index, since one cannot be shared.
  const std::size_t tasks = std::min<std::size_t>(names.size(), 24);
  parallel_for(tasks, [&](std::size_t task) {
    const FastaIndex index = index_of(fasta);
    for (std::size_t i = task; index != nullptr && i < names.size(); i += tasks) {
      if (faidx_has_seq(index.get(), names[i].c_str()) != 0) records[i] = measure(*index, names[i]);
    }
  });
  return records;
}

bool is_cached(const std::string& checksum) {
  const auto is_hexadecimal = [](char byte) {
    return is_digit(byte) || (byte >= 'a' && byte <= 'f');
  };
  if (checksum.size() != 32 || !std::ranges::all_of(checksum, is_hexadecimal)) return false;
  for (const std::string_view place : local_places()) {
    const std::string path = path_in(place, checksum);
    std::error_code missing;
    if (!std::filesystem::is_regular_file(path, missing)) continue;
    const File file = File::open_to_read(path);
    Md5 md5;
    Bytes piece(std::min<std::uint64_t>(letters_at_once, file.size()));
    while (const std::size_t size = file.read(piece)) md5.add(piece.data(), size);
    return md5.finish() == checksum;
  }
  return false;
}

}  // namespace sapwood::io::detail
