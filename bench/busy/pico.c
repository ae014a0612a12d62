/* Programs that keep an RP2040 and an ST7789 busy for ever. They run from RAM, at 125 MHz. */
#include <stdint.h>

#define REG(address) (*(volatile uint32_t *)(address))
#define SPI(offset) REG(0x4003C000 + (offset))
#define PIO(offset) REG(0x50200000 + (offset))
#define DMA(offset) REG(0x50000000 + (offset))

enum { WIDTH = 240, CLOCK = 18, DATA = 19, DC = 20, USE_SPI = 1, USE_SIO = 5, USE_PIO = 6 };

static uint8_t lines[2][2 * WIDTH];

static void draw(uint8_t *line, uint32_t row)
{
    for (uint32_t x = 0; x < 2 * WIDTH; x++) {
        line[x] = (uint8_t)(x * row >> 5);
    }
}

static void give_pin(uint32_t pin, uint32_t function)
{
    REG(0x40014004 + 8 * pin) = function;
}

static void send(uint8_t byte)
{
    while (!(SPI(0xC) & 2)) {
    }
    SPI(8) = byte;
}

static void send_alone(uint32_t dc, uint8_t byte)
{
    REG(0xD0000010) = dc << DC;
    send(byte);
    while (SPI(0xC) & 16) {
    }
}

/* SPI0 runs at 31 MHz. The panel is woken, and then takes pixels. */
static void open_panel(void)
{
    REG(0x4000C000) = 0;
    REG(0x40028008) = 125;
    REG(0x4002800C) = 0x62000;
    REG(0x40028004) = 0;
    REG(0x4000803C) = 1;
    REG(0x40008048) = 0x800;
    REG(0xD0000020) = 1 << DC;
    give_pin(DC, USE_SIO);
    give_pin(CLOCK, USE_SPI);
    give_pin(DATA, USE_SPI);
    SPI(0) = 7;
    SPI(0x10) = 4;
    SPI(4) = 2;
    send_alone(0, 0x3A);
    send_alone(1, 0x55);
    send_alone(0, 0x11);
    send_alone(0, 0x29);
    send_alone(0, 0x2C);
    REG(0xD0000010) = 1 << DC;
}

void polled(void)
{
    open_panel();
    for (uint32_t row = 0;; row++) {
        draw(lines[0], row);
        for (unsigned i = 0; i < sizeof lines[0]; i++) {
            send(lines[0][i]);
        }
    }
}

/* The core keeps drawing one line while DMA sends the other. */
static void stream(uint32_t target, uint32_t dreq)
{
    for (uint32_t row = 0;; row++) {
        DMA(0) = (uint32_t)(uintptr_t)lines[row % 2];
        DMA(4) = target;
        DMA(8) = sizeof lines[0];
        DMA(0xC) = 1 | 1 << 4 | dreq << 15;
        while (DMA(0xC) & 1 << 24) {
            draw(lines[!(row % 2)], row);
        }
    }
}

void by_dma(void)
{
    open_panel();
    SPI(0x24) = 2;
    stream(0x4003C008, 16);
}

/* out pins, 1 side 0; nop side 1 */
static void start_pio(uint32_t divider)
{
    open_panel();
    PIO(0x48) = 0x6001;
    PIO(0x4C) = 0xB042;
    PIO(0xC8) = divider << 16;
    PIO(0xCC) = 1 << 12;
    PIO(0xD0) = 8 << 25 | 1 << 17;
    PIO(0xDC) = 1 << 29 | 2 << 26 | 1 << 20 | CLOCK << 10 | CLOCK << 5 | DATA;
    PIO(0xD8) = 0xE083;
    give_pin(CLOCK, USE_PIO);
    give_pin(DATA, USE_PIO);
    PIO(0) = 1;
}

/* At the same 31 MHz. */
void by_pio(void)
{
    start_pio(2);
    stream(0x50200010, 0);
}

/* At 62.5 MHz, with the core working out each byte as the FIFO has room. */
void polled_pio(void)
{
    start_pio(1);
    for (uint32_t row = 0;; row++) {
        for (uint32_t x = 0; x < 2 * WIDTH; x++) {
            while (PIO(4) & 1 << 16) {
            }
            PIO(0x10) = x * row << 19;
        }
    }
}
