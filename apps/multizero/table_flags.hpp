#pragma once

#include <map>

#include "command.hpp"
#include "multizero/report/table_style.hpp"

// The flags that choose how a result is printed.
namespace multizero::cli {

Flag format_flag();
Format read_format(const Arguments& arguments, Format fallback = Format::text);

/// --format, and the style of the main table.
std::vector<Flag> table_flags();
/// Those for a table of methods and problems.
std::vector<Flag> survey_table_flags();

using DisplayNames = std::map<std::string, std::string>;

/// Each --name must be for one of the `known` methods and problems.
DisplayNames read_names(const Arguments& arguments, const std::vector<std::string>& known);

std::string display_name(const DisplayNames& names, const std::string& name);

TableStyle read_style(const Arguments& arguments, const DisplayNames& names = {});

void print(Report report, Format format, const Arguments& arguments,
           const DisplayNames& names = {});

}  // namespace multizero::cli
