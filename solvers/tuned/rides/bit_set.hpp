#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

namespace airsched {

/// A set of the numbers up to a size, which is searched 64 at a time.
class BitSet {
 public:
  explicit BitSet(int size) : words_(size / 64 + 1) {}

  bool has(int number) const { return (words_[word_of(number)] >> bit_of(number) & 1) != 0; }
  void add_if(int number, bool condition) {
    words_[word_of(number)] |= static_cast<std::uint64_t>(condition) << bit_of(number);
  }
  void add(int number) { add_if(number, true); }
  void remove(int number) { words_[word_of(number)] &= ~(std::uint64_t{1} << bit_of(number)); }
  void clear() { std::ranges::fill(words_, 0); }

  /// Adds or removes the numbers from `begin` up to `end`.
  void assign(int begin, int end, bool is_member) {
    while (begin < end) {
      const int bits = std::min(end - begin, 64 - bit_of(begin));
      const std::uint64_t mask = ~std::uint64_t{0} >> (64 - bits) << bit_of(begin);
      std::uint64_t& word = words_[word_of(begin)];
      word = is_member ? word | mask : word & ~mask;
      begin += bits;
    }
  }

  /// The first member from `number` on, or `end` if there is none before it.
  int next(int number, int end) const { return next_unlike(0, number, end); }
  /// The same for a number that is no member.
  int next_outside(int number, int end) const {
    return next_unlike(~std::uint64_t{0}, number, end);
  }

  /// The last member up to `number`, or `least` if there is none after it.
  int previous(int number, int least) const {
    for (; number > least; number -= bit_of(number) + 1) {
      const std::uint64_t earlier = words_[word_of(number)] << (63 - bit_of(number));
      if (earlier != 0) return std::max(least, number - std::countl_zero(earlier));
    }
    return least;
  }

 private:
  int next_unlike(std::uint64_t usual, int number, int end) const {
    for (; number < end; number += 64 - bit_of(number)) {
      const std::uint64_t later = (words_[word_of(number)] ^ usual) >> bit_of(number);
      if (later != 0) return std::min(end, number + std::countr_zero(later));
    }
    return end;
  }

  static unsigned word_of(int number) { return static_cast<unsigned>(number) / 64; }
  static int bit_of(int number) { return number & 63; }

  std::vector<std::uint64_t> words_;
};

}  // namespace airsched
