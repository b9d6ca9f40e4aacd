#pragma once

#include "measure/track.hpp"

namespace kinksweep {

enum class Parting {
  /// They are not receding.
  no,
  doubtful,
  /// Neither their attraction, nor a swing of their subkinks, nor radiation can bring them
  /// together.
  certain
};

/// Of two neighbouring objects.
Parting parting_of(const Track& left, const Track& right);

/// The radiation between their windows, or nothing unless they were last seen together.
Content content_between(const Track& left, const Track& right);

}  // namespace kinksweep
