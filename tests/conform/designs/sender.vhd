-- Controllers around one sender. The file needs sender_types.vhd, in the library `display`.
library ieee, display;
use ieee.std_logic_1164.all;
use display.sender_types.all;

-- Sends `word` once for each `start`. SCK has half the clock's rate.
entity sender is
  port (clk, start : in std_logic; word : in frame; done, din, sck, cs_n : out std_logic);
end;

architecture rtl of sender is
  signal count : natural range 0 to 34 := 34;
  signal bits : frame;
begin
  din <= bits(15);
  cs_n <= '1' when count >= 33 else '0';
  sck <= '1' when count < 32 and count mod 2 = 1 else '0';
  done <= '1' when count = 33 else '0';
  process (clk) begin
    if rising_edge(clk) then
      if count = 34 and start = '1' then
        bits <= word;
        count <= 0;
      elsif count < 34 then
        count <= count + 1;
        if count mod 2 = 1 then
          bits <= bits(14 downto 0) & '0';
        end if;
      end if;
    end if;
  end process;
end;

library ieee, display, unisim;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use display.sender_types.all;
use unisim.vcomponents.all;

-- Shows each of its inputs and generics on a digit.
entity Shapes is
  generic (Last : natural; Mask : byte := x"00"; Inverted : boolean := false);
  port (
    Clk, Tick        : in  std_logic;
    Rows             : in  bytes(1 to Last);
    Setup            : in  settings;
    Offset           : in  integer range -8 to 7;
    Preset           : in  byte := x"5A";
    Ser, SrClk, RClk : out std_logic);
end;

architecture rtl of Shapes is
  signal ticks : unsigned(7 downto 0);
  signal index : unsigned(3 downto 0);
  signal word : frame;
  signal values : bytes(0 to 15);
  signal done : std_logic;
begin
  ticks_counted : process (Tick) begin
    if rising_edge(Tick) then
      ticks <= ticks + 1;
    end if;
  end process;
  process (Clk) begin
    if rising_edge(Clk) and done = '1' then
      index <= index + 1;
    end if;
  end process;
  values <= (1 => Rows(1), 2 => Rows(Last), 3 => byte(to_unsigned(Setup.level, 8)),
             4 => byte(to_unsigned(style'pos(Setup.look) + 16 * boolean'pos(Inverted), 8)),
             5 => byte(to_signed(Offset, 8)), 6 => Preset, 7 => Mask, 8 => byte(ticks),
             11 => x"07", 12 => x"01", others => x"00");
  word <= x"0" & std_logic_vector(index) & values(to_integer(index));
  u : entity display.sender port map (Clk, '1', word, done, Ser, SrClk, RClk);
end;

library ieee;
use ieee.std_logic_1164.all;
use work.sender_types.all;

-- 48 MHz / 4 * (DIVF + 1) / 32, so with a DIVF of 53 its SCK is just too fast.
entity own_clock is
  generic (DIVF : bit_vector(6 downto 0));
  port (din, sck, cs_n : out std_logic);
end;

architecture rtl of own_clock is
  component SB_HFOSC
    generic (CLKHF_DIV : string);
    port (CLKHFPU, CLKHFEN : in std_logic; CLKHF : out std_logic);
  end component;
  component SB_PLL40_CORE
    generic (DIVF : bit_vector(6 downto 0); DIVQ : bit_vector(2 downto 0));
    port (REFERENCECLK, RESETB : in std_logic; PLLOUTCORE, LOCK : out std_logic);
  end component;
  signal reference, clk, locked, done : std_logic;
  signal word : frame := x"0130";
begin
  oscillator : SB_HFOSC generic map ("0b10") port map ('1', '1', reference);
  pll : SB_PLL40_CORE generic map (DIVF, "101") port map (reference, '1', clk, locked);
  word <= x"0C01" when done = '1';
  u : entity work.sender port map (clk, locked, word, done, din, sck, cs_n);
end;

library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;
use work.sender_types.all;

entity sender_bench is
  generic (ending : string := "finish"; rom : string := "sender.txt");
end;

architecture test of sender_bench is
  signal clk, start : std_logic := '0';
  signal data : frame;
  signal done, a, b, c : std_logic;
begin
  clk <= not clk after 500 ns;
  dut : entity work.sender
    port map (clk => clk, start => start, word => data, done => done, din => a, sck => b, cs_n => c);

  process
    file words : text open read_mode is rom;
    variable row : line;
    variable word : bit_vector(frame'range);
  begin
    while not endfile(words) loop
      readline(words, row);
      read(row, word);
      wait for 3250 ns;
      data <= to_stdlogicvector(word);
      start <= '1', '0' after 1 us;
      wait until done = '1';  -- the instant in which the strobe rises
    end loop;
    if ending = "finish" then
      std.env.finish;
    elsif ending = "assert" then
      assert false report "That is all" severity failure;
    elsif ending = "check" then
      assert done = '0' report "The sender is stuck" severity failure;
    end if;
    while ending = "hang" loop
    end loop;
    wait;
  end process;
end;

library ieee;
use ieee.std_logic_1164.all;
use work.sender_types.all;

-- Two of its ports have no range, and it counts on registers that start at zero.
entity open_ended is
  port (clk : in std_logic; pattern : in std_logic_vector; echo : out std_logic_vector;
        din, sck, cs_n : out std_logic);
end;

architecture rtl of open_ended is
  type state is record
    awake : std_logic;
    look  : style;
    count : integer range 3 downto 0;
  end record;
  signal r : state;
  signal done, seen : std_logic;
  signal word : frame;
begin
  echo <= pattern;
  inner : if true generate
    signal toggle : std_logic;
  begin
    process (clk) begin
      if rising_edge(clk) and done = '1' then
        toggle <= not toggle;
        r.awake <= not r.awake;
      end if;
    end process;
    seen <= toggle;
  end generate;
  word <= x"0C01" when r.awake = '1' and seen = '1' and r.count = 3 else x"01" & pattern;
  u : entity work.sender port map (clk, '1', word, done, din, sck, cs_n);
end;

library ieee;
use ieee.std_logic_1164.all;
use work.sender_types.all;

-- A test bench that is given its clock.
entity clocked_bench is
  port (clk : in std_logic);
end;

architecture test of clocked_bench is
  signal data : frame := x"0130";
  signal done, mosi, sck, cs_n : std_logic;
begin
  dut : entity work.sender port map (clk, '1', data, done, mosi, sck, cs_n);
  data <= x"0C01" after 10 us;
  process begin
    wait for 100 us;
    std.env.finish;
  end process;
end;
