#pragma once

namespace multizero::detail {

/// Arranges for this thread's Arb and MPFR caches to be freed when it ends; they would leak.
void free_caches_at_thread_exit();

}  // namespace multizero::detail
