#include "slurm/directive.hpp"

#include <fmt/format.h>

#include <map>

#include "job/syntax/text.hpp"
#include "slurm/quoting.hpp"

namespace kinksweep {
namespace {

void refuse_reserved_option(const Setting& setting, std::string_view option) {
  constexpr std::string_view log = "the log is always ARCHIVE.log";
  constexpr std::string_view name = "use the key name";
  constexpr std::string_view chain = "it would break the chain of jobs";
  static const std::map<std::string_view, std::string_view> reserved = {
      {"--output", log},    {"-o", log},          {"--error", log},  {"-e", log},
      {"--open-mode", log}, {"--job-name", name}, {"-J", name},      {"--array", chain},
      {"-a", chain},        {"--wrap", chain},    {"--wait", chain}, {"-W", chain}};
  if (const auto found = reserved.find(option); found != reserved.end()) {
    setting.place.refuse(
        fmt::format("{} cannot be a directive; remove it: {}", option, found->second));
  }
}

bool is_quoted(std::string_view text) {
  return text.size() > 1 && (text[0] == '"' || text[0] == '\'') &&
         text.find(text[0], 1) == text.size() - 1;
}

}  // namespace

std::string read_directive(const Setting& setting) {
  constexpr std::string_view prefix = "#SBATCH";
  std::string_view text = trimmed(setting.text());
  text = trimmed(text.substr(text.starts_with(prefix) ? prefix.size() : 0));
  const bool is_long = text.starts_with("--");
  const std::string_view option = text.substr(0, is_long ? text.find_first_of("= ") : 2);
  std::string_view value = trimmed(text.substr(option.size()));
  value = trimmed(value.substr(value.starts_with('=') ? 1 : 0));
  const bool is_option =
      option.starts_with('-') && !option.ends_with('-') && bash_word(option) == option;
  const bool has_second_option = !is_quoted(value) && text.find(" -") != std::string_view::npos;
  if (!is_option || has_second_option || has_control_character(text)) {
    setting.place.refuse(fmt::format(
        "the directive {} is not one option of sbatch; list them as in [\"--qos=long\", "
        "\"--exclusive\"]",
        in_quotes(text)));
  }
  refuse_reserved_option(setting, option);
  if (value.empty()) {
    return std::string(option);
  }
  return fmt::format("{}{}{}", option, is_long ? '=' : ' ',
                     directive_word(is_quoted(value) ? value.substr(1, value.size() - 2) : value));
}

}  // namespace kinksweep
