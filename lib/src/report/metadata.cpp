#include "report/metadata.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <charconv>

#include "multizero/io/text.hpp"

namespace multizero::detail {

namespace {

void append_big_endian(std::string& bytes, std::size_t value) {
  for (const unsigned shift : {24U, 16U, 8U, 0U}) bytes += static_cast<char>(value >> shift);
}

/// The number after the last such keyword of a PDF, or 0.
std::size_t last_number(std::string_view file, std::string_view keyword) {
  const std::size_t at = file.rfind(keyword);
  if (at == std::string_view::npos) return 0;
  const std::string_view rest = trimmed(file.substr(at + keyword.size(), 32));
  std::size_t number = 0;
  std::from_chars(std::to_address(rest.begin()), std::to_address(rest.end()), number);
  return number;
}

/// ASCII as it is, so that it can be searched for, and anything else in UTF-16.
std::string pdf_string(const std::string& text) {
  std::string plain = "(";
  std::string wide = "<FEFF";
  bool is_ascii = true;
  for (std::size_t at = 0; at < text.size();) {
    const std::uint32_t code = next_character(text, at);
    is_ascii = is_ascii && code < 0x80;
    if (code == '(' || code == ')' || code == '\\') plain += '\\';
    plain += static_cast<char>(code);
    wide += code < 0x10000
                ? fmt::format("{:04X}", code)
                : fmt::format("{:04X}{:04X}", 0xD7C0 + (code >> 10U), 0xDC00 + (code & 0x3FFU));
  }
  return is_ascii ? plain + ')' : wide + '>';
}

}  // namespace

std::string png_with_comment(std::string file, const std::string& comment) {
  constexpr std::size_t end_chunk = 12;
  if (comment.empty() || file.size() < end_chunk) return file;
  const std::string body = std::string("iTXtComment\0\0\0\0\0", 16) + printable(comment);
  std::string chunk;
  append_big_endian(chunk, body.size() - 4);
  chunk += body;
  append_big_endian(chunk, crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
  return std::move(file.insert(file.size() - end_chunk, chunk));
}

std::string svg_with_comment(std::string file, const std::string& comment) {
  const std::size_t tag_end = file.find('>', file.find("<svg"));
  if (comment.empty() || tag_end == std::string::npos) return file;
  return std::move(
      file.insert(tag_end + 1, "\n<metadata>" + with_entities(printable(comment)) + "</metadata>"));
}

/// An update at the end of the file replaces its information dictionary.
std::string pdf_with_comment(std::string file, const std::string& comment) {
  const std::size_t objects = last_number(file, "/Size");
  const std::size_t root = last_number(file, "/Root");
  const std::size_t table = last_number(file, "startxref");
  if (comment.empty() || objects == 0 || root == 0 || table == 0) return file;
  const std::size_t object_at = file.size();
  file += fmt::format("{} 0 obj\n<< /Creator (multizero and gnuplot) /Subject {} >>\nendobj\n",
                      objects, pdf_string(printable(comment)));
  const std::size_t table_at = file.size();
  return file +
         fmt::format(
             "xref\n0 1\n0000000000 65535 f \n{0} 1\n{1:010} 00000 n \ntrailer\n"
             "<< /Size {2} /Root {3} 0 R /Info {0} 0 R /Prev {4} >>\nstartxref\n{5}\n%%EOF\n",
             objects, object_at, objects + 1, root, table, table_at);
}

}  // namespace multizero::detail
