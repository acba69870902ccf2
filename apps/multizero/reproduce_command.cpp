#include "common_flags.hpp"
#include "multizero/io/output_file.hpp"
#include "multizero/paper/reproduction.hpp"

namespace multizero::cli {

namespace {

void write_files(const Reproduction& result, const std::filesystem::path& folder,
                 const Arguments& arguments) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw OutputError("cannot create " + folder.string() + ": " + error.message());
  for (const Table& table : result.report.tables) {
    if (table.is_record) continue;
    const Report single{arguments.command_line(), result.report.precision, {table}};
    for (const auto& [ending, format] :
         {std::pair{".csv", Format::csv}, {".md", Format::markdown}, {".tex", Format::latex}}) {
      write_file(folder / (table.key + ending), render(single, format));
    }
  }
  for (const bool high : {false, true}) {
    Figure figure = high ? result.figure_at_high_precision : result.figure_in_double;
    figure.footer = Report{arguments.command_line(), high ? "100 digits" : "double"}.provenance();
    for (const char* ending : {".gp", ".svg", ".pdf"}) {
      write_plot(figure,
                 folder / (std::string(high ? "figure_1_high" : "figure_1_double") + ending));
    }
  }
}

ExitStatus run_reproduce(const Arguments& arguments) {
  const Format format = read_format(arguments);
  PublishedData published = PublishedData::shipped();
  if (const auto path = arguments.text("--published")) published.values = read_text_file(*path);
  const Reproduction result = reproduce(published);
  print(result.report, format, arguments);
  if (const auto folder = arguments.text("--out")) write_files(result, *folder, arguments);
  return exit_status(result.unexplained == 0);
}

}  // namespace

Command reproduce_command() {
  return {"reproduce",
          "Recompute the paper's tables and figure, beside the published values",
          "reproduce --out paper",
          {},
          {{"--out", "DIR", "Also write the tables as CSV, Markdown and LaTeX, and the figures"},
           {"--published", "FILE", "Compare with these values instead of data/paper/values.csv"},
           format_flag()},
          run_reproduce};
}

}  // namespace multizero::cli
