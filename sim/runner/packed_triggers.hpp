// Goes ahead of a Verilated design. Verilator 5.006 keeps a design's triggers as an array of bool,
// and walks it several times per clock edge. In one word they make a clone a fifth faster.
#ifndef LEDTWIN_PACKED_TRIGGERS_HPP
#define LEDTWIN_PACKED_TRIGGERS_HPP

#include <verilated.h>

#if VERILATOR_VERSION_INTEGER == 5006000
template <std::size_t Count>
class LedtwinPackedTriggers {
 public:
  struct Flag {
    std::uint64_t& word;
    std::size_t index;

    Flag& operator=(bool set) {
      // With the mask, the compiler sees that setting every flag leaves nothing of the old word.
      constexpr std::uint64_t all = ~std::uint64_t{0} >> (64 - Count);
      word = (word & all & ~(std::uint64_t{1} << index)) | std::uint64_t{set} << index;
      return *this;
    }
    operator bool() const { return (word >> index & 1) != 0; }
  };

  // The names are those that Verilated code calls.
  Flag at(std::size_t index) { return {word_, index}; }
  bool any() const { return word_ != 0; }
  void clear() { word_ = 0; }
  void set(const LedtwinPackedTriggers& other) { word_ |= other.word_; }
  void andNot(const LedtwinPackedTriggers& these, const LedtwinPackedTriggers& without) {
    word_ = these.word_ & ~without.word_;
  }

 private:
  std::uint64_t word_ = 0;
};

template <std::size_t Count>
using LedtwinTriggers =
    std::conditional_t<0 < Count && Count <= 64, LedtwinPackedTriggers<Count>, VlTriggerVec<Count>>;
#define VlTriggerVec LedtwinTriggers
#endif

#endif
