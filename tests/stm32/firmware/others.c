/* Programs for everything but the panel's bus. Each prints what it finds. */
#include "tests/stm32/firmware/chip.h"

static volatile uint32_t count;

static uint32_t microseconds_until(const reg *status, uint32_t bits)
{
    const uint32_t start = CYCLES;
    await(status, bits);
    return (CYCLES - start + CYCLES_A_US / 2) / CYCLES_A_US;
}

/* ---- Timers. With APB1 divided, they run at twice its speed. ---- */

static void start_timer(timer *which, uint32_t period_us, uint32_t control)
{
    RCC->apb1enr |= 3;
    RCC->apb2enr |= 1 << 11;
    which->psc = CYCLES_A_US - 1;
    which->arr = period_us - 1;
    which->egr = 1;
    which->sr = 0;
    which->cr1 = control | 1;
}

void timer_flags(void)
{
    start_timer(TIM2, 0x1000, 0);
    TIM2->ccr[1] = 0x400;
    const uint32_t match = microseconds_until(&TIM2->sr, 4);
    const uint32_t update = microseconds_until(&TIM2->sr, 1);
    show((match + 8) >> 4);
    show((update + 8) >> 4);
}

/* The prescaler is loaded only by an update event. */
void timer_prescaler_waits(void)
{
    RCC->apb1enr = 1;
    TIM2->psc = 15;
    TIM2->arr = 0x100 * CYCLES_A_US - 1;
    TIM2->cr1 = 1;
    const uint32_t first = microseconds_until(&TIM2->sr, 1);
    TIM2->sr = 0;
    const uint32_t second = microseconds_until(&TIM2->sr, 1);
    show((first + 8) >> 4);
    show((second + 8) >> 4);
}

void timer_down_once(void)
{
    start_timer(TIM2, 0x1000, 0);
    TIM2->cr1 = 0x19;
    TIM2->cnt = 0x880;
    pause_us(0x400);
    show(TIM2->cnt >> 8);
    while (TIM2->cr1 & 1) {
    }
    show(TIM2->cnt);
}

static void count_update(void)
{
    TIM1->sr = 0;
    count++;
}

/* Every fourth period of 1 ms interrupts. */
void timer_repeats(void)
{
    RCC->apb2enr |= 1 << 11;
    TIM1->rcr = 3;
    start_timer(TIM1, 1000, 0);
    attach(25, count_update);
    TIM1->dier = 1;
    pause_us(66000);
    TIM1->cr1 = 0;
    show(count);
}

/* A quarter, on PB1. */
void timer_dims(void)
{
    start_timer(TIM3, 100, 0);
    TIM3->ccmr[1] = 0x6000;
    TIM3->ccr[3] = 25;
    TIM3->ccer = 0x1000;
    set_mode(GPIOB, 1, ALTERNATE);
}

/* ---- Inputs ---- */

void timer_follows_encoder(void)
{
    RCC->apb1enr = 2;
    TIM3->ccmr[0] = 0x0101;
    TIM3->smcr = 3;
    TIM3->cr1 = 1;
    pause_us(100000);
    show(TIM3->cnt);
    pause_us(100000);
    show(TIM3->cnt);
}

static void note_key(void)
{
    show(EXTI->pr);
    show(GPIOB->idr >> 12 & 1);
    EXTI->pr = 1 << 12;
}

void key_interrupts(void)
{
    set_mode(GPIOB, 12, PULLED);
    GPIOB->bsrr = 1 << 12;
    AFIO->exticr[3] = 1;
    EXTI->ftsr = EXTI->imr = 1 << 12;
    attach(40, note_key);
    for (;;) {
        sleep();
    }
}

void key_is_pulled_down(void)
{
    set_mode(GPIOB, 12, PULLED);
    show(GPIOB->idr >> 12 & 1);
    await(&GPIOB->idr, 1 << 12);
    say("pressed");
}

static void echo(void)
{
    const uint32_t status = USART1->sr;
    const uint32_t byte = USART1->dr;
    USART1->dr = status & 0x20 ? byte - 'a' + 'A' : '.';
}

void usart_echoes(void)
{
    attach(37, echo);
    USART1->cr1 |= 0x30;
}

/* A byte takes 10 microseconds. */
void usart_by_dma(void)
{
    USART1->cr3 = 0x80;
    USART1->sr = 0;
    start_dma(4, &USART1->dr, "by DMA: ", 8, DMA_OUT | DMA_MINC);
    show((microseconds_until(&USART1->sr, 0x40) + 5) / 10);
}

/* ---- The rest ---- */

void dma_copies(void)
{
    static const uint16_t halves[] = {0x1234, 0x5678};
    static reg words[2];
    start_dma(1, (const reg *)halves, words, 2, 0x49C0);
    show(words[1]);
    show(DMA1->isr);
    DMA1->ifcr = 1;
    start_dma(1, words, &WORD(0x30000000), 1, 0x4000);
    show(DMA1->isr);
}

void adc_scans(void)
{
    static volatile uint16_t results[2];
    RCC->apb2enr |= 1 << 9;
    ADC1->cr2 = 5;
    while (ADC1->cr2 & 4) {
    }
    ADC1->cr1 = 1 << 8;
    ADC1->sqr1 = 1 << 20;
    ADC1->sqr3 = 17 << 5 | 3;
    start_dma(1, &ADC1->dr, results, 2, 0x500 | DMA_MINC | DMA_CIRC);
    ADC1->cr2 = 0x5E0103;
    for (unsigned rounds = 0; rounds < 3; rounds++) {
        await(&DMA1->isr, 2);
        DMA1->ifcr = 1;
    }
    show(results[0]);
    show(results[1]);
}

static void note_second(void)
{
    show(RTC->cnth << 16 | RTC->cntl);
    show(RTC->crl & 3);
    RTC->crh = RTC->crl & 2 ? 0 : 1;
    RTC->crl = 0;
}

void rtc_counts(void)
{
    RCC->bdcr = 0x8101;
    await(&RCC->bdcr, 2);
    await(&RTC->crl, 0x28);
    RTC->prll = 32767;
    RTC->cntl = 0xFFFF;
    RTC->alrh = 1;
    RTC->alrl = 0;
    attach(3, note_second);
    RTC->crh = 1;
}

void flash_is_programmed(void)
{
    volatile uint16_t *setting = (volatile uint16_t *)0x0800FC00;
    FLASH->keyr = 0x45670123;
    FLASH->keyr = 0xCDEF89AB;
    FLASH->cr = 1;
    *setting = 0x1234;
    show(*setting);
    FLASH->ar = 0x0800FC00;
    FLASH->cr = 0x42;
    show(*setting);
    show(FLASH->sr);
}

/* The value is that of CRC-32/MPEG-2 for the bytes 12h 34h 56h 78h. */
void crc_sums(void)
{
    RCC->ahbenr |= 0x40;
    WORD(0x40023000) = 0x12345678;
    show(WORD(0x40023000));
}

void resets(void)
{
    RCC->apb1enr = 1 << 27 | 1;
    show(RCC->csr >> 24);
    TIM2->arr = 5;
    RCC->apb1rstr = 1;
    RCC->apb1rstr = 0;
    show(TIM2->arr);
    if (WORD(0x40006C04)++ == 0) {
        WORD(0xE000ED0C) = 0x05FA0004;
    }
}

void for_an_f4(void)
{
    WORD(0x40023830) = 1;
}

void for_an_f0(void)
{
    show(WORD(0x48000000));
}
