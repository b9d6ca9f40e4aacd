#include "job/syntax/encoding.hpp"

#include <unistd.h>

#include <fstream>

#include "helpers.hpp"
#include "job/limits.hpp"

namespace kinksweep {
namespace {

using namespace std::string_literals;

TEST(Encoding, DecodesEachUnicodeForm) {
  for (const std::string& bytes : {
           "\xEF\xBB\xBF#\xCF\x86\xF0\x9D\x9C\x94"s,
           "\xFF\xFE#\0\xC6\x03\x35\xD8\x14\xDF"s,
           "#\0\xC6\x03\x35\xD8\x14\xDF"s,
           "\xFE\xFF\0#\x03\xC6\xD8\x35\xDF\x14"s,
           "\0#\x03\xC6\xD8\x35\xDF\x14"s,
           "\xFF\xFE\0\0#\0\0\0\xC6\x03\0\0\x14\xD7\x01\0"s,
           "\0\0\xFE\xFF\0\0\0#\0\0\x03\xC6\0\x01\xD7\x14"s,
       }) {
    EXPECT_EQ(decode_text(bytes), "#φ𝜔");
  }
}

TEST(Encoding, TurnsEachLineEndIntoALineFeed) {
  EXPECT_EQ(decode_text("a\r\nb\rc\n\r\nd"), "a\nb\nc\n\nd");
}

TEST(Encoding, ToleratesAnOldCodePageInCommentsAlone) {
  EXPECT_EQ(job_of(decode_text("# caf\xE9\n" + small_sweep)).scans.size(), 1);
  EXPECT_THAT(job_refusal(decode_text("#\xE9\ntitle = \"caf\xE9\"\n" + small_sweep)),
              says("job.toml:2", "code page", "UTF-8"));
}

class TextFile : public testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove(path); }

  std::string refusal_of(const std::string& bytes) {
    std::ofstream(path, std::ios::binary) << bytes;
    return refusal([&] { load_job(path, {}); });
  }

  std::filesystem::path path = testing::TempDir() + "colisão nº " + std::to_string(getpid());
};

TEST_F(TextFile, MayHaveSpacesAndAccentsInItsName) {
  EXPECT_EQ(refusal_of(small_sweep), "accepted");
}

TEST_F(TextFile, IsRefusedIfBinaryOrHuge) {
  EXPECT_THAT(refusal_of("\x89HDF\r\n\x1A\n\0\0"s), says(path, "binary", "TOML"));
  EXPECT_THAT(refusal_of(std::string(limits::file_bytes + 1, '#')), says(path, "1 MiB", "split"));
}

TEST_F(TextFile, IsRefusedIfMissingOrAFolder) {
  EXPECT_THAT(refusal([&] { load_job(path, {}); }), says(path, "No such file", "check the path"));
  std::filesystem::create_directory(path);
  EXPECT_THAT(refusal([&] { load_job(path, {}); }), says(path, "directory", "check the path"));
}

}  // namespace
}  // namespace kinksweep
