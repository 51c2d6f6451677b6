#include <tlm_utils/simple_initiator_socket.h>

#include <chrono>

#include "ledtwin/systemc/as1115_target.hpp"
#include "ledtwin/systemc/as1117_target.hpp"
#include "ledtwin/systemc/dm13g_target.hpp"
#include "ledtwin/systemc/ma7219_target.hpp"
#include "tests/systemc/cases.hpp"

namespace ledtwin::test {
namespace {

using namespace std::chrono_literals;
using Data = std::vector<std::uint8_t>;

// Runs ahead of the kernel by `delay`, until sync().
class Initiator : public sc_core::sc_module {
 public:
  tlm_utils::simple_initiator_socket<Initiator> socket{"socket"};
  sc_time delay;
  Data data;

  explicit Initiator(const sc_core::sc_module_name& name) : sc_module(name) {}

  tlm::tlm_generic_payload& prepare(tlm::tlm_command command, std::uint64_t address, Data bytes) {
    data = std::move(bytes);
    payload_.set_command(command);
    payload_.set_address(address);
    payload_.set_data_ptr(data.data());
    payload_.set_data_length(static_cast<unsigned>(data.size()));
    payload_.set_streaming_width(static_cast<unsigned>(data.size()));
    payload_.set_byte_enable_ptr(nullptr);
    payload_.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
    return payload_;
  }

  tlm::tlm_response_status send() {
    socket->b_transport(payload_, delay);
    return payload_.get_response_status();
  }

  tlm::tlm_response_status write(std::uint64_t address, Data bytes) {
    prepare(tlm::TLM_WRITE_COMMAND, address, std::move(bytes));
    return send();
  }

  tlm::tlm_response_status read(std::uint64_t address, std::size_t count) {
    prepare(tlm::TLM_READ_COMMAND, address, Data(count));
    return send();
  }

  unsigned poke(std::uint64_t address, Data bytes) {
    return socket->transport_dbg(prepare(tlm::TLM_WRITE_COMMAND, address, std::move(bytes)));
  }

  Data peek(std::uint64_t address, std::size_t count) {
    const unsigned got =
        socket->transport_dbg(prepare(tlm::TLM_READ_COMMAND, address, Data(count)));
    return {data.begin(), data.begin() + got};
  }

  void sync() {
    wait(std::exchange(delay, sc_core::SC_ZERO_TIME));
    wait_deltas(3);
  }

 private:
  tlm::tlm_generic_payload payload_;
};

constexpr tlm::tlm_response_status ok = tlm::TLM_OK_RESPONSE;

}  // namespace

void ma7219_target() {
  Initiator cpu("cpu");
  systemc::Ma7219Target target("target", 3);
  cpu.socket(target.socket);

  run_threads({[&] {
    // 48 bits at 10 MHz, and a half period to select, to end each word and to strobe.
    constexpr Time frame = 4800ns + 5 * 50ns;
    cpu.delay = kernel_time(1us);
    CHECK(cpu.write(0x201, {0x05, 0x81}) == ok);
    CHECK(cpu.delay == kernel_time(1us + 2 * frame));
    cpu.delay = sc_core::SC_ZERO_TIME;  // as a second initiator, which finds the bus busy
    CHECK(cpu.write(0x209, {0x01, 0x03, 0x01, 0x01}) == ok);
    CHECK(cpu.delay == kernel_time(1us + 6 * frame));
    cpu.sync();
    CHECK(target.chain().chip(2).lit()[0] == 0x5B && target.chain().chip(2).lit()[1] == 0x81);
    CHECK(target.chain().chip(1).registers().digits_written() == 0);

    CHECK(cpu.read(0x201, 1) == tlm::TLM_COMMAND_ERROR_RESPONSE);
    CHECK(cpu.write(0x300, {1}) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
    CHECK(cpu.write(0x010, {1}) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
    CHECK(cpu.write(0x00F, {1, 1}) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
    CHECK(cpu.write(~std::uint64_t{0}, {1}) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
    CHECK(cpu.write(0x001, {}) == tlm::TLM_BURST_ERROR_RESPONSE);
    cpu.prepare(tlm::TLM_WRITE_COMMAND, 0x001, {1, 2}).set_streaming_width(1);
    CHECK(cpu.send() == tlm::TLM_BURST_ERROR_RESPONSE);
    std::uint8_t enable = TLM_BYTE_ENABLED;
    cpu.prepare(tlm::TLM_WRITE_COMMAND, 0x001, {1}).set_byte_enable_ptr(&enable);
    CHECK(cpu.send() == tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE);
    cpu.prepare(tlm::TLM_IGNORE_COMMAND, 0x001, {1});
    CHECK(cpu.send() == ok);
    CHECK(cpu.delay == sc_core::SC_ZERO_TIME);
    CHECK(cpu.peek(0x000, 16) == Data(16));

    CHECK(cpu.peek(0x201, 2) == Data({0x05, 0x81}));
    CHECK(cpu.peek(0x209, 100) == Data({0x01, 0x03, 0x01, 0x01, 0, 0, 0}));
    CHECK(cpu.peek(0x300, 1).empty());
    CHECK(cpu.poke(0x10F, {1, 1}) == 1);
    CHECK(target.chain().chip(1).lit()[7] == 0xFF);
    CHECK(target.chain().now() == time_now());
  }});
}

void as1115_target() {
  Initiator cpu("cpu");
  systemc::As1115Target target("target", 4);
  sc_signal<bool> irq;
  cpu.socket(target.socket);
  target.irq_pull(irq);

  run_threads({[&] {
    CHECK(cpu.write(0x00C, {0x01}) == ok);
    CHECK(cpu.write(0x02D, {0x01}) == ok);
    cpu.sync();
    sc_core::wait(kernel_time(1ms));
    CHECK(cpu.read(0x01C, 2) == ok && cpu.data == Data({0xFC, 0xFF}));
    CHECK(cpu.read(0x11C, 2) == ok && cpu.data == Data({0xFD, 0xFF}));
    CHECK(cpu.read(0x21C, 2) == ok && cpu.data == Data({0xFE, 0xFF}));
    cpu.sync();
    CHECK(!irq.read());

    target.modify([](auto& bus) { bus.set_panel(bus.now(), 3, {.keys = 0x4100}); });
    sc_core::wait(kernel_time(20ms));
    CHECK(!irq.read());
    sc_core::wait(kernel_time(2ms));
    CHECK(irq.read());
    CHECK(cpu.read(0x31D, 1) == ok && cpu.data == Data({0xBE}));
    cpu.sync();
    CHECK(!irq.read());
  }});
}

void as1117_target() {
  Initiator cpu("cpu");
  systemc::As1117Target target("target", 2);
  sc_signal<bool> irq;
  cpu.socket(target.socket);
  target.irq_pull(irq);

  run_threads({[&] {
    CHECK(cpu.read(0x109, 1) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
    CHECK(cpu.write(0x00C, {0x01}) == ok);
    CHECK(cpu.write(0x02D, {0x01}) == ok);
    CHECK(cpu.write(0x110, {0x12, 0x34}) == ok);
    CHECK(cpu.read(0x110, 2) == ok && cpu.data == Data({0x12, 0x34}));
    CHECK(cpu.read(0x010, 2) == ok && cpu.data == Data({0x00, 0x00}));
    CHECK(cpu.write(0x210, {0x01}) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
    cpu.sync();

    // The straps read as closed keys.
    sc_core::wait(kernel_time(30ms));
    CHECK(irq.read());
    CHECK(cpu.peek(0x01C, 1) == Data({0xFC}) && cpu.peek(0x11C, 1) == Data({0xFD}));
    cpu.sync();
    CHECK(irq.read());
    CHECK(cpu.read(0x01C, 1) == ok && cpu.read(0x11C, 1) == ok);
    wait_deltas(3);
    CHECK(irq.read());
    cpu.sync();
    CHECK(!irq.read());

    // The interrupt comes through although the bus is never idle.
    target.modify([](auto& bus) { bus.set_wiring(bus.now(), 1, {.closed_keys = 0x82}); });
    const Time pressed = time_now();
    while (!irq.read() && time_now() < pressed + 30ms) {
      cpu.read(0x110, 4);
      sc_core::wait(std::exchange(cpu.delay, kernel_time(50us)) - kernel_time(50us));
    }
    CHECK(irq.read() && time_now() > pressed + 20ms);
    CHECK(cpu.read(0x11C, 1) == ok && cpu.data == Data({0x7D}));
    cpu.sync();

    CHECK(cpu.poke(0x101, {0x77}) == 1);
    CHECK(target.chain().chip(1).lit()[0] == 0x77 && target.chain().now() == time_now());
    CHECK(cpu.poke(0x301, {0x77}) == 0);
  }});
}

void dm13g_target() {
  using Target = systemc::Dm13gTarget;
  Initiator cpu("cpu");
  Target target("target", 2);
  sc_signal<bool> alarm;
  cpu.socket(target.socket);
  target.alarm_pull(alarm);

  run_threads({[&] {
    CHECK(cpu.write(0x000 + Target::Image, {0x34, 0x12}) == ok);
    CHECK(cpu.write(0x100 + Target::Image, {0x0F, 0xF0, 0x20}) == ok);
    CHECK(cpu.write(0x000 + Target::Image + 1, {0x56}) == ok);
    cpu.sync();
    const refmodel::Dm13gChain& chain = target.chain();
    CHECK(chain.chip(0).lit() == 0x5634 && chain.chip(0).outputs().gain == 64);
    CHECK(chain.chip(1).lit() == 0xF00F && chain.chip(1).outputs().gain == 0x20);
    CHECK(cpu.read(0x100, 8) == ok && cpu.data == Data({0x0F, 0xF0, 0x20, 7, 0, 0, 0, 0}));
    cpu.sync();
    CHECK(!alarm.read());

    target.modify([](auto& models) { models.set_sense(models.now(), 1, {.vout_low = 0x8101}); });
    CHECK(cpu.peek(0x100 + Target::Errors, 2) == Data({0x01, 0x80}));
    CHECK(cpu.read(0x000 + Target::Errors, 2) == ok && cpu.data == Data({0x00, 0x00}));
    cpu.sync();
    CHECK(alarm.read());

    // Smart detection finds the open LED that is off as well, and then ends.
    CHECK(cpu.write(0x100 + Target::Function, {0b011}) == ok);
    CHECK(cpu.read(0x100 + Target::Errors, 2) == ok && cpu.data == Data({0x01, 0x81}));
    CHECK(cpu.peek(0x100 + Target::Function, 1) == Data({0b111}));

    CHECK(cpu.write(0x100 + Target::Errors, {0}) == tlm::TLM_COMMAND_ERROR_RESPONSE);
    CHECK(cpu.write(0x100 + Target::Blank, {1}) == ok);
    cpu.sync();
    CHECK(target.chain().chip(0).lit() == 0 && !alarm.read());
  }});
}

}  // namespace ledtwin::test
