#include <exception>
#include <new>

#include "command.hpp"
#include "memory.hpp"
#include "output.hpp"

int main(int argc, char** argv) {
  using namespace multizero::cli;
  install_signal_handlers();
  install_memory_handlers();
  try {
    return static_cast<int>(
        dispatch({solve_command(), trace_command(), compare_command(), order_command(),
                  roots_command(), basins_command(), dynamics_command(), system_command(),
                  reproduce_command(), methods_command(), functions_command()},
                 {argv + 1, argv + argc}));
  } catch (const std::bad_alloc&) {
    end_out_of_memory();
  } catch (const std::exception& error) {
    write_message(error.what());
  }
  return static_cast<int>(ExitStatus::bad_input);
}
