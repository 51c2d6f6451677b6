library ieee;
use ieee.std_logic_1164.all;

entity i2c_bench is end;

architecture test of i2c_bench is
  signal clk : std_logic := '0';
  signal interrupt, sda, scl : std_logic;
begin
  clk <= not clk after 1250 ns;
  sda <= 'H';
  scl <= 'H';
  dut : entity work.i2c_host port map (clk, interrupt, sda, scl);
end;
