/* Programs that keep an STM32F103 and an ST7789 busy for ever, on the tests' start-up code. */
#include "tests/stm32/firmware/chip.h"

enum { WIDTH = 240, SCK = 1 << 5, MOSI = 1 << 7, TXE = 2, BSY = 0x80 };

static uint8_t lines[2][2 * WIDTH];

static void draw(uint8_t *line, uint32_t row)
{
    for (uint32_t x = 0; x < 2 * WIDTH; x++) {
        line[x] = (uint8_t)(x * row >> 5);
    }
}

static void send_polled(uint8_t byte)
{
    SPI1->dr = byte;
    while ((SPI1->sr & (TXE | BSY)) != TXE) {
    }
}

static void send_by_hand(uint8_t byte)
{
    for (unsigned bit = 8; bit-- > 0;) {
        GPIOA->brr = SCK;
        GPIOA->bsrr = byte >> bit & 1 ? MOSI : MOSI << 16;
        GPIOA->bsrr = SCK;
    }
}

/* SPI1 runs at 18 MHz. The panel is woken, and then takes pixels. */
static void open_panel(uint32_t pin_mode, void (*send)(uint8_t byte))
{
    RCC->apb2enr |= SPI1EN;
    set_mode(GPIOB, 0, OUTPUT);
    set_mode(GPIOA, 5, pin_mode);
    set_mode(GPIOA, 7, pin_mode);
    SPI1->cr1 = 0x034C;
    send(0x3A);
    GPIOB->odr = 1;
    send(0x55);
    GPIOB->odr = 0;
    send(0x11);
    send(0x29);
    send(0x2C);
    GPIOB->odr = 1;
}

static void stream(uint32_t pin_mode, void (*send)(uint8_t byte))
{
    open_panel(pin_mode, send);
    for (uint32_t row = 0;; row++) {
        draw(lines[0], row);
        for (unsigned i = 0; i < sizeof lines[0]; i++) {
            send(lines[0][i]);
        }
    }
}

void polled(void)
{
    stream(ALTERNATE, send_polled);
}

void by_hand(void)
{
    stream(OUTPUT, send_by_hand);
}

/* The core keeps drawing one line while DMA sends the other. */
void by_dma(void)
{
    open_panel(ALTERNATE, send_polled);
    SPI1->cr2 = 2;
    for (uint32_t row = 0;; row++) {
        start_dma(3, &SPI1->dr, lines[row % 2], sizeof lines[0], DMA_OUT | DMA_MINC);
        while (DMA1->channels[2].cndtr != 0) {
            draw(lines[!(row % 2)], row);
        }
    }
}
