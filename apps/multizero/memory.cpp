#include "memory.hpp"

#include <alloca.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <new>

#include "command.hpp"
#include "multizero/ball/allocation.hpp"
#include "output.hpp"

namespace multizero::cli {

namespace {

rlim_t limit_on(int resource) {
  rlimit limit{};
  return getrlimit(resource, &limit) == 0 ? limit.rlim_cur : RLIM_INFINITY;
}

/// The C library has allocations of its own, as for a thread's destructors, and crashes if one
/// fails. Any other crash stays one.
extern "C" void on_crash(int number) {
  if (errno == ENOMEM) end_out_of_memory();
  static_cast<void>(std::signal(number, SIG_DFL));
  static_cast<void>(std::raise(number));
}

/// The first thread's stack gets its address space only as it grows, and by then the other threads
/// may have taken it all. Half is claimed, as the arguments may fill a quarter.
[[gnu::noinline]] void claim_stack() {
  constexpr rlim_t usual_stack = rlim_t{8} << 20U;
  const std::size_t size = std::min(limit_on(RLIMIT_STACK), usual_stack) / 2;
  void* const room = mmap(nullptr, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (room == MAP_FAILED) end_out_of_memory();
  munmap(room, size);
  *static_cast<volatile char*>(alloca(size)) = 0;
}

}  // namespace

void install_memory_handlers() {
  std::set_new_handler(end_out_of_memory);
  detail::on_failed_allocation(end_out_of_memory);
  if (limit_on(RLIMIT_AS) == RLIM_INFINITY && limit_on(RLIMIT_DATA) == RLIM_INFINITY) return;
  for (const int number : {SIGABRT, SIGSEGV}) static_cast<void>(std::signal(number, on_crash));
  claim_stack();
}

void end_out_of_memory() {
  end_at_once("multizero: out of memory: ask for fewer threads, digits, steps or points\n",
              static_cast<int>(ExitStatus::bad_input));
}

}  // namespace multizero::cli
