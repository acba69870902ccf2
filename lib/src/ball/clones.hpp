#pragma once

// For the C library's own macros
#include <cstdlib>

// One copy for each instruction set, chosen when the program starts. Without fused multiply-adds
// they all round alike. ThreadSanitizer cannot run code that early.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(MULTIZERO_NO_CLONES)
#define MULTIZERO_CLONED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define MULTIZERO_CLONED
#endif
