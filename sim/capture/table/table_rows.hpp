#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "sim/capture/csv/named_columns.hpp"
#include "sim/capture/csv/time_column.hpp"
#include "sim/capture/reader.hpp"

namespace ledtwin::capture {

enum class TableBus { Spi, I2c };

enum class TableStyle {
  Packets,  // an analyzer's own export: Time [s],Packet ID,MOSI,MISO
  Frames,   // Logic 2's data table: name,type,start_time,duration,mosi,miso
  Results,  // Logic 1's search results: Time [s],Analyzer Name,Decoded Protocol Result
};

std::optional<TableStyle> table_style(const TextInput& input);

// A row of any style. Its views last until the next is read.
struct TableRow {
  enum class Kind {
    Open,     // enable, or START
    Close,    // disable, or STOP
    Address,  // of I2C, alone
    Word,
    Undecoded,  // an SPI frame that the analyzer gave up on
  };

  Kind kind = Kind::Word;
  Time time{};
  std::string_view packet;
  std::string_view data;  // or MOSI
  std::string_view miso;
  std::string_view address;  // in the Packets style, that of each word too
  bool read = false;
  std::optional<bool> acknowledged;  // nothing where the ninth clock is missing
};

// Reads the rows of a table's SPI or I2C analyzer, and passes over those of other protocols.
class TableRows {
 public:
  // `input` is at its start, and must outlive this.
  TableRows(TextInput& input, TableStyle style, const ReaderOptions& options);

  bool next(TableRow& row);

  // Known from the first row on.
  TableBus bus() const { return bus_; }
  const std::string& time_note() const { return time_note_; }

 private:
  using Column = std::optional<std::size_t>;

  bool read_packet_row(TableRow& row);
  bool read_frame_row(TableRow& row);
  bool read_result_row(TableRow& row);
  void claim(TableBus bus);
  bool is_claimed(TableBus bus) const;
  bool parse_direction(std::string_view cell) const;
  std::optional<bool> parse_acknowledge(std::string_view cell) const;
  Time read_time();

  TextInput& input_;
  TableStyle style_;
  std::optional<Time> time_unit_;
  NamedColumns rows_;
  std::size_t time_column_;
  std::size_t key_column_;  // the packet number, the type, or the result's text
  Column name_column_;
  Column mosi_column_;
  Column miso_column_;
  Column address_column_;
  Column data_column_;
  Column direction_column_;
  Column acknowledge_column_;
  std::optional<TimeColumn> times_;
  std::string time_note_;
  std::optional<std::string> analyzer_;
  TableBus bus_ = TableBus::Spi;
};

}  // namespace ledtwin::capture
