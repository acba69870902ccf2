#include "multizero/ball/allocation.hpp"

#include <algorithm>
#include <cstdlib>

#include "ball/ball.hpp"

namespace multizero::detail {

namespace {

void (*end_without_memory)() = nullptr;

void* granted(void* block) {
  if (block == nullptr) end_without_memory();
  return block;
}

/// A request for no bytes may get a null pointer, which would pass for a failure.
std::size_t not_zero(std::size_t size) { return std::max<std::size_t>(size, 1); }

void* allocate_block(std::size_t size) { return granted(std::malloc(not_zero(size))); }

void* allocate_zeros(std::size_t count, std::size_t size) {
  return granted(std::calloc(not_zero(count), not_zero(size)));
}

void* resize_block(void* block, std::size_t size) {
  return granted(std::realloc(block, not_zero(size)));
}

}  // namespace

void on_failed_allocation(void (*end)()) {
  end_without_memory = end;
  // MPFR and MPC allocate through GMP, and Arb through FLINT.
  mp_set_memory_functions(
      allocate_block,
      [](void* block, std::size_t /*old_size*/, std::size_t size) {
        return resize_block(block, size);
      },
      nullptr);
  __flint_set_memory_functions(allocate_block, allocate_zeros, resize_block, std::free);
}

}  // namespace multizero::detail
