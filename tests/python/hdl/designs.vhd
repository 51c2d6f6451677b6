-- The designs of designs.v, with the mixed letter case that VHDL allows.
library ieee;
use ieee.std_logic_1164.all;

entity spi_controller is
  port (Clk, Rst_N, start, skips_a_bit : in std_logic;
        word : in std_logic_vector(15 downto 0);
        busy : out std_logic;
        received : out std_logic_vector(15 downto 0);
        SPI_SCK, SPI_MOSI, SPI_CS_N : out std_logic;
        SPI_MISO : in std_logic);
end;

architecture rtl of spi_controller is
  signal data, incoming : std_logic_vector(15 downto 0);
  signal load, sck, cs : std_logic;
  signal remaining : natural;
begin
  load <= start and cs;
  SPI_SCK <= sck;
  SPI_MOSI <= data(15);
  SPI_CS_N <= cs;
  busy <= not cs;
  received <= incoming;

  process (Clk) begin
    if rising_edge(Clk) then
      if Rst_N = '0' then
        cs <= '1';
        sck <= '0';
      elsif load = '1' then
        cs <= '0';
        data <= word;
        if skips_a_bit = '1' then remaining <= 15; else remaining <= 16; end if;
      elsif cs = '0' then
        if sck = '1' then
          sck <= '0';
          data <= data(14 downto 0) & '0';
          remaining <= remaining - 1;
        elsif remaining = 0 then
          cs <= '1';
        else
          sck <= '1';
          incoming <= incoming(14 downto 0) & SPI_MISO;
        end if;
      end if;
    end if;
  end process;
end;

library ieee;
use ieee.std_logic_1164.all;

entity i2c_controller is
  port (clk, rst_n, start, first, second : in std_logic;
        busy, sampled, SCL_OE, SDA_OE : out std_logic;
        SDA_I, IRQ_N : in std_logic);
end;

architecture rtl of i2c_controller is
  signal phase : natural range 0 to 3;
begin
  busy <= '0' when phase = 0 else '1';

  process (clk) begin
    if rising_edge(clk) then
      if rst_n = '0' then
        phase <= 0;
        SCL_OE <= '0';
        SDA_OE <= '0';
      elsif phase /= 0 or start = '1' then
        phase <= (phase + 1) mod 4;
        case phase is
          when 0 => SDA_OE <= not first;
          when 1 => SCL_OE <= '0';
          when 2 => SDA_OE <= not second; sampled <= to_x01(SDA_I);
          when 3 => SCL_OE <= first or not second;
        end case;
      end if;
    end if;
  end process;
end;

library ieee;
use ieee.std_logic_1164.all;

entity i2c_pads is
  port (clk, rst_n, start, first, second : in std_logic;
        busy, sampled : out std_logic;
        SCL, SDA : inout std_logic;
        irq_n : in std_logic);
end;

architecture rtl of i2c_pads is
  signal scl_oe, sda_oe : std_logic;
begin
  core : entity work.i2c_controller
    port map (clk, rst_n, start, first, second, busy, sampled, scl_oe, sda_oe, SDA, irq_n);
  SCL <= '0' when scl_oe = '1' else 'Z';
  SDA <= '0' when sda_oe = '1' else 'Z';
end;

library ieee;
use ieee.std_logic_1164.all;

entity i2c_bench is
end;

architecture bench of i2c_bench is
  signal clk, rst_n, start, first, second, busy, sampled, scl, sda, irq_n : std_logic;
  signal sda_from_chip : std_logic;
begin
  pads : entity work.i2c_pads
    port map (clk, rst_n, start, first, second, busy, sampled, scl, sda, irq_n);
  scl <= 'H';
  sda <= '0' when sda_from_chip = '0' else 'H';
end;

library ieee;
use ieee.std_logic_1164.all;

entity buffers is
  port (levels : in std_logic_vector(2 downto 0); max_din, max_clk, max_load : out std_logic);
end;

architecture rtl of buffers is
begin
  (max_load, max_clk, max_din) <= levels;
end;

library ieee;
use ieee.std_logic_1164.all;

entity wires is
  port (levels : in std_logic_vector(2 downto 0);
        ui_in : in std_logic_vector(7 downto 0);
        uo_out : out std_logic_vector(4 to 7));
end;

architecture rtl of wires is
begin
  inner : entity work.buffers port map (levels, uo_out(4), uo_out(5), uo_out(6));
  uo_out(7) <= not levels(2);
end;
