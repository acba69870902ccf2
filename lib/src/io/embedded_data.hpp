#pragma once

#include <span>
#include <string_view>

namespace multizero::detail {

struct DataFile {
  std::string_view path;  ///< Below data/.
  std::string_view content;
};

/// The files of data/, compiled in so that the library finds them wherever it is installed.
std::span<const DataFile> data_files();

std::string_view data_file(std::string_view path);

}  // namespace multizero::detail
