#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "report/writers.hpp"

namespace multizero {

namespace {

using Json = nlohmann::ordered_json;

constexpr std::string_view parameter_prefix = "parameters.";

bool is_whole_number(const Cell& cell) {
  return cell.kind == Cell::Kind::number && cell.value.find_first_of(".e") == std::string::npos;
}

Json value_of(const Cell& cell) {
  switch (cell.kind) {
    case Cell::Kind::text:
    case Cell::Kind::real: return cell.value;
    case Cell::Kind::flag: return cell.value == "true";
    case Cell::Kind::number:
      if (is_whole_number(cell)) return std::stoll(cell.value);
      return Json::parse(cell.value);
    case Cell::Kind::list: {
      Json items = Json::array();
      for (const Cell& item : cell.items) items.push_back(value_of(item));
      return items;
    }
    case Cell::Kind::empty: break;
  }
  return nullptr;
}

void add_fields(Json& object, const Table& table, const std::vector<Cell>& row) {
  for (std::size_t k = 0; k < row.size(); ++k) {
    const std::string& key = table.columns[k].key;
    const std::size_t dot = key.starts_with(parameter_prefix) ? key.find('.') : std::string::npos;
    if (dot == std::string::npos) {
      if (!key.empty()) object[key] = value_of(row[k]);
    } else if (row[k].kind != Cell::Kind::empty) {
      object[key.substr(0, dot)][key.substr(dot + 1)] = value_of(row[k]);
    }
  }
}

std::string dumped(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

void append_string(std::string& line, std::string_view text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::ranges::all_of(text, is_plain)) {
    ((line += '"') += text) += '"';
  } else {
    line += dumped(text, -1);
  }
}

void append_field(std::string& line, std::string_view key, const Cell& cell) {
  if (!line.ends_with('{')) line += ',';
  append_string(line, key);
  line += ':';
  if (cell.kind == Cell::Kind::text || cell.kind == Cell::Kind::real) {
    append_string(line, cell.value);
  } else if (is_whole_number(cell) || cell.kind == Cell::Kind::flag) {
    line += cell.value;
  } else {
    line += cell.kind == Cell::Kind::empty ? "null" : dumped(value_of(cell), -1);
  }
}

}  // namespace

// It is written field by field, since building a document would take longer than solving the row.
std::string json_line(const Table& record) {
  const std::vector<Cell>& row = record.rows.at(0);
  std::string line = "{";
  line.reserve(1000);
  const auto parameter_at = [&](std::size_t k) {
    return record.columns[k].key.starts_with(parameter_prefix) && row[k].kind != Cell::Kind::empty;
  };
  bool has_parameters = false;
  for (std::size_t k = 0; k < row.size(); ++k) {
    const std::string& key = record.columns[k].key;
    if (!key.empty() && !key.starts_with(parameter_prefix)) append_field(line, key, row[k]);
    if (!parameter_at(k) || std::exchange(has_parameters, true)) continue;
    line += line.size() > 1 ? R"(,"parameters":{)" : R"("parameters":{)";
    for (std::size_t j = k; j < row.size(); ++j) {
      if (parameter_at(j))
        append_field(line, std::string_view(record.columns[j].key).substr(parameter_prefix.size()),
                     row[j]);
    }
    line += '}';
  }
  line += "}\n";
  return line;
}

std::string detail::write_json(const Report& report) {
  Json document = Json::object();
  for (const Table& table : report.tables) {
    Json& target = table.key.empty() ? document : document[table.key];
    if (!table.is_record) target = Json::array();
    for (const std::vector<Cell>& row : table.rows) {
      add_fields(table.is_record ? target : target.emplace_back(), table, row);
    }
  }
  document["notes"] = report.notes;
  document["warnings"] = report.warnings;
  document["version"] = version();
  document["precision"] = report.precision;
  document["command"] = report.command;
  return dumped(document, 2) + '\n';
}

}  // namespace multizero
