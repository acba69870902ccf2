#include <cstdint>
#include <cstdlib>

#include "multizero/formula/formula.hpp"

/// Any text is a formula that can be printed, differentiated and evaluated, or an InputError.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text(data, data + size);
  try {
    const multizero::Formula f(text);
    if (f.to_string().empty()) std::abort();
    multizero::derivatives(f, 0.75, 2);
  } catch (const multizero::InputError&) {
    return 0;
  }
  return 0;
}
