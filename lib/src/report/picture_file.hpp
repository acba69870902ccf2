#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

// What plots and planes share: the kinds of file, gnuplot's settings for them, and their metadata.
namespace multizero::detail {

enum class PictureKind : std::uint8_t { svg, pdf, png, script };

/// From the file's ending. Throws an InputError for another one.
PictureKind kind_of(const std::filesystem::path& path);

/// Lettering is this many points high in every kind of file.
inline constexpr double font_points = 9;
/// In inches, with some to spare.
inline constexpr double letter_width = 0.075;
inline constexpr double line_height = 0.17;

struct Sheet {
  PictureKind kind = PictureKind::pdf;
  double width = 0;  ///< In inches
  double height = 0;
  double dots_per_inch = 200;
};

/// The lines that start a script for several panels. Throws an InputError if the sheet is too
/// large.
std::string script_start(const Sheet& sheet);

/// Text that gnuplot sets as it is, in a script for `picture_of`.
std::string string_literal(std::string_view text, PictureKind kind);

/// A title, broken into lines that fit the sheet; none if it is blank.
std::vector<std::string> title_lines(std::string_view title, double width);
/// The labels that set them at the top of the sheet.
std::string title_script(const std::vector<std::string>& lines, const Sheet& sheet, double centre);

/// The file for a script, with the provenance in its metadata.
std::string picture_of(const std::string& script, PictureKind kind, const std::string& provenance);

/// Replaces the file by what `draw` returns. Any OutputError names the file.
void write_picture(const std::filesystem::path& path, const std::function<std::string()>& draw);

/// 1, 2 or 5 times a power of ten, at least `rough`.
double round_step(double rough);

}  // namespace multizero::detail
