#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace kinksweep {

/// Stands for bytes that are not text. They do no harm in a comment, and are refused elsewhere.
inline constexpr std::string_view unreadable_character = "\uFFFD";

/// UTF-8, UTF-16 or UTF-32, with or without a byte-order mark and with any line ends, as UTF-8
/// with line feeds.
std::string decode_text(std::string_view bytes);

/// Reads and decodes a small file, which messages call `what`. Throws InputError.
std::string read_text_file(const std::filesystem::path& file, std::string_view what);

}  // namespace kinksweep
