#pragma once

#include <string>

// Each gives the same picture, with a comment that viewers show among its properties.
namespace multizero::detail {

std::string png_with_comment(std::string file, const std::string& comment);
std::string svg_with_comment(std::string file, const std::string& comment);
std::string pdf_with_comment(std::string file, const std::string& comment);

}  // namespace multizero::detail
