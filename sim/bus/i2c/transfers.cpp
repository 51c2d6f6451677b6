#include "sim/bus/i2c/transfers.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

namespace ledtwin::sim::i2c {
namespace {

constexpr std::size_t most_bytes_listed = 1024;
constexpr std::size_t most_differences_listed = 100;

const char* reply(bool level) {
  return level ? "NACK" : "ACK";
}

}  // namespace

void Transfers::start(Time time) {
  end_transfer(time);
  transfer_ = {.time = time};
}

void Transfers::stop(Time time) {
  end_transfer(time);
  high_speed_ = false;
}

void Transfers::bit(Time time, ClockedBit bit) {
  if (!transfer_) {
    return;
  }
  if (++bits_ <= 8) {
    recorded_ = (recorded_ << 1 | (bit.recorded ? 1 : 0)) & 0xFF;
    modelled_ = (modelled_ << 1 | (bit.modelled ? 1 : 0)) & 0xFF;
    return;
  }
  bits_ = 0;
  if (transfer_->kind.empty()) {
    address_byte(time, bit);
  } else {
    data_byte(time, bit);
  }
  update_display(time);
}

void Transfers::address_byte(Time time, ClockedBit acknowledge) {
  if (recorded_ >> 3 == 1) {
    transfer_->kind = "master-code";
    high_speed_ = true;
    return;
  }
  const int address = static_cast<int>(recorded_ >> 1);
  transfer_->kind = (recorded_ & 1) != 0 ? "read" : "write";
  transfer_->address = address;
  answer_recorded_ = !acknowledge.recorded;
  capture_has_replies_ = capture_has_replies_ || answer_recorded_;

  std::set<int> present;
  for (std::size_t chip = 0; chip < context_.model.length(); ++chip) {
    const int own = context_.model.state(chip).address.value_or(0);
    present.insert(own);
    if (own == address && !acknowledge.modelled) {
      targets_.push_back(chip);
    }
  }
  if (acknowledge.modelled) {
    context_.findings.add("no-ack", time, [&] {
      return fmt::format(
          "No modelled chip answers address 0x{:02X}; the chips are at {:#04x}. Such a chip is at "
          "0x00 "
          "until it is woken and register 0x2D is set, then at 0x00 to 0x03: below where bus scans "
          "begin.",
          address, fmt::join(present, ", "));
    });
  }
  if (acknowledge.recorded != acknowledge.modelled) {
    differ(time, fmt::format("address 0x{:02X}: recorded {}, model {}", address,
                             reply(acknowledge.recorded), reply(acknowledge.modelled)));
  }
}

void Transfers::data_byte(Time time, ClockedBit acknowledge) {
  const bool reading = transfer_->kind == "read";
  if (transfer_->data.size() < most_bytes_listed) {
    transfer_->data.push_back(
        static_cast<int>(reading && !answer_recorded_ ? modelled_ : recorded_));
  }
  const bool comparable = answer_recorded_ && !targets_.empty() && !read_ended_;
  if (comparable && reading && recorded_ != modelled_) {
    differ(time, fmt::format("read of register 0x{:02X}: recorded {:02X}, model {:02X}",
                             pointers_[targets_.front()], recorded_, modelled_));
  } else if (comparable && !reading && acknowledge.recorded != acknowledge.modelled) {
    differ(time, fmt::format("written byte {}: recorded {}, model {}", bytes_ + 1,
                             reply(acknowledge.recorded), reply(acknowledge.modelled)));
  }
  for (const std::size_t chip : targets_) {
    if (!reading && bytes_ == 0) {
      pointers_[chip] = static_cast<std::uint8_t>(recorded_);
    } else if (!reading) {
      register_written(time, chip);
    } else if (!read_ended_) {
      ++pointers_[chip];
    }
  }
  read_ended_ = read_ended_ || (reading && acknowledge.recorded);
  ++bytes_;
}

void Transfers::register_written(Time time, std::size_t chip) {
  const int target = pointers_[chip]++;
  if (target >= 1 && target <= 8) {
    display_.digit_written(time, chip);
  } else if (!target_.has_register(target) && chip == targets_.front()) {
    context_.findings.add("unknown-register", time, [&] {
      return fmt::format("A write goes to register 0x{:02X}, which {} lacks, and does nothing. {}",
                         target, context_.chip.name,
                         target == 0x0D && bytes_ == 1
                             ? "Self addressing is register 0x2D."
                             : "Check the pointer byte and the length of the burst.");
    });
  }
}

void Transfers::end_transfer(Time time) {
  if (transfer_ && context_.on_transaction && !transfer_->kind.empty()) {
    Transaction& done = *transfer_;
    done.text =
        !done.address
            ? "master code: high-speed mode until STOP"
            : fmt::format("{} 0x{:02X}{}{:02X}{}{}{}", done.kind, *done.address,
                          done.data.empty() ? "" : ": ", fmt::join(done.data, " "),
                          bytes_ > done.data.size() ? " ..." : "",
                          // The clock that sets up a START or STOP is no bit.
                          bits_ > 1 ? fmt::format(" (cut after {} more bits)", bits_ - 1) : "",
                          targets_.empty() ? " (no modelled chip answers)" : "");
    context_.on_transaction(done);
  }
  transfer_.reset();
  targets_.clear();
  bits_ = 0;
  bytes_ = 0;
  read_ended_ = false;
  update_display(time);
}

void Transfers::finish(Time time) {
  end_transfer(time);
  display_.finish();
  if (!capture_has_replies_) {
    differences_.clear();
  }
  if (!differences_.empty()) {
    context_.findings.add(
        {"reply-differs", differences_.front().time, difference_count_,
         fmt::format(
             "The recorded chip does not reply as the model does ({}). Check the straps, keys and "
             "faults given to replay, and that the capture starts at power-up.",
             differences_.front().text)});
  }
}

void Transfers::differ(Time time, std::string text) {
  if (++difference_count_ <= most_differences_listed) {
    differences_.push_back({time, std::move(text)});
  }
}

void Transfers::update_display(Time time) {
  for (std::size_t chip = 0; chip < context_.model.length(); ++chip) {
    display_.update(time, chip, context_.model.state(chip));
  }
}

}  // namespace ledtwin::sim::i2c
