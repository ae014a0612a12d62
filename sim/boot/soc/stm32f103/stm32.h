/* The STM32F103, from RM0008. It is the high-density part, with 512 KiB of flash, 64 KiB of RAM and
 * ports A to G, so that a program for any smaller one runs too.
 *
 * Not modelled: USB, CAN, SDIO, the DAC and the FSMC; SPI and I2C as slaves; the timers' capture,
 * triggers and complementary outputs; bites of the watchdogs; Stop and Standby, which are sleep. */
#ifndef VITRINE_SIM_BOOT_SOC_STM32F103_STM32_H
#define VITRINE_SIM_BOOT_SOC_STM32F103_STM32_H

#include "sim/boot/cpu/cortex_m/cortex_m.h"
#include "sim/boot/parts/parts.h"

enum {
    STM32_RULE_NO_CLOCK,
    STM32_RULE_PIN_MODE,
    STM32_RULE_MODE_FAULT,
    STM32_RULE_SPI_OVERWRITE,
    STM32_RULE_CONSOLE_PIN,
    STM32_RULE_LARGER_PART,
    STM32_RULE_BOOT_LOADER,
    STM32_RULE_TRUNCATED,
    STM32_RULE_COUNT
};

extern const vit_rule stm32_rules[STM32_RULE_COUNT];

#define STM32_REPORT(machine, rule, ...)                                                           \
    boot_report(machine, &stm32_rules[STM32_RULE_##rule], __VA_ARGS__)

enum {
    STM32_FLASH = 0x08000000,
    STM32_FLASH_SIZE = 512 * 1024,
    STM32_RAM = 0x20000000,
    STM32_RAM_SIZE = 64 * 1024,
    STM32_PERIPHERALS = 0x40000000,
    STM32_CRYSTAL_HZ = 8000000
};

/* A peripheral's slot is its distance from the first in KiB, less the gap between the buses. That
 * is also its bit in RCC's registers for APB1, APB2 and AHB, set side by side. */
enum { STM32_SLOT_SIZE = 0x400, STM32_APB2 = 32, STM32_AHB = 64, STM32_SLOTS = 96 };
enum { STM32_SLOT_AFIO = STM32_APB2, STM32_SLOT_GPIOA = STM32_APB2 + 2 };

static inline unsigned stm32_slot_at(uint32_t address)
{
    return boot_field(address, 16, 2) * 32 + boot_field(address, 10, 5);
}

static inline uint32_t stm32_address_of(unsigned slot)
{
    return STM32_PERIPHERALS + (slot / 32 << 16) + slot % 32 * STM32_SLOT_SIZE;
}

enum { STM32_PORTS = 7, STM32_PORT_PINS = 16 };
#define PA(bit) (bit)
#define PB(bit) (16 + (bit))
#define PC(bit) (32 + (bit))
#define PD(bit) (48 + (bit))
#define PE(bit) (64 + (bit))

/* ---- State ---- */

typedef struct stm32_rcc {
    uint32_t cr, cfgr, cir, bdcr, csr;
    uint32_t resets[2], enables[3]; /* by bus */
    uint32_t starved[3];            /* those that were used while they had no clock */
    uint32_t source;                /* SWS */
    uint32_t pclk_hz[2], apb_shifts[2], rtc_hz;
    boot_clock timer_clocks[2];
} stm32_rcc;

typedef struct stm32_port {
    uint32_t cr[2], odr, lckr;
    uint32_t outputs, open_drain, alternate, pulled, analog; /* from `cr`, less JTAG's pins */
    uint32_t ever_outputs, moved,
        moved_again; /* the last two: in ODR, while they were no outputs */
} stm32_port;

typedef struct stm32_afio {
    uint32_t evcr, mapr, exticr[4], mapr2;
} stm32_afio;

typedef struct stm32_exti {
    uint32_t imr, emr, rtsr, ftsr, pr, levels;
} stm32_exti;

/* DMA1's channels are 1 to 7 and DMA2's 8 to 12. Channel 0 stands for none. */
enum { STM32_DMA_CHANNELS = 13 };

typedef struct stm32_channel {
    uint32_t ccr, cndtr, cpar, cmar, flags;
    uint32_t length;       /* CNDTR as it was written */
    const uint8_t *source; /* the whole transfer, if it lies in one memory */
} stm32_channel;

typedef struct stm32_spi {
    boot_spi master; /* first, for its callbacks */
    uint32_t cr1, cr2, crcpr, held_word;
    bool holds_word, mode_fault, saw_data;
} stm32_spi;

typedef struct stm32_i2c {
    uint32_t cr1, cr2, oar[2], ccr, trise, sr1, sr2;
    uint8_t dr, shifter, step;
    bool dr_full, acknowledged, saw_addr, addressed;
} stm32_i2c;

typedef struct stm32_usart {
    uint32_t brr, cr1, cr2, cr3, gtpr, dr;
    bool tc_cleared, rxne, idle, expects_idle;
    uint64_t next_byte_at;
    boot_uart line;
} stm32_usart;

enum { STM32_TIMER_CHANNELS = 4 };

typedef struct stm32_timer {
    uint32_t cr1, cr2, smcr, dier, sr, ccmr[2], ccer, psc, arr, rcr, ccr[STM32_TIMER_CHANNELS];
    uint32_t bdtr, dcr;
    uint32_t prescaler, reload, repeats; /* those in force until the next update event */
    uint32_t encoder_phase;
    boot_counter counter; /* it always counts up, through the period */
} stm32_timer;

typedef struct stm32_adc {
    uint32_t registers[20];
    unsigned position; /* in the regular sequence */
    bool converting;
} stm32_adc;

typedef struct stm32_rtc {
    uint32_t crh, crl, prl, alarm;
    boot_clock clock;
    boot_counter counter;
} stm32_rtc;

typedef struct stm32_flash {
    uint32_t acr, sr, cr, ar;
    uint8_t *bytes;
    uint32_t used, vectors; /* the addresses of the image's end, and of its vector table */
    uint32_t early_read;    /* past the end, by start-up code */
    bool is_large;
} stm32_flash;

enum { STM32_SPIS = 3, STM32_I2CS = 2, STM32_USARTS = 5, STM32_TIMERS = 8, STM32_ADCS = 3 };

typedef struct stm32 {
    stm32_rcc rcc;
    stm32_port ports[STM32_PORTS];
    stm32_afio afio;
    stm32_exti exti;
    stm32_channel channels[STM32_DMA_CHANNELS];
    stm32_spi spi[STM32_SPIS];
    stm32_i2c i2c[STM32_I2CS];
    stm32_usart usart[STM32_USARTS];
    stm32_timer timers[STM32_TIMERS];
    stm32_adc adc[STM32_ADCS];
    uint32_t crc;
    uint64_t irq_lines;

    /* A reset of the system leaves the rest alone. */
    stm32_rtc rtc;
    stm32_flash flash;
    uint32_t backup[48];
    uint32_t power[2], iwdg[4], wwdg[3], debug[2];
    boot_timer spi_alarms[STM32_SPIS], i2c_alarms[STM32_I2CS], usart_alarms[STM32_USARTS],
        timer_alarms[STM32_TIMERS], adc_alarms[STM32_ADCS], rtc_alarm;
} stm32;

static inline stm32 *stm32_of(boot_machine *machine)
{
    return boot_state(machine);
}

static inline void stm32_set_irq(boot_machine *machine, unsigned irq, bool level)
{
    uint64_t *lines = &stm32_of(machine)->irq_lines;
    if ((*lines >> irq & 1) != level) {
        *lines ^= UINT64_C(1) << irq;
        boot_cortex_m_set_lines(boot_running_core(machine), *lines);
    }
}

static inline bool stm32_has_clock(const stm32 *chip, unsigned slot)
{
    return chip->rcc.enables[slot / 32] >> slot % 32 & 1;
}

static inline bool stm32_is_in_reset(const stm32 *chip, unsigned slot)
{
    return slot < STM32_AHB && chip->rcc.resets[slot / 32] >> slot % 32 & 1;
}

/* For reads in the loops that set a display's pace. An assumption: that each takes this long. */
static inline void stm32_wait_for_bridge(boot_machine *machine, unsigned slot)
{
    enum { APB_CYCLES_A_READ = 2 };
    boot_cortex_m_spend(machine, (uint32_t)APB_CYCLES_A_READ
                                     << stm32_of(machine)->rcc.apb_shifts[slot / 32]);
}

/* Whether the pin is an output of whichever peripheral has it. */
static inline bool stm32_is_alternate(const stm32 *chip, unsigned pin)
{
    return chip->ports[pin / STM32_PORT_PINS].alternate >> pin % STM32_PORT_PINS & 1;
}

/* ---- Peripherals ----
 *
 * Each `update` applies a reset that RCC holds, follows the clocks and pins, serves DMA, and sets
 * the interrupt lines and its alarm. A peripheral that has several instances gets its own as the
 * state of its callbacks. */

boot_reader stm32_rcc_read, stm32_gpio_read, stm32_afio_read, stm32_exti_read, stm32_dma_read,
    stm32_spi_read, stm32_i2c_read, stm32_usart_read, stm32_timer_read, stm32_adc_read,
    stm32_rtc_read, stm32_plain_read, stm32_crc_read, stm32_flash_read, stm32_free_flash_read,
    stm32_signature_read;
boot_writer stm32_rcc_write, stm32_gpio_write, stm32_afio_write, stm32_exti_write, stm32_dma_write,
    stm32_spi_write, stm32_i2c_write, stm32_usart_write, stm32_timer_write, stm32_adc_write,
    stm32_rtc_write, stm32_plain_write, stm32_watchdog_write, stm32_crc_write, stm32_flash_write,
    stm32_free_flash_write;

/* rcc.c */
void stm32_rcc_reset(boot_machine *machine);
const char *stm32_why_disabled(boot_machine *machine, const boot_device *device);

/* gpio.c */
extern const boot_pinout stm32_pinout;
void stm32_gpio_update(boot_machine *machine);
/* Whether the debug port has the pin. */
bool stm32_is_jtag_pin(const stm32 *chip, unsigned pin);

/* exti.c */
void stm32_exti_update(boot_machine *machine);
/* An edge on one of the lines from 16 on, which come from inside the chip. */
void stm32_exti_pulse(boot_machine *machine, unsigned line);
bool stm32_exti_awaits_input(boot_machine *machine);

/* dma.c. A peripheral asks its channel for a word, or gives it one, naming its data register. Both
 * return false unless the channel is set up for that. Address 0 matches any register. */
bool stm32_dma_fetch(boot_machine *machine, unsigned channel, uint32_t address, uint32_t *word);
bool stm32_dma_deliver(boot_machine *machine, unsigned channel, uint32_t address, uint32_t word);
/* The words until the channel next sets a flag, or 0 if it is idle. */
uint32_t stm32_dma_words_to_flag(const stm32 *chip, unsigned channel);

void stm32_spi_update(boot_machine *machine);
void stm32_spi_flush(boot_machine *machine);
void stm32_i2c_update(boot_machine *machine);
void stm32_usart_update(boot_machine *machine);
bool stm32_usart_awaits_input(const stm32 *chip);
void stm32_timer_update(boot_machine *machine);
bool stm32_timer_awaits_input(const stm32 *chip);
void stm32_adc_update(boot_machine *machine);
void stm32_rtc_update(boot_machine *machine);

/* system.c: a store to flash. Returns whether the flash interface is set up for it. */
bool stm32_program_flash(boot_machine *machine, uint32_t address, unsigned size, uint32_t value);

/* loading.c */
bool stm32_load(boot_machine *machine, const boot_image *image, failure *why);
void stm32_map_foreign_registers(boot_machine *machine);
boot_reader stm32_unknown_read;
boot_writer stm32_unknown_write;

/* checks.c: what explains a panel that stayed blank. */
void stm32_finish(boot_machine *machine);

#endif
