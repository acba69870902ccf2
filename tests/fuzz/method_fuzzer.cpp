#include <cstdint>

#include "multizero/core/iterate.hpp"
#include "multizero/formula/method_file.hpp"

/// Any text is a method that can take a few steps, or an InputError.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    const multizero::MethodFile method(std::string(data, data + size));
    multizero::iterate(method.with_multiplicity("2"), [](auto x) { return pow(x * x - 2, 2); }, 1.0,
                       {.max_iterations = 4});
  } catch (const multizero::InputError&) {
    return 0;
  }
  return 0;
}
