#include "sim/chips/as111x/player.hpp"
#include "sim/chips/scenarios.hpp"

namespace ledtwin::sim::as1117 {
namespace {

using namespace std::chrono_literals;

constexpr int half_second = 3500 * slot;

void fonts(Player& p) {
  for (const std::uint8_t font : Bytes{0x00, 0x04}) {
    p.write_all({Feature, font});
    for (const std::uint8_t decode : Bytes{0xFF, 0x55, 0xAA}) {
      for (const unsigned first : {0U, 8U}) {
        Bytes bytes = {Digit0};
        for (unsigned digit = 0; digit < 8; ++digit) {
          bytes.push_back(static_cast<std::uint8_t>((p.random.byte() & 0xF0) | (first + digit)));
        }
        bytes.push_back(decode);
        p.write_all(bytes);
        p.traffic.wait_steps(whole_frame + slot);
      }
    }
  }
}

void intensities(Player& p) {
  for (std::uint8_t level = 0; level < 16; ++level) {
    p.write_all({Intensity, static_cast<std::uint8_t>((p.random.byte() & 0xF0) | level)});
    p.traffic.wait_steps(whole_frame);
    p.write_all(p.random_bytes(DigitIntensity, 4));
    p.read_all(DigitIntensity, 4);
    p.traffic.wait_steps(whole_frame);
  }
}

void scan_limits(Player& p) {
  for (std::uint8_t limit = 8; limit-- > 0;) {
    p.write_all({ScanLimit, static_cast<std::uint8_t>((p.random.byte() & 0xF8) | limit)});
    p.traffic.wait_steps(2 * whole_frame);
  }
}

void shutdown_and_test(Player& p) {
  p.write_all({ScanLimit, 2});
  for (const std::uint8_t test : Bytes{0x00, 0x01}) {
    for (const std::uint8_t mode : Bytes{0x80, 0x81, 0x00, 0x01}) {
      p.write_all({Feature, 0xA4, test});
      p.write_all({Shutdown, static_cast<std::uint8_t>((p.random.byte() & 0x7E) | mode)});
      p.read_all(Feature, 2);
      p.traffic.wait_steps(whole_frame + slot);
    }
  }
}

// Every pointer value, read and then written, with the wrap at the end.
void register_map(Player& p) {
  p.random_led_faults();
  p.write_all({Test, 0x06});
  p.traffic.wait_steps(3 * whole_frame);
  p.write_all(p.random_bytes(Decode, 1));
  p.write_all(p.random_bytes(DigitIntensity, 4));
  p.write_all({Feature, 0xAC});
  p.read_all(0x00, 0x120);
  p.write_all(p.random_bytes(Diagnostic, SelfAddress - Diagnostic));
  p.write_all(p.random_bytes(SelfAddress + 1, 0x100 - SelfAddress));
  p.write_all({0x0D, 0x00});
  for (const std::uint8_t address : p.addresses) {
    p.host.write(address, {Decode});
    p.host.read(address, 3);
    p.host.read(address, 20);
  }
  p.traffic.wait_steps(whole_frame);
}

// Ones and then zeros to every address above the writable ones. A register that answers to any of
// them changes with one fill or the other.
void unmapped_writes(Player& p) {
  for (const std::uint8_t fill : Bytes{0xFF, 0x00}) {
    Bytes below(1 + SelfAddress - Diagnostic, fill);
    Bytes above(0x100 - SelfAddress, fill);
    below.front() = Diagnostic;
    above.front() = SelfAddress + 1;
    p.write_all(below);
    p.write_all(above);
    p.read_all(Decode, 20);
    p.traffic.wait_steps(whole_frame);
  }
}

void address_scan(Player& p) {
  for (std::uint8_t address = 0; address < 0x80; ++address) {
    p.host.write(address, {});
  }
  for (int round = 0; round < 8; ++round) {
    p.write_all({SelfAddress, 0xFE});
    p.host.write(0, {Shutdown, 0x00});
    p.self_address();
    p.read_all(Keys, 1);
    p.traffic.wait_steps(whole_frame);
    p.read_all(Keys, 1);
  }
}

void cut_transfers(Player& p) {
  for (const bool reading : {false, true}) {
    for (int bits = 0; bits < 30; ++bits) {
      const std::uint8_t address = p.addresses.front();
      const Bytes bytes = {static_cast<std::uint8_t>(address << 1 | (reading ? 1 : 0)),
                           DigitIntensity, p.random.byte(), 0};
      p.host.write(address, {DigitIntensity});
      p.host.start();
      for (int bit = 0; bit < bits; ++bit) {
        const bool is_data = bit % 9 < 8;
        const bool released = reading && bit >= 9 ? is_data : !is_data;
        p.host.clock_bit(released || (is_data && (bytes[bit / 9] << bit % 9 & 0x80) != 0));
      }
      if (bits % 2 == 0) {
        p.host.stop();
      }
      p.host.read(address, 2);
    }
  }
}

void spikes(Player& p) {
  p.add_spikes(60);
  for (int round = 0; round < 30; ++round) {
    p.random_timing();
    p.write_all(p.random_bytes(DigitIntensity, 2));
    p.read_all(DigitIntensity, 2);
  }
}

void keys(Player& p) {
  const std::size_t chips = p.traffic.rig.length();
  for (unsigned line = 0; line < 8; ++line) {
    p.write_all({ScanLimit, static_cast<std::uint8_t>(7 - line)});
    for (const bool closes : {true, false}) {
      p.move_key(line % chips, line, closes, closes ? 3ms : 0ms);
      p.traffic.wait_steps(debounce - whole_frame);
      p.read_all(Diagnostic + 7, 2);
      p.traffic.wait_steps(6 * whole_frame);
      p.read_all(Diagnostic + 7, 1);
      p.read_all(Keys, 1);
    }
  }
  p.move_key(0, 5, true, 0ms);
  p.traffic.wait_steps(debounce / 2);
  p.write_all({Shutdown, 0x00, 0x00, 0x00, 0x01});
  p.traffic.wait_steps(debounce);
  p.write_all({Shutdown, 0x01});
  p.traffic.wait_steps(debounce);
}

void led_tests(Player& p) {
  for (unsigned round = 0; round < 24; ++round) {
    p.random_led_faults();
    p.random_rset_faults();
    p.write_all({ScanLimit, p.random.byte(), static_cast<std::uint8_t>(round % 4 == 3 ? 0 : 1)});
    p.write_all({Test, static_cast<std::uint8_t>(2 + 2 * (round % 3))});
    for (int poll = 0; poll < 4; ++poll) {
      p.traffic.wait_steps(whole_frame * 3 / 4);
      p.read_all(Test, 1);
    }
    p.read_all(Diagnostic, 8);
  }
}

// Sets and clears every diagnostic bit through each comparator.
void every_led(Player& p) {
  constexpr std::uint64_t half = 0x55AA'55AA'55AA'55AA;
  for (const std::uint64_t open : {half, ~half}) {
    for (std::size_t chip = 0; chip < p.traffic.rig.length(); ++chip) {
      p.traffic.change_panel(chip, [=](Panel& panel) {
        panel.open_leds = open;
        panel.shorted_leds = ~open;
      });
    }
    for (const std::uint8_t test : Bytes{0x02, 0x04}) {
      p.write_all({Test, test});
      p.traffic.wait_steps(2 * whole_frame);
      p.read_all(Diagnostic, 8);
    }
  }
}

void resets(Player& p) {
  for (const bool by_pin : {false, true}) {
    p.random_led_faults();
    p.write_all({Decode, 0xC3, 0x05, 0x06});
    p.write_all({Feature, 0x24, 0x07});
    p.move_key(0, 6, true, 0ms);
    p.traffic.wait_steps(debounce + 2 * whole_frame);
    if (by_pin) {
      p.host.reset(10us);
    } else {
      p.write_all({Feature, 0x26});
      p.host.write(0, {Decode, 0xFF, 0xFF, 0xFF, 0x81, 0x00, 0x26, 0x07});
    }
    p.host.read(0, 1);
    p.host.read_registers(0, Decode, 20);
    p.host.write(0, {Shutdown, 0x01});
    p.traffic.wait_steps(whole_frame);
    p.self_address();
    p.write_all({ScanLimit, 7});
    p.traffic.wait_steps(debounce + 2 * whole_frame);
  }
}

// Leaves reg_res by each way out, and brings back one register at a time, so that any that the
// reset spared shows.
void soft_reset(Player& p) {
  for (const Bytes& way_out :
       {Bytes{Feature, 0x00}, Bytes{Shutdown, 0x00}, Bytes{Shutdown, 0x01}}) {
    p.write_all({Decode, 0xFF, 0x0F, 0x07});
    p.write_all({Feature, 0x02});
    p.addresses = {0};
    p.write_all({Shutdown, 0x81});
    p.write_all(way_out);
    for (const Bytes& bytes : {Bytes{Shutdown, 0x81}, Bytes{ScanLimit, 7}}) {
      p.traffic.wait_steps(3 * slot);
      p.write_all(bytes);
    }
    p.traffic.wait_steps(whole_frame);
    p.self_address();
  }
}

void external_clock(Player& p) {
  p.move_key(0, 3, true, 0ms);
  p.write_all({Feature, 0x01});
  for (int round = 0; round < 12; ++round) {
    p.random_led_faults();
    p.write_all({Test, 0x06});
    p.read_all(Decode, 40);
    p.traffic.wait_steps(slot);
    p.write_all({Test, 0x00});
  }
  p.write_all({Feature, 0x00});
  p.traffic.wait_steps(whole_frame);
}

// Blinking is too slow to watch for long, so the phases run on the external clock.
void blink(Player& p) {
  const auto clock_for = [&](int steps) {
    p.host.start();
    p.host.write_byte(0xFE);
    for (int step = 0; step < steps; ++step) {
      p.host.clock_bit(true);
    }
    p.host.stop();
  };
  p.write_all({Feature, 0x91});
  clock_for(2 * half_second + whole_frame);
  p.write_all({Feature, 0x31});
  clock_for(2 * half_second + whole_frame);
  p.write_all({Feature, 0xD1});
  clock_for(half_second - whole_frame);
  p.write_all({Feature, 0x90});
  p.traffic.wait_steps(3 * whole_frame);
  p.write_all({Test, 0x01});
  p.traffic.wait_steps(whole_frame);
  p.write_all({Feature, 0x00, 0x00});
  p.write_all({Feature, 0x90});
  p.traffic.wait_steps(whole_frame);
}

}  // namespace

std::vector<Scenario> directed_scenarios() {
  const auto lit = [](const char* name, void (*play)(Player&)) {
    return Scenario{name, [=](Traffic& traffic) {
                      Player player(traffic);
                      player.self_address();
                      player.light_up();
                      play(player);
                    }};
  };
  return {lit("fonts", fonts),
          lit("intensities", intensities),
          lit("scan-limits", scan_limits),
          lit("shutdown-and-test", shutdown_and_test),
          lit("register-map", register_map),
          lit("unmapped-writes", unmapped_writes),
          lit("addresses", address_scan),
          lit("cut-transfers", cut_transfers),
          lit("spikes", spikes),
          lit("keys", keys),
          lit("led-tests", led_tests),
          lit("every-led", every_led),
          lit("resets", resets),
          lit("soft-reset", soft_reset),
          lit("external-clock", external_clock),
          lit("blink", blink)};
}

}  // namespace ledtwin::sim::as1117
