// The boundary between ledtwin and a Verilated harness, which another compiler may have built.
#ifndef LEDTWIN_DESIGN_ABI_HPP
#define LEDTWIN_DESIGN_ABI_HPP

extern "C" {

struct LedtwinDesignPort {
  const char* name;
  int width;
};

struct LedtwinDesign {
  int port_count;
  const LedtwinDesignPort* ports;
  // Fills `storage` with the address of each port's value, least significant byte first.
  void* (*create)(void** storage);
  void (*eval)(void* instance);
  // After a first eval(), toggles sys_clk and counts `*toggles` up to `until`. Returns true at once
  // after a toggle that moves an output.
  bool (*run_clock)(void* instance, long long* toggles, long long until);
  void (*destroy)(void* instance);
};
}

#endif
