#pragma once

#include <utility>

#include "sim/core/model_chain.hpp"

namespace ledtwin::sim {

// A daisy chain for callers that read state() and never the outputs.
//
// A frame for N chips is N words long, so clocking every chip with every bit costs N squared. This
// chain collects the bits instead, and before anything else happens gives each chip, at its pins,
// only those that it would still hold.
//
// Beyond what ModelChain asks, `Adapter` has the pins `clock` and `data`, and link_bits(Golden,
// bus): the length of a chip's shift register, or 0 while a clock edge is anything but a plain
// shift.
template <typename Adapter>
class DeferredChain final : public ModelChain<Adapter> {
  using Base = ModelChain<Adapter>;

 public:
  DeferredChain(const Chip& chip, const ModelOptions& options,
                const typename Base::Golden::Config& config)
      : Base(chip, options, config), host_(options.bus) {}

  void set_bus(Pins bus) override {
    if (!deferring_ || !only_shifts(bus) || bits_.size() == most_bits) {
      set_bus_at_once(bus);
      return;
    }
    if (const Pins before = std::exchange(host_, bus); Adapter::clock.rises(before, bus)) {
      // Named, since GCC does not inline the push_back() of a temporary.
      const std::uint8_t bit = Adapter::data.byte(before);
      bits_.push_back(bit);
    }
  }

  void set_sense(std::size_t chip, Pins sense) override {
    catch_up();
    Base::set_sense(chip, sense);
  }

  bool run(Time limit) override {
    catch_up();
    return Base::run(limit);
  }

  void skip_to(Time time) override {
    if (deferring_) {
      this->set_now(time);
    } else {
      skip_at_once(time);
    }
  }

 private:
  static constexpr std::size_t most_bits = 1 << 16;
  static constexpr std::size_t bits_remembered = 17;  // the register's, and the output's

  bool only_shifts(Pins bus) const {
    return ((bus ^ host_) & ~(Adapter::clock.mask() | Adapter::data.mask())) == 0;
  }

  // These two are kept out of line, so that a deferred change costs next to nothing.
  [[gnu::noinline]] void skip_at_once(Time time) { Base::skip_to(time); }

  [[gnu::noinline]] void set_bus_at_once(Pins bus) {
    const Pins before = host_;
    const bool shifts = only_shifts(bus);
    catch_up();
    Base::set_bus(host_ = bus);
    // A frame's first clock may do more than shift, and leaves every serial output up to date.
    clocked_ = shifts && (clocked_ || Adapter::clock.rises(before, bus));
    deferring_ = clocked_ && Adapter::clock.falls(before, bus) && link_bits() != 0;
  }

  int link_bits() const {
    int fewest = 16;
    for (const auto& chip : this->chips()) {
      fewest = std::min(fewest, Adapter::link_bits(chip, host_));
    }
    return fewest;
  }

  void catch_up() {
    if (!std::exchange(deferring_, false)) {
      return;
    }
    const int link = link_bits();
    const std::size_t fed = std::min(bits_.size(), bits_remembered);
    stream_.resize(this->length() * link + bits_.size());
    auto next = stream_.begin();
    for (auto chip = this->chips().rbegin(); chip != this->chips().rend(); ++chip) {
      const unsigned held = chip->shift_register();
      for (int bit = link - 1; bit >= 0; --bit) {
        *next++ = held >> bit & 1;
      }
    }
    std::copy(bits_.begin(), bits_.end(), next);
    bits_.clear();

    const Pins low = Adapter::clock.with(host_, 0);
    for (std::size_t chip = 0; chip < this->length(); ++chip) {
      const std::size_t end = stream_.size() - chip * link;
      for (std::size_t at = end - fed; at < end; ++at) {
        const Pins pins = Adapter::data.with(low, stream_[at]);
        this->drive(chip, pins);
        this->drive(chip, pins | Adapter::clock.mask());
      }
    }
    Base::set_bus(host_);
    clocked_ = false;
  }

  Pins host_;
  bool clocked_ = false;
  bool deferring_ = false;
  std::vector<std::uint8_t> bits_;
  std::vector<std::uint8_t> stream_;  // every bit in or bound for the chain, oldest first
};

template <typename Adapter>
std::unique_ptr<Model> make_daisy_chain(const Chip& chip, const ModelOptions& options,
                                        const typename Adapter::Golden::Config& config) {
  if (options.outputs_unused) {
    return std::make_unique<DeferredChain<Adapter>>(chip, options, config);
  }
  return std::make_unique<ModelChain<Adapter>>(chip, options, config);
}

}  // namespace ledtwin::sim
