#pragma once

#include <fstream>

#include "sim/core/monitor.hpp"
#include "support/files.hpp"

namespace ledtwin::cli {

// Holds the transactions on disk until the capture has proved sound, so that memory stays flat.
class TransactionList {
 public:
  TransactionList(bool as_json, std::uint64_t limit);

  void add(const sim::Transaction& transaction);

  // As text, or as the elements of a JSON list.
  void print();

 private:
  bool as_json_;
  std::uint64_t limit_;
  std::uint64_t count_ = 0;
  ScratchDirectory scratch_;
  std::fstream spool_;
};

}  // namespace ledtwin::cli
