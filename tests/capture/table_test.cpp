#include "tests/capture/decode.hpp"
#include "tests/capture/generators.hpp"

namespace ledtwin::capture {
namespace {

const std::string spi_packets = "Time [s],Packet ID,MOSI,MISO\n";
const std::string spi_frames = "name,type,start_time,duration,\"mosi\",\"miso\"\n";
const std::string i2c_packets = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n";
const std::string i2c_frames = "name,type,start_time,duration,ack,address,read,data\n";
const std::string search_results = "Time [s], Analyzer Name, Decoded Protocol Result\n";

std::string spi_of(std::string_view file, const ReaderOptions& options = {}) {
  return decode_spi(read(file, options, {0, 1, 2}).samples);
}

std::string i2c_of(std::string_view file, const ReaderOptions& options = {}) {
  return decode_i2c(read(file, options).samples);
}

TEST(Table, DrawsSpiAtTheRowsTimes) {
  const Reading reading =
      read(spi_frames + "SPI,enable,1e-6,0,,\nSPI,result,2e-6,0,0x80,0x00\nSPI,disable,9e-6,0,,\n");
  EXPECT_EQ(reading.info.format, "Saleae SPI table");
  EXPECT_FALSE(reading.info.has_edges);
  EXPECT_EQ(reading.names, "MOSI, CLK, CS, MISO");
  EXPECT_THAT(
      reading.changes,
      testing::StartsWith("0:0010 1000:0000 1960:1000 2000:1100 2050:1000 2060:0000 2100:0100"));
  EXPECT_THAT(reading.changes, testing::EndsWith(" 2750:0000 9000:0010"));
  EXPECT_THAT(reading.notes, HasSubstr("read as hex.\nA word has 8 bits"));
}

TEST(Table, EndsAFrameOnlyWhereTheTableDoes) {
  // Logic 1 leaves the last packet unnumbered.
  EXPECT_EQ(spi_of(spi_packets + "0,0,0x01,\n1,0,0x02,\n2,,0x03,\n3,,0x04,\n"), "[0102][0304]");
  EXPECT_EQ(spi_of(spi_frames + "SPI,result,0,0,0x01,\nSPI,disable,1,0,,\nSPI,enable,2,0,,\n"
                                "SPI,disable,3,0,,\nSPI,enable,4,0,,\nSPI,result,5,0,0x02,\n"),
            "[01][][02");
}

TEST(Table, AsksWhereFramesEnd) {
  for (const std::string& file :
       {spi_packets + "0,0,0x01,\n9e-6,0,0x02,\n20e-6,0,0x03,\n29e-6,0,0x04,\n",
        spi_frames + "SPI,result,0,0,0x01,\nSPI,result,9e-6,0,0x02,\nSPI,result,20e-6,0,0x03,\nSPI,"
                     "result,29e-6,0,0x04,\n",
        search_results + "0,SPI,MOSI: 1;  MISO: 0\n9e-6,SPI,MOSI: 2;  MISO: 0\n20e-6,SPI,MOSI: 3;  "
                         "MISO: 0\n29e-6,SPI,MOSI: 4;  MISO: 0\n"}) {
    EXPECT_THAT(refusal(file),
                testing::ContainsRegex("where frames end.*--frame-gap.*from 9 us to 11 us"));
    EXPECT_EQ(spi_of(file, {.frame_gap = 10us}), "[0102][0304]");
  }
  const std::string burst =
      i2c_packets + "0,0,0,1,Write,ACK\n1,0,0,2,Write,ACK\n2,0,0,3,Write,ACK\n";
  EXPECT_EQ(i2c_of(burst), "S 00+ 01+ 02+ 03+ P");
  EXPECT_THAT(refusal(burst + "4,0,0,4,Write,ACK\n"), HasSubstr("packet number never changes"));
  EXPECT_EQ(i2c_of(burst + "4,0,0,4,Write,ACK\n", {.frame_gap = 1500ms}),
            "S 00+ 01+ 02+ 03+ P S 00+ 04+ P");
}

TEST(Table, ReadsCharactersThatLookLikePunctuation) {
  EXPECT_EQ(spi_of(spi_packets +
                   "0,0,\",\"\n0,0,COMMA,'0'\n0,1,' ',7\n0,1,7,'\n0,2,\\n,\\\n0,2,\",'1'\n"),
            "[222C][2037][0A22]");
  EXPECT_EQ(
      spi_of(spi_frames + "SPI,enable,0,0,,\nSPI,result,0,0,\",\",\\0\nSPI,result,0,0,\" \",\\0\n"
                          "SPI,result,0,0,\"\"\"\",\\0\nSPI,result,0,0,7,\\xFF\n"),
      "[2C202237]");
  EXPECT_THAT(read(spi_packets + "0,0,1,\n0,0,7,\n").notes, HasSubstr("decimal rather than ASCII"));
}

TEST(Table, RefusesWhatHasLostItsValues) {
  const std::string open = spi_frames + "SPI,enable,0,0,,\n";
  EXPECT_THAT(refusal(open + "SPI,result,0,0,.,.\nSPI,result,0,0,A,.\n"),
              HasSubstr("a dot for each byte"));
  EXPECT_THAT(refusal(open + "SPI,result,0,0,0F,00\nSPI,result,0,0,10,00\n"),
              HasSubstr("not all in one base"));
  EXPECT_THAT(refusal(open + "SPI,result,0,0,70000,\n"), HasSubstr("more than 16 bits"));
  EXPECT_THAT(refusal(open + "SPI,result,0,0,,\n"), HasSubstr("has no values"));
  EXPECT_THAT(refusal(open + "SPI,result,0,0,0x01,\nSPI,error,1,0,,\n"),
              HasSubstr("line 4: the analyzer could not decode"));
  EXPECT_THAT(refusal(open + "SPI,resul,0,0,0x01,\n"),
              HasSubstr("line 3: 'resul' is no type of row"));
  EXPECT_THAT(refusal(open), HasSubstr("no decoded SPI or I2C bytes"));
  EXPECT_THAT(refusal(spi_packets + "0,0,0x01,\n1,1,12,\n"),
              HasSubstr("line 3: '12' is not a value in the table's base"));
  EXPECT_THAT(refusal(spi_packets + "0,0,0x01,\n1,1,,\n"),
              HasSubstr("line 3: the row has '' where a value"));
  EXPECT_THAT(refusal(spi_packets + "1,0,0x01,\n0,1,0x01,\n"), HasSubstr("line 3: time goes back"));
  EXPECT_THAT(refusal("Time [s],Packet ID,Value\n0,0,1\n"), HasSubstr("neither SPI nor I2C"));
}

TEST(Table, PassesOverOtherProtocols) {
  const std::string file =
      "name,type,start_time,data,mosi\nSerial,data,0,hello,\nSPI,enable,1,,\nSerial,data,2,x,\n"
      "SPI,result,3,,0x0C01\nSPI,disable,4,,\n";
  EXPECT_EQ(spi_of(file), "[0C01]");
  EXPECT_THAT(refusal(file + "SPI [1],enable,5,,\n"),
              HasSubstr("mixes the analyzers 'SPI' and 'SPI [1]'"));
}

TEST(Table, InfersTheSizeOfI2cAddresses) {
  const auto two = [](std::string_view first, std::string_view second) {
    return fmt::format("{}0,0,{},0x11,Write,ACK\n1,1,{}\n", i2c_packets, first, second);
  };
  EXPECT_EQ(i2c_of(two("0x02", "0xD0,0x22,Write,ACK")), "S 02+ 11+ P S D0+ 22+ P");
  EXPECT_EQ(i2c_of(two("0x02", "0x03,0x22,Write,ACK")), "S 04+ 11+ P S 06+ 22+ P");
  EXPECT_EQ(i2c_of(two("0x02", "0x03,0x22,Read,NAK")), "S 02+ 11+ P S 03+ 22- P");
  EXPECT_EQ(i2c_of(two("0x02", "0x02,0x22,Read,NAK")), "S 04+ 11+ P S 05+ 22- P");
  EXPECT_EQ(i2c_of(two("0x00", "0x06,0x22,Write,ACK")), "S 00+ 11+ P S 06+ 22+ P");
  EXPECT_THAT(read(two("0x00", "0x68,0x22,Write,ACK")).notes,
              HasSubstr("read as 7 bits; --address-bits 8"));

  const std::string open = two("0x00", "0x02,0x22,Write,ACK");
  EXPECT_THAT(refusal(open), HasSubstr("could have 7 bits or 8"));
  EXPECT_EQ(i2c_of(open, {.address_bits = 7}), "S 00+ 11+ P S 04+ 22+ P");
  EXPECT_EQ(i2c_of(open, {.address_bits = 8}), "S 00+ 11+ P S 02+ 22+ P");
  EXPECT_THAT(refusal(two("0x00", "0xD0,0x22,Write,ACK"), {.address_bits = 7}),
              HasSubstr("0xD0 has 8 bits"));
}

TEST(Table, DrawsWhatFollowsARefusedAddress) {
  const std::string refused = i2c_packets + "0,,0x03,,Write,NAK\n";
  EXPECT_EQ(i2c_of(refused + "1,0,0x03,0x0C,Write,NAK\n"), "S 06- 0C- P");
  EXPECT_EQ(i2c_of(refused + "1,1,0x03,0x0C,Write,ACK\n"), "S 06- P S 06+ 0C+ P");
  EXPECT_EQ(i2c_of(i2c_packets + "0,,0x05,,Write,NAK\n1,1,0x03,0x0C,Write,ACK\n"),
            "S 0A- S 06+ 0C+ P");
}

TEST(Table, KeepsRepeatedStartsAndMissingAcknowledges) {
  EXPECT_EQ(
      i2c_of(i2c_frames + "I2C,start,0,0,,,,\nI2C,address,1,0,true,0x00,false,\nI2C,start,2,0,,,,\n"
                          "I2C,address,3,0,true,0x00,true,\nI2C,data,4,0,false,,,0x55\n"
                          "I2C,start,5,0,,,,\nI2C,data,6,0,,,,0x77\nI2C,start,7,0,,,,\n"),
      // The START's own clock is the ninth.
      "S 00+ S 01+ 55- S 77- S P");
}

TEST(Table, IsReadThroughAPipeOrGzip) {
  const std::string file =
      spi_packets + "2027-01-01T10:00:00Z,0,3073,\n2027-01-01T10:00:01Z,1,1,\n";
  EXPECT_EQ(decode_spi(read_piped(file).samples), "[0C01][0001]");
  EXPECT_EQ(spi_of(gzipped(file)), "[0C01][0001]");
  EXPECT_EQ(decode_spi(read_piped(gzipped(file)).samples), "[0C01][0001]");
}

// Writes the rows of a table in one base, at times that may be too close for any bus.
class TableWriter {
 public:
  explicit TableWriter(bool logic2) : logic2_(logic2) {}

  std::string time() { return fmt::format("{:.9f}", (now_ns_ += pick(0, longest_step_)) * 1e-9); }

  std::string value(unsigned number, int bits) const {
    if (base_ == 0) {
      return fmt::format("0x{:0{}X}", number, bits / 4);
    }
    if (base_ == 1) {
      const std::string digits = fmt::format("{:0{}b}", number, bits);
      return logic2_ ? "0b" + digits : "0b  " + digits.substr(0, 4) + "  " + digits.substr(4);
    }
    if (base_ == 2) {
      return std::to_string(number);
    }
    if (logic2_) {
      return "\"" + (bits == 16 ? escaped(number >> 8) : "") + escaped(number & 0xFF) + "\"";
    }
    return base_ == 3 ? quoted(number)
                      : fmt::format("{} (0x{:0{}X})", quoted(number), number, bits / 4);
  }

 private:
  static std::string escaped(unsigned byte) {
    if (byte == '"' || byte == '\\') {
      return std::string(2, static_cast<char>(byte));
    }
    return byte >= ' ' && byte <= '~' ? std::string(1, static_cast<char>(byte))
                                      : fmt::format("\\x{:02X}", byte);
  }

  static std::string quoted(unsigned number) {
    if (number == ',' || number == ' ') {
      return number == ',' ? "COMMA" : "' '";
    }
    return number > ' ' && number <= '~' ? std::string(1, static_cast<char>(number))
                                         : fmt::format("'{}'", number);
  }

  bool logic2_;
  int base_ = pick(0, 4);
  int longest_step_ = pick(0, 1) == 0 ? 30 : 30'000;
  int now_ns_ = pick(-1000, 1000);
};

struct KnownTable {
  std::string file;
  std::string traffic;
};

KnownTable random_spi_table() {
  const bool logic2 = pick(0, 1) == 1;
  const int bits = 8 * pick(1, 2);
  TableWriter writer(logic2);
  KnownTable table{logic2 ? spi_frames : spi_packets};
  for (int frame = 0, frames = pick(2, 5); frame < frames; ++frame) {
    table.file += logic2 ? fmt::format("\"SPI\",\"enable\",{},0,,\n", writer.time()) : "";
    table.traffic += "[";
    for (int word = 0, words = pick(1, 6); word < words; ++word) {
      // Each word of 16 bits starts with a register's address.
      const unsigned number =
          bits == 16 ? pick(0x100, 0xFFF) : (word == 0 ? pick(10, 15) : pick(0, 255));
      const std::string values = writer.value(number, bits) + "," + writer.value(0, bits);
      table.file += logic2 ? fmt::format("\"SPI\",\"result\",{},0,{}\n", writer.time(), values)
                           : fmt::format("{},{},{}\n", writer.time(), frame, values);
      table.traffic += fmt::format("{:0{}X}", number, bits / 4);
    }
    table.file += logic2 ? fmt::format("\"SPI\",\"disable\",{},0,,\n", writer.time()) : "";
    table.traffic += "]";
  }
  return table;
}

KnownTable random_i2c_table() {
  const int style = pick(0, 2);
  const bool eight_bits = style != 1 && pick(0, 1) == 1;
  TableWriter writer(style == 1);
  KnownTable table{std::array{i2c_packets, i2c_frames, search_results}[style]};
  for (int transfer = 0, transfers = pick(2, 5); transfer < transfers; ++transfer) {
    // The first address shows how they are written.
    const unsigned address = transfer == 0 ? 0x69 : pick(0, 3);
    const bool reads = transfer != 0 && pick(0, 1) == 1;
    const unsigned on_bus = address << 1 | (reads ? 1 : 0);
    const std::string shown = writer.value(eight_bits ? on_bus : address, 8);
    const char* direction = reads ? "Read" : "Write";
    const std::string start = writer.time();
    table.file += std::array<std::string, 3>{
        "",
        fmt::format("I2C,start,{0},0,,,,\nI2C,address,{0},0,true,{1},{2},\n", start, shown, reads),
        fmt::format("{},I2C,Setup {} to [{}] + ACK\n", start, direction, shown)}[style];
    table.traffic += fmt::format(" S {:02X}+", on_bus);
    for (int left = pick(1, 4); left > 0; --left) {
      const unsigned number = transfer == 0 ? pick(14, 31) : pick(0, 255);
      const bool ack = !reads || left > 1;
      const std::string time = writer.time();
      const std::string value = writer.value(number, 8);
      table.file +=
          std::array{fmt::format("{},{},{},{},{},{}\n", time, transfer, shown, value, direction,
                                 ack ? "ACK" : "NAK"),
                     fmt::format("I2C,data,{},0,{},,,{}\n", time, ack, value),
                     fmt::format("{},I2C,{} + {}\n", time, value, ack ? "ACK" : "NAK")}[style];
      table.traffic += fmt::format(" {:02X}{}", number, ack ? '+' : '-');
    }
    table.file += style == 1 ? fmt::format("I2C,stop,{},0,,,,\n", writer.time()) : "";
    table.traffic += " P";
  }
  table.traffic.erase(0, 1);
  return table;
}

TEST(Property, ATablesTrafficIsDrawnLawfully) {
  holds_always([] {
    const KnownTable spi = random_spi_table();
    RC_ASSERT(spi_of(spi.file) == spi.traffic);
    const KnownTable i2c = random_i2c_table();
    RC_ASSERT(i2c_of(i2c.file) == i2c.traffic);
  });
}

TEST(Property, ADamagedTableIsReadOrRefusedByName) {
  holds_always([] {
    is_read_or_refused(damaged((pick(0, 1) == 0 ? random_spi_table() : random_i2c_table()).file));
  });
}

}  // namespace
}  // namespace ledtwin::capture
