#include "cli/rerun_options.hpp"

#include "cli/farm_command.hpp"
#include "job/syntax/number.hpp"
#include "support/error.hpp"

namespace kinksweep {

void add_rerun_options(po::options_description& options) {
  auto add = options.add_options();
  add("failed", "the points that failed");
  add("undecided", "the points whose outcome or final state was still open at t_max");
  add("point", po::value<std::vector<std::string>>()->multitoken()->value_name("ID..."),
      "these points");
}

RerunRequest read_rerun_request(const po::variables_map& arguments) {
  RerunRequest request{.failed = arguments.contains("failed"),
                       .undecided = arguments.contains("undecided"),
                       .overrides = read_overrides(arguments)};
  if (arguments.contains("point")) {
    for (const std::string& id : arguments["point"].as<std::vector<std::string>>()) {
      request.points.push_back(parse_count(id, "--point", 0, largest_id));
    }
  }
  if (selection_words(request).empty()) {
    throw InputError("no points are chosen; add --failed, --undecided or --point ID...");
  }
  return request;
}

std::vector<std::string> selection_words(const RerunRequest& request) {
  std::vector<std::string> words;
  if (request.failed) {
    words.emplace_back("--failed");
  }
  if (request.undecided) {
    words.emplace_back("--undecided");
  }
  if (!request.points.empty()) {
    words.emplace_back("--point");
  }
  for (const std::int64_t id : request.points) {
    words.push_back(std::to_string(id));
  }
  return words;
}

}  // namespace kinksweep
