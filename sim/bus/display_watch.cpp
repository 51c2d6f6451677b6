#include "sim/bus/display_watch.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>

namespace ledtwin::sim {
namespace {

using namespace std::chrono_literals;

enum ControlRegister : unsigned { Decode = 0x09, Intensity, ScanLimit, Shutdown, Test = 0x0F };

// Anything briefer passes unseen while a host sets the display up.
constexpr Time long_enough_to_see = 10ms;

std::string digit_list(unsigned digits) {
  const int low = std::countr_zero(digits);
  const int count = std::popcount(digits);
  if (count > 2 && std::has_single_bit((digits >> low) + 1)) {
    return fmt::format("digits {} to {}", low, low + count - 1);
  }
  std::vector<int> list;
  for (; digits != 0; digits &= digits - 1) {
    list.push_back(std::countr_zero(digits));
  }
  return fmt::format("digit{} {}", count == 1 ? "" : "s", fmt::join(list, ", "));
}

int last_row(std::uint8_t scanned) {
  return std::popcount(scanned) - 1;
}

}  // namespace

DisplayWatch::DisplayWatch(const MonitorContext& context)
    : context_(context), seen_(context.seen), chips_(context.model.length()) {
  for (std::size_t chip = 0; chip < chips_.size(); ++chip) {
    update({}, chip, context.model.state(chip));
  }
}

bool DisplayWatch::written(Time time, std::size_t chip, unsigned address, unsigned data) {
  History& history = chips_[chip];
  history.last_write = time;
  history.sweep.follow(time, static_cast<int>(address), data != 0, last_row(history.scanned));
  if (address >= 1 && address <= 8) {
    digit_written(time, chip, address - 1, data);
    return true;
  }
  history.registers_written |= 1U << (address > Test ? Intensity : address);
  check_range(time, chip, address, data);
  // D7 of the shutdown register and the LED tests are the AS111x's.
  const bool is_usual = address == 0           ? data == 0
                        : address == Intensity ? data <= 0x0F
                        : address == ScanLimit ? data <= 0x07
                        : address == Shutdown  ? (data & 0x7E) == 0
                        : address == Test      ? data <= 0x07
                                               : true;
  if (is_usual && address >= Decode && address <= Test) {
    seen_.evidence.set_up |= 1U << address;
  }
  return is_usual;
}

void DisplayWatch::digit_written(Time time, std::size_t chip, unsigned digit, unsigned data) {
  History& history = chips_[chip];
  const auto bit = static_cast<std::uint8_t>(1U << digit);
  const bool is_font_blank = (data & 0x8F) == 0x0F;
  history.first_digit = history.first_digit.value_or(time);
  if (data != 0 && (history.pictured & bit) == 0) {
    history.pictured_at[digit] = time;
  }
  history.pictured |= data != 0 ? bit : 0;
  history.pictured_as_font |= data != 0 && !is_font_blank ? bit : 0;
  history.shown_if_decoded |= is_font_blank ? 0 : bit;
  const unsigned character = data & 0x7F;
  history.holds_ascii &= static_cast<std::uint8_t>(~bit);
  history.holds_ascii |= character >= 0x20 && character < 0x7F ? bit : 0;
}

void DisplayWatch::check_range(Time time, std::size_t chip, unsigned address, unsigned data) {
  if (address == Intensity && data > 0x0F) {
    seen_.hints.add("value-out-of-range", time, [&] {
      return fmt::format(
          "{} is given the intensity {}, but takes only the low four bits, so this is {}{}. Use 0 "
          "to 15.",
          name(chip), data, data & 0x0F, (data & 0x0F) == 0 ? ", the dimmest" : "");
    });
  } else if (address == ScanLimit && data > 0x07) {
    seen_.hints.add("value-out-of-range", time, [&] {
      return fmt::format(
          "{} is given the scan limit {}, but takes only the low three bits, so it scans {} of its "
          "digits. The limit is the last digit's number: 7 for eight.",
          name(chip), data, (data & 0x07) + 1);
    });
  }
}

void DisplayWatch::update(Time time, std::size_t chip, const ChipState& state) {
  History& history = chips_[chip];
  history.was_awake = history.was_awake || state.awake;
  history.scanned = state.scanned_digits;
  history.ever_scanned |= state.scanned_digits;
  history.decoded = state.decoded_digits;
  history.test_started =
      state.display_test ? Since(history.test_started.value_or(time)) : std::nullopt;
  if (state.undefined_digits != history.undefined) {
    count_undefined_time(time, history, state.undefined_digits);
  }

  if (context_.circumstances.matrix) {
    if (history.decoding_started && !history.decoded_for_long) {
      history.decoding_time = *history.decoding_started;
      history.decoded_for_long = time - history.decoding_time >= long_enough_to_see;
    }
    const bool decodes =
        state.awake && !state.display_test && (state.decoded_digits & state.scanned_digits) != 0;
    history.decoding_started =
        decodes ? Since(history.decoding_started.value_or(time)) : std::nullopt;
  } else if (const unsigned ascii = history.holds_ascii & state.decoded_digits; ascii != 0) {
    history.holds_ascii &= static_cast<std::uint8_t>(~ascii);
    seen_.hints.add("value-out-of-range", time, [&] {
      return fmt::format(
          "{} decodes {}, which seems to hold ASCII. The decoder takes only the low four bits: "
          "send "
          "0 to 15, or turn decoding off and send segments.",
          name(chip), digit_list(1U << std::countr_zero(ascii)));
    });
  }

  const bool is_lit =
      state.lit != decltype(state.lit){} ||
      (state.blinking && state.awake && (history.pictured | state.decoded_digits) != 0);
  if (is_lit != history.is_lit) {
    history.is_lit = is_lit;
    chips_lit_ = is_lit ? chips_lit_ + 1 : chips_lit_ - 1;
    seen_.evidence.note_light(time, chips_lit_ > 0);
  }
}

void DisplayWatch::count_undefined_time(Time time, History& history, std::uint8_t undefined) {
  for (unsigned digit = 0; digit < 8; ++digit) {
    if ((history.undefined >> digit & 1) != 0) {
      history.undefined_for[digit] += time - history.undefined_since;
    } else if ((undefined >> digit & 1) != 0) {
      history.undefined_from[digit] = history.undefined_from[digit].value_or(time);
    }
  }
  history.undefined = undefined;
  history.undefined_since = time;
}

void DisplayWatch::finish(Time time) {
  for (std::size_t chip = 0; chip < chips_.size(); ++chip) {
    update(time, chip, context_.model.state(chip));
    count_undefined_time(time, chips_[chip], chips_[chip].undefined);
    finish_picture(time, chip);
    finish_unwritten_digits(chip);
    finish_set_up(chip);
  }
}

void DisplayWatch::finish_picture(Time time, std::size_t chip) {
  History& history = chips_[chip];
  Findings& findings = seen_.findings;
  const unsigned would_show =
      (history.pictured & ~history.decoded) | (history.shown_if_decoded & history.decoded);
  if (history.first_digit && would_show != 0 && !history.was_awake) {
    findings.add("still-shut-down", *history.first_digit, [&] {
      return name(chip) +
             " was given digits but never woken, so it stays dark. Write 1 to register 0x0C.";
    });
  }
  if (history.test_started) {
    findings.add("test-mode-on", *history.test_started, [&] {
      return name(chip) +
             " is left in display test, which lights everything whatever else is written. "
             "Write 0 to register 0x0F during set-up.";
    });
  }
  if (history.decoded_for_long || history.decoding_started) {
    findings.add("decode-on-matrix", history.decoding_time, [&] {
      return name(chip) +
             " decodes its rows as seven-segment characters, which scrambles a matrix. Write 0 to "
             "register 0x09.";
    });
  }
  // A host that decodes clears its spare digits with the font's blank.
  const unsigned hidden =
      (history.decoded != 0 ? history.pictured_as_font : history.pictured) & ~history.ever_scanned;
  if (hidden != 0 && history.was_awake) {
    findings.add("beyond-scan-limit", history.pictured_at[std::countr_zero(hidden)], [&] {
      return fmt::format(
          "{} is given a picture on {}, but its scan limit {}, so that is never shown. Write {} to "
          "register 0x0B, which takes the number of the last digit, from 0 to 7.",
          name(chip), digit_list(hidden),
          (history.registers_written >> ScanLimit & 1) != 0
              ? fmt::format("is {}", last_row(history.ever_scanned))
              : "is never set and stays 0",
          std::bit_width(hidden) - 1);
    });
  }
  if (const Since began =
          history.sweep.finish(last_row(history.scanned), time - history.last_write >= 1ms)) {
    findings.add("digits-from-zero", *began, [&] {
      return name(chip) +
             " is given its rows from address 0, which is no digit. The first row is lost and the "
             "others move by one. Send row n to address n + 1.";
    });
  }
}

void DisplayWatch::finish_unwritten_digits(std::size_t chip) {
  const History& history = chips_[chip];
  for (unsigned digit = 0; digit < 8; ++digit) {
    const Since from = history.undefined_from[digit];
    if (!from) {
      continue;
    }
    const bool shows =
        (history.undefined >> digit & 1) != 0 || history.undefined_for[digit] >= long_enough_to_see;
    (shows ? seen_.findings : seen_.hints).add("unwritten-digit", *from, [&] {
      return fmt::format(
          "{} scans digit {} before it was ever written, so it shows whatever it held at "
          "power-up{}. Clear the digits before waking the chip or raising the scan limit.",
          name(chip), digit, shows ? "" : ", though for less than 10 ms");
    });
  }
}

void DisplayWatch::finish_set_up(std::size_t chip) {
  const History& history = chips_[chip];
  std::vector<std::string> missing;
  for (const auto& [address, label] : {std::pair(Decode, "decode mode"),
                                       {Intensity, "intensity"},
                                       {ScanLimit, "scan limit"},
                                       {Test, "display test"}}) {
    if ((history.registers_written >> address & 1) == 0) {
      missing.push_back(fmt::format("0x{:02X} ({})", unsigned{address}, label));
    }
  }
  if (!missing.empty() && history.was_awake && !context_.circumstances.running) {
    seen_.hints.add("incomplete-set-up", history.first_digit.value_or(history.last_write), [&] {
      return fmt::format(
          "{} is never given {}, so the host relies on the power-up value. Noise at start-up, or a "
          "reset of the host alone, can leave another. Write every control register.",
          name(chip), fmt::join(missing, " or "));
    });
  }
}

std::string DisplayWatch::name(std::size_t chip) const {
  return chips_.size() == 1 ? "The chip" : fmt::format("Chip {}", chip);
}

}  // namespace ledtwin::sim
