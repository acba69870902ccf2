#include <nlohmann/json.hpp>

#include "report/writers.hpp"

namespace multizero {

namespace {

using Json = nlohmann::ordered_json;

Json value_of(const Cell& cell) {
  switch (cell.kind) {
    case Cell::Kind::text:
    case Cell::Kind::real: return cell.value;
    case Cell::Kind::flag: return cell.value == "true";
    case Cell::Kind::number:
      if (cell.value.find_first_of(".e") == std::string::npos) return std::stoll(cell.value);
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
    const std::size_t dot = key.starts_with("parameters.") ? key.find('.') : std::string::npos;
    if (dot == std::string::npos) {
      if (!key.empty()) object[key] = value_of(row[k]);
    } else if (row[k].kind != Cell::Kind::empty) {
      object[key.substr(0, dot)][key.substr(dot + 1)] = value_of(row[k]);
    }
  }
}

std::string dumped(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace

std::string json_line(const Table& record) {
  Json object = Json::object();
  add_fields(object, record, record.rows.at(0));
  return dumped(object, -1);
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
  return dumped(document, 2);
}

}  // namespace multizero
