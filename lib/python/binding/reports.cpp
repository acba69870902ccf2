#include "multizero/report/reports.hpp"

#include "parts.hpp"

namespace multizero::python {

namespace {

/// `real` makes a number of a decimal text.
py::object value_in(const Cell& cell, const py::function& real) {
  switch (cell.kind) {
    case Cell::Kind::text: return py::str(detail::printable(cell.value));
    case Cell::Kind::real: return call_python(real, py::make_tuple(cell.value));
    case Cell::Kind::flag: return py::bool_(cell.value == "true");
    case Cell::Kind::number:
      if (cell.value.find_first_of(".e") == std::string::npos) return py::int_(py::str(cell.value));
      return py::float_(py::str(cell.value));
    case Cell::Kind::list: {
      py::list items;
      for (const Cell& item : cell.items) items.append(value_in(item, real));
      return items;
    }
    case Cell::Kind::empty: break;
  }
  return py::none();
}

py::list rows_of(const Table& table, const py::function& real) {
  py::list rows;
  for (const std::vector<Cell>& cells : table.rows) {
    py::dict row;
    for (std::size_t k = 0; k < cells.size(); ++k) {
      const std::string& key = table.columns[k].key;
      if (!key.empty()) row[key.c_str()] = value_in(cells[k], real);
    }
    rows.append(row);
  }
  return rows;
}

/// Laid out as the program's JSON is.
py::dict fields_of(const Report& report, const py::function& real) {
  py::dict fields;
  for (const Table& table : report.tables) {
    const py::list rows = rows_of(table, real);
    if (!table.is_record) {
      fields[table.key.c_str()] = rows;
    } else if (!table.key.empty()) {
      fields[table.key.c_str()] = rows.empty() ? py::none() : py::object(rows[0]);
    } else if (!rows.empty()) {
      fields.attr("update")(rows[0]);
    }
  }
  fields["notes"] = report.notes;
  fields["warnings"] = report.warnings;
  fields["version"] = version();
  fields["precision"] = report.precision;
  return fields;
}

std::string rendered(Report report, const py::kwargs& arguments) {
  const Options options(arguments);
  TableStyle style;
  options.read("columns", style.columns);
  options.read("caption", style.caption);
  options.read("label", style.label);
  style.significant_digits = static_cast<int>(options.count("significant", 17).value_or(5));
  style.notation = options.choice<Notation>("notation", {"exponent", "brackets"});
  options.read("names", style.names);
  options.read("raw_latex", style.raw_latex);
  options.read("group", style.group_by_problem);
  options.read("best", style.bold_best);
  apply_style(report, style);
  return render(report, options.choice<Format>("format", {"text", "json", "csv", "markdown",
                                                          "latex", "tabular", "html"}));
}

}  // namespace

void add_reports(py::module_& module) {
  py::class_<Report>(module, "Report")
      .def("fields", fields_of)
      .def("rows",
           [](const Report& report, const py::function& real) {
             return rows_of(report.tables.at(report.main_table), real);
           })
      .def("render", rendered);
  module.def("methods", [] { return make_report(Method::all()); });
}

}  // namespace multizero::python
