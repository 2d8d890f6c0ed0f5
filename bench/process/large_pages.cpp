// Gives large arrays large pages. With small ones, a run on a million flights spends half its time
// in page faults. Replacing operator new does it for every solver alike, the rivals included.

#include <cstdlib>
#include <new>

#include "platform/platform.hpp"

// A sanitizer has an operator new of its own, through which it sees each allocation.
#ifndef AIRSCHED_UNDER_A_SANITIZER

void* operator new(std::size_t bytes) {
  constexpr std::size_t large_page = 2 << 20;
  void* memory = nullptr;
  if (bytes < large_page) {
    memory = std::malloc(bytes == 0 ? 1 : bytes);
  } else if (posix_memalign(&memory, large_page, bytes) == 0) {
    airsched::platform::advise_large_pages(memory, bytes - bytes % large_page);
  }
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

void operator delete(void* memory) noexcept {
  std::free(memory);
}

void operator delete(void* memory, std::size_t /*bytes*/) noexcept {
  std::free(memory);
}

#endif
