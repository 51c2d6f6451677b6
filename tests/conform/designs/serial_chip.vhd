-- An MA7219 whose clock is its scan oscillator, 204.8 kHz. A generic plants a bug.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity Serial_Chip is
  generic (Bug : string := "none");
  port (
    Osc, Reset     : in  std_logic;  -- the reset is active low, though its name does not say so
    SCK, MOSI, LOAD : in  std_logic;
    DOUT           : out std_logic;
    SEG            : out std_logic_vector(7 downto 0);
    DIG_N          : out std_logic_vector(7 downto 0));
end;

architecture rtl of Serial_Chip is
  subtype byte is std_logic_vector(7 downto 0);
  type bytes is array (0 to 15) of byte;
  constant font : bytes := (x"7E", x"30", x"6D", x"79", x"33", x"5B", x"5F", x"70",
                            x"7F", x"7B", x"01", x"4F", x"37", x"0E", x"67", x"00");
  signal word : std_logic_vector(15 downto 0);
  signal registers : bytes;
  signal step : unsigned(4 downto 0);
  signal digit : natural range 0 to 7;
begin
  process (SCK) begin
    if rising_edge(SCK) then
      word <= word(14 downto 0) & MOSI;
    elsif falling_edge(SCK) then
      DOUT <= word(15);
    end if;
  end process;

  -- LOAD may rise with the last clock, so it waits for the shift register.
  process
    variable address : natural;
  begin
    wait until rising_edge(LOAD);
    wait for 1 ns;
    address := to_integer(unsigned(word(11 downto 8)));
    registers(address) <= word(7 downto 0);
  end process;

  process (Osc)
    variable testing : boolean;
    variable last_digit, last_step : natural;
    variable pattern : byte;
  begin
    if rising_edge(Osc) then
      testing := registers(15)(0) = '1';
      last_digit := to_integer(unsigned(registers(11)(2 downto 0)));
      last_step := 2 * to_integer(unsigned(registers(10)(3 downto 0)));
      pattern := registers(digit + 1);
      if registers(9)(digit) = '1' then
        pattern := font(to_integer(unsigned(pattern(3 downto 0)))) or (pattern and x"80");
      end if;
      if Bug = "dim" and last_step = 22 then
        last_step := 20;
      end if;
      if testing then
        last_digit := 7;
        last_step := 30;
        pattern := x"FF";
      end if;

      step <= step + 1;
      if step = 31 then
        digit <= 0;
        if digit < last_digit then
          digit <= digit + 1;
        end if;
      end if;
      SEG <= x"00";
      DIG_N <= x"FF";
      if (testing or registers(12)(0) = '1') and step <= last_step and Reset = '1' then
        SEG <= pattern;
        DIG_N(digit) <= '0';
      end if;
    end if;
  end process;
end;
