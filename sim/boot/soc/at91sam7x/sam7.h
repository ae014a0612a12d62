/* Register models of the AT91SAM7X256.
 *
 * Time inside the chip is a count of master clock cycles, so counters stay right when the clock
 * changes.
 *
 * Not modelled: the ADC, EMAC, USB, CAN, TWI, SSC and RTT; the SD card; programming the flash; the
 * SAM-BA ROM; resets; external interrupt pins; capture, external clocks and up-down counting in the
 * TC; the PWM's counters and interrupts; slave mode in the SPI; receiving by PDC on a UART. */
#ifndef VITRINE_SIM_BOOT_SOC_AT91SAM7X_SAM7_H
#define VITRINE_SIM_BOOT_SOC_AT91SAM7X_SAM7_H

#include "sim/boot/cpu/unicorn_cores.h"
#include "sim/boot/parts/parts.h"

enum {
    SAM7_SLOW_HZ = 32768, /* nominal: it is an RC oscillator */
    SAM7_FLASH = 0x00100000,
    SAM7_FLASH_SIZE = 256 * 1024,
    SAM7_SRAM = 0x00200000,
    SAM7_SRAM_SIZE = 64 * 1024
};

/* Peripheral identifiers. */
enum {
    SAM7_FIQ = 0,
    SAM7_SYS = 1,
    SAM7_PIOA = 2,
    SAM7_PIOB = 3,
    SAM7_SPI0 = 4,
    SAM7_SPI1 = 5,
    SAM7_US0 = 6,
    SAM7_US1 = 7,
    SAM7_PWMC = 10,
    SAM7_TC0 = 12,
    SAM7_ID_COUNT = 32
};

/* Most registers come in threes: one sets bits, one clears them and one shows them. */
#define SAM7_TRIPLET(type, member, sets, clears, shows)                                            \
    {BOOT_SETS, sets, offsetof(type, member), UINT32_MAX},                                         \
        {BOOT_CLEARS, clears, offsetof(type, member), UINT32_MAX},                                 \
    {                                                                                              \
        BOOT_HOLDS, shows, offsetof(type, member), 0                                               \
    }

typedef struct sam7_pmc {
    uint32_t scsr, pcsr, mor, pllr, mckr;
    uint64_t crystal_ready_at, pll_ready_at;
    boot_clock mck;
} sam7_pmc;

enum { SAM7_PRIORITY_LEVELS = 8 };

typedef struct sam7_aic {
    uint32_t smr[SAM7_ID_COUNT], svr[SAM7_ID_COUNT];
    uint32_t imr, ffsr, spu, dcr;
    uint32_t lines, latched;
    bool pit_line, dbgu_line;
    struct {
        unsigned source, priority;
    } serving[SAM7_PRIORITY_LEVELS + 1];
    size_t depth;
} sam7_aic;

typedef struct sam7_pio {
    unsigned id;
    uint32_t psr, osr, ifsr, odsr, imr, isr, mdsr, pusr, absr, owsr;
    uint32_t pdsr; /* as last sampled */
} sam7_pio;

typedef struct sam7_pdc_channel {
    uint32_t pointer, count, next_pointer, next_count;
    bool enabled;
    bool running; /* a count was written since the last one ran out: ENDTX or ENDRX is low */
} sam7_pdc_channel;

typedef struct sam7_pdc {
    sam7_pdc_channel receive, transmit;
} sam7_pdc;

/* A word on its way out. Times are in master clock cycles. */
typedef struct sam7_word {
    uint32_t data, csr;
    unsigned bits, divider;
    unsigned pcs;
    uint32_t pc;
    uint64_t start, last_bit, end;
} sam7_word;

typedef enum sam7_shifter { SAM7_SHIFTER_IDLE, SAM7_SHIFTING, SAM7_SHIFTER_PAUSING } sam7_shifter;

typedef struct sam7_spi {
    boot_link link;
    unsigned id;
    uint32_t mr, imr, csr[4], tdr, rdr;
    bool enabled, enabled_with_reset, tdr_full, rdrf, ovres, holds_select;
    uint32_t sender_pc;
    unsigned vain_polls;
    sam7_shifter shifter;
    sam7_word word;
    sam7_pdc pdc;
    boot_timer timer;
} sam7_spi;

typedef struct sam7_pit {
    uint32_t mr, picnt;
    bool pits;
    boot_counter counter;
    boot_timer timer;
} sam7_pit;

typedef struct sam7_tc {
    unsigned id;
    uint32_t cmr, ra, rb, rc, sr, imr;
    bool enabled, started;
    boot_counter counter;
    boot_timer timer;
} sam7_tc;

typedef struct sam7_uart {
    unsigned id, tx_pin;
    bool on_socket;
    uint32_t mr, imr, brgr, rhr;
    bool receiving, transmitting;
    boot_uart line;
    sam7_pdc pdc;
    boot_timer timer;
} sam7_uart;

enum { SAM7_PWM_CHANNELS = 4 };

typedef struct sam7_pwm {
    uint32_t mr, sr;
    struct {
        uint32_t cmr, cdty, cprd;
    } channels[SAM7_PWM_CHANNELS];
} sam7_pwm;

typedef struct sam7_system {
    uint32_t fmr, rstc_mr, wdt_mr;
    bool remapped, wdt_locked, wdt_fed;
    uint64_t wdt_restarted_at;
    uint8_t *flash, *sram;
} sam7_system;

typedef struct sam7 {
    sam7_pmc pmc;
    sam7_aic aic;
    sam7_pio pioa, piob;
    sam7_spi spi[2];
    sam7_pit pit;
    sam7_tc tc[3];
    sam7_uart uart[3];
    sam7_pwm pwm;
    sam7_system system;
} sam7;

static inline sam7 *sam7_of(boot_machine *machine)
{
    return boot_state(machine);
}

static inline uint64_t sam7_cycles(boot_machine *machine)
{
    return boot_clock_now(machine, &sam7_of(machine)->pmc.mck);
}

static inline uint64_t sam7_time_of(boot_machine *machine, uint64_t cycle)
{
    return boot_clock_time_of(&sam7_of(machine)->pmc.mck, cycle);
}

static inline bool sam7_is_clocked(boot_machine *machine, unsigned id)
{
    return id == SAM7_SYS || (sam7_of(machine)->pmc.pcsr & boot_bit(id));
}

/* Whether the pin is given to its peripheral 'A' or 'B'. */
static inline bool sam7_pin_serves(const sam7_pio *pio, unsigned pin, char peripheral)
{
    return !(pio->psr >> pin & 1) && (pio->absr >> pin & 1) == (peripheral == 'B');
}

boot_reader sam7_aic_read, sam7_pmc_read, sam7_pio_read, sam7_spi_read, sam7_pit_read, sam7_tc_read,
    sam7_uart_read, sam7_pwm_read, sam7_mc_read, sam7_rstc_read, sam7_wdt_read;
boot_writer sam7_aic_write, sam7_pmc_write, sam7_pio_write, sam7_spi_write, sam7_pit_write,
    sam7_tc_write, sam7_tc_block_write, sam7_uart_write, sam7_pwm_write, sam7_mc_write,
    sam7_rstc_write, sam7_wdt_write;

/* pmc.c */
void sam7_pmc_reset(boot_machine *machine, bool set_up_by_debugger);

/* aic.c */
void sam7_aic_set_line(boot_machine *machine, unsigned id, bool level);

/* Each brings a model up to now, then sets its interrupt line and its timer. */
void sam7_pio_update(boot_machine *machine, sam7_pio *pio);
void sam7_spi_update(boot_machine *machine, void *spi);
void sam7_pit_update(boot_machine *machine, void *pit);
void sam7_tc_update(boot_machine *machine, void *tc);
void sam7_uart_update(boot_machine *machine, void *uart);
void sam7_pwm_update(boot_machine *machine);

/* pdc.c. Offsets count from the peripheral's base. */
enum { SAM7_PDC_OFFSET = 0x100 };
uint32_t sam7_pdc_read(boot_machine *machine, sam7_pdc *pdc, uint32_t offset);
void sam7_pdc_write(boot_machine *machine, sam7_pdc *pdc, uint32_t offset, uint32_t value);
bool sam7_pdc_is_ready(const sam7_pdc_channel *channel);
uint32_t sam7_pdc_fetch(boot_machine *machine, sam7_pdc_channel *channel, uint32_t size);
void sam7_pdc_store(boot_machine *machine, sam7_pdc_channel *channel, uint32_t size,
                    uint32_t value);

/* spi.c: reports a PDC transfer that was left waiting for a port that cannot send. */
void sam7_spi_judge(boot_machine *machine, const sam7_spi *spi);
extern const boot_pinout sam7_pinout;

/* system.c */
void sam7_system_reset(boot_machine *machine, bool set_up_by_debugger);
void sam7_check_flash_speed(boot_machine *machine);
void sam7_judge_watchdog(boot_machine *machine);

/* rules.c */
enum {
    SAM7_RULE_SPI_CLOCK,
    SAM7_RULE_SPI_DISABLED,
    SAM7_RULE_SPI_RESET_ENABLE,
    SAM7_RULE_SPI_SLAVE,
    SAM7_RULE_SPI_DIVIDER,
    SAM7_RULE_SPI_OVERWRITE,
    SAM7_RULE_SPI_PIN,
    SAM7_RULE_SPI_WORD_SIZE,
    SAM7_RULE_SPI_MODE,
    SAM7_RULE_SPI_SELECT,
    SAM7_RULE_SPI_CUT,
    SAM7_RULE_DC_PIN,
    SAM7_RULE_PDC_ADDRESS,
    SAM7_RULE_PIO_CLOCK,
    SAM7_RULE_MASTER_CLOCK,
    SAM7_RULE_FLASH_SPEED,
    SAM7_RULE_WATCHDOG,
    SAM7_RULE_RESET,
    SAM7_RULE_UART_SILENT,
    SAM7_RULE_COUNT
};
extern const vit_rule sam7_rules[SAM7_RULE_COUNT];
extern const vit_rule_set sam7_rule_set;

#define SAM7_REPORT(machine, rule, ...)                                                            \
    boot_report(machine, &sam7_rules[SAM7_RULE_##rule], __VA_ARGS__)

#endif
