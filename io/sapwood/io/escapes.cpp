#include "sapwood/io/escapes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "sapwood/base/bytes.hpp"

namespace sapwood::io {
namespace {

bool is_control(char byte) { return static_cast<Byte>(byte) < ' ' || byte == '\x7F'; }
bool is_visible(char byte) { return byte > ' ' && byte <= '~'; }

constexpr std::string_view named_bytes = "\t\n\r\\";
constexpr std::string_view escape_names = "tnr\\";

template <class Special>
std::string backslashed(std::string_view text, const Special& special) {
  if (std::none_of(text.begin(), text.end(), special)) return std::string(text);
  std::string escaped;
  for (const char byte : text) {
    if (!special(byte)) {
      escaped += byte;
    } else if (const std::size_t named = named_bytes.find(byte); named != std::string_view::npos) {
      escaped += {'\\', escape_names[named]};
    } else {
      escaped += fmt::format("\\x{:02X}", static_cast<Byte>(byte));
    }
  }
  return escaped;
}

template <class Allowed>
std::string percent_encoded(std::string_view name, const Allowed& allowed) {
  // No format allows an empty name, and no other comes out as this.
  if (name.empty()) return "%00";
  std::string encoded;
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (allowed(i)) {
      encoded += name[i];
    } else {
      encoded += fmt::format("%{:02X}", static_cast<Byte>(name[i]));
    }
  }
  return encoded;
}

}  // namespace

std::string as_field(std::string_view text) { return backslashed(text, is_control); }

std::string as_ascii(std::string_view bytes, std::string_view reserved) {
  return backslashed(bytes, [&](char byte) {
    return is_control(byte) || static_cast<Byte>(byte) >= 0x80 || byte == '\\' ||
           reserved.find(byte) != std::string_view::npos;
  });
}

std::optional<char> byte_from_ascii(std::string_view text) {
  if (text.size() == 1) return text.front();
  if (text.size() == 2 && text[0] == '\\' && escape_names.find(text[1]) != std::string_view::npos) {
    return named_bytes[escape_names.find(text[1])];
  }
  Byte byte = 0;
  if (text.size() != 4 || !text.starts_with("\\x") ||
      std::from_chars(text.data() + 2, text.data() + 4, byte, 16).ptr != text.data() + 4) {
    return std::nullopt;
  }
  return static_cast<char>(byte);
}

std::string as_gff3_id(std::string_view name) {
  return percent_encoded(name, [&](std::size_t i) {
    const auto folded = static_cast<Byte>((name[i] | 0x20) - 'a');
    return folded < 26 || (name[i] >= '0' && name[i] <= '9') ||
           std::string_view(".:^*$@!+_?-|").find(name[i]) != std::string_view::npos;
  });
}

std::string as_gfa_name(std::string_view name) {
  return percent_encoded(name, [&](std::size_t i) {
    if (name[i] == '*' || name[i] == '=') return i > 0;
    if (name[i] == ',') return i == 0 || (name[i - 1] != '+' && name[i - 1] != '-');
    return is_visible(name[i]) && name[i] != '%';
  });
}

std::string as_sam_target(std::string_view name) {
  return percent_encoded(name, [&](std::size_t i) {
    if (name[i] == '*' || name[i] == '=') return i > 0;
    return is_visible(name[i]) &&
           std::string_view("%\\,\"'`()[]{}<>").find(name[i]) == std::string_view::npos;
  });
}

std::string as_sam_query(std::string_view name) {
  constexpr std::size_t longest = 254;
  std::string encoded = percent_encoded(name, [&](std::size_t i) {
    return is_visible(name[i]) && name[i] != '%' && name[i] != '@' && name != "*";
  });
  if (encoded.size() <= longest) return encoded;
  std::uint64_t hash = 0;
  for (const char byte : name) hash = scramble(hash + static_cast<Byte>(byte) + 1);
  const std::string ending = fmt::format("~{:016x}", hash);
  return encoded.substr(0, longest - ending.size()) + ending;
}

std::string as_dot_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\') quoted += '\\';
    quoted += byte;
    // Graphviz reads HTML's entities even in plain labels.
    if (byte == '&') quoted += "amp;";
  }
  return quoted + '"';
}

}  // namespace sapwood::io
