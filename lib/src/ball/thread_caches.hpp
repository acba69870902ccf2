#pragma once

namespace multizero::detail {

/// Arranges for this thread's Arb and MPFR caches to be freed when it ends; they would leak.
/// It is called wherever long numbers begin: in decimal text, fractions, rings and evaluators.
void free_caches_at_thread_exit();

}  // namespace multizero::detail
