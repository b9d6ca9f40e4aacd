#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/algorithm/string/replace.hpp>
#include <optional>

#include "archive/spacetime.hpp"
#include "cli/command.hpp"
#include "cli/model_options.hpp"
#include "cli/output/json_fields.hpp"
#include "support/error.hpp"
#include "support/phase.hpp"

namespace kinksweep {
namespace {

void add_collide_options(po::options_description& options) {
  add_model_options(options);
  auto add = options.add_options();
  add("pair", po::value<std::string>()->value_name("PAIR"), "kink-antikink or antikink-kink");
  add("kinks", po::value<std::string>()->value_name("LIST"),
      "in place of --pair: any kinks, as in \"from=-1 to=1 x=-20 v=v0; to=-1 x=0 v=0\"");
  add("v0", po::value<std::string>()->value_name("X"), "the initial velocity");
  for (const InitialAxis& axis : initial_axes) {
    // Like a key of a job, it may be spelled with - for _.
    const std::string dashed = boost::replace_all_copy(std::string(axis.name), "_", "-");
    const std::string names = dashed == axis.name ? dashed : axis.name + ("," + dashed);
    add(names.c_str(), po::value<std::string>()->value_name("X"), axis.help);
  }
  add("set", po::value<std::vector<std::string>>()->value_name("KEY=VALUE"),
      "a key of a job file, such as lattice.preset=fast; may be repeated");
  add("output,o", po::value<std::string>()->value_name("FILE"),
      "write the field and the energy density over x and t, as HDF5");
  add("json", "print JSON");
}

SinglePoint point_to_collide(const po::variables_map& arguments) {
  for (const char* name : {"pair", "v0"}) {
    if (!arguments.contains(name) && !arguments.contains("kinks")) {
      throw InputError(fmt::format(
          "the option '--{}' is required, unless --kinks is given; see kinksweep collide --help",
          name));
    }
  }
  Flags flags = read_model_flags(arguments);
  const auto read_flag = [&](const char* name, const auto& /*default*/) {
    if (arguments.contains(name)) {
      add_flag(flags, name, arguments[name].as<std::string>());
    }
  };
  const Collision defaults;
  read_flag("v0", defaults.v0);
  each_field(defaults.initial, read_flag);
  using Overrides = std::vector<std::string>;
  return load_point(flags,
                    arguments.contains("set") ? arguments["set"].as<Overrides>() : Overrides{});
}

void print_collision_json(const Measurements& measured) {
  const bool done = measured.error.empty();
  Json json = {{"status", done ? "done" : "failed"}};
  json.update(as_json(measured));
  const Lattice& lattice = measured.lattice.value();
  json.update(Json{{"scheme", name_of(lattice.scheme)},
                   {"dx", lattice.dx},
                   {"dt", lattice.dt},
                   {"half_width", lattice.half_width}});
  json[done ? "error" : "bounces"] = nullptr;
  each_table(measured, [&](const char* name, const auto& rows) { json[name] = as_json(rows); });
  fmt::print("{}\n", json.dump());
}

void print_objects(const std::vector<Object>& objects, const std::vector<ModeEnergy>& modes) {
  if (!objects.empty()) {
    fmt::print("\n{:<10}{:>10}{:>11}{:>11}\n", "object", "position", "velocity", "energy");
  }
  for (int index = 0; index < std::ssize(objects); ++index) {
    const Object& object = objects[index];
    fmt::print("{:<10}{:>10.2f}{:>11.5f}{:>11.5g}", name_of(object.kind), object.position,
               object.velocity, object.energy);
    for (const ModeEnergy& mode : modes) {
      if (mode.object == index && mode.energy) {
        fmt::print("   mode {}: {:.3g}", mode.mode, *mode.energy);
      }
    }
    fmt::print("\n");
  }
}

void print_collision_text(const Measurements& measured) {
  constexpr std::size_t listed_bounces = 8;
  const std::span<const double> times = measured.bounce_times;
  fmt::print("outcome         {}\nfinal state     {}\nbounces         {}\n",
             name_of(measured.outcome.value()), name_of(measured.final_state.value()),
             times.size());
  if (!times.empty()) {
    fmt::print("bounce times    {:.3f}{}\n",
               fmt::join(times.first(std::min(times.size(), listed_bounces)), ", "),
               times.size() > listed_bounces ? ", ..." : "");
  }
  for (const auto& [label, value] :
       {std::pair{"v_out", measured.v_out}, std::pair{"final sector", measured.final_sector},
        std::pair{"max separation", measured.max_separation}, std::pair{"t_end", measured.t_end},
        std::pair{"peak density", measured.max_energy_density}}) {
    if (value) {
      fmt::print("{:<16}{:.6g}\n", label, *value);
    }
  }
  fmt::print("energy error    {:.2g}\n", measured.energy_error.value());
  if (measured.energy_radiated) {
    fmt::print("energy shares   radiated {:.4f}, internal {:.4f}, kinetic {:.4f}\n",
               *measured.energy_radiated, measured.energy_internal.value(),
               measured.energy_kinetic.value());
  }
  print_objects(measured.objects.value(), measured.modes.value());
  if (measured.t_frozen) {
    fmt::print(
        "\nAn object neared the damping at t = {:.6g}, and keeps the velocity and energy that it "
        "had "
        "then. For values at t_end, raise lattice.half_width.\n",
        *measured.t_frozen);
  }
}

ExitCode run_collide(const po::variables_map& arguments) {
  SinglePoint point = point_to_collide(arguments);
  std::optional<SpacetimePicture> picture;
  if (arguments.contains("output")) {
    point.collision.numerics = fixed_numerics(*point.model, point.collision);
    picture.emplace(arguments["output"].as<std::string>(), point.scan, point.collision);
  }
  for (const std::string& warning : point.warnings) {
    fmt::print(stderr, "kinksweep: warning: {}\n", warning);
  }

  const SolverOptions options = picture ? picture->solver_options() : SolverOptions{};
  const Measurements result = [&] {
    const WorkPhase phase("collisions run", 1);
    return collide(*point.model, point.collision, options).value();
  }();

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
