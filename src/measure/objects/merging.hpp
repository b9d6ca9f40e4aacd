#pragma once

#include <optional>
#include <vector>

#include "measure/objects/lump.hpp"

namespace kinksweep {

/// Joins the lumps that touch, the closest first, and gives each its extent within `room`. With a
/// `binding_share`, a kink and an antikink are also one oscillon when their rest energy is under
/// that share of their two masses.
void merge_and_weigh(std::vector<Lump>& lumps, const Slice& slice, Interval room,
                     std::optional<double> binding_share);

}  // namespace kinksweep
