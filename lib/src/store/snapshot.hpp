// A reader's consistent view of an index file, while a writer may be changing it.
#pragma once

#include <memory>

#include "base/file.hpp"
#include "job/mapped_pages.hpp"
#include "store/section.hpp"

namespace boost::iostreams {
class mapped_file_source;
}

namespace sapwood {

/// The header and bytes of one generation of an index, which stay whole while this object lives.
class Snapshot {
 public:
  /// Maps the file, and keeps writers from reusing this generation's pages. Throws Error.
  explicit Snapshot(const std::string& path);
  explicit Snapshot(Buffer<Byte> bytes);

  const Header& header() const { return header_; }
  IndexImage image() const;
  /// Whether both slots are sound, or a commit explains why one is not.
  bool headers_sound() const { return headers_sound_; }

 private:
  bool try_to_open(const std::string& path);
  void read_header(ByteSpan start, std::uint64_t size_before, std::string_view name);

  File locked_;
  std::shared_ptr<const boost::iostreams::mapped_file_source> mapped_;
  std::unique_ptr<DroppableMapping> droppable_;
  Buffer<Byte> owned_;
  Header header_;
  bool headers_sound_ = false;
};

/// As much of the two header slots as the file has. Reads no further.
Bytes read_header_slots(const File& file);

}  // namespace sapwood
