#include "multizero/io/output_file.hpp"
#include "multizero/io/text_file.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(io_suite)

namespace {

std::vector<std::string> lines_of(const std::string& bytes) {
  LineReader reader = LineReader::of_text(bytes, "text");
  std::vector<std::string> lines;
  while (const std::optional<std::string> line = reader.next()) lines.push_back(*line);
  return lines;
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_encoding_gives_the_same_lines) {
  using namespace std::string_literals;
  for (const std::string& bytes : {"a\xC2\xB2\nb\n"s,
                                   "\xEF\xBB\xBF"
                                   "a\xC2\xB2\r\nb"s,
                                   "a\xB2\rb\r"s,
                                   "\xFF\xFE"
                                   "a\0\xB2\0\r\0\n\0b\0"s,
                                   "a\0\xB2\0\n\0b\0"s, "\xFE\xFF\0a\0\xB2\0\n\0b"s,
                                   "\xFF\xFE\0\0a\0\0\0\xB2\0\0\0\n\0\0\0b\0\0\0"s}) {
    BOOST_TEST(lines_of(bytes) == (std::vector<std::string>{"a²", "b"}),
               boost::test_tools::per_element());
  }
  BOOST_TEST(refuses([] { lines_of("PK\3\4 workbook"); }, "save it as CSV"));
  BOOST_TEST(refuses([] { lines_of("abcde\0f"s); }, "not a text file"));
  BOOST_TEST(refuses([] { read_text_file("/no/such/file"); }, "cannot read /no/such/file"));
}

BOOST_AUTO_TEST_CASE(a_file_is_replaced_whole_and_a_link_stays_a_link) {
  namespace fs = std::filesystem;
  const fs::path folder =
      fs::temp_directory_path() / ("multizero-test-" + std::to_string(std::random_device()()));
  fs::create_directory(folder);
  write_file(folder / "table", "old\n");
  fs::create_symlink("table", folder / "link");
  write_file(folder / "link", "new\n");
  BOOST_TEST(read_text_file(folder / "table") == "new\n");
  BOOST_TEST(fs::is_symlink(folder / "link"));
  BOOST_TEST(std::distance(fs::directory_iterator(folder), {}) == 2);
  BOOST_CHECK_THROW(write_file(folder / "missing" / "table", "x"), OutputError);
  BOOST_CHECK_THROW(write_file(folder, "x"), OutputError);
  fs::remove_all(folder);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
