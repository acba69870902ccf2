#pragma once

namespace multizero::detail {

/// Has `end` called, in place of abort, when GMP, MPFR, FLINT or Arb can get no memory. None of
/// them can go on from there, so it must neither return nor throw. This holds for the whole
/// process: a program calls it once, before it computes, and a library never does.
void on_failed_allocation(void (*end)());

}  // namespace multizero::detail
