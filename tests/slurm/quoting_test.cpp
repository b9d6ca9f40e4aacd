#include "slurm/quoting.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <random>

namespace kinksweep {
namespace {

// The words as bash itself reads them.
std::vector<std::string> read_by_bash(const std::string& words) {
  const std::string script = testing::TempDir() + "words-" + std::to_string(getpid());
  std::ofstream(script) << "printf '%s\\0' " << words << '\n';
  std::FILE* output = popen(("bash '" + script + "'").c_str(), "r");
  std::vector<std::string> texts(1);
  for (int byte = 0; (byte = std::fgetc(output)) != EOF;) {
    if (byte == 0) {
      texts.emplace_back();
    } else {
      texts.back() += static_cast<char>(byte);
    }
  }
  EXPECT_EQ(pclose(output), 0);
  std::filesystem::remove(script);
  texts.pop_back();
  return texts;
}

TEST(BashWords, ComeBackFromBashAsTheyWere) {
  std::vector<std::string> texts = {"", "$(echo x)", "`echo x`", "~", "*", "{a,b}", "a\n#b", "é'"};
  std::mt19937 random(1);
  for (int count = 0; count < 2000; ++count) {
    std::string& text = texts.emplace_back();
    const unsigned range = count % 2 == 0 ? 127 : 255;
    for (auto length = random() % 8; length > 0; --length) {
      text += static_cast<char>(1 + random() % range);
    }
  }
  const std::string words = bash_words(texts);
  EXPECT_EQ(words.find('\n'), std::string::npos);
  EXPECT_EQ(read_by_bash(words), texts);
}

TEST(BashWords, StayReadable) {
  EXPECT_EQ(bash_words({"/a/b.h5", "--set=x.y=1", "colisão 1"}), "/a/b.h5 --set=x.y=1 'colisão 1'");
}

}  // namespace
}  // namespace kinksweep
