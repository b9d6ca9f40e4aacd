#include "slurm/site.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "job/syntax/document.hpp"
#include "job/syntax/duration.hpp"
#include "job/syntax/encoding.hpp"
#include "job/syntax/text.hpp"
#include "slurm/directive.hpp"
#include "slurm/quoting.hpp"

namespace kinksweep {
namespace {

constexpr std::int64_t most_of_a_resource = 100'000;
constexpr std::int64_t longest_chain = 1000;

std::string read_line(const Setting& setting) {
  if (has_control_character(setting.text())) {
    setting.place.refuse(fmt::format("{} = {} has a line break or a control character; remove it",
                                     setting.key, in_quotes(setting.text())));
  }
  return std::string(trimmed(setting.text()));
}

// An item of a list is one word, unless it starts like "--bind-to none". A bare text is a line of
// words.
std::vector<std::string> read_words(const Setting& setting) {
  std::vector<std::string> words;
  for (const Setting* item : setting.each()) {
    const std::string line = read_line(*item);
    const std::size_t space = line.find(' ');
    if (item != &setting && (!line.starts_with('-') || line.find('=') < space)) {
      words.push_back(line);
      continue;
    }
    for (const std::string_view word : split_at(line, ' ')) {
      words.emplace_back(word);
    }
  }
  std::erase(words, "");
  return words;
}

// SLURM takes only whole numbers, and its units are powers of 1024.
std::string read_memory(const Setting& setting) {
  const std::string text = lower_case(read_line(setting));
  const std::size_t end = std::min(text.find_first_not_of("0123456789"), text.size());
  const std::string_view unit = trimmed(std::string_view(text).substr(end));
  const bool known_unit =
      unit.empty() || (unit.find_first_of("kmgt") == 0 &&
                       (unit.size() == 1 || unit.substr(1) == "b" || unit.substr(1) == "ib"));
  if (end == 0 || !known_unit) {
    setting.place.refuse(
        fmt::format("memory = {} is not an amount; write a whole number such as 500M or 16G",
                    in_quotes(setting.text())));
  }
  return text.substr(0, end) +
         (unit.empty() ? "" : std::string{static_cast<char>(unit[0] - 'a' + 'A')});
}

double read_seconds(const Setting& setting) {
  return parse_duration(setting.text(), setting.label());
}

void read_resources(const Setting& profile, Site& site) {
  for (const Setting& item : profile.items) {
    if (item.key == "name") {
      site.name = read_line(item);
    } else if (item.key == "partition") {
      site.partition = read_line(item);
    } else if (item.key == "account") {
      site.account = read_line(item);
    } else if (item.key == "nodes") {
      site.nodes = item.count(1, most_of_a_resource);
    } else if (item.key == "tasks_per_node") {
      site.tasks_per_node = item.count(1, most_of_a_resource);
    } else if (item.key == "cpus_per_task") {
      site.cpus_per_task = item.count(1, most_of_a_resource);
    } else if (item.key == "memory") {
      site.memory = read_memory(item);
    } else if (item.key == "max_jobs") {
      site.max_jobs = item.count(1, longest_chain);
    }
  }
}

void read_times(const Setting& profile, Site& site) {
  if (const Setting* time = profile.find("time")) {
    site.minutes = std::llround(std::ceil(read_seconds(*time) / 60));
    site.margin = std::min(site.margin, *site.minutes * 60 / 10);
  }
  if (const Setting* timeout = profile.find("rank_timeout")) {
    site.rank_timeout = read_seconds(*timeout);
  }
  if (const Setting* margin = profile.find("margin")) {
    site.margin = std::llround(std::ceil(read_seconds(*margin)));
    if (site.minutes && 2 * site.margin > *site.minutes * 60) {
      margin->place.refuse(fmt::format(
          "margin = {} is over half of the job's {} min; lower it (a bare number means minutes)",
          printable(margin->text()), *site.minutes));
    }
  }
}

void read_launch(const Setting& profile, Site& site) {
  if (const Setting* modules = profile.find("modules")) {
    site.modules = read_words(*modules);
  }
  if (const Setting* setup = profile.find("setup")) {
    for (const Setting* line : setup->each()) {
      site.setup.emplace_back(trimmed(line->text()));
    }
  }
  if (const Setting* launcher = profile.find("launcher")) {
    site.launcher = launcher->choice({"srun", "mpirun"});
  }
  if (const Setting* flags = profile.find("launcher_flags")) {
    site.launcher_flags = read_words(*flags);
  } else if (site.launcher == "srun") {
    site.launcher_flags = {"--mpi=pmix"};
  } else {
    site.launcher_flags = {"--bind-to", "none"};
  }
}

Setting flag_setting(const std::string& key, const std::string& text) {
  return {Setting::Kind::text, key, Place::in_flag("--" + flag_of(key)), text};
}

// The flags of one launcher mean nothing to the other.
void drop_other_launchers_flags(Setting& profile, const SiteFlags& flags) {
  const Setting* own = profile.find("launcher");
  const std::string launcher = own == nullptr ? Site{}.launcher : lower_case(own->text());
  if (flags.contains("launcher") && lower_case(flags.at("launcher").back()) != launcher) {
    std::erase_if(profile.items, [](const Setting& item) { return item.key == "launcher_flags"; });
  }
}

}  // namespace

std::string flag_of(std::string key) {
  std::ranges::replace(key, '_', '-');
  return key == "directives" ? "directive" : key;
}

Site load_site(const std::filesystem::path& profile, const SiteFlags& flags) {
  return parse_site(read_text_file(profile, "site profile"), profile.string(), flags);
}

Site parse_site(const std::string& text, const std::string& name, const SiteFlags& flags) {
  Setting profile = parse_document(text, Place::in_file(name));
  profile.expect_keys({"name", "partition", "account", "nodes", "tasks_per_node", "cpus_per_task",
                       "time", "margin", "memory", "modules", "setup", "launcher", "launcher_flags",
                       "directives", "max_jobs", "rank_timeout"});
  drop_other_launchers_flags(profile, flags);
  Site site;
  if (const Setting* directives = profile.find("directives")) {
    for (const Setting* directive : directives->each()) {
      site.directives.push_back(read_directive(*directive));
    }
  }
  for (const auto& [key, values] : flags) {
    for (const std::string& value : values) {
      if (key == "directives") {
        site.directives.push_back(read_directive(flag_setting(key, value)));
      } else {
        put_setting(profile, flag_setting(key, value));
      }
    }
  }
  read_resources(profile, site);
  read_times(profile, site);
  read_launch(profile, site);
  return site;
}

}  // namespace kinksweep
