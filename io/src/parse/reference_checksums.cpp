// Computes M5 checksums of FASTA records, and searches REF_CACHE and REF_PATH as HTSlib does.

#include "parse/reference_checksums.hpp"

#include <htslib/bgzf.h>
#include <htslib/faidx.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <memory>
#include <unordered_map>

#include "base/file.hpp"
#include "parse/sequence_lines.hpp"
#include "sapwood/base/parallel.hpp"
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

// A line of a .fai.
struct Extent {
  std::uint64_t length = 0;
  std::uint64_t offset = 0;
};

std::unordered_map<std::string, Extent> extents_in(const std::string& fasta) {
  std::unordered_map<std::string, Extent> extents;
  std::ifstream index(fasta + ".fai");
  for (std::string line; std::getline(index, line);) {
    const std::vector<std::string_view> fields = fields_of(line);
    if (fields.size() < 3) continue;
    extents[std::string(fields[0])] = {whole_number(fields[1]).value_or(0),
                                       whole_number(fields[2]).value_or(0)};
  }
  return extents;
}

// The MD5 of one record, or "" if it cannot be read. The file is read in large pieces, since
// HTSlib's own fetching goes byte by byte and takes three times as long.
std::string checksum_of(BGZF& fasta, const Extent& extent) {
  if (bgzf_useek(&fasta, static_cast<off_t>(extent.offset), SEEK_SET) != 0) return "";
  Md5 md5;
  std::string piece(std::min<std::uint64_t>(extent.length, letters_at_once), 0);
  for (std::uint64_t left = extent.length; left > 0;) {
    const ssize_t size =
        bgzf_read(&fasta, piece.data(), std::min<std::uint64_t>(left, piece.size()));
    if (size <= 0) return "";
    char* end = piece.data();
    for (const char byte : std::span(piece).first(static_cast<std::size_t>(size))) {
      // Drops line ends without a branch: every byte is stored, but only a letter is kept.
      *end = to_upper(byte);
      end += byte > ' ' ? 1 : 0;
    }
    const auto letters = static_cast<std::size_t>(end - piece.data());
    md5.add(piece.data(), letters);
    left -= letters;
  }
  return md5.finish();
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

// Where to look for a checksum: REF_CACHE, and then REF_PATH if all of its entries are local.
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

bool is_indexable_fasta(const std::string& path) {
  return std::unique_ptr<faidx_t, decltype(&fai_destroy)>(fai_load(path.c_str()), fai_destroy) !=
         nullptr;
}

std::vector<std::optional<ReferenceRecord>> measure_records(const std::string& fasta,
                                                            std::span<const std::string> names) {
  const std::unordered_map<std::string, Extent> extents = extents_in(fasta);
  std::vector<std::optional<ReferenceRecord>> records(names.size());
  // Few tasks, since each opens the file.
  const std::size_t tasks = std::min<std::size_t>(names.size(), 24);
  parallel_for(tasks, [&](std::size_t task) {
    const std::unique_ptr<BGZF, decltype(&bgzf_close)> file(bgzf_open(fasta.c_str(), "r"),
                                                            bgzf_close);
    if (file == nullptr ||
        (file->is_compressed != 0 && bgzf_index_load(file.get(), fasta.c_str(), ".gzi") != 0))
      return;
    for (std::size_t i = task; i < names.size(); i += tasks) {
      const auto extent = extents.find(names[i]);
      if (extent != extents.end())
        records[i] = {extent->second.length, checksum_of(*file, extent->second)};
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
