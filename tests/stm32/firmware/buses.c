/* Programs that reach an SSD1306 over SPI, I2C or plain pins. Each sets the contrast to 66. */
#include "tests/stm32/firmware/chip.h"

enum {
    MASTER = 0x0344,
    BY_8 = 2 << 3,
    WIDE = 1 << 11,
    SSI = 1 << 8,
    RXNE = 1,
    TXE = 2,
    BSY = 0x80
};
enum { CS = 1 << 4, DC = 1 << 0 };

static const uint8_t contrast[] = {0x81, 66};
static volatile unsigned done;

/* ---- SPI1 on PA5 and PA7, with select on PA4 and D/C on PB0 ---- */

static void open_spi(uint32_t control)
{
    RCC->apb2enr |= SPI1EN;
    GPIOA->bsrr = CS;
    set_mode(GPIOA, 4, OUTPUT);
    set_mode(GPIOB, 0, OUTPUT);
    set_mode(GPIOA, 5, ALTERNATE);
    set_mode(GPIOA, 7, ALTERNATE);
    SPI1->cr1 = control;
    GPIOA->brr = CS;
}

static void drain(const spi *port)
{
    while ((port->sr & (TXE | BSY)) != TXE) {
    }
}

static void send_contrast(spi *port)
{
    for (unsigned i = 0; i < sizeof contrast; i++) {
        await(&port->sr, TXE);
        port->dr = contrast[i];
    }
    drain(port);
}

void spi_polled(void)
{
    open_spi(MASTER | BY_8);
    send_contrast(SPI1);
    /* TXE, RXNE and OVR; then DR, and SR before and after that clears OVR. */
    show(SPI1->sr);
    show(SPI1->dr);
    show(SPI1->sr);
    show(SPI1->sr);
}

void spi_wide(void)
{
    open_spi(MASTER | 7 << 3 | WIDE);
    const uint32_t start = CYCLES;
    SPI1->dr = 0x8142;
    await(&SPI1->sr, RXNE);
    show((CYCLES - start) / 256);
}

static void feed_spi(void)
{
    SPI1->dr = contrast[done++];
    SPI1->cr2 = done < sizeof contrast ? 0x80 : 0;
}

void spi_by_interrupt(void)
{
    open_spi(MASTER | BY_8);
    attach(35, feed_spi);
    SPI1->cr2 = 0x80;
    drain(SPI1);
}

static void note_dma(void)
{
    show(DMA1->isr >> 8);
    DMA1->ifcr = 1 << 8;
    done++;
}

/* 1024 bytes at 9 MHz take 910 microseconds. */
void spi_by_dma(void)
{
    static uint8_t picture[1024];
    open_spi(MASTER | BY_8);
    send_contrast(SPI1);
    GPIOB->bsrr = DC;
    attach(13, note_dma);
    start_dma(3, &SPI1->dr, picture, sizeof picture, DMA_OUT | DMA_MINC | DMA_TCIE | DMA_HTIE);
    const uint32_t start = CYCLES;
    SPI1->cr2 = 2;
    while (done < 2) {
        sleep();
    }
    drain(SPI1);
    show((CYCLES - start) / CYCLES_A_US / 100);
}

void spi_both_ways_by_dma(void)
{
    static volatile uint8_t heard[2];
    open_spi(MASTER | BY_8);
    start_dma(2, &SPI1->dr, heard, sizeof heard, DMA_MINC);
    start_dma(3, &SPI1->dr, contrast, sizeof contrast, DMA_OUT | DMA_MINC);
    SPI1->cr2 = 3;
    await(&DMA1->isr, 0x20);
    show(heard[1]);
    show(SPI1->sr);
}

/* Another device is selected by PA3, and sent what would light every pixel. */
void spi_shared(void)
{
    open_spi(MASTER | BY_8);
    GPIOA->bsrr = CS;
    set_mode(GPIOA, 3, OUTPUT);
    SPI1->dr = 0xA5;
    drain(SPI1);
    GPIOA->bsrr = CS << 16 | 1 << 3;
    send_contrast(SPI1);
}

static void send_on_remapped_pins(uint32_t mapping)
{
    open_spi(MASTER | BY_8);
    AFIO->mapr = mapping;
    set_mode(GPIOB, 3, ALTERNATE);
    set_mode(GPIOB, 5, ALTERNATE);
    send_contrast(SPI1);
}

void spi_remapped(void)
{
    send_on_remapped_pins(2 << 24 | 1);
}

void spi2_with_its_own_select(void)
{
    RCC->apb1enr = 1 << 14;
    set_mode(GPIOB, 0, OUTPUT);
    GPIOB->cr[1] = 0xB4BB4444;
    SPI2->cr2 = 4;
    SPI2->cr1 = 0x44;
    send_contrast(SPI2);
}

/* ---- Mistakes ---- */

void spi_under_jtag(void)
{
    send_on_remapped_pins(1);
}

void spi_with_no_clock(void)
{
    open_spi(0);
    RCC->apb2enr &= ~(uint32_t)SPI1EN;
    SPI1->cr1 = MASTER;
    send_contrast(SPI1);
}

void spi_clock_pin_as_output(void)
{
    open_spi(MASTER | BY_8);
    set_mode(GPIOA, 5, OUTPUT);
    send_contrast(SPI1);
}

void spi_without_ssi(void)
{
    open_spi(MASTER & ~SSI);
    show(SPI1->sr);
}

void spi_without_waiting(void)
{
    open_spi(MASTER | 7 << 3);
    for (unsigned i = 0; i < 3; i++) {
        SPI1->dr = 0xE3;
    }
}

/* ---- By hand: the clock is PB3, the data PB5 and D/C PB0 ---- */

static void clock_by_hand(uint32_t mapping, uint32_t clock_mode)
{
    AFIO->mapr = mapping;
    set_mode(GPIOB, 0, OUTPUT);
    set_mode(GPIOB, 3, clock_mode);
    set_mode(GPIOB, 5, OUTPUT);
    for (unsigned bit = 16; bit-- > 0;) {
        GPIOB->bsrr = (1 << 3 | 1 << 5) << 16 | (0x8142U >> bit & 1) << 5;
        GPIOB->odr |= 1 << 3;
    }
}

void by_hand(void)
{
    clock_by_hand(2 << 24, OUTPUT);
}

void by_hand_under_jtag(void)
{
    clock_by_hand(0, OUTPUT);
}

void by_hand_on_an_input(void)
{
    clock_by_hand(2 << 24, INPUT);
}

void by_hand_with_no_clock(void)
{
    RCC->apb2enr &= ~8U;
    clock_by_hand(2 << 24, OUTPUT);
}

/* ---- I2C1 on PB6 and PB7, at 400 kHz ---- */

enum { START = 0x101, STOP = 0x201, SB = 1, ADDR = 2, BTF = 4, AF = 0x400 };

static const uint8_t message[] = {0x00, 0x81, 66};

static void open_i2c(uint32_t pin_mode)
{
    RCC->apb1enr = I2C1EN;
    set_mode(GPIOB, 6, pin_mode);
    set_mode(GPIOB, 7, pin_mode);
    I2C1->ccr = 0x8000 | 30;
    I2C1->cr1 = 1;
}

/* Returns SR2 and SR1, as the vendor's library joins them. */
static uint32_t address(uint32_t byte)
{
    I2C1->cr1 = START;
    await(&I2C1->sr1, SB);
    I2C1->dr = byte;
    while (!(I2C1->sr1 & (ADDR | AF))) {
    }
    const uint32_t status = I2C1->sr1;
    return I2C1->sr2 << 16 | status;
}

static void stop(void)
{
    I2C1->sr1 = 0;
    I2C1->cr1 = STOP;
    while (I2C1->sr2 != 0) {
    }
}

/* A sensor that is not there, and then the panel. */
void i2c_polled(void)
{
    open_i2c(ALTERNATE_OPEN_DRAIN);
    show(address(0xD0));
    stop();
    show(address(0x78));
    for (unsigned i = 0; i < sizeof message; i++) {
        await(&I2C1->sr1, 0x80);
        I2C1->dr = message[i];
    }
    await(&I2C1->sr1, BTF);
    show(I2C1->sr1);
    stop();
}

static void serve_i2c(void)
{
    const uint32_t status = I2C1->sr1;
    if (status & SB) {
        I2C1->dr = 0x78;
    } else if (status & ADDR) {
        (void)I2C1->sr2;
    } else {
        I2C1->cr1 = STOP;
        show(DMA1->channels[5].cndtr);
    }
}

void i2c_by_dma(void)
{
    open_i2c(ALTERNATE_OPEN_DRAIN);
    attach(31, serve_i2c);
    start_dma(6, &I2C1->dr, message, sizeof message, DMA_OUT | DMA_MINC);
    I2C1->cr2 = 0x0A00;
    I2C1->cr1 = START;
}

void i2c_pins_as_outputs(void)
{
    open_i2c(OUTPUT);
    show(address(0x78) & AF);
}
