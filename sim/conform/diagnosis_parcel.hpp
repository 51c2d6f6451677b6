#pragma once

#include "sim/diagnosis/diagnosis.hpp"
#include "sim/runner/isolation.hpp"

namespace ledtwin::sim::conform {

// Carries a diagnosis out of the process that ran the design.
void put_diagnosis(Parcel& parcel, const Diagnosis& diagnosis);
Diagnosis take_diagnosis(Parcel& parcel);

}  // namespace ledtwin::sim::conform
