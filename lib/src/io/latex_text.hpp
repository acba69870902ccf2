#pragma once

#include <string>
#include <string_view>

namespace multizero::detail {

/// Longer values get places to break, and longer source lines are folded.
inline constexpr std::size_t longest_run = 60;

/// Any text, as LaTeX that sets it as text.
std::string in_latex(std::string_view raw);

}  // namespace multizero::detail
