#pragma once

#include <map>
#include <memory>

#include "sim/diagnosis/diagnosis.hpp"
#include "sim/diagnosis/recorder.hpp"
#include "sim/diagnosis/search.hpp"

namespace ledtwin::sim {

struct ExaminerOptions {
  Circumstances circumstances;
  EdgeOrder edge_order = EdgeOrder::ClockFirst;
  bool has_edges = true;             // false if they were drawn from a table of bytes
  bool must_light = false;           // never-lit is then a finding
  std::vector<std::string> allowed;  // rules to report as hints
  std::vector<std::uint8_t> straps;  // by chip
  // What the user calls each port that the traffic has, for advice on --pin.
  std::map<std::string, std::string> channels;
  std::function<void(const Transaction&)> on_transaction;  // may be empty
};

// Watches the traffic to a model, and at its end says what is wrong and why.
class Examiner {
 public:
  // Throws InputError for an unknown rule.
  Examiner(const Chip& chip, const Model& model, BusState first, ExaminerOptions options);

  // Call it after the model has seen the change. Changes of one time come in their order of effect.
  [[gnu::always_inline]] void observe(Time time, Pins before, Pins after) {
    monitor_->observe(time, before, after);
    recorder_.record(time, after);
    ever_high_ |= after;
  }

  // For what the caller finds itself.
  Findings& findings() { return seen_.findings; }

  const Evidence& evidence() const { return seen_.evidence; }

  // `resolution` is how far a recorded edge may lie from the real one.
  Diagnosis finish(Time end, Time resolution);

  // Known after finish().
  std::vector<Difference> differences() const { return monitor_->differences(); }

 private:
  std::optional<Explanation> explain(const std::vector<Finding>& findings, Time end,
                                     Time resolution);
  bool sends_only_zeros() const;
  void add_never_lit(Diagnosis& diagnosis, Time end) const;
  bool is_allowed(const std::string& rule) const;

  const Chip& chip_;
  std::size_t length_;
  Time start_;
  ExaminerOptions options_;
  Observations seen_;
  std::unique_ptr<Monitor> monitor_;
  Recorder recorder_;
  Pins ever_high_ = 0;
};

// Each chip's straps as the first of these changes leave them.
std::vector<std::uint8_t> first_straps(const std::vector<PanelChange>& changes, std::size_t length);

}  // namespace ledtwin::sim
