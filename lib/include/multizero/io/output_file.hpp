#pragma once

#include <filesystem>
#include <string_view>

namespace multizero {

/// Replaces the file at `path` in one move, so that after an error or an interrupt it is either the
/// old file or the new one. Throws an OutputError that names the file and the cause.
void write_file(const std::filesystem::path& path, std::string_view content);

/// Throws the same error early, before a long computation, if `path` plainly cannot be written.
void require_writable(const std::filesystem::path& path);

}  // namespace multizero
