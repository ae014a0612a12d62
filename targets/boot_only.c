/* Boards that only boot other people's images. Each is a row: a SoC, a panel and its pins. */
#include "sim/target.h"

#define SPI_BUSES (VIT_BUS_BIT(VIT_SIM_SPI4) | VIT_BUS_BIT(VIT_SIM_SPI9))
#define I2C_BUS VIT_BUS_BIT(VIT_SIM_I2C)
#define ARDUINO_BOARD                                                                              \
    .default_panel = "ssd1306-128x64", .buses = SPI_BUSES | I2C_BUS, .default_bus = VIT_SIM_I2C,   \
    .wiring_note = "give a parallel bus with --pins", .other_pins = "led=13",                      \
    .takes_any_wiring = true, .board_colour = 0x00687A
#define LEONARDO_PINS                                                                              \
    .numbered_pins = "PD2 PD3 PD1 PD0 PD4 PC6 PD7 PE6 PB4 PB5 PB6 PB7 PD6 PC7 PB3 PB1 PB2 PB0 "    \
                     "PF7 PF6 PF5 PF4 PF1 PF0",                                                    \
    .analog_pins = "PF7 PF6 PF5 PF4 PF1 PF0 PD4 PD7 PB4 PB5 PB6 PD6"

const target boot_only_targets[] = {
    {.name = "mega",
     .summary = "Arduino Mega: a 16 MHz ATmega2560",
     .soc = "atmega2560",
     .sockets = (const target_socket[]){{I2C_BUS, .pins = "scl=21,sda=20"},
                                        {SPI_BUSES, .pins = "clk=52,mosi=51,cs=10,dc=9,rst=8"},
                                        {0}},
     .numbered_pins = "PE0 PE1 PE4 PE5 PG5 PE3 PH3 PH4 PH5 PH6 PB4 PB5 PB6 PB7 PJ1 PJ0 PH1 PH0 PD3 "
                      "PD2 PD1 PD0 PA0 PA1 PA2 PA3 PA4 PA5 PA6 PA7 PC7 PC6 PC5 PC4 PC3 PC2 PC1 PC0 "
                      "PD7 PG2 PG1 PG0 PL7 PL6 PL5 PL4 PL3 PL2 PL1 PL0 PB3 PB2 PB1 PB0 PF0 PF1 PF2 "
                      "PF3 PF4 PF5 PF6 PF7 PK0 PK1 PK2 PK3 PK4 PK5 PK6 PK7",
     .analog_pins = "PF0 PF1 PF2 PF3 PF4 PF5 PF6 PF7 PK0 PK1 PK2 PK3 PK4 PK5 PK6 PK7",
     ARDUINO_BOARD},
    {.name = "leonardo",
     .summary = "Arduino Leonardo or Micro: a 16 MHz ATmega32U4 with USB serial",
     .soc = "atmega32u4",
     .sockets = (const target_socket[]){{I2C_BUS, .pins = "scl=3,sda=2"},
                                        {SPI_BUSES, .pins = "clk=15,mosi=16,cs=10,dc=9,rst=8"},
                                        {0}},
     LEONARDO_PINS,
     ARDUINO_BOARD},
    {.name = "arduboy",
     .summary = "Arduboy: a 16 MHz ATmega32U4 with an OLED and six buttons",
     .soc = "atmega32u4",
     .default_panel = "ssd1306-128x64",
     .buses = VIT_BUS_BIT(VIT_SIM_SPI4),
     .default_bus = VIT_SIM_SPI4,
     .wiring_note = "its OLED is on 4-wire SPI",
     .runs_on_battery = true,
     .sockets =
         (const target_socket[]){{SPI_BUSES, .pins = "clk=PB1,mosi=PB2,cs=PD6,dc=PD4,rst=PD7"},
                                 {0}},
     .other_pins = "up=PF7,right=PF6,left=PF5,down=PF4,button1=PE6,button2=PB4",
     .board_colour = 0x24262B,
     LEONARDO_PINS},
    {.name = NULL},
};
