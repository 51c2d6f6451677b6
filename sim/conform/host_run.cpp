#include "sim/conform/host_run.hpp"

#include "sim/conform/diagnosis_parcel.hpp"
#include "sim/conform/host_bench.hpp"
#include "sim/runner/isolation.hpp"

namespace ledtwin::sim::conform {
namespace {

Parcel pack_report(const HostReport& report) {
  Parcel parcel;
  parcel.put(report.reset, report.end, report.transactions, report.ever_lit, report.chips);
  put_diagnosis(parcel, report.diagnosis);
  parcel.put(report.wiring.notes.size(), report.race.size());
  for (const std::string& note : report.wiring.notes) {
    parcel.put(note);
  }
  for (const RaceOutcome& outcome : report.race) {
    parcel.put(outcome.order, outcome.chips);
  }
  return parcel;
}

HostReport unpack_report(Parcel& parcel) {
  HostReport report;
  parcel.take(report.reset, report.end, report.transactions, report.ever_lit, report.chips);
  report.diagnosis = take_diagnosis(parcel);
  std::size_t notes = 0;
  std::size_t outcomes = 0;
  parcel.take(notes, outcomes);
  while (report.wiring.notes.size() < notes) {
    parcel.take(report.wiring.notes.emplace_back());
  }
  while (report.race.size() < outcomes) {
    RaceOutcome& outcome = report.race.emplace_back();
    parcel.take(outcome.order, outcome.chips);
  }
  return report;
}

}  // namespace

HostReport HostRun::operator()() const {
  Outcome outcome;
  run_isolated({.time_limit = options.run.time_limit,
                .in_child =
                    [&](std::size_t, Heartbeat& heartbeat) {
                      HostRun watched = *this;
                      watched.runner.heartbeat = &heartbeat;
                      watched.runner.shows_reset = true;
                      const HostReport report = simulate_host(watched);
                      if (options.vcd != nullptr && !options.vcd->flush()) {
                        throw InputError("cannot write the waveform: {}", std::strerror(errno));
                      }
                      return pack_report(report);
                    },
                .on_outcome =
                    [&](std::size_t, Outcome only) {
                      outcome = std::move(only);
                      return true;
                    }});
  const std::string printed = design.with_real_paths(outcome.printed);
  if (!outcome.result) {
    const bool shows_output = !printed.empty() && !outcome.is_bad_input;
    throw InputError("{}{}", design.with_real_paths(outcome.problem),
                     shows_output ? "\nThe design's last output:\n" + printed : "");
  }
  HostReport report = unpack_report(*outcome.result);
  report.printed = printed;
  report.seconds = outcome.seconds;
  return report;
}

}  // namespace ledtwin::sim::conform
