/* For the small programs that test the STM32F103's models: its registers, from RM0008, and what
 * start.c offers. A program is a function, and PROGRAM names the one to run. */
#ifndef VITRINE_TESTS_STM32_FIRMWARE_CHIP_H
#define VITRINE_TESTS_STM32_FIRMWARE_CHIP_H

#include <stdbool.h>
#include <stdint.h>

typedef volatile uint32_t reg;

/* clang-format off */
typedef struct { reg cr, cfgr, cir, apb2rstr, apb1rstr, ahbenr, apb2enr, apb1enr, bdcr, csr; } rcc;
typedef struct { reg cr[2], idr, odr, bsrr, brr; } gpio;
typedef struct { reg evcr, mapr, exticr[4]; } afio;
typedef struct { reg imr, emr, rtsr, ftsr, swier, pr; } exti;
typedef struct { reg cr1, cr2, sr, dr; } spi;
typedef struct { reg cr1, cr2, oar1, oar2, dr, sr1, sr2, ccr; } i2c;
typedef struct { reg sr, dr, brr, cr1, cr2, cr3; } usart;
typedef struct { reg isr, ifcr; struct { reg ccr, cndtr, cpar, cmar, unused; } channels[7]; } dma;
typedef struct { reg cr1, cr2, smcr, dier, sr, egr, ccmr[2], ccer, cnt, psc, arr, rcr, ccr[4], bdtr; } timer;
typedef struct { reg sr, cr1, cr2, unused[8], sqr1, sqr2, sqr3, injected[5], dr; } adc;
typedef struct { reg crh, crl, prlh, prll, divh, divl, cnth, cntl, alrh, alrl; } rtc;
typedef struct { reg acr, keyr, optkeyr, sr, cr, ar; } flash;
/* clang-format on */

#define TIM2 ((timer *)0x40000000)
#define TIM3 ((timer *)0x40000400)
#define RTC ((rtc *)0x40002800)
#define SPI2 ((spi *)0x40003800)
#define I2C1 ((i2c *)0x40005400)
#define AFIO ((afio *)0x40010000)
#define EXTI ((exti *)0x40010400)
#define GPIOA ((gpio *)0x40010800)
#define GPIOB ((gpio *)0x40010C00)
#define ADC1 ((adc *)0x40012400)
#define TIM1 ((timer *)0x40012C00)
#define SPI1 ((spi *)0x40013000)
#define USART1 ((usart *)0x40013800)
#define DMA1 ((dma *)0x40020000)
#define RCC ((rcc *)0x40021000)
#define FLASH ((flash *)0x40022000)
#define WORD(address) (*(reg *)(address))
#define CYCLES WORD(0xE0001004)

enum { INPUT = 4, PULLED = 8, OUTPUT = 3, ALTERNATE = 11, ALTERNATE_OPEN_DRAIN = 15 };
enum { CYCLES_A_US = 72, SPI1EN = 1 << 12, I2C1EN = 1 << 21 };
enum { DMA_EN = 1, DMA_TCIE = 2, DMA_HTIE = 4, DMA_OUT = 0x10, DMA_CIRC = 0x20, DMA_MINC = 0x80 };

/* Before a program starts, the core runs at 72 MHz and APB1 at 36 MHz, USART1 prints, and ports A
 * and B, AFIO and DMA1 have their clocks. */
void set_mode(gpio *port, unsigned pin, uint32_t mode);
void say(const char *text);
/* In hexadecimal, and a space. */
void show(uint32_t value);
void await(const reg *status, uint32_t bits);
void pause_us(uint32_t microseconds);
void attach(unsigned irq, void (*handler)(void));
void start_dma(unsigned channel, const reg *data, const volatile void *memory, uint32_t count,
               uint32_t control);

static inline void sleep(void)
{
    __asm__ volatile("wfi" ::: "memory");
}

#endif
