#pragma once

#include <optional>
#include <vector>

#include "command.hpp"
#include "figure_flags.hpp"
#include "formula_flags.hpp"
#include "multizero/batch/problem_file.hpp"
#include "table_flags.hpp"

// The flags that several commands share, each beside the function that reads it.
namespace multizero::cli {

std::vector<Flag> flags_of(std::initializer_list<std::vector<Flag>> groups);

/// For `solve` and `roots`.
Flag answer_digits_flag();
std::optional<int> read_digits(const Arguments& arguments);

Flag time_limit_flag();
std::optional<Seconds> read_time_limit(const Arguments& arguments);

Flag threads_flag();
unsigned read_threads(const Arguments& arguments);

Flag shard_flag();
Shard read_shard(const Arguments& arguments);

Flag encoding_flag();
ProblemReader open_problems(const Arguments& arguments, const std::string& flag,
                            const std::vector<Method>& methods = {});

/// All the rows of --problems.
std::vector<TestProblem> read_problem_file(const Arguments& arguments,
                                           const std::vector<Method>& methods);

Interval read_interval(const Arguments& arguments, const std::string& flag);

Flag box_flag();
Box read_box(const Arguments& arguments);

std::vector<Flag> run_flags();
/// --steps and --stop, for one equation.
std::vector<Flag> stop_flags();
RunSettings read_run_settings(const Arguments& arguments);

Flag method_set_flag();
/// --multiplicity and --set.
std::vector<Flag> method_flags();
/// Newton-Anderson if there are no names. Each takes those assignments of --set that are its own.
std::vector<Method> read_methods(const Arguments& arguments, const std::vector<std::string>& names);

/// What --name may be given for.
std::vector<std::string> labels_of(const std::vector<Method>& methods,
                                   const std::vector<TestProblem>& problems);

ExitStatus exit_status(bool success);

}  // namespace multizero::cli
