#include "multizero/paper/reproduction.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(paper_suite)

BOOST_AUTO_TEST_CASE(a_difference_that_is_not_listed_is_counted) {
  const auto unexplained = [](std::string PublishedData::* file, const std::string& from,
                              const std::string& to) {
    PublishedData data = PublishedData::shipped();
    (data.*file).replace((data.*file).find(from), from.size(), to);
    return reproduce(data).unexplained;
  };
  BOOST_TEST(reproduce().unexplained == 0U);
  BOOST_TEST(unexplained(&PublishedData::values, "newton,iterations,51", "newton,iterations,52") ==
             2U);
  BOOST_TEST(unexplained(&PublishedData::differences, "both,43", "both,44") == 2U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
