#include "hls/lang/design.hpp"

#include <algorithm>
#include <string_view>
#include <utility>

namespace ledtwin::hls::detail {
namespace {

// Those of Verilog and SystemVerilog, and the few more that Icarus and Verilator reserve.
constexpr std::string_view reserved_words =
    " accept_on alias always always_comb always_ff always_latch and assert assign assume automatic"
    " before begin bind bins binsof bit bool break buf bufif0 bufif1 byte case casex casez cell"
    " chandle checker class clocking cmos config const constraint context continue cover"
    " covergroup coverpoint cross deassign default defparam design disable dist do edge else end"
    " endcase endchecker endclass endclocking endconfig endfunction endgenerate endgroup"
    " endinterface endmodule endpackage endprimitive endprogram endproperty endsequence endspecify"
    " endtable endtask enum event eventually expect export extends extern final first_match for"
    " force foreach forever fork forkjoin function generate genvar global highz0 highz1 if iff"
    " ifnone ignore_bins illegal_bins implements implies import incdir include initial inout input"
    " inside instance int integer interconnect interface intersect join join_any join_none large"
    " let liblist library local localparam logic longint macromodule mailbox matches medium"
    " modport module nand negedge nettype new nexttime nmos nor noshowcancelled not notif0 notif1"
    " null or output package packed parameter pmos posedge primitive priority process program"
    " property protected pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure"
    " rand randc randcase randsequence rcmos real realtime ref reg reject_on release repeat"
    " restrict return rnmos rpmos rtran rtranif0 rtranif1 s_always s_eventually s_nexttime s_until"
    " s_until_with scalared semaphore sequence shortint shortreal showcancelled signed small soft"
    " solve specify specparam static string strong strong0 strong1 struct super supply0 supply1"
    " sync_accept_on sync_reject_on table tagged task this throughout time timeprecision timeunit"
    " tran tranif0 tranif1 tri tri0 tri1 triand trior trireg type typedef union unique unique0"
    " unsigned until until_with untyped use uwire var vectored virtual void wait wait_order wand"
    " weak weak0 weak1 while wildcard wire with within wone wor wreal xnor xor ";

// Verilator makes the top's ports C++ members, and warns of these.
constexpr std::string_view cpp_words =
    " abort alignas alignof and_eq asm atomic_cancel atomic_commit atomic_noexcept auto bit_vector"
    " bitand bitor catch cdecl char char16_t char32_t compl complex concept const_cast"
    " const_iterator const_reference constexpr decltype delete deque double dynamic_cast explicit"
    " false far float friend goto huge inline interrupt iterator list long map mutable namespace"
    " near noexcept not_eq nullptr operator or_eq override pascal private public queue reference"
    " register reinterpret_cast requires sc_clock sc_in sc_inout sc_out sc_signal sensitive"
    " sensitive_neg sensitive_pos set short sizeof stack static_assert static_cast switch"
    " synchronized template thread_local throw transaction_safe transaction_safe_dynamic true try"
    " type_info typeid typename uint16_t uint32_t uint8_t using vector volatile wchar_t xor_eq ";

bool is_listed(std::string_view words, const std::string& name) {
  return words.find(cat(' ', name, ' ')) != std::string_view::npos;
}

}  // namespace

bool is_reserved_word(const std::string& name) {
  return is_listed(reserved_words, name);
}

void require_identifier(const Name& name) {
  constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
  const std::string& text = name.text;
  if (text.find_first_of(letters) != 0 ||
      text.find_first_not_of(cat(letters, "0123456789_")) != std::string::npos) {
    throw DesignError(
        in_quotes(text) + " cannot be a name: use a letter, then letters, digits and underscores",
        name.where);
  }
  if (is_reserved_word(text)) {
    throw DesignError(in_quotes(text) + " cannot be a name: Verilog or SystemVerilog reserves it",
                      name.where);
  }
}

void require_top_level_names(const ModuleData& top) {
  for (const SignalPtr& signal : top.signals) {
    if (signal->port != Signal::Port::None && is_listed(cpp_words, signal->name)) {
      throw DesignError(cat("'", signal->name, "' cannot be a port of the top module: Verilator ",
                            "reserves it as a word of C++"),
                        signal->where);
    }
    if (signal->name == top.name) {
      throw DesignError(cat("'", signal->name, "' is the top module's name, which Verilator does ",
                            "not allow for one of its signals"),
                        signal->where);
    }
  }
}

void ModuleData::require_open(Where at) const {
  if (hand_written || instantiated) {
    throw DesignError(
        cat(in_quotes(name), hand_written ? " is hand-written" : " is already instantiated",
            ", so it cannot be changed"),
        at);
  }
}

void ModuleData::claim_name(const Name& wanted) {
  require_open(wanted.where);
  require_identifier(wanted);
  if (is_system_input(wanted.text)) {
    throw DesignError(in_quotes(wanted.text) + " is declared by itself wherever it is needed",
                      wanted.where);
  }
  if (!names.insert(wanted.text).second) {
    throw DesignError(cat("'", wanted.text, "' is declared twice in ", in_quotes(name)),
                      wanted.where);
  }
}

std::string ModuleData::free_name(const std::string& wanted) const {
  std::string candidate = wanted;
  for (int number = 2; names.contains(candidate); ++number) {
    candidate = cat(wanted, '_', number);
  }
  return candidate;
}

SignalPtr ModuleData::declare(Signal signal) {
  if (signal.shape.width < 1) {
    throw DesignError(cat("'", signal.name, "' in '", name, "' has no width"), signal.where);
  }
  claim_name({signal.name, signal.where});
  signal.owner = weak_from_this();
  return signals.emplace_back(std::make_shared<Signal>(std::move(signal)));
}

void ModuleData::drive(const SignalPtr& signal, Where at) {
  if (!owns(*signal)) {
    throw DesignError(
        cat("'", signal->name, "' is not a signal of '", name, "', so it cannot be driven here"),
        at);
  }
  if (signal->port == Signal::Port::Input) {
    throw DesignError(
        cat("'", signal->name, "' is an input of '", name, "', which cannot drive it"), at);
  }
  if (std::exchange(signal->driven, true)) {
    throw DesignError(cat("'", signal->name, "' in '", name, "' is driven twice, first at ",
                          place(signal->driven_at.value_or(signal->where)),
                          ". Drive it from one block or sequence, or choose with select()"),
                      at);
  }
  signal->driven_at = at;
}

void ModuleData::add(Item item) {
  require_open(item.where);
  items.push_back(std::move(item));
}

Expr ModuleData::system_input(const std::string& which) {
  if (const SignalPtr known = find_port(which)) {
    return read(known);
  }
  require_open(where);
  names.insert(which);
  return read(signals.emplace_back(std::make_shared<Signal>(Signal{
      .name = which, .where = where, .port = Signal::Port::Input, .owner = weak_from_this()})));
}

SignalPtr ModuleData::find_port(const std::string& port_name) const {
  const auto found = std::find_if(signals.begin(), signals.end(), [&](const SignalPtr& signal) {
    return signal->port != Signal::Port::None && signal->name == port_name;
  });
  return found == signals.end() ? nullptr : *found;
}

const PinConnection* ModuleData::connection(const Signal* pin) const {
  const auto found = std::find_if(connections.begin(), connections.end(),
                                  [&](const PinConnection& each) { return each.pin.get() == pin; });
  return found == connections.end() ? nullptr : &*found;
}

std::vector<SignalPtr> ModuleData::ports() const {
  std::vector<SignalPtr> listed = signals;
  std::erase_if(listed, [](const SignalPtr& signal) { return signal->port == Signal::Port::None; });
  const auto rank = [](const SignalPtr& signal) {
    return signal->name == "sys_clk"             ? 0
           : signal->name == "sys_rst"           ? 1
           : signal->port == Signal::Port::Input ? 2
                                                 : 3;
  };
  if (!hand_written) {
    std::stable_sort(listed.begin(), listed.end(),
                     [&](const SignalPtr& a, const SignalPtr& b) { return rank(a) < rank(b); });
  }
  return listed;
}

}  // namespace ledtwin::hls::detail
