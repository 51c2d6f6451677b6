-- Wakes an AS1117, reads its keys once IRQ falls, and writes them to digit 0. It is VHDL-93 with
-- Synopsys's packages, since `force` is a keyword of VHDL-2008.
library ieee;
use ieee.std_logic_1164.all;
use ieee.std_logic_unsigned.all;

entity i2c_host is
  port (clk, irq_n : in std_logic; sda, scl : inout std_logic);
end;

architecture rtl of i2c_host is
  type action is (start, stop, send, receive, echo, await, done);
  type line is record
    act : action;
    data : std_logic_vector(7 downto 0);
  end record;
  type lines is array (natural range <>) of line;
  constant script : lines := (
    (start, x"00"), (send, x"00"), (send, x"0C"), (send, x"01"), (stop, x"00"), (await, x"00"),
    (start, x"00"), (send, x"00"), (send, x"1C"),
    (start, x"00"), (send, x"01"), (receive, x"FF"), (stop, x"00"),
    (start, x"00"), (send, x"00"), (send, x"01"), (echo, x"00"), (stop, x"00"), (done, x"00"));
  signal at, place : natural := 0;
  signal phase : std_logic_vector(1 downto 0);
  signal keys : std_logic_vector(7 downto 0);
  signal force, hold : boolean;
begin
  sda <= '0' when force else 'Z';
  scl <= '0' when hold else 'Z';

  process (clk)
    variable act : action;
    variable bits : std_logic_vector(0 to 8);
  begin
    if clk'event and clk = '1' then
      act := script(at).act;
      bits := script(at).data & '1';
      if act = echo then
        bits := keys & '1';
      end if;
      if act = await and irq_n = '0' then
        at <= at + 1;
      elsif act /= await and act /= done then
        phase <= phase + 1;
        case conv_integer(phase) is
          when 0 => force <= act = stop or (act /= start and bits(place) = '0');
          when 1 => hold <= false;
          when 2 =>
            if act = start or act = stop then
              force <= act = start;
            elsif act = receive and place < 8 then
              keys <= keys(6 downto 0) & to_x01(sda);
            end if;
          when others =>
            hold <= act /= stop;
            place <= place + 1;
            if act = start or act = stop or place = 8 then
              at <= at + 1;
              place <= 0;
            end if;
        end case;
      end if;
    end if;
  end process;
end;
