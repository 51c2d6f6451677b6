#include "sim/conform/diagnosis_parcel.hpp"

namespace ledtwin::sim::conform {
namespace {

void put_findings(Parcel& parcel, const std::vector<Finding>& findings) {
  parcel.put(findings.size());
  for (const Finding& each : findings) {
    parcel.put(each.rule, each.time, each.count, each.message, each.follows_from_cause);
  }
}

std::vector<Finding> take_findings(Parcel& parcel) {
  std::size_t count = 0;
  parcel.take(count);
  std::vector<Finding> findings(count);
  for (Finding& each : findings) {
    parcel.take(each.rule, each.time, each.count, each.message, each.follows_from_cause);
  }
  return findings;
}

}  // namespace

void put_diagnosis(Parcel& parcel, const Diagnosis& diagnosis) {
  put_findings(parcel, diagnosis.findings);
  put_findings(parcel, diagnosis.hints);
  parcel.put(diagnosis.waived_cause, diagnosis.dark_since, diagnosis.cause.has_value());
  if (const auto& cause = diagnosis.cause) {
    put_findings(parcel, {cause->finding});
    parcel.put(cause->pictures.has_value());
    if (const auto& pictures = cause->pictures) {
      parcel.put(pictures->time, pictures->shown, pictures->meant);
    }
  }
}

Diagnosis take_diagnosis(Parcel& parcel) {
  Diagnosis diagnosis{.findings = take_findings(parcel), .hints = take_findings(parcel)};
  bool has_cause = false;
  parcel.take(diagnosis.waived_cause, diagnosis.dark_since, has_cause);
  if (has_cause) {
    Cause& cause = diagnosis.cause.emplace(Cause{take_findings(parcel).front()});
    bool has_pictures = false;
    parcel.take(has_pictures);
    if (has_pictures) {
      Comparison& pictures = cause.pictures.emplace();
      parcel.take(pictures.time, pictures.shown, pictures.meant);
    }
  }
  return diagnosis;
}

}  // namespace ledtwin::sim::conform
