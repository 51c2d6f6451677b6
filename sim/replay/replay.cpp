#include "sim/replay/replay.hpp"

#include <numeric>
#include <utility>

#include "sim/core/display_meter.hpp"
#include "sim/cosim/twins.hpp"
#include "support/error.hpp"

namespace ledtwin::sim {
namespace {

using namespace std::chrono_literals;

// The longest scan of any chip, with room for a pulse already under way.
constexpr Time whole_scan = 1700us;

class Replayer {
 public:
  Replayer(const Chip& chip, const ReplayOptions& options)
      : chip_(chip),
        options_(options),
        recording_(chip, options.recording),
        start_(recording_.start()),
        bus_(recording_.first_levels()),
        edges_(std::accumulate(chip.edge_order.begin(), chip.edge_order.end(), Pins{0},
                               std::bit_or<>())),
        edge_order_(options.edge_order.value_or(recording_.reader().info().origin ==
                                                        capture::Origin::Simulator
                                                    ? EdgeOrder::ClockFirst
                                                    : EdgeOrder::DataFirst)) {
    build_benches();
    for (PanelChange change : panel_changes(chip, options.length, options.panel)) {
      change.time = std::max(change.time, start_) - start_;
      driver_->schedule(std::move(change));
    }
    MonitorContext context{chip, *model_, findings_, {}, recording_.from_power_up()};
    if (options.on_transaction || twins_) {
      context.on_transaction = [this](const Transaction& transaction) { record(transaction); };
    }
    monitor_ = chip.make_monitor(context);
  }

  ReplayResult run() {
    const Time end = play();
    // The last edge has to pass any spike filter, and a panel change of that instant to happen.
    driver_->wait(100ns);
    show();
    monitor_->finish(end, recording_.reader().resolution());
    ReplayResult result{.info = recording_.reader().info(),
                        .channels = recording_.channels(),
                        .edge_order = edge_order_,
                        .start = start_,
                        .end = end,
                        .chips = states(),
                        .findings = findings_.in_order(),
                        .differences = monitor_->differences()};
    if (twins_) {
      finish_clone(result);
    }
    if (waveform_) {
      waveform_->mark(driver_->now());
    }
    return result;
  }

 private:
  void build_benches() {
    std::vector<NamedBench> benches;
    if (options_.engine == Engine::Model) {
      lone_model_ = chip_.make_model(chip_, {.length = options_.length,
                                             .bus = bus_,
                                             .stagger = options_.stagger,
                                             .outputs_unused = options_.vcd == nullptr});
      model_ = lone_model_.get();
      driver_ = &lone_driver_.emplace(lone_bench_.emplace(chip_, *model_, bus_), bus_);
      benches = {{"model", &*lone_bench_}};
    } else {
      const DeviceUnderTest dut =
          prepare_clone(chip_, {.clock = options_.clock.value_or(chip_.cosim_clocks.back()),
                                .chain = static_cast<int>(options_.length)});
      twins_.emplace(chip_, dut, bus_);
      model_ = twins_->model.get();
      driver_ = &twins_->driver;
      twins_->clone_bench.attach(
          meter_.emplace(chip_, options_.length, chip_.steps_per_slot * dut.clocking.step()));
      benches = twins_->benches();
      benches.erase(benches.begin(), benches.begin() + (options_.engine == Engine::Rtl ? 1 : 0));
    }
    if (options_.vcd != nullptr) {
      // A VCD has no negative times.
      waveform_.emplace(*options_.vcd, chip_, benches, std::max(start_, Time::zero()));
    }
  }

  // Returns the time at which it stopped.
  Time play() {
    const Time limit = options_.at.value_or(Time::max());
    show();
    Time time{};
    Pins bus = 0;
    bool more = false;
    for (std::uint64_t samples = 0; (more = recording_.next(time, bus)) && time <= limit;
         ++samples) {
      if (samples % 4096 == 0) {
        report_progress();
      }
      idle_until(time);
      const Pins data_only = (bus & ~edges_) | (bus_ & edges_);
      if (edges_ != 0 && edge_order_ == EdgeOrder::DataFirst && data_only != bus) {
        drive(time, data_only);
      }
      drive(time, bus);
    }
    const Time end = more ? limit : std::min(limit, recording_.reader().end_time());
    idle_until(end);
    driver_->run_to(std::max(end, start_) - start_);
    return end;
  }

  // A blinking display changes, and a clone takes its time, with no edge on the bus.
  void idle_until(Time time) {
    constexpr Time stride = 10ms;
    if (time > start_ &&
        static_cast<double>(time.count()) - static_cast<double>(start_.count()) > 8.64e18) {
      throw InputError("{}: the capture lasts longer than 100 days",
                       options_.recording.path.string());
    }
    while ((options_.on_display || twins_) && time > start_ + driver_->now() + stride) {
      driver_->wait(stride);
      show();
      report_progress();
    }
  }

  void drive(Time time, Pins bus) {
    if (bus != bus_) {
      driver_->drive(time - start_, bus);
      const Pins before = std::exchange(bus_, bus);
      monitor_->observe(time, before, bus);
      if (((before ^ bus) & ~chip_.shift_pins) != 0) {
        show();
      }
    }
  }

  void record(const Transaction& transaction) {
    if (twins_ && !twins_->comparator.mismatch()) {
      driver_->note(transaction.text);
    }
    if (options_.on_transaction) {
      options_.on_transaction(transaction);
    }
  }

  void show() {
    if (!options_.on_display) {
      return;
    }
    if (auto current = states(); current != shown_) {
      shown_ = std::move(current);
      options_.on_display(start_ + driver_->now(), shown_);
    }
  }

  std::vector<ChipState> states() const {
    std::vector<ChipState> chips(options_.length);
    for (std::size_t chip = 0; chip < chips.size(); ++chip) {
      chips[chip] = model_->state(chip);
      chips[chip].shift_register = 0;
    }
    return chips;
  }

  void report_progress() const {
    if (options_.on_progress) {
      options_.on_progress(recording_.reader().progress());
    }
  }

  // Lets both scan on with the bus at rest, so that the last writes reach the pins.
  void finish_clone(ReplayResult& result) {
    driver_->cancel_scheduled();
    if (chip_.display == Display::Digits) {
      driver_->wait(whole_scan);
      meter_->restart();
      driver_->wait(whole_scan);
    }
    twins_->finish();
    if (options_.engine == Engine::Rtl) {
      const std::vector<ChipState> shown = meter_->shown();
      for (std::size_t chip = 0; chip < shown.size(); ++chip) {
        result.chips[chip].lit = shown[chip].lit;
        result.chips[chip].level = shown[chip].level;
        result.chips[chip].gain = shown[chip].gain;
      }
      return;
    }
    result.edges_compared = twins_->comparator.edges();
    result.mismatch = twins_->comparator.mismatch();
    result.last_transactions = twins_->notes_before_mismatch();
    if (result.mismatch) {
      result.mismatch->time += start_;
    }
    for (Note& note : result.last_transactions) {
      note.time += start_;
    }
  }

  const Chip& chip_;
  const ReplayOptions& options_;
  BusRecording recording_;
  Time start_;  // the capture's time at the benches' zero
  Pins bus_;
  Pins edges_;
  EdgeOrder edge_order_;

  std::optional<Twins> twins_;
  std::optional<DisplayMeter> meter_;
  std::unique_ptr<Model> lone_model_;
  std::optional<Bench> lone_bench_;
  std::optional<Driver> lone_driver_;
  Model* model_ = nullptr;
  Driver* driver_ = nullptr;

  std::optional<VcdWriter> waveform_;
  Findings findings_;
  std::unique_ptr<Monitor> monitor_;
  std::vector<ChipState> shown_;
};

}  // namespace

ReplayResult replay(const Chip& chip, const ReplayOptions& options) {
  chip.check_chain(options.length);
  if (options.stagger && (options.engine != Engine::Model || chip.display != Display::Channels)) {
    throw InputError(
        "--stagger: only the DM13G's model has one; use it with --chip dm13g --engine model");
  }
  return Replayer(chip, options).run();
}

}  // namespace ledtwin::sim
