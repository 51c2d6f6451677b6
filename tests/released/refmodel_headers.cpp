// The public declarations of ledtwin/refmodel/, as released in 0.1.0. Lines may be added, and none
// changed.

#include <concepts>

#include "ledtwin/refmodel/as1117.hpp"
#include "ledtwin/refmodel/chain.hpp"
#include "ledtwin/refmodel/dm13g.hpp"
#include "ledtwin/refmodel/hosts.hpp"
#include "ledtwin/refmodel/hosts/dm13g_host.hpp"
#include "ledtwin/refmodel/hosts/i2c_host.hpp"
#include "ledtwin/refmodel/hosts/spi_host.hpp"
#include "ledtwin/refmodel/ma7219.hpp"
#include "ledtwin/refmodel/oscillator.hpp"
#include "ledtwin/refmodel/parts/as1117_registers.hpp"
#include "ledtwin/refmodel/parts/blink.hpp"
#include "ledtwin/refmodel/parts/decoder.hpp"
#include "ledtwin/refmodel/parts/digit_ram.hpp"
#include "ledtwin/refmodel/parts/dm13g_front_end.hpp"
#include "ledtwin/refmodel/parts/dm13g_registers.hpp"
#include "ledtwin/refmodel/parts/i2c_target.hpp"
#include "ledtwin/refmodel/parts/keyscan.hpp"
#include "ledtwin/refmodel/parts/led_test.hpp"
#include "ledtwin/refmodel/parts/ma7219_registers.hpp"
#include "ledtwin/refmodel/parts/output_stagger.hpp"
#include "ledtwin/refmodel/parts/scan_engine.hpp"
#include "ledtwin/refmodel/parts/spi_front_end.hpp"
#include "ledtwin/refmodel/parts/spike_filter.hpp"
#include "ledtwin/refmodel/parts/strap_probe.hpp"
#include "ledtwin/refmodel/power.hpp"
#include "ledtwin/refmodel/time.hpp"
#include "tests/released/declared.hpp"

namespace ledtwin::refmodel {
static_assert(is_same_v<Time, std::chrono::duration<std::int64_t, std::pico>>);
static_assert(is_same_v<decltype(never), const Time>);
static_assert(declared<Time(Time, Time)>(&after));

static_assert(member<Oscillator, Time>(&Oscillator::origin));
static_assert(member<Oscillator, Time>(&Oscillator::unit));
static_assert(member<Oscillator, std::int64_t>(&Oscillator::cycles));
static_assert(member<Oscillator, std::int64_t>(&Oscillator::steps));
static_assert(declared<Oscillator(std::int64_t)>(&Oscillator::from_rate));
static_assert(member<Oscillator, void() const>(&Oscillator::validate));
static_assert(member<Oscillator, Time(std::uint64_t) const>(&Oscillator::time_of_tick));
static_assert(member<Oscillator, std::uint64_t(Time) const>(&Oscillator::ticks_until));
static_assert(std::equality_comparable<Oscillator>);
static_assert(compiles<decltype(Oscillator{.origin = {}, .unit = {}, .cycles = {}, .steps = {}})>);

static_assert(is_constructible_v<TickCounter, const Oscillator&>);
static_assert(member<TickCounter, std::uint64_t(Time)>(&TickCounter::take_until));
static_assert(member<TickCounter, Time(int) const>(&TickCounter::time_of_next));
static_assert(std::equality_comparable<TickCounter>);
static_assert(std::is_copy_constructible_v<TickCounter>);
static_assert(static_cast<int>(Font::None) == 0);
static_assert(static_cast<int>(Font::CodeB) == 1);
static_assert(static_cast<int>(Font::Hex) == 2);
static_assert(declared<std::uint8_t(std::uint8_t, Font)>(&decode_digit));

static_assert(member<DigitRam, void(int, std::uint8_t)>(&DigitRam::write));
static_assert(member<DigitRam, void()>(&DigitRam::clear));
static_assert(member<DigitRam, std::uint8_t(int) const>(&DigitRam::read));
static_assert(member<DigitRam, std::uint8_t() const>(&DigitRam::written));
static_assert(std::equality_comparable<DigitRam>);
static_assert(std::is_copy_constructible_v<DigitRam>);

static_assert(static_cast<int>(As1117Registers::Address::Digit0) == 1);
static_assert(static_cast<int>(As1117Registers::Address::Digit7) == 8);
static_assert(static_cast<int>(As1117Registers::Address::DecodeEnable) == 9);
static_assert(static_cast<int>(As1117Registers::Address::GlobalIntensity) == 10);
static_assert(static_cast<int>(As1117Registers::Address::ScanLimit) == 11);
static_assert(static_cast<int>(As1117Registers::Address::Shutdown) == 12);
static_assert(static_cast<int>(As1117Registers::Address::Feature) == 14);
static_assert(static_cast<int>(As1117Registers::Address::Test) == 15);
static_assert(static_cast<int>(As1117Registers::Address::Intensity01) == 16);
static_assert(static_cast<int>(As1117Registers::Address::Intensity67) == 19);
static_assert(static_cast<int>(As1117Registers::Address::Diagnostic0) == 20);
static_assert(static_cast<int>(As1117Registers::Address::Diagnostic7) == 27);
static_assert(static_cast<int>(As1117Registers::Address::Keys) == 28);
static_assert(static_cast<int>(As1117Registers::Address::SelfAddressing) == 45);
static_assert(declared<bool(int)>(&As1117Registers::has_register));
static_assert(member<As1117Registers, void(std::uint8_t, std::uint8_t)>(&As1117Registers::write));
static_assert(
    member<As1117Registers, std::uint8_t(std::uint8_t, bool, bool) const>(&As1117Registers::read));
static_assert(compiles<decltype(declval<As1117Registers&>().read(declval<std::uint8_t>()))>);
static_assert(
    compiles<decltype(declval<As1117Registers&>().read(declval<std::uint8_t>(), declval<bool>()))>);
static_assert(member<As1117Registers, void()>(&As1117Registers::reset));
static_assert(member<As1117Registers, void(std::uint8_t)>(&As1117Registers::set_keys));
static_assert(
    member<As1117Registers, void(int, std::uint8_t)>(&As1117Registers::record_diagnostic));
static_assert(member<As1117Registers, void()>(&As1117Registers::finish_led_test));
static_assert(member<As1117Registers, std::uint8_t(int) const>(&As1117Registers::digit));
static_assert(member<As1117Registers, std::uint8_t() const>(&As1117Registers::digits_written));
static_assert(member<As1117Registers, std::uint8_t() const>(&As1117Registers::decode_mode));
static_assert(member<As1117Registers, Font(int) const>(&As1117Registers::font));
static_assert(member<As1117Registers, int(int) const>(&As1117Registers::intensity));
static_assert(member<As1117Registers, int() const>(&As1117Registers::scan_limit));
static_assert(member<As1117Registers, bool() const>(&As1117Registers::awake));
static_assert(member<As1117Registers, bool() const>(&As1117Registers::self_addressing));
static_assert(member<As1117Registers, bool() const>(&As1117Registers::external_clock));
static_assert(member<As1117Registers, bool() const>(&As1117Registers::in_reset));
static_assert(member<As1117Registers, bool() const>(&As1117Registers::hex_font));
static_assert(member<As1117Registers, bool() const>(&As1117Registers::blink));
static_assert(member<As1117Registers, bool() const>(&As1117Registers::slow_blink));
static_assert(member<As1117Registers, bool() const>(&As1117Registers::sync));
static_assert(member<As1117Registers, bool() const>(&As1117Registers::blink_starts_lit));
static_assert(member<As1117Registers, bool() const>(&As1117Registers::display_test));
static_assert(member<As1117Registers, bool() const>(&As1117Registers::short_test));
static_assert(member<As1117Registers, bool() const>(&As1117Registers::open_test));
static_assert(member<As1117Registers, bool() const>(&As1117Registers::led_test_busy));
static_assert(member<As1117Registers, bool() const>(&As1117Registers::fault_found));
static_assert(member<As1117Registers, std::uint8_t(int) const>(&As1117Registers::diagnostic));
static_assert(member<As1117Registers, std::uint8_t() const>(&As1117Registers::keys));
static_assert(std::equality_comparable<As1117Registers>);
static_assert(std::is_copy_constructible_v<As1117Registers>);

static_assert(member<Blink, void(std::uint64_t)>(&Blink::count));
static_assert(member<Blink, void()>(&Blink::clear));
static_assert(member<Blink, bool(bool, bool) const>(&Blink::lit));
static_assert(std::equality_comparable<Blink>);
static_assert(std::is_copy_constructible_v<Blink>);

static_assert(member<I2cLines, bool>(&I2cLines::scl));
static_assert(member<I2cLines, bool>(&I2cLines::sda));
static_assert(std::equality_comparable<I2cLines>);
static_assert(compiles<decltype(I2cLines{.scl = {}, .sda = {}})>);

static_assert(is_same_v<decltype(SpikeFilter::margin), const Time>);
static_assert(is_constructible_v<SpikeFilter, Time, const I2cLines&>);
static_assert(member<SpikeFilter, void(Time, const I2cLines&)>(&SpikeFilter::set_pins));
static_assert(member<SpikeFilter, bool() const>(&SpikeFilter::holds_edge));
static_assert(member<SpikeFilter, Time() const>(&SpikeFilter::next_due));
static_assert(member<SpikeFilter, void()>(&SpikeFilter::accept_oldest));
static_assert(member<SpikeFilter, const I2cLines&() const>(&SpikeFilter::accepted));
static_assert(std::equality_comparable<SpikeFilter>);
static_assert(std::is_copy_constructible_v<SpikeFilter>);

static_assert(static_cast<int>(I2cTarget::Request::Kind::None) == 0);
static_assert(static_cast<int>(I2cTarget::Request::Kind::Write) == 1);
static_assert(static_cast<int>(I2cTarget::Request::Kind::Fetch) == 2);
static_assert(static_cast<int>(I2cTarget::Request::Kind::Stop) == 3);
static_assert(member<I2cTarget::Request, I2cTarget::Request::Kind>(&I2cTarget::Request::kind));
static_assert(member<I2cTarget::Request, std::uint8_t>(&I2cTarget::Request::reg));
static_assert(member<I2cTarget::Request, std::uint8_t>(&I2cTarget::Request::data));
static_assert(compiles<decltype(I2cTarget::Request{.kind = {}, .reg = {}, .data = {}})>);
static_assert(member<I2cTarget, I2cTarget::Request(const I2cLines&, const I2cLines&, std::uint8_t)>(
    &I2cTarget::follow));
static_assert(member<I2cTarget, void(std::uint8_t)>(&I2cTarget::supply));
static_assert(member<I2cTarget, bool() const>(&I2cTarget::sda_pull));
static_assert(member<I2cTarget, bool() const>(&I2cTarget::high_speed));
static_assert(member<I2cTarget, std::uint8_t() const>(&I2cTarget::pointer));
static_assert(std::equality_comparable<I2cTarget>);
static_assert(std::is_copy_constructible_v<I2cTarget>);

static_assert(is_same_v<decltype(Keyscan::steps_per_line), const int>);
static_assert(is_same_v<decltype(Keyscan::debounce_slots), const int>);
static_assert(declared<std::uint8_t(int)>(&Keyscan::drive_for));
static_assert(member<Keyscan, void(int, bool)>(&Keyscan::sample));
static_assert(member<Keyscan, void()>(&Keyscan::count_slot));
static_assert(member<Keyscan, std::uint8_t(std::uint8_t, bool)>(&Keyscan::end_frame));
static_assert(member<Keyscan, bool(std::uint8_t, bool) const>(&Keyscan::settled));
static_assert(std::equality_comparable<Keyscan>);
static_assert(std::is_copy_constructible_v<Keyscan>);
static_assert(is_same_v<decltype(digit_count), const int>);

static_assert(member<ScanShape, int>(&ScanShape::steps_per_slot));
static_assert(member<ScanShape, int>(&ScanShape::blank_steps));
static_assert(member<ScanShape, int>(&ScanShape::key_slots));
static_assert(std::equality_comparable<ScanShape>);
static_assert(
    compiles<decltype(ScanShape{.steps_per_slot = {}, .blank_steps = {}, .key_slots = {}})>);

static_assert(member<ScanPlan, std::array<std::uint8_t, digit_count>>(&ScanPlan::pattern));
static_assert(member<ScanPlan, std::array<std::uint8_t, digit_count>>(&ScanPlan::pulse_steps));
static_assert(member<ScanPlan, int>(&ScanPlan::last_digit));
static_assert(member<ScanPlan, bool>(&ScanPlan::dark));
static_assert(declared<ScanPlan(const ScanShape&)>(&ScanPlan::all_on));
static_assert(std::equality_comparable<ScanPlan>);
static_assert(
    compiles<decltype(ScanPlan{.pattern = {}, .pulse_steps = {}, .last_digit = {}, .dark = {}})>);

static_assert(is_constructible_v<ScanEngine, const ScanShape&>);
static_assert(member<ScanEngine, void(const ScanPlan&)>(&ScanEngine::set_plan));
static_assert(member<ScanEngine, void()>(&ScanEngine::restart));
static_assert(member<ScanEngine, void(std::uint64_t)>(&ScanEngine::advance));
static_assert(member<ScanEngine, const ScanShape&() const>(&ScanEngine::shape));
static_assert(member<ScanEngine, const ScanPlan&() const>(&ScanEngine::plan));
static_assert(member<ScanEngine, int() const>(&ScanEngine::slot));
static_assert(member<ScanEngine, int() const>(&ScanEngine::step));
static_assert(member<ScanEngine, bool() const>(&ScanEngine::in_key_slot));
static_assert(member<ScanEngine, bool() const>(&ScanEngine::at_frame_start));
static_assert(member<ScanEngine, int() const>(&ScanEngine::slots_per_frame));
static_assert(member<ScanEngine, int() const>(&ScanEngine::steps_to_slot_end));
static_assert(member<ScanEngine, int() const>(&ScanEngine::steps_to_pulse_edge));
static_assert(member<ScanEngine, std::uint8_t() const>(&ScanEngine::seg));
static_assert(member<ScanEngine, std::uint8_t() const>(&ScanEngine::dig_n));
static_assert(member<ScanEngine, std::array<std::uint8_t, digit_count>() const>(&ScanEngine::lit));
static_assert(member<ScanEngine, std::array<double, digit_count>() const>(&ScanEngine::duty));
static_assert(std::equality_comparable<ScanEngine>);
static_assert(std::is_copy_constructible_v<ScanEngine>);

static_assert(
    member<LedTest, bool(const As1117Registers&, const ScanEngine&)>(&LedTest::start_if_due));
static_assert(
    member<LedTest, void(As1117Registers&, int, std::uint8_t, std::uint8_t)>(&LedTest::end_digit));
static_assert(member<LedTest, void()>(&LedTest::abandon));
static_assert(member<LedTest, bool() const>(&LedTest::running));
static_assert(std::equality_comparable<LedTest>);
static_assert(std::is_copy_constructible_v<LedTest>);

static_assert(is_constructible_v<StrapProbe, Time>);
static_assert(member<StrapProbe, void()>(&StrapProbe::request));
static_assert(member<StrapProbe, void(Time, bool)>(&StrapProbe::follow_shutdown));
static_assert(member<StrapProbe, void()>(&StrapProbe::cancel));
static_assert(member<StrapProbe, void(bool)>(&StrapProbe::sample));
static_assert(member<StrapProbe, bool() const>(&StrapProbe::running));
static_assert(member<StrapProbe, int() const>(&StrapProbe::line));
static_assert(member<StrapProbe, Time() const>(&StrapProbe::next_sample));
static_assert(member<StrapProbe, std::uint8_t() const>(&StrapProbe::address));
static_assert(std::equality_comparable<StrapProbe>);
static_assert(std::is_copy_constructible_v<StrapProbe>);

static_assert(is_same_v<decltype(As1117::typical_steps_per_second), const std::int64_t>);
static_assert(member<As1117::Config, Oscillator>(&As1117::Config::oscillator));
static_assert(member<As1117::Config, Time>(&As1117::Config::spike_filter));
static_assert(member<As1117::Config, Time>(&As1117::Config::strap_probe));
static_assert(std::equality_comparable<As1117::Config>);
static_assert(
    compiles<decltype(As1117::Config{.oscillator = {}, .spike_filter = {}, .strap_probe = {}})>);
static_assert(member<As1117::Inputs, bool>(&As1117::Inputs::scl));
static_assert(member<As1117::Inputs, bool>(&As1117::Inputs::sda));
static_assert(member<As1117::Inputs, bool>(&As1117::Inputs::reset_n));
static_assert(member<As1117::Inputs, bool>(&As1117::Inputs::key));
static_assert(member<As1117::Inputs, std::uint8_t>(&As1117::Inputs::led_open));
static_assert(member<As1117::Inputs, std::uint8_t>(&As1117::Inputs::led_short));
static_assert(member<As1117::Inputs, bool>(&As1117::Inputs::rset_open));
static_assert(member<As1117::Inputs, bool>(&As1117::Inputs::rset_short));
static_assert(std::equality_comparable<As1117::Inputs>);
static_assert(compiles<decltype(As1117::Inputs{.scl = {},
                                               .sda = {},
                                               .reset_n = {},
                                               .key = {},
                                               .led_open = {},
                                               .led_short = {},
                                               .rset_open = {},
                                               .rset_short = {}})>);
static_assert(member<As1117::Outputs, bool>(&As1117::Outputs::sda_pull));
static_assert(member<As1117::Outputs, bool>(&As1117::Outputs::irq_pull));
static_assert(member<As1117::Outputs, std::uint8_t>(&As1117::Outputs::seg));
static_assert(member<As1117::Outputs, std::uint8_t>(&As1117::Outputs::dig_n));
static_assert(std::equality_comparable<As1117::Outputs>);
static_assert(
    compiles<decltype(As1117::Outputs{.sda_pull = {}, .irq_pull = {}, .seg = {}, .dig_n = {}})>);
static_assert(is_constructible_v<As1117>);
static_assert(is_constructible_v<As1117, const As1117::Config&>);
static_assert(is_constructible_v<As1117, const As1117::Config&, const As1117::Inputs&>);
static_assert(member<As1117, void(Time)>(&As1117::advance_to));
static_assert(member<As1117, void(Time, const As1117::Inputs&)>(&As1117::set_inputs));
static_assert(member<As1117, Time() const>(&As1117::next_event));
static_assert(member<As1117, Time() const>(&As1117::next_bus_event));
static_assert(member<As1117, Time() const>(&As1117::now));
static_assert(member<As1117, As1117::Inputs() const>(&As1117::inputs));
static_assert(member<As1117, As1117::Outputs() const>(&As1117::outputs));
static_assert(member<As1117, const As1117::Config&() const>(&As1117::config));
static_assert(member<As1117, const As1117Registers&() const>(&As1117::registers));
static_assert(member<As1117, std::uint8_t() const>(&As1117::address));
static_assert(member<As1117, std::uint8_t() const>(&As1117::pointer));
static_assert(member<As1117, bool() const>(&As1117::high_speed));
static_assert(member<As1117, std::array<std::uint8_t, 8>() const>(&As1117::lit));
static_assert(member<As1117, std::array<double, 8>() const>(&As1117::duty));
static_assert(member<As1117, int() const>(&As1117::slots_per_frame));
static_assert(std::equality_comparable<As1117>);
static_assert(std::is_copy_constructible_v<As1117>);

static_assert(member<Dm13gFrontEnd, void()>(&Dm13gFrontEnd::open_window));
static_assert(member<Dm13gFrontEnd, void(std::uint16_t)>(&Dm13gFrontEnd::load));
static_assert(member<Dm13gFrontEnd, void(bool)>(&Dm13gFrontEnd::clock_rise));
static_assert(member<Dm13gFrontEnd, bool() const>(&Dm13gFrontEnd::window_open));
static_assert(member<Dm13gFrontEnd, std::uint16_t() const>(&Dm13gFrontEnd::word));
static_assert(member<Dm13gFrontEnd, bool(bool) const>(&Dm13gFrontEnd::last_bit));
static_assert(std::equality_comparable<Dm13gFrontEnd>);
static_assert(std::is_copy_constructible_v<Dm13gFrontEnd>);

static_assert(static_cast<int>(Dm13gRegisters::Function::Normal) == 0);
static_assert(static_cast<int>(Dm13gRegisters::Function::SmartShortToGround) == 1);
static_assert(static_cast<int>(Dm13gRegisters::Function::SmartLedShort) == 2);
static_assert(static_cast<int>(Dm13gRegisters::Function::SmartLedOpen) == 3);
static_assert(static_cast<int>(Dm13gRegisters::Function::Sleep) == 5);
static_assert(static_cast<int>(Dm13gRegisters::Function::RealTimeLedShort) == 6);
static_assert(static_cast<int>(Dm13gRegisters::Function::RealTimeLedOpen) == 7);
static_assert(member<Dm13gRegisters, void(std::uint16_t)>(&Dm13gRegisters::latch_image));
static_assert(member<Dm13gRegisters, void(std::uint16_t)>(&Dm13gRegisters::latch_command));
static_assert(member<Dm13gRegisters, void()>(&Dm13gRegisters::end_smart_detection));
static_assert(member<Dm13gRegisters, std::uint16_t() const>(&Dm13gRegisters::image));
static_assert(member<Dm13gRegisters, std::uint8_t() const>(&Dm13gRegisters::gain));
static_assert(member<Dm13gRegisters, Dm13gRegisters::Function() const>(&Dm13gRegisters::function));
static_assert(
    member<Dm13gRegisters, Dm13gRegisters::Function() const>(&Dm13gRegisters::acting_function));
static_assert(member<Dm13gRegisters, bool() const>(&Dm13gRegisters::detecting));
static_assert(member<Dm13gRegisters, bool() const>(&Dm13gRegisters::awake));
static_assert(std::equality_comparable<Dm13gRegisters>);
static_assert(std::is_copy_constructible_v<Dm13gRegisters>);

static_assert(member<OutputStagger, void(Time, std::uint16_t)>(&OutputStagger::set));
static_assert(member<OutputStagger, void(Time)>(&OutputStagger::advance_to));
static_assert(member<OutputStagger, Time() const>(&OutputStagger::next_change));
static_assert(member<OutputStagger, std::uint16_t() const>(&OutputStagger::on));
static_assert(std::equality_comparable<OutputStagger>);
static_assert(std::is_copy_constructible_v<OutputStagger>);

static_assert(is_same_v<Dm13g::Function, Dm13gRegisters::Function>);
static_assert(member<Dm13g::Config, bool>(&Dm13g::Config::stagger));
static_assert(std::equality_comparable<Dm13g::Config>);
static_assert(compiles<decltype(Dm13g::Config{.stagger = {}})>);
static_assert(member<Dm13g::Inputs, bool>(&Dm13g::Inputs::clk));
static_assert(member<Dm13g::Inputs, bool>(&Dm13g::Inputs::dai));
static_assert(member<Dm13g::Inputs, bool>(&Dm13g::Inputs::lat));
static_assert(member<Dm13g::Inputs, bool>(&Dm13g::Inputs::enb));
static_assert(member<Dm13g::Inputs, bool>(&Dm13g::Inputs::mode));
static_assert(member<Dm13g::Inputs, std::uint16_t>(&Dm13g::Inputs::vout_low));
static_assert(member<Dm13g::Inputs, std::uint16_t>(&Dm13g::Inputs::vout_high));
static_assert(member<Dm13g::Inputs, bool>(&Dm13g::Inputs::over_130c));
static_assert(member<Dm13g::Inputs, bool>(&Dm13g::Inputs::over_170c));
static_assert(std::equality_comparable<Dm13g::Inputs>);
static_assert(compiles<decltype(Dm13g::Inputs{.clk = {},
                                              .dai = {},
                                              .lat = {},
                                              .enb = {},
                                              .mode = {},
                                              .vout_low = {},
                                              .vout_high = {},
                                              .over_130c = {},
                                              .over_170c = {}})>);
static_assert(member<Dm13g::Outputs, bool>(&Dm13g::Outputs::dao));
static_assert(member<Dm13g::Outputs, bool>(&Dm13g::Outputs::alarm_pull));
static_assert(member<Dm13g::Outputs, std::uint16_t>(&Dm13g::Outputs::out_n));
static_assert(member<Dm13g::Outputs, std::uint8_t>(&Dm13g::Outputs::gain));
static_assert(member<Dm13g::Outputs, bool>(&Dm13g::Outputs::probe));
static_assert(std::equality_comparable<Dm13g::Outputs>);
static_assert(compiles<decltype(Dm13g::Outputs{
                  .dao = {}, .alarm_pull = {}, .out_n = {}, .gain = {}, .probe = {}})>);
static_assert(is_constructible_v<Dm13g>);
static_assert(is_constructible_v<Dm13g, const Dm13g::Config&>);
static_assert(is_constructible_v<Dm13g, const Dm13g::Config&, const Dm13g::Inputs&>);
static_assert(member<Dm13g, void(Time)>(&Dm13g::advance_to));
static_assert(member<Dm13g, void(Time, const Dm13g::Inputs&)>(&Dm13g::set_inputs));
static_assert(member<Dm13g, Time() const>(&Dm13g::next_event));
static_assert(member<Dm13g, Time() const>(&Dm13g::now));
static_assert(member<Dm13g, Dm13g::Inputs() const>(&Dm13g::inputs));
static_assert(member<Dm13g, Dm13g::Outputs() const>(&Dm13g::outputs));
static_assert(member<Dm13g, const Dm13g::Config&() const>(&Dm13g::config));
static_assert(member<Dm13g, const Dm13gRegisters&() const>(&Dm13g::registers));
static_assert(member<Dm13g, std::uint16_t() const>(&Dm13g::shift_register));
static_assert(member<Dm13g, bool() const>(&Dm13g::thermal_shutdown));
static_assert(member<Dm13g, std::uint16_t() const>(&Dm13g::lit));
static_assert(member<Dm13g, std::uint16_t() const>(&Dm13g::errors));
static_assert(std::equality_comparable<Dm13g>);
static_assert(std::is_copy_constructible_v<Dm13g>);

static_assert(static_cast<int>(Ma7219Registers::Address::NoOp) == 0);
static_assert(static_cast<int>(Ma7219Registers::Address::Digit0) == 1);
static_assert(static_cast<int>(Ma7219Registers::Address::Digit7) == 8);
static_assert(static_cast<int>(Ma7219Registers::Address::DecodeMode) == 9);
static_assert(static_cast<int>(Ma7219Registers::Address::Intensity) == 10);
static_assert(static_cast<int>(Ma7219Registers::Address::ScanLimit) == 11);
static_assert(static_cast<int>(Ma7219Registers::Address::Shutdown) == 12);
static_assert(static_cast<int>(Ma7219Registers::Address::ResetAndClock) == 14);
static_assert(static_cast<int>(Ma7219Registers::Address::DisplayTest) == 15);
static_assert(is_constructible_v<Ma7219Registers, bool>);
static_assert(member<Ma7219Registers, void(std::uint16_t)>(&Ma7219Registers::write));
static_assert(member<Ma7219Registers, bool(int) const>(&Ma7219Registers::has_register));
static_assert(member<Ma7219Registers, std::uint8_t(int) const>(&Ma7219Registers::digit));
static_assert(member<Ma7219Registers, std::uint8_t() const>(&Ma7219Registers::digits_written));
static_assert(member<Ma7219Registers, std::uint8_t() const>(&Ma7219Registers::decode_mode));
static_assert(member<Ma7219Registers, Font(int) const>(&Ma7219Registers::font));
static_assert(member<Ma7219Registers, int() const>(&Ma7219Registers::intensity));
static_assert(member<Ma7219Registers, int() const>(&Ma7219Registers::scan_limit));
static_assert(member<Ma7219Registers, bool() const>(&Ma7219Registers::awake));
static_assert(member<Ma7219Registers, bool() const>(&Ma7219Registers::display_test));
static_assert(member<Ma7219Registers, bool() const>(&Ma7219Registers::external_clock));
static_assert(member<Ma7219Registers, bool() const>(&Ma7219Registers::in_reset));
static_assert(std::equality_comparable<Ma7219Registers>);
static_assert(std::is_copy_constructible_v<Ma7219Registers>);

static_assert(member<SpiFrontEnd, void(bool)>(&SpiFrontEnd::clock_rise));
static_assert(member<SpiFrontEnd, void()>(&SpiFrontEnd::clock_fall));
static_assert(member<SpiFrontEnd, std::uint16_t() const>(&SpiFrontEnd::word));
static_assert(member<SpiFrontEnd, bool() const>(&SpiFrontEnd::dout));
static_assert(std::equality_comparable<SpiFrontEnd>);
static_assert(std::is_copy_constructible_v<SpiFrontEnd>);

static_assert(static_cast<int>(Ma7219::Variant::Ma7219) == 0);
static_assert(static_cast<int>(Ma7219::Variant::Ma7221) == 1);
static_assert(static_cast<int>(Ma7219::Variant::A8468) == 2);
static_assert(is_same_v<decltype(Ma7219::typical_steps_per_second), const std::int64_t>);
static_assert(member<Ma7219::Config, Ma7219::Variant>(&Ma7219::Config::variant));
static_assert(member<Ma7219::Config, Oscillator>(&Ma7219::Config::oscillator));
static_assert(std::equality_comparable<Ma7219::Config>);
static_assert(compiles<decltype(Ma7219::Config{.variant = {}, .oscillator = {}})>);
static_assert(member<Ma7219::Inputs, bool>(&Ma7219::Inputs::din));
static_assert(member<Ma7219::Inputs, bool>(&Ma7219::Inputs::clk));
static_assert(member<Ma7219::Inputs, bool>(&Ma7219::Inputs::load));
static_assert(std::equality_comparable<Ma7219::Inputs>);
static_assert(compiles<decltype(Ma7219::Inputs{.din = {}, .clk = {}, .load = {}})>);
static_assert(member<Ma7219::Outputs, bool>(&Ma7219::Outputs::dout));
static_assert(member<Ma7219::Outputs, std::uint8_t>(&Ma7219::Outputs::seg));
static_assert(member<Ma7219::Outputs, std::uint8_t>(&Ma7219::Outputs::dig_n));
static_assert(std::equality_comparable<Ma7219::Outputs>);
static_assert(compiles<decltype(Ma7219::Outputs{.dout = {}, .seg = {}, .dig_n = {}})>);
static_assert(is_constructible_v<Ma7219>);
static_assert(is_constructible_v<Ma7219, const Ma7219::Config&>);
static_assert(is_constructible_v<Ma7219, const Ma7219::Config&, const Ma7219::Inputs&>);
static_assert(member<Ma7219, void(Time)>(&Ma7219::advance_to));
static_assert(member<Ma7219, void(Time, const Ma7219::Inputs&)>(&Ma7219::set_inputs));
static_assert(member<Ma7219, Time() const>(&Ma7219::next_event));
static_assert(member<Ma7219, Time() const>(&Ma7219::now));
static_assert(member<Ma7219, Ma7219::Inputs() const>(&Ma7219::inputs));
static_assert(member<Ma7219, Ma7219::Outputs() const>(&Ma7219::outputs));
static_assert(member<Ma7219, const Ma7219::Config&() const>(&Ma7219::config));
static_assert(member<Ma7219, const Ma7219Registers&() const>(&Ma7219::registers));
static_assert(member<Ma7219, std::uint16_t() const>(&Ma7219::shift_register));
static_assert(member<Ma7219, std::array<std::uint8_t, 8>() const>(&Ma7219::lit));
static_assert(member<Ma7219, std::array<double, 8>() const>(&Ma7219::duty));
static_assert(member<Ma7219, int() const>(&Ma7219::slots_per_frame));
static_assert(member<Ma7219, std::uint8_t() const>(&Ma7219::undefined_digits));
static_assert(std::equality_comparable<Ma7219>);
static_assert(std::is_copy_constructible_v<Ma7219>);

static_assert(is_same_v<Ma7219Chain::Inputs, Ma7219::Inputs>);
static_assert(member<Ma7219Chain::Outputs, bool>(&Ma7219Chain::Outputs::dout));
static_assert(std::equality_comparable<Ma7219Chain::Outputs>);
static_assert(compiles<decltype(Ma7219Chain::Outputs{.dout = {}})>);
static_assert(is_constructible_v<Ma7219Chain, int>);
static_assert(is_constructible_v<Ma7219Chain, int, const Ma7219::Config&>);
static_assert(
    is_constructible_v<Ma7219Chain, int, const Ma7219::Config&, const Ma7219Chain::Inputs&>);
static_assert(is_constructible_v<Ma7219Chain, const std::vector<Ma7219::Config>&>);
static_assert(is_constructible_v<Ma7219Chain, const std::vector<Ma7219::Config>&,
                                 const Ma7219Chain::Inputs&>);
static_assert(member<Ma7219Chain, void(Time)>(&Ma7219Chain::advance_to));
static_assert(
    member<Ma7219Chain, void(Time, const Ma7219Chain::Inputs&)>(&Ma7219Chain::set_inputs));
static_assert(member<Ma7219Chain, Time() const>(&Ma7219Chain::next_event));
static_assert(member<Ma7219Chain, Time() const>(&Ma7219Chain::now));
static_assert(member<Ma7219Chain, Ma7219Chain::Inputs() const>(&Ma7219Chain::inputs));
static_assert(member<Ma7219Chain, Ma7219Chain::Outputs() const>(&Ma7219Chain::outputs));
static_assert(member<Ma7219Chain, std::size_t() const>(&Ma7219Chain::size));
static_assert(member<Ma7219Chain, const Ma7219&(std::size_t) const>(&Ma7219Chain::chip));
static_assert(std::is_copy_constructible_v<Ma7219Chain>);

static_assert(member<Dm13gChain::Inputs, bool>(&Dm13gChain::Inputs::clk));
static_assert(member<Dm13gChain::Inputs, bool>(&Dm13gChain::Inputs::dai));
static_assert(member<Dm13gChain::Inputs, bool>(&Dm13gChain::Inputs::lat));
static_assert(member<Dm13gChain::Inputs, bool>(&Dm13gChain::Inputs::enb));
static_assert(member<Dm13gChain::Inputs, bool>(&Dm13gChain::Inputs::mode));
static_assert(std::equality_comparable<Dm13gChain::Inputs>);
static_assert(
    compiles<decltype(Dm13gChain::Inputs{.clk = {}, .dai = {}, .lat = {}, .enb = {}, .mode = {}})>);
static_assert(member<Dm13gChain::Sense, std::uint16_t>(&Dm13gChain::Sense::vout_low));
static_assert(member<Dm13gChain::Sense, std::uint16_t>(&Dm13gChain::Sense::vout_high));
static_assert(member<Dm13gChain::Sense, bool>(&Dm13gChain::Sense::over_130c));
static_assert(member<Dm13gChain::Sense, bool>(&Dm13gChain::Sense::over_170c));
static_assert(compiles<decltype(Dm13gChain::Sense{
                  .vout_low = {}, .vout_high = {}, .over_130c = {}, .over_170c = {}})>);
static_assert(member<Dm13gChain::Outputs, bool>(&Dm13gChain::Outputs::dao));
static_assert(member<Dm13gChain::Outputs, bool>(&Dm13gChain::Outputs::alarm_pull));
static_assert(std::equality_comparable<Dm13gChain::Outputs>);
static_assert(compiles<decltype(Dm13gChain::Outputs{.dao = {}, .alarm_pull = {}})>);
static_assert(is_constructible_v<Dm13gChain, int>);
static_assert(is_constructible_v<Dm13gChain, int, const Dm13g::Config&>);
static_assert(is_constructible_v<Dm13gChain, int, const Dm13g::Config&, const Dm13gChain::Inputs&>);
static_assert(member<Dm13gChain, void(Time)>(&Dm13gChain::advance_to));
static_assert(member<Dm13gChain, void(Time, const Dm13gChain::Inputs&)>(&Dm13gChain::set_inputs));
static_assert(
    member<Dm13gChain, void(Time, std::size_t, const Dm13gChain::Sense&)>(&Dm13gChain::set_sense));
static_assert(member<Dm13gChain, Time() const>(&Dm13gChain::next_event));
static_assert(member<Dm13gChain, Time() const>(&Dm13gChain::now));
static_assert(member<Dm13gChain, Dm13gChain::Inputs() const>(&Dm13gChain::inputs));
static_assert(member<Dm13gChain, Dm13gChain::Outputs() const>(&Dm13gChain::outputs));
static_assert(member<Dm13gChain, std::size_t() const>(&Dm13gChain::size));
static_assert(member<Dm13gChain, const Dm13g&(std::size_t) const>(&Dm13gChain::chip));
static_assert(std::is_copy_constructible_v<Dm13gChain>);

static_assert(member<As1117Bus::Inputs, bool>(&As1117Bus::Inputs::scl));
static_assert(member<As1117Bus::Inputs, bool>(&As1117Bus::Inputs::sda));
static_assert(member<As1117Bus::Inputs, bool>(&As1117Bus::Inputs::reset_n));
static_assert(std::equality_comparable<As1117Bus::Inputs>);
static_assert(compiles<decltype(As1117Bus::Inputs{.scl = {}, .sda = {}, .reset_n = {}})>);
static_assert(member<As1117Bus::Wiring, std::uint8_t>(&As1117Bus::Wiring::closed_keys));
static_assert(
    member<As1117Bus::Wiring, std::array<std::uint8_t, 8>>(&As1117Bus::Wiring::open_leds));
static_assert(
    member<As1117Bus::Wiring, std::array<std::uint8_t, 8>>(&As1117Bus::Wiring::shorted_leds));
static_assert(member<As1117Bus::Wiring, bool>(&As1117Bus::Wiring::rset_open));
static_assert(member<As1117Bus::Wiring, bool>(&As1117Bus::Wiring::rset_short));
static_assert(declared<As1117Bus::Wiring(int)>(&As1117Bus::Wiring::strapped_to));
static_assert(compiles<decltype(As1117Bus::Wiring{.closed_keys = {},
                                                  .open_leds = {},
                                                  .shorted_leds = {},
                                                  .rset_open = {},
                                                  .rset_short = {}})>);
static_assert(member<As1117Bus::Outputs, bool>(&As1117Bus::Outputs::sda_pull));
static_assert(member<As1117Bus::Outputs, bool>(&As1117Bus::Outputs::irq_pull));
static_assert(std::equality_comparable<As1117Bus::Outputs>);
static_assert(compiles<decltype(As1117Bus::Outputs{.sda_pull = {}, .irq_pull = {}})>);
static_assert(is_constructible_v<As1117Bus, int>);
static_assert(is_constructible_v<As1117Bus, int, const As1117::Config&>);
static_assert(is_constructible_v<As1117Bus, const std::vector<As1117::Config>&>);
static_assert(
    is_constructible_v<As1117Bus, const std::vector<As1117::Config>&, const As1117Bus::Inputs&>);
static_assert(member<As1117Bus, void(Time)>(&As1117Bus::advance_to));
static_assert(member<As1117Bus, void(Time, const As1117Bus::Inputs&)>(&As1117Bus::set_inputs));
static_assert(
    member<As1117Bus, void(Time, std::size_t, const As1117Bus::Wiring&)>(&As1117Bus::set_wiring));
static_assert(member<As1117Bus, Time() const>(&As1117Bus::next_event));
static_assert(member<As1117Bus, Time() const>(&As1117Bus::now));
static_assert(member<As1117Bus, As1117Bus::Inputs() const>(&As1117Bus::inputs));
static_assert(member<As1117Bus, As1117Bus::Outputs() const>(&As1117Bus::outputs));
static_assert(member<As1117Bus, bool() const>(&As1117Bus::sda));
static_assert(member<As1117Bus, std::size_t() const>(&As1117Bus::size));
static_assert(member<As1117Bus, const As1117&(std::size_t) const>(&As1117Bus::chip));
static_assert(std::is_copy_constructible_v<As1117Bus>);

static_assert(member<Dm13gCommand, std::uint8_t>(&Dm13gCommand::gain));
static_assert(member<Dm13gCommand, Dm13gRegisters::Function>(&Dm13gCommand::function));
static_assert(compiles<decltype(Dm13gCommand{.gain = {}, .function = {}})>);

static_assert(is_constructible_v<Dm13gHost<Dm13gChain>, Dm13gChain&>);
static_assert(is_constructible_v<Dm13gHost<Dm13gChain>, Dm13gChain&, Time>);
static_assert(
    member<Dm13gHost<Dm13gChain>, std::vector<std::uint16_t>(const std::vector<std::uint16_t>&)>(
        &Dm13gHost<Dm13gChain>::send_image));
static_assert(member<Dm13gHost<Dm13gChain>, void(const std::vector<Dm13gCommand>&)>(
    &Dm13gHost<Dm13gChain>::send_command));
static_assert(member<Dm13gHost<Dm13gChain>, void(bool)>(&Dm13gHost<Dm13gChain>::set_enb));
static_assert(member<Dm13gHost<Dm13gChain>, void(bool)>(&Dm13gHost<Dm13gChain>::set_mode));
static_assert(member<Dm13gHost<Dm13gChain>, void()>(&Dm13gHost<Dm13gChain>::latch));
static_assert(member<Dm13gHost<Dm13gChain>, std::uint64_t(std::uint64_t, int)>(
    &Dm13gHost<Dm13gChain>::shift));

static_assert(is_same_v<I2cHost<As1117Bus>::Bytes, std::vector<std::uint8_t>>);
static_assert(is_constructible_v<I2cHost<As1117Bus>, As1117Bus&>);
static_assert(is_constructible_v<I2cHost<As1117Bus>, As1117Bus&, Time>);
static_assert(
    member<I2cHost<As1117Bus>, bool(std::uint8_t, std::uint8_t, const I2cHost<As1117Bus>::Bytes&)>(
        &I2cHost<As1117Bus>::write));
static_assert(compiles<decltype(declval<I2cHost<As1117Bus>&>().write(declval<std::uint8_t>(),
                                                                     declval<std::uint8_t>()))>);
static_assert(member<I2cHost<As1117Bus>, std::optional<std::vector<std::uint8_t>>(
                                             std::uint8_t, std::uint8_t, std::size_t)>(
    &I2cHost<As1117Bus>::read));
static_assert(compiles<decltype(declval<I2cHost<As1117Bus>&>().read(declval<std::uint8_t>(),
                                                                    declval<std::uint8_t>()))>);
static_assert(
    member<I2cHost<As1117Bus>, std::optional<std::vector<std::uint8_t>>(std::uint8_t, std::size_t)>(
        &I2cHost<As1117Bus>::read_on));
static_assert(compiles<decltype(declval<I2cHost<As1117Bus>&>().read_on(declval<std::uint8_t>()))>);
static_assert(member<I2cHost<As1117Bus>, void(Time)>(&I2cHost<As1117Bus>::enter_high_speed));
static_assert(compiles<decltype(declval<I2cHost<As1117Bus>&>().enter_high_speed())>);
static_assert(member<I2cHost<As1117Bus>, void()>(&I2cHost<As1117Bus>::start));
static_assert(member<I2cHost<As1117Bus>, void()>(&I2cHost<As1117Bus>::stop));
static_assert(member<I2cHost<As1117Bus>, bool(bool)>(&I2cHost<As1117Bus>::clock_bit));
static_assert(member<I2cHost<As1117Bus>, bool(std::uint8_t)>(&I2cHost<As1117Bus>::write_byte));
static_assert(member<I2cHost<As1117Bus>, std::uint8_t(bool)>(&I2cHost<As1117Bus>::read_byte));
static_assert(member<I2cHost<As1117Bus>, void(bool, bool)>(&I2cHost<As1117Bus>::drive));
static_assert(static_cast<int>(SpiMode::Mode0) == 0);
static_assert(static_cast<int>(SpiMode::Mode3) == 1);

static_assert(is_constructible_v<SpiHost<Ma7219Chain>, Ma7219Chain&>);
static_assert(is_constructible_v<SpiHost<Ma7219Chain>, Ma7219Chain&, Time>);
static_assert(is_constructible_v<SpiHost<Ma7219Chain>, Ma7219Chain&, Time, SpiMode>);
static_assert(
    member<SpiHost<Ma7219Chain>, std::vector<std::uint16_t>(const std::vector<std::uint16_t>&)>(
        &SpiHost<Ma7219Chain>::send));
static_assert(
    member<SpiHost<Ma7219Chain>, void(std::uint8_t, std::uint8_t)>(&SpiHost<Ma7219Chain>::write));
static_assert(member<SpiHost<Ma7219Chain>, void(std::size_t, std::uint8_t, std::uint8_t)>(
    &SpiHost<Ma7219Chain>::write_to));
static_assert(member<SpiHost<Ma7219Chain>, void()>(&SpiHost<Ma7219Chain>::select));
static_assert(member<SpiHost<Ma7219Chain>, void()>(&SpiHost<Ma7219Chain>::strobe));
static_assert(
    member<SpiHost<Ma7219Chain>, std::uint64_t(std::uint64_t, int)>(&SpiHost<Ma7219Chain>::shift));

static_assert(member<Package, std::string_view>(&Package::name));
static_assert(member<Package, double>(&Package::theta_ja));
static_assert(compiles<decltype(Package{.name = {}, .theta_ja = {}})>);

static_assert(is_same_v<decltype(ResistorCurve::currents_ma), const std::array<double, 4>>);
static_assert(member<ResistorCurve, double>(&ResistorCurve::supply_v));
static_assert(member<ResistorCurve, double>(&ResistorCurve::led_v));
static_assert(member<ResistorCurve, std::array<double, 4>>(&ResistorCurve::kilohms));
static_assert(compiles<decltype(ResistorCurve{.supply_v = {}, .led_v = {}, .kilohms = {}})>);

static_assert(member<Range, double>(&Range::min));
static_assert(member<Range, double>(&Range::max));
static_assert(member<Range, bool(double) const>(&Range::contains));
static_assert(compiles<decltype(Range{.min = {}, .max = {}})>);

static_assert(member<ElectricalData, std::string_view>(&ElectricalData::chip));
static_assert(member<ElectricalData, std::string_view>(&ElectricalData::resistor));
static_assert(member<ElectricalData, std::span<const ResistorCurve>>(&ElectricalData::curves));
static_assert(member<ElectricalData, double>(&ElectricalData::ohm_milliamps));
static_assert(member<ElectricalData, int>(&ElectricalData::gain_steps));
static_assert(member<ElectricalData, int>(&ElectricalData::outputs));
static_assert(member<ElectricalData, int>(&ElectricalData::digits));
static_assert(member<ElectricalData, double>(&ElectricalData::max_duty));
static_assert(member<ElectricalData, bool>(&ElectricalData::separate_led_supply));
static_assert(member<ElectricalData, double>(&ElectricalData::idle_ma));
static_assert(member<ElectricalData, double>(&ElectricalData::idle_per_full_scale));
static_assert(member<ElectricalData, Range>(&ElectricalData::supply_v));
static_assert(member<ElectricalData, Range>(&ElectricalData::full_scale_ma));
static_assert(member<ElectricalData, double>(&ElectricalData::min_resistor_ohms));
static_assert(member<ElectricalData, std::span<const double>>(&ElectricalData::max_ma_by_digits));
static_assert(member<ElectricalData, std::optional<double>>(&ElectricalData::max_output_of_supply));
static_assert(member<ElectricalData, Range>(&ElectricalData::ambient_c));
static_assert(member<ElectricalData, double>(&ElectricalData::max_junction_c));
static_assert(member<ElectricalData, std::span<const Package>>(&ElectricalData::packages));
static_assert(compiles<decltype(ElectricalData{.chip = {},
                                               .resistor = {},
                                               .curves = {},
                                               .ohm_milliamps = {},
                                               .gain_steps = {},
                                               .outputs = {},
                                               .digits = {},
                                               .max_duty = {},
                                               .separate_led_supply = {},
                                               .idle_ma = {},
                                               .idle_per_full_scale = {},
                                               .supply_v = {},
                                               .full_scale_ma = {},
                                               .min_resistor_ohms = {},
                                               .max_ma_by_digits = {},
                                               .max_output_of_supply = {},
                                               .ambient_c = {},
                                               .max_junction_c = {},
                                               .packages = {}})>);
static_assert(declared<const ElectricalData&()>(&ma7219_electrical));
static_assert(declared<const ElectricalData&()>(&ma7221_electrical));
static_assert(declared<const ElectricalData&()>(&a8468_electrical));
static_assert(declared<const ElectricalData&()>(&as1117_electrical));
static_assert(declared<const ElectricalData&()>(&dm13g_electrical));

static_assert(member<Estimate, double>(&Estimate::value));
static_assert(member<Estimate, bool>(&Estimate::outside_table));
static_assert(compiles<decltype(Estimate{.value = {}, .outside_table = {}})>);
static_assert(declared<Estimate(const ElectricalData&, double, double, double)>(&current_ma_for));
static_assert(
    declared<Estimate(const ElectricalData&, double, double, double)>(&resistor_ohms_for));
static_assert(declared<double(const ElectricalData&, const Package&, double)>(&max_ambient_c));

static_assert(member<OperatingPoint, std::optional<double>>(&OperatingPoint::resistor_ohms));
static_assert(member<OperatingPoint, std::optional<double>>(&OperatingPoint::current_ma));
static_assert(member<OperatingPoint, double>(&OperatingPoint::supply_v));
static_assert(member<OperatingPoint, double>(&OperatingPoint::led_v));
static_assert(member<OperatingPoint, std::optional<double>>(&OperatingPoint::led_supply_v));
static_assert(member<OperatingPoint, std::optional<double>>(&OperatingPoint::duty));
static_assert(member<OperatingPoint, std::optional<int>>(&OperatingPoint::outputs_on));
static_assert(member<OperatingPoint, std::optional<int>>(&OperatingPoint::digits));
static_assert(member<OperatingPoint, std::optional<int>>(&OperatingPoint::gain));
static_assert(member<OperatingPoint, double>(&OperatingPoint::ambient_c));
static_assert(member<OperatingPoint, std::optional<std::string>>(&OperatingPoint::package));
static_assert(compiles<decltype(OperatingPoint{.resistor_ohms = {},
                                               .current_ma = {},
                                               .supply_v = {},
                                               .led_v = {},
                                               .led_supply_v = {},
                                               .duty = {},
                                               .outputs_on = {},
                                               .digits = {},
                                               .gain = {},
                                               .ambient_c = {},
                                               .package = {}})>);

static_assert(member<PackageFigures, Package>(&PackageFigures::package));
static_assert(member<PackageFigures, double>(&PackageFigures::junction_c));
static_assert(member<PackageFigures, double>(&PackageFigures::max_watts));
static_assert(member<PackageFigures, double>(&PackageFigures::max_ambient_c));
static_assert(compiles<decltype(PackageFigures{
                  .package = {}, .junction_c = {}, .max_watts = {}, .max_ambient_c = {}})>);

static_assert(member<PowerWarning, std::string_view>(&PowerWarning::rule));
static_assert(member<PowerWarning, std::string>(&PowerWarning::message));
static_assert(compiles<decltype(PowerWarning{.rule = {}, .message = {}})>);

static_assert(member<PowerReport, double>(&PowerReport::resistor_ohms));
static_assert(member<PowerReport, double>(&PowerReport::current_ma));
static_assert(member<PowerReport, double>(&PowerReport::duty));
static_assert(member<PowerReport, int>(&PowerReport::outputs_on));
static_assert(member<PowerReport, double>(&PowerReport::watts));
static_assert(member<PowerReport, std::vector<PackageFigures>>(&PowerReport::packages));
static_assert(member<PowerReport, std::vector<PowerWarning>>(&PowerReport::warnings));
static_assert(compiles<decltype(PowerReport{.resistor_ohms = {},
                                            .current_ma = {},
                                            .duty = {},
                                            .outputs_on = {},
                                            .watts = {},
                                            .packages = {},
                                            .warnings = {}})>);
static_assert(declared<PowerReport(const ElectricalData&, const OperatingPoint&)>(&power_report));

}  // namespace ledtwin::refmodel
