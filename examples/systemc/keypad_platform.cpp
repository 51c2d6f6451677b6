// The firmware sleeps until a key interrupts it, and shows that key's number.
#include <tlm_utils/simple_initiator_socket.h>

#include <bit>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <ledtwin/systemc/as1117_target.hpp>
#include <systemc>

class Processor : public sc_core::sc_module {
 public:
  tlm_utils::simple_initiator_socket<Processor> bus{"bus"};
  sc_core::sc_in<bool> interrupt{"interrupt"};

  SC_CTOR(Processor) { SC_THREAD(firmware); }

 private:
  enum Register { Digit0 = 0x01, Decode = 0x09, Shutdown = 0x0C, Keys = 0x1C };

  void firmware() {
    transfer(tlm::TLM_WRITE_COMMAND, Decode, 0x01);
    transfer(tlm::TLM_WRITE_COMMAND, Shutdown, 0x01);
    while (true) {
      wait(interrupt.posedge_event());
      const int key = std::countr_one(transfer(tlm::TLM_READ_COMMAND, Keys));
      std::cout << sc_core::sc_time_stamp() << ": key " << key << '\n';
      transfer(tlm::TLM_WRITE_COMMAND, Digit0, static_cast<std::uint8_t>(key));
    }
  }

  std::uint8_t transfer(tlm::tlm_command command, Register address, std::uint8_t byte = 0) {
    tlm::tlm_generic_payload payload;
    payload.set_command(command);
    payload.set_address(address);
    payload.set_data_ptr(&byte);
    payload.set_data_length(1);
    payload.set_streaming_width(1);
    sc_core::sc_time delay;
    bus->b_transport(payload, delay);
    if (payload.is_response_error()) {
      SC_REPORT_ERROR(name(), payload.get_response_string().c_str());
    }
    wait(delay);
    return byte;
  }
};

int sc_main(int /*argc*/, char** /*argv*/) {
  Processor processor("processor");
  ledtwin::systemc::As1117Target panel("panel");
  sc_core::sc_signal<bool> interrupt("interrupt");
  processor.bus(panel.socket);
  processor.interrupt(interrupt);
  panel.irq_pull(interrupt);

  sc_core::sc_start(10, sc_core::SC_MS);
  panel.modify([](auto& bus) { bus.set_panel(bus.now(), 0, {.keys = 1 << 5}); });
  sc_core::sc_start(50, sc_core::SC_MS);  // debouncing takes 20 ms

  constexpr std::uint8_t five = 0x5B;
  const bool right = panel.chain().chip(0).lit()[0] == five;
  std::cout << (right ? "ok: digit 0 shows 5\n" : "FAIL: digit 0 does not show 5\n");
  return right ? EXIT_SUCCESS : EXIT_FAILURE;
}
