#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <nlohmann/json.hpp>
#include <optional>

#include "archive/spacetime.hpp"
#include "cli/command.hpp"
#include "cli/model_options.hpp"

namespace kinksweep {
namespace {

void add_collide_options(po::options_description& options) {
  add_model_options(options);
  auto add = options.add_options();
  add("pair", po::value<std::string>()->value_name("PAIR")->required(),
      "kink-antikink or antikink-kink");
  add("v0", po::value<std::string>()->value_name("X")->required(), "the initial velocity");
  add("x0", po::value<std::string>()->value_name("X"), "the kinks start at ±X; by default 10");
  add("set", po::value<std::vector<std::string>>()->value_name("KEY=VALUE"),
      "a key of a job file, such as lattice.preset=fast; may be repeated");
  add("output,o", po::value<std::string>()->value_name("FILE"),
      "write the field and the energy density over x and t, as HDF5");
  add("json", "print JSON");
}

SinglePoint point_to_collide(const po::variables_map& arguments) {
  Flags flags = read_model_flags(arguments);
  for (const char* name : {"pair", "v0", "x0"}) {
    if (arguments.contains(name)) {
      add_flag(flags, name, arguments[name].as<std::string>());
    }
  }
  using Overrides = std::vector<std::string>;
  return load_point(flags,
                    arguments.contains("set") ? arguments["set"].as<Overrides>() : Overrides{});
}

// NaN and infinity become null.
void print_collision_json(const CollisionResult& result) {
  using Json = nlohmann::ordered_json;
  const Reading& reading = result.reading;
  const bool done = result.error.empty();
  const Json json = {{"status", done ? "done" : "failed"},
                     {"outcome", done ? Json(name_of(reading.outcome)) : Json()},
                     {"bounces", done ? Json(reading.bounce_times.size()) : Json()},
                     {"bounce_times", reading.bounce_times},
                     {"v_out", reading.v_out},
                     {"final_sector", reading.final_sector},
                     {"max_separation", reading.max_separation},
                     {"t_end", reading.t_end},
                     {"energy_error", result.energy_error},
                     {"error", done ? Json() : Json(result.error)}};
  fmt::print("{}\n", json.dump());
}

void print_collision_text(const CollisionResult& result) {
  constexpr std::size_t listed_bounces = 8;
  const Reading& reading = result.reading;
  const std::span<const double> times = reading.bounce_times;
  fmt::print("outcome         {}\nbounces         {}\n", name_of(reading.outcome), times.size());
  if (!times.empty()) {
    fmt::print("bounce times    {:.3f}{}\n",
               fmt::join(times.first(std::min(times.size(), listed_bounces)), ", "),
               times.size() > listed_bounces ? ", ..." : "");
  }
  for (const auto& [label, value] :
       {std::pair{"v_out", reading.v_out}, std::pair{"final sector", reading.final_sector},
        std::pair{"max separation", reading.max_separation}, std::pair{"t_end", reading.t_end}}) {
    if (!std::isnan(value)) {
      fmt::print("{:<16}{:.6g}\n", label, value);
    }
  }
  fmt::print("energy error    {:.2g}\n", result.energy_error);
}

ExitCode run_collide(const po::variables_map& arguments) {
  const SinglePoint point = point_to_collide(arguments);
  std::optional<SpacetimePicture> picture;
  if (arguments.contains("output")) {
    picture.emplace(arguments["output"].as<std::string>(), point.scan, point.collision);
  }
  for (const std::string& warning : point.warnings) {
    fmt::print(stderr, "kinksweep: warning: {}\n", warning);
  }

  const SolverOptions options = picture ? picture->solver_options() : SolverOptions{};
  const CollisionResult result = collide(*point.model, point.collision, options).value();

  if (arguments.contains("json")) {
    print_collision_json(result);
  } else if (result.error.empty()) {
    print_collision_text(result);
  }
  if (picture) {
    picture->write(result);
  }
  if (!result.error.empty()) {
    fmt::print(stderr, "kinksweep: the collision failed: {}\n", result.error);
    return ExitCode::failed_points;
  }
  return ExitCode::done;
}

const Registration collide_registration({
    .name = "collide",
    .summary = "Run one collision and say what happened",
    .usage = "--a2 X --c2 X --v0 X --pair PAIR [OPTIONS]",
    .example = "kinksweep collide --a2 8/3 --c2 8/3 --v0 0.23 --pair antikink-kink -o two.h5\n"
               "kinksweep collide --model phi4 --v0 0.2 --pair kink-antikink --json",
    .add_options = add_collide_options,
    .run = run_collide,
});

}  // namespace
}  // namespace kinksweep
