#include "support/suggestion.hpp"

#include <algorithm>
#include <cctype>
#include <vector>

namespace kinksweep {
namespace {

constexpr std::size_t longest_name = 64;

std::string without_case(std::string_view text) {
  std::string folded(text);
  for (char& letter : folded) {
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  return folded;
}

// Insertions, deletions, substitutions and swaps of neighbours each count as one.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      const std::size_t substitution = a[i - 1] == b[j - 1] ? 0 : 1;
      cost[i][j] =
          std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + substitution});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a.size()][b.size()];
}

}  // namespace

std::optional<std::string> closest_name(std::string_view typed,
                                        std::span<const std::string> known) {
  if (typed.empty() || typed.size() > longest_name) {
    return std::nullopt;
  }
  const std::string word = without_case(typed);
  std::optional<std::string> closest;
  std::size_t to_beat = 2 + word.size() / 5;
  for (const std::string& name : known) {
    const std::string candidate = without_case(name);
    const bool shortened = word.size() >= 3 && candidate != word && candidate.starts_with(word);
    const std::size_t distance = shortened ? 1 : edit_distance(word, candidate);
    if (distance < to_beat) {
      closest = name;
      to_beat = distance;
    }
  }
  return closest;
}

}  // namespace kinksweep
