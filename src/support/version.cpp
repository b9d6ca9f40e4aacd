#include "support/version.hpp"

#include "build_identity.hpp"

namespace kinksweep {

std::string_view program_version() { return KINKSWEEP_VERSION; }

std::string_view program_commit() { return KINKSWEEP_COMMIT; }

}  // namespace kinksweep
