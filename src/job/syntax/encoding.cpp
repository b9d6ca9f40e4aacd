#include "job/syntax/encoding.hpp"

#include <fmt/format.h>

#include <array>
#include <boost/locale/utf.hpp>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <iterator>

#include "job/limits.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

namespace utf = boost::locale::utf;

struct Encoding {
  std::size_t unit_bytes;
  bool big_endian;
};

constexpr char32_t byte_order_mark = 0xFEFF;

char32_t unit_at(std::string_view bytes, std::size_t start, Encoding encoding) {
  char32_t unit = 0;
  for (std::size_t i = 0; i < encoding.unit_bytes; ++i) {
    const std::size_t offset = encoding.big_endian ? i : encoding.unit_bytes - 1 - i;
    unit = unit << 8U | static_cast<unsigned char>(bytes[start + offset]);
  }
  return unit;
}

// A TOML file starts with a byte-order mark or an ASCII character, and either shows the encoding.
Encoding detect_encoding(std::string_view bytes) {
  for (const Encoding wide :
       std::array<Encoding, 4>{{{4, false}, {4, true}, {2, false}, {2, true}}}) {
    if (bytes.size() >= wide.unit_bytes) {
      const char32_t first = unit_at(bytes, 0, wide);
      if (first == byte_order_mark || (first > 0 && first < 0x80)) {
        return wide;
      }
    }
  }
  return {1, false};
}

template <typename Unit>
std::string transcode(std::string_view bytes, Encoding encoding) {
  std::basic_string<Unit> units;
  for (std::size_t start = 0; start + sizeof(Unit) <= bytes.size(); start += sizeof(Unit)) {
    units += static_cast<Unit>(unit_at(bytes, start, encoding));
  }
  std::string text;
  utf::code_point previous = 0;
  for (auto next = units.cbegin(); next != units.cend();) {
    const auto start = next;
    const utf::code_point code = utf::utf_traits<Unit>::decode(next, units.cend());
    if (code == utf::illegal || code == utf::incomplete) {
      text += unreadable_character;
      next = start + 1;  // A stray byte must not swallow the line end after it.
    } else if (code == '\r') {
      text += '\n';
    } else if (code != byte_order_mark && !(code == '\n' && previous == '\r')) {
      utf::utf_traits<char>::encode(code, std::back_inserter(text));
    }
    previous = code;
  }
  if (bytes.size() % sizeof(Unit) != 0) {
    text += unreadable_character;
  }
  return text;
}

}  // namespace

std::string decode_text(std::string_view bytes) {
  const Encoding encoding = detect_encoding(bytes);
  switch (encoding.unit_bytes) {
    case 4:
      return transcode<char32_t>(bytes, encoding);
    case 2:
      return transcode<char16_t>(bytes, encoding);
    default:
      return transcode<char>(bytes, encoding);
  }
}

std::string read_text_file(const std::filesystem::path& file, std::string_view what) {
  std::string bytes(limits::file_bytes + 1, '\0');
  std::ifstream stream(file, std::ios::binary);
  stream.read(bytes.data(), std::ssize(bytes));
  if (!stream.is_open() || stream.bad()) {
    throw InputError(fmt::format("{}: cannot read the {} ({}); check the path", file.string(), what,
                                 std::strerror(errno)));
  }
  bytes.resize(stream.gcount());
  std::string text = decode_text(bytes);
  if (text.find('\0') != std::string::npos) {
    throw InputError(fmt::format("{}: this is a binary file; give the {}, which is TOML text",
                                 file.string(), what));
  }
  if (bytes.size() > limits::file_bytes) {
    throw InputError(fmt::format("{}: the {} is over the limit of {} MiB; shorten or split it",
                                 file.string(), what, limits::file_bytes >> 20U));
  }
  return text;
}

}  // namespace kinksweep
