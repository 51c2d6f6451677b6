library ieee;
use ieee.std_logic_1164.all;

package sender_types is
  subtype byte is std_logic_vector(7 downto 0);
  subtype frame is std_logic_vector(15 downto 0);
  type bytes is array (natural range <>) of byte;
  type style is (plain, bold, blinking);
  type settings is record
    level : integer range 1 to 15;
    look : style;
  end record;
end;
