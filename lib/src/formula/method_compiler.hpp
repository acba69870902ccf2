#pragma once

#include "multizero/formula/compiled_method.hpp"

namespace multizero::detail {

/// Throws an InputError with the file, the line and a caret for a mistake in the text.
CompiledMethod compile_method(const MethodSource& source);

/// What a replacement calls the arguments of a helper: t, or t1, t2, ...
std::vector<std::string> replacement_arguments(std::size_t arity);

}  // namespace multizero::detail
