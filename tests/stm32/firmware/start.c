/* Start-up code and helpers. The programs have no initialised variables. */
#include "tests/stm32/firmware/chip.h"

#ifndef PROGRAM
#define PROGRAM program
#endif

void PROGRAM(void);

static _Alignas(512) void (*handlers[16 + 60])(void);

void set_mode(gpio *port, unsigned pin, uint32_t mode)
{
    port->cr[pin / 8] = (port->cr[pin / 8] & ~(15U << pin % 8 * 4)) | mode << pin % 8 * 4;
}

void await(const reg *status, uint32_t bits)
{
    while ((*status & bits) != bits) {
    }
}

void pause_us(uint32_t microseconds)
{
    for (const uint32_t start = CYCLES; CYCLES - start < microseconds * CYCLES_A_US;) {
    }
}

void say(const char *text)
{
    for (; *text != '\0'; text++) {
        await(&USART1->sr, 0x80);
        USART1->dr = (uint8_t)*text;
    }
}

void show(uint32_t value)
{
    for (int shift = 28; shift >= 0; shift -= 4) {
        if (value >> shift != 0 || shift == 0) {
            say((const char[]){"0123456789ABCDEF"[value >> shift & 15], '\0'});
        }
    }
    say(" ");
}

void attach(unsigned irq, void (*handler)(void))
{
    handlers[16 + irq] = handler;
    WORD(0xE000ED08) = (uint32_t)(uintptr_t)handlers;
    WORD(0xE000E100 + irq / 32 * 4) = 1U << irq % 32;
}

void start_dma(unsigned channel, const reg *data, const volatile void *memory, uint32_t count,
               uint32_t control)
{
    DMA1->channels[channel - 1].ccr = 0;
    DMA1->channels[channel - 1].cpar = (uint32_t)(uintptr_t)data;
    DMA1->channels[channel - 1].cmar = (uint32_t)(uintptr_t)memory;
    DMA1->channels[channel - 1].cndtr = count;
    DMA1->channels[channel - 1].ccr = control | DMA_EN;
}

static void spin(void)
{
    for (;;) {
    }
}

static void start(void)
{
    for (reg *word = &WORD(0x20000000); word < &WORD(0x20002000); word++) {
        *word = 0;
    }
    RCC->cr |= 1 << 16;
    await(&RCC->cr, 1 << 17);
    FLASH->acr = 0x12;
    RCC->cfgr = 7 << 18 | 1 << 16 | 4 << 8;
    /* PLLON, through its bit-band alias. */
    WORD(0x42420060) = 1;
    await(&RCC->cr, 1 << 25);
    RCC->cfgr |= 2;
    await(&RCC->cfgr, 8);
    RCC->apb2enr = 1 << 14 | 0x0D;
    RCC->ahbenr |= 1;
    set_mode(GPIOA, 9, ALTERNATE);
    USART1->brr = 72;
    USART1->cr1 = 0x200C;
    WORD(0xE000EDFC) = 1 << 24;
    WORD(0xE0001000) = 1;
    PROGRAM();
    spin();
}

__attribute__((section(".vectors"), used)) static void (*const vectors[])(void) = {
    (void (*)(void))0x20005000, start, spin, spin, spin, spin, spin};
