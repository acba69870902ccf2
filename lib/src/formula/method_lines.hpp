#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace multizero::detail {

/// A line of a method file that is no comment or title, with the lines that continue it.
struct MethodLine {
  std::string text;
  std::size_t code_length = 0;  ///< Without a comment or padding at its end
  std::string place;
  bool is_header = false;

  [[nodiscard]] std::string_view code() const {
    return std::string_view(text).substr(0, code_length);
  }
};

struct MethodLines {
  std::vector<MethodLine> lines;
  std::string last_place;
};

MethodLines read_method_lines(const std::string& text, const std::string& origin);

}  // namespace multizero::detail
