#include "sim/conform/host_check.hpp"

#include <algorithm>

#include "sim/core/driver.hpp"
#include "sim/core/monitor.hpp"
#include "sim/core/vcd_writer.hpp"
#include "support/error.hpp"

namespace ledtwin::sim::conform {
namespace {

using namespace std::chrono_literals;

// The controller and the models, with every return path closed.
class HostBench {
 public:
  HostBench(const Chip& chip, const Build& build, const HostCheckOptions& options,
            Heartbeat& heartbeat)
      : chip_(chip),
        build_(build),
        pulled_lines_(open_drain_lines(chip)),
        pulled_returns_(pulled_returns(chip)),
        harness_(build, options.run, pulled_returns_ | never_pulled.mask(), false, heartbeat),
        bus_(harness_.outputs() ^ pulled_lines_),
        model_(chip.make_model(chip, {.length = options.length, .bus = bus_})),
        bench_(chip, *model_, bus_),
        rig_(bench_, bus_),
        monitor_(chip.make_monitor(
            {chip, *model_, findings_, [this](const Transaction&) { ++transactions_; }, true})) {
    for (PanelChange& change : panel_changes(chip, options.length, options.panel)) {
      rig_.schedule(std::move(change));
    }
    if (options.vcd != nullptr) {
      waveform_.emplace(*options.vcd, chip, std::vector<NamedBench>{{"model", &bench_}});
    }
  }

  void run(Time end) {
    try {
      exchange();
      while (harness_.now() < end) {
        harness_.run(std::min(end, next_answer()));
        rig_.run_to(harness_.now());
        exchange();
      }
    } catch (const std::runtime_error& error) {
      findings_.add("design-stopped", harness_.now(), [&] {
        return build_.with_real_paths(fmt::format("The simulation stopped: {}", error.what()));
      });
    }
    // The last edge has to pass any spike filter.
    rig_.wait(100ns);
    monitor_->finish(harness_.now(), edge_rounding);
    // A strobe that only goes to its idle level is no traffic.
    constexpr std::uint64_t edges_in_a_byte = 16;
    if (transactions_ == 0 || edges_ < edges_in_a_byte) {
      findings_.add("no-traffic", harness_.now(), [] {
        return "The design sent nothing. Check the reset's polarity, the inputs that are tied "
               "off, and that --run-time outlasts its start-up delay.";
      });
    }
    if (waveform_) {
      waveform_->mark(rig_.now());
    }
  }

  Parcel result() const {
    const std::vector<Finding> findings = findings_.in_order();
    Parcel parcel;
    parcel.put(harness_.now(), transactions_, findings.size());
    for (const Finding& finding : findings) {
      parcel.put(finding.rule, finding.time, finding.count, finding.message);
    }
    for (std::size_t chip = 0; chip < model_->length(); ++chip) {
      parcel.put(model_->state(chip));
    }
    return parcel;
  }

 private:
  static constexpr Time edge_rounding{1};

  // An I2C target answers an edge once its spike filter has passed it. Anything else that changes
  // by itself, such as IRQ, is slow.
  Time next_answer() const {
    const Time filtered = last_edge_ + 51ns;
    return pulled_lines_ != 0 && filtered > harness_.now() ? filtered : harness_.now() + 1us;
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
      if (returns != harness_.inputs()) {
        harness_.set_inputs(returns);
      }
      const Pins pulled = (outputs & chip_.open_drain_pull) != 0 ? chip_.open_drain_input : 0;
      const Pins bus = (harness_.outputs() ^ pulled_lines_) & ~pulled;
      if (bus == bus_) {
        return;
      }
      last_edge_ = harness_.now();
      ++edges_;
      rig_.drive(last_edge_, bus);
      monitor_->observe(last_edge_, std::exchange(bus_, bus), bus);
    }
  }

  const Chip& chip_;
  const Build& build_;
  Pins pulled_lines_;
  Pins pulled_returns_;
  Pins serial_out_ = chip_.mask(Role::SerialOut);
  Harness harness_;
  Pins bus_;
  Time last_edge_{};
  std::uint64_t edges_ = 0;
  std::unique_ptr<Model> model_;
  Bench bench_;
  Rig rig_;
  Findings findings_;
  std::uint64_t transactions_ = 0;
  std::unique_ptr<Monitor> monitor_;
  std::optional<VcdWriter> waveform_;
};

}  // namespace

Build build_host(const Chip& chip, const DesignOptions& options) {
  return build_design(options, host_leads(chip));
}

HostReport check_host(const Chip& chip, const Build& build, const HostCheckOptions& options) {
  chip.check_chain(options.length);
  panel_changes(chip, options.length, options.panel);
  if (options.run_time <= Time::zero() || options.run_time > 24h) {
    throw InputError("--run-time {}: it must be positive, and at most a day",
                     format_time(options.run_time));
  }
  HostReport report{.notes = wiring_notes(build.wiring, options.run)};
  Outcome outcome;
  run_isolated({.time_limit = options.run.time_limit,
                .in_child =
                    [&](std::size_t, Heartbeat& heartbeat) {
                      HostBench bench(chip, build, options, heartbeat);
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
  report.printed = build.with_real_paths(outcome.printed);
  if (!outcome.result) {
    throw InputError("{}{}{}", build.with_real_paths(outcome.problem),
                     report.printed.empty() ? "" : "\nThe design's last output:\n", report.printed);
  }
  report.seconds = outcome.seconds;
  std::size_t findings = 0;
  outcome.result->take(report.end, report.transactions, findings);
  report.findings.resize(findings);
  for (Finding& finding : report.findings) {
    outcome.result->take(finding.rule, finding.time, finding.count, finding.message);
  }
  report.chips.resize(options.length);
  for (ChipState& state : report.chips) {
    outcome.result->take(state);
  }
  return report;
}

}  // namespace ledtwin::sim::conform
