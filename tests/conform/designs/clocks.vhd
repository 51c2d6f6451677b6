-- Shows the rates of the vendors' PLLs, in units of 100 kHz. It needs sender.vhd.
library ieee, ecp5u, sb_ice40_components_syn;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ecp5u.components.all;
use sb_ice40_components_syn.components.all;
use work.sender_types.all;

entity rates is
  port (din, sck, cs_n : out std_logic);
end;

architecture rtl of rates is
  component SB_PLL40_PAD
    generic (DIVF, DIVQ : integer);
    port (PACKAGEPIN, RESETB, BYPASS : in std_logic; PLLOUTGLOBAL : out std_logic);
  end component;
  component SB_PLL40_2_PAD
    generic (DIVF, DIVQ : std_logic_vector; PLLOUT_SELECT_PORTB : string);
    port (PACKAGEPIN : in std_logic; PLLOUTCOREA, PLLOUTCOREB : out std_logic);
  end component;
  component SB_PLL40_2F_CORE
    generic (FEEDBACK_PATH : string; DIVR : bit_vector; PLLOUT_SELECT_PORTB : string);
    port (REFERENCECLK : in std_logic; PLLOUTGLOBALB : out std_logic);
  end component;
  component SB_PLL40_2F_PAD
    generic (FEEDBACK_PATH, DIVR, DIVF : string);
    port (PACKAGEPIN : in std_logic; PLLOUTCOREA : out std_logic);
  end component;
  signal high, window, reference, ecp5_reference, feedback, done : std_logic;
  signal clocks : std_logic_vector(1 to 8);
  signal values : bytes(0 to 15) := (11 => x"07", 12 => x"01", others => x"00");
  signal index : unsigned(3 downto 0);
  signal word : frame;
begin
  tie : VHI port map (high);
  slow : SB_LFOSC port map (high, high, window);
  fast : SB_HFOSC generic map ("0b10") port map (CLKHF => reference);
  a : SB_PLL40_PAD generic map (47, 5) port map (reference, '1', '0', clocks(1));
  b : SB_PLL40_2_PAD generic map ("0110111", "101", "GENCLK_HALF")
    port map (reference, clocks(2), clocks(3));
  c : SB_PLL40_2F_CORE generic map ("PHASE_AND_DELAY", "0001", "SHIFTREG_0deg")
    port map (reference, clocks(4));
  d : SB_PLL40_2F_PAD generic map ("DELAY", "0b0010", "4") port map (reference, clocks(5));
  bypassed : SB_PLL40_PAD generic map (47, 5) port map (ecp5_reference, '1', '1', clocks(6));
  oscillator : OSCG generic map (62) port map (ecp5_reference);
  e : EHXPLLL generic map (CLKFB_DIV => 3, CLKOP_DIV => 40, CLKOS_DIV => 25)
    port map (CLKI => ecp5_reference, CLKFB => feedback, CLKOP => feedback, CLKOS => clocks(7));
  buffered : DCCA port map (feedback, high, clocks(8));

  meters : for each in clocks'range generate
    process (clocks(each), window)
      variable edges : natural := 0;
    begin
      edges := edges + boolean'pos(rising_edge(clocks(each)));
      if rising_edge(window) then
        values(each) <= byte(to_unsigned((edges + 5) / 10, 8));
        edges := 0;
      end if;
    end process;
  end generate;
  index <= index + 1 when rising_edge(reference) and done = '1';
  word <= x"0" & std_logic_vector(index) & values(to_integer(index));
  u : entity work.sender port map (reference, '1', word, done, din, sck, cs_n);
end;
