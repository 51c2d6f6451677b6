#include "flow/flash.hpp"

#include "tests/helpers.hpp"

namespace ledtwin::test {
namespace {

using testing::HasSubstr;
using testing::Optional;

TEST(Flash, AFailureIsReadFromTheLoadersMessages) {
  EXPECT_THAT(flow::loader_failure("Writing: [====] 100.00%\nDone\nWait for CDONE FAIL\n"),
              Optional(HasSubstr("CDONE stayed low")));
  EXPECT_THAT(flow::loader_failure("\x1b[94mWait for CDONE \x1b[0m\n\x1b[31mFAIL\x1b[0m\r\n"),
              Optional(HasSubstr("CDONE stayed low")));
  // The FPGA then starts from the bitstream that the flash had before.
  EXPECT_THAT(flow::loader_failure("Error: block protection is set\nWait for CDONE DONE\n"),
              Optional(HasSubstr("block protection")));
  EXPECT_THAT(flow::loader_failure("Reading: [=  ]\rReading: [== ]\nFail\nWait for CDONE DONE\n"),
              Optional(HasSubstr("'Fail'")));
  EXPECT_THAT(flow::loader_failure("Verification failed at 256\n"), Optional(HasSubstr("at 256")));
}

TEST(Flash, ASuccessIsNoFailure) {
  EXPECT_EQ(flow::loader_failure("write to flash\nOpen file /home/error/out.fail\nParse file DONE\n"
                                 "Erasing: [====] 100.00%\nDone\nWait for CDONE DONE\n"),
            std::nullopt);
}

}  // namespace
}  // namespace ledtwin::test
