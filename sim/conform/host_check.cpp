#include "sim/conform/host_check.hpp"

#include <algorithm>

#include "sim/conform/diagnosis_parcel.hpp"
#include "sim/core/driver.hpp"
#include "sim/core/vcd_writer.hpp"
#include "sim/diagnosis/examiner.hpp"
#include "sim/diagnosis/rules.hpp"
#include "support/error.hpp"

namespace ledtwin::sim::conform {
namespace {

using namespace std::chrono_literals;

// The design's port for each bus pin that it drives.
std::map<std::string, std::string> bus_ports(const Chip& chip, const PortMap& port_map) {
  std::map<std::string, std::string> ports;
  for (const Binding& binding : port_map.bindings) {
    const HarnessPin& pin = port_map.pins[binding.pin];
    const std::string& name = pin.line.empty() ? pin.name : pin.line;
    if (!pin.into_design && chip.has_port(name)) {
      ports[name] = port_map.ports[binding.port].name;
    }
  }
  return ports;
}

// The controller and the models, with every return path closed.
class HostBench {
 public:
  HostBench(const Chip& chip, const Design& design, const HostCheckOptions& options,
            const RunnerOptions& runner)
      : chip_(chip),
        design_(design),
        pulled_lines_(open_drain_lines(chip)),
        pulled_returns_(pulled_returns(chip)),
        runner_(design, 1, pulled_returns_ | never_pulled.mask(), {}, runner),
        bus_(runner_.outputs(0) ^ pulled_lines_),
        model_(chip.make_model(chip, {.length = options.length, .bus = bus_})),
        bench_(chip, *model_, bus_),
        driver_(bench_, bus_) {
    const std::vector<PanelChange> changes = panel_changes(chip, options.length, options.panel);
    for (const PanelChange& change : changes) {
      driver_.schedule(change);
    }
    examiner_.emplace(
        chip, *model_, BusState{{}, bus_},
        ExaminerOptions{.circumstances = {.from_power_up = true, .matrix = options.matrix},
                        .must_light = true,
                        .allowed = options.allowed,
                        .straps = first_straps(changes, options.length),
                        .channels = bus_ports(chip, design.port_map),
                        .on_transaction = [this](const Transaction&) { ++transactions_; }});
    if (options.vcd != nullptr) {
      waveform_.emplace(*options.vcd, chip, std::vector<NamedBench>{{"model", &bench_}});
    }
  }

  void run(Time end) {
    try {
      exchange();
      while (runner_.now() < end) {
        runner_.run(std::min(end, next_answer()));
        driver_.run_to(runner_.now());
        exchange();
      }
    } catch (const std::runtime_error& error) {
      examiner_->findings().add("design-stopped", runner_.now(), [&] {
        return design_.with_real_paths(fmt::format("The simulation stopped: {}", error.what()));
      });
    }
    // The last edge has to pass any spike filter.
    driver_.wait(100ns);
    // A strobe that only goes to its idle level is no traffic.
    constexpr std::uint64_t edges_in_a_byte = 16;
    if (edges_ < edges_in_a_byte) {
      examiner_->findings().add("no-traffic", runner_.now(), [] {
        return "The design sent nothing. Check the reset's polarity, the inputs that are tied "
               "off, and that --run-time outlasts its start-up delay.";
      });
    }
    diagnosis_ = examiner_->finish(runner_.now(), edge_rounding);
    if (waveform_) {
      waveform_->mark(driver_.now());
    }
  }

  Parcel result() const {
    Parcel parcel;
    parcel.put(runner_.now(), transactions_);
    std::vector<ChipState> chips(model_->length());
    for (std::size_t chip = 0; chip < chips.size(); ++chip) {
      chips[chip] = model_->state(chip);
    }
    parcel.put(chips);
    put_diagnosis(parcel, diagnosis_);
    return parcel;
  }

 private:
  static constexpr Time edge_rounding{1};

  // An I2C target answers an edge once its spike filter has passed it. Anything else that changes
  // by itself, such as IRQ, is slow.
  Time next_answer() const {
    const Time filtered = last_edge_ + 51ns;
    return pulled_lines_ != 0 && filtered > runner_.now() ? filtered : runner_.now() + 1us;
  }

  void exchange() {
    constexpr int most_rounds = 8;
    for (int round = 0; round < most_rounds; ++round) {
      Pins outputs = 0;
      for (const Pins group : bench_.outputs()) {
        outputs |= group;
      }
      const Pins returns =
          ((outputs ^ pulled_returns_) & (pulled_returns_ | serial_out_)) | never_pulled.mask();
      runner_.set_inputs(0, returns);
      const Pins bus = shared_line_.on_the_wire(runner_.outputs(0) ^ pulled_lines_, outputs);
      if (bus == bus_) {
        return;
      }
      last_edge_ = runner_.now();
      ++edges_;
      driver_.drive(last_edge_, bus);
      examiner_->observe(last_edge_, std::exchange(bus_, bus), bus);
    }
  }

  const Chip& chip_;
  const Design& design_;
  Pins pulled_lines_;
  Pins pulled_returns_;
  Pins serial_out_ = chip_.mask(Role::SerialOut);
  SharedLine shared_line_ = chip_.shared_line();
  RtlRunner runner_;
  Pins bus_;
  Time last_edge_{};
  std::uint64_t edges_ = 0;
  std::unique_ptr<Model> model_;
  Bench bench_;
  Driver driver_;
  std::uint64_t transactions_ = 0;
  std::optional<Examiner> examiner_;
  Diagnosis diagnosis_;
  std::optional<VcdWriter> waveform_;
};

}  // namespace

Design build_host(const Chip& chip, const DesignOptions& options) {
  return build_design(options, host_role_pins(chip));
}

HostReport check_host(const Chip& chip, const Design& design, const HostCheckOptions& options) {
  chip.check_chain(options.length);
  check_rule_names(options.allowed);
  panel_changes(chip, options.length, options.panel);
  if (options.run_time <= Time::zero() || options.run_time > 24h) {
    throw InputError("--run-time {}: it must be positive, and at most a day",
                     format_time(options.run_time));
  }
  RunnerOptions runner = runner_options(design, options.run);
  HostReport report{.notes = port_map_notes(design.port_map, runner.ties)};
  Outcome outcome;
  run_isolated({.time_limit = options.run.time_limit,
                .in_child =
                    [&](std::size_t, Heartbeat& heartbeat) {
                      runner.heartbeat = &heartbeat;
                      HostBench bench(chip, design, options, runner);
                      bench.run(options.run_time);
                      if (options.vcd != nullptr && !options.vcd->flush()) {
                        throw InputError("cannot write the waveform: {}", std::strerror(errno));
                      }
                      return bench.result();
                    },
                .on_outcome =
                    [&](std::size_t, Outcome only) {
                      outcome = std::move(only);
                      return true;
                    }});
  report.printed = design.with_real_paths(outcome.printed);
  if (!outcome.result) {
    throw InputError("{}{}{}", design.with_real_paths(outcome.problem),
                     report.printed.empty() ? "" : "\nThe design's last output:\n", report.printed);
  }
  report.seconds = outcome.seconds;
  outcome.result->take(report.end, report.transactions, report.chips);
  report.diagnosis = take_diagnosis(*outcome.result);
  return report;
}

}  // namespace ledtwin::sim::conform
