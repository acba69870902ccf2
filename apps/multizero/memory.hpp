#pragma once

namespace multizero::cli {

/// Makes any failed allocation, on any thread, a call of `end_out_of_memory`.
void install_memory_handlers();

/// Ends the program with a message and the status for bad input, once its output is whole.
[[noreturn]] void end_out_of_memory();

}  // namespace multizero::cli
