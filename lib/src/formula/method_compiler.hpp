#pragma once

#include "multizero/formula/method_stepper.hpp"

namespace multizero::detail {

/// Throws an InputError with the file, the line and a caret for a mistake in the text.
CompiledMethod compile_method(const MethodSource& source);

}  // namespace multizero::detail
