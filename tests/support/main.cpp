#define BOOST_TEST_MODULE multizero
#include <boost/test/included/unit_test.hpp>
