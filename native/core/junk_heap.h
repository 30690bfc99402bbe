#pragma once

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace localread {

/// While it lives, glibc fills new allocations with one byte, in place of whatever earlier plans left there.
/// The layer reads a secondary's render area without having set it, and some leftovers make it loop for minutes.
class JunkHeap {
 public:
  JunkHeap() { fillWithComplementOf(0xA5); }
  JunkHeap(const JunkHeap&) = delete;
  JunkHeap& operator=(const JunkHeap&) = delete;
  ~JunkHeap() { fillWithComplementOf(kNoFilling); }

 private:
  static constexpr int kNoFilling = 0;

  static void fillWithComplementOf([[maybe_unused]] int byte) {
#ifdef __GLIBC__
    // Whoever debugs with this variable has every allocation filled already.
    if (!std::getenv("MALLOC_PERTURB_")) mallopt(M_PERTURB, byte);
#endif
  }
};

}  // namespace localread
