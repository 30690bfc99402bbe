// Preloaded, it leaves freed memory full of a VkRect2D whose offset and extent add up to a small number by overflow.
// DIRTY_HEAP_SHIFT moves the pattern by that many words.
#include <malloc.h>

#include <cstdint>
#include <cstdlib>

extern "C" void __libc_free(void*);

extern "C" void free(void* memory) {
  constexpr int32_t kRectangle[] = {2, 2, -1, -1};
  const char* shift = std::getenv("DIRTY_HEAP_SHIFT");
  const size_t first = shift ? std::strtoul(shift, nullptr, 10) : 0;
  const size_t words = malloc_usable_size(memory) / sizeof(int32_t);
  for (size_t word = 0; word < words; ++word) static_cast<int32_t*>(memory)[word] = kRectangle[(first + word) % 4];
  __libc_free(memory);
}
