#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <stdexcept>

#include "solver/field.hpp"
#include "solver/problem.hpp"
#include "solver/simd/instruction_set.hpp"

namespace kinksweep {

/// The field went where the potential has no force for it.
class FieldOutOfRange : public std::runtime_error {
 public:
  FieldOutOfRange() : std::runtime_error("the field left the tabulated range of the potential") {}
};

/// A scheme: a field that can advance.
class Solver : public Field {
 public:
  [[nodiscard]] virtual int block_steps() const = 0;

  /// Takes from 1 to block_steps() steps, and returns φ(0) at evenly spaced times, one or more a
  /// step, of which the last is the block's end. Throws FieldOutOfRange.
  virtual std::span<const double> advance(int steps) = 0;
};

/// The scheme that the lattice asks for. Throws FieldOutOfRange.
std::unique_ptr<Solver> make_solver(const Problem& problem, InstructionSet set);

/// φ(0, t) at equal intervals, which are a step or a small part of one.
struct CenterValues {
  std::span<const double> values;
  /// How many intervals after t = 0 the first value stands.
  std::int64_t first = 0;
  double interval = 0;

  /// Calls visit(t, field) for each.
  void each(auto&& visit) const {
    std::int64_t index = first;
    for (const double field : values) {
      visit(index++ * interval, field);
    }
  }
};

/// Watches a field evolve. Any of these may throw to end the evolution.
class Observer {
 public:
  virtual ~Observer() = default;

  /// Just before each see_field, with the values since the one before.
  virtual void see_center(const CenterValues& /*center*/) {}
  /// At t = 0 and after every block, which lasts up to about one core length.
  virtual void see_field(const Field& /*field*/) {}
  /// Just before the field takes a block of `steps` steps.
  virtual void see_block_ahead(const Field& /*field*/, int /*steps*/) {}
};

/// Advances to t_max or until `should_stop`, showing the field to the observers in their order.
void evolve(Solver& solver, const Lattice& lattice, std::span<Observer* const> observers,
            const std::function<bool()>& should_stop);

}  // namespace kinksweep
