/* Firmware in which another device uses SPI1 before and after the display's turn. */
#include "hal/hw/pic32mx/spi.h"
#include "hal/hw/pic32mx/timer.h"
#include "hal/hw/pic32mx/uart.h"
#include "targets/micromite/wiring.h"

#define SPI1CON (*(volatile uint32_t *)0xBF805800U)
#define SPI1STAT (*(volatile uint32_t *)0xBF805810U)
#define SPI1BUF (*(volatile uint32_t *)0xBF805820U)
#define SPI1BRG (*(volatile uint32_t *)0xBF805830U)
#define SPI1CON2 (*(volatile uint32_t *)0xBF805840U)
#define LATB (*(volatile uint32_t *)0xBF886130U)

#define SAY(console, text) (console).write((console).context, text, sizeof(text) - 1)

/* 16-bit words in mode 3. A divider of 0 is a setting like any other. */
enum { OTHER_CON = 0x8460, OTHER_CON2 = 0x0C00, OTHER_BRG = 0, ENTIRE_DISPLAY_ON_TWICE = 0xA5A5 };

int main(void)
{
    static pic32_spi spi = {.pbclk_hz = MICROMITE_CLOCK_HZ,
                            .chip_select = MICROMITE_PIN_CS,
                            .data_command = MICROMITE_PIN_DC};
    static pic32_timer timer;
    vit_time time = pic32_timer_start(&timer, MICROMITE_CLOCK_HZ);
    pic32_map_output(MICROMITE_PIN_TX, PIC32_U1TX);
    pic32_map_u1rx(MICROMITE_U1RX);
    vit_console console = pic32_uart1_start(MICROMITE_CLOCK_HZ, MICROMITE_BAUD);
    pic32_pin_output(MICROMITE_PIN_MOSI, false);
    pic32_map_output(MICROMITE_PIN_MOSI, PIC32_SDO1);
    vit_serial serial = pic32_spi1_four_wire(&spi);

    SPI1CON2 = OTHER_CON2;
    SPI1BRG = OTHER_BRG;
    SPI1CON = OTHER_CON;
    SPI1BUF = ENTIRE_DISPLAY_ON_TWICE;
    serial.begin(serial.context, 1000000);
    serial.write(serial.context, VIT_COMMAND, (const uint8_t[]){0x81, 66}, 2);
    serial.end(serial.context);
    if (SPI1CON == OTHER_CON && SPI1CON2 == OTHER_CON2 && SPI1BRG == OTHER_BRG && !(SPI1STAT & 1)) {
        SAY(console, "restored, ");
    }
    SPI1BUF = ENTIRE_DISPLAY_ON_TWICE;
    if (LATB & 1U << 6) {
        SAY(console, "deselected, ");
    }

    /* The script types at 5 ms. */
    int typed = -1;
    while (typed < 0) {
        typed = console.read(console.context);
    }
    uint32_t now = time.now_us(time.context);
    if (now > 4900 && now < 5400) {
        SAY(console, "on time, ");
    }
    return console.write(console.context, &(char){(char)typed}, 1);
}
