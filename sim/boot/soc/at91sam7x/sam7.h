/* Register models of the AT91SAM7X256, as wired on the Olimex SAM7-EX256.
 *
 * Time inside the chip is a count of master clock cycles, so counters stay right when the clock
 * changes.
 *
 * Not modelled: the ADC, EMAC, USB, CAN, TWI, SSC and RTT; the SD card; programming the flash; the
 * SAM-BA ROM; resets; external interrupt pins; capture, external clocks and up-down counting in the
 * TC; the PWM's counters and interrupts; slave mode in the SPI; receiving by PDC on a UART. */
#ifndef VITRINE_SIM_BOOT_SOC_AT91SAM7X_SAM7_H
#define VITRINE_SIM_BOOT_SOC_AT91SAM7X_SAM7_H

#include "sim/boot/cpu/arm.h"

#define SAM7_NEVER UINT64_MAX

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

static inline uint32_t sam7_bit(unsigned number)
{
    return UINT32_C(1) << number;
}

static inline uint32_t sam7_field(uint32_t value, unsigned lowest, unsigned width)
{
    return value >> lowest & (sam7_bit(width) - 1);
}

typedef struct sam7_pmc {
    uint32_t scsr, pcsr, mor, pllr, mckr;
    uint64_t crystal_ready_at, pll_ready_at;
    uint32_t mck_hz;
    uint64_t changed_at, cycles_then;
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

typedef enum sam7_pin {
    SAM7_PIN_INPUT,
    SAM7_PIN_LOW,
    SAM7_PIN_HIGH,
    SAM7_PIN_PERIPHERAL_A,
    SAM7_PIN_PERIPHERAL_B
} sam7_pin;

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
    bool began_selected;
} sam7_word;

typedef enum sam7_shifter { SAM7_SHIFTER_IDLE, SAM7_SHIFTING, SAM7_SHIFTER_PAUSING } sam7_shifter;

typedef struct sam7_spi {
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
    uint32_t mr, cpiv, picnt;
    bool pits;
    uint64_t synced;
    boot_timer timer;
} sam7_pit;

typedef struct sam7_tc {
    unsigned id;
    uint32_t cmr, cv, ra, rb, rc, sr, imr;
    bool enabled, started;
    uint64_t synced;
    boot_timer timer;
} sam7_tc;

typedef struct sam7_uart {
    unsigned id, tx_pin;
    bool on_socket;
    uint32_t mr, imr, brgr, rhr;
    bool receiving, transmitting;
    uint64_t idle_at;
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

/* Where the panel is plugged in, and what its serial input has seen. */
typedef struct sam7_connector {
    const struct sam7_socket *socket;
    sam7_pin reset_pin;
    bool clock_high, reset_was_input;
    int backlight;
    uint32_t shifted;
    unsigned shifted_bits;
    bool reached_panel;
    /* Words that went elsewhere are a mistake only if none ever reaches the panel. */
    const char *stray_cause;
    vit_place stray_place;
} sam7_connector;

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
    sam7_connector connector;
} sam7;

static inline sam7 *sam7_of(boot_machine *machine)
{
    return boot_state(machine);
}

typedef uint32_t sam7_reader(boot_machine *machine, void *state, uint32_t offset, unsigned size);
typedef void sam7_writer(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                         uint32_t value);

sam7_reader sam7_aic_read, sam7_pmc_read, sam7_pio_read, sam7_spi_read, sam7_pit_read, sam7_tc_read,
    sam7_uart_read, sam7_pwm_read, sam7_mc_read, sam7_rstc_read, sam7_wdt_read;
sam7_writer sam7_aic_write, sam7_pmc_write, sam7_pio_write, sam7_spi_write, sam7_pit_write,
    sam7_tc_write, sam7_tc_block_write, sam7_uart_write, sam7_pwm_write, sam7_mc_write,
    sam7_rstc_write, sam7_wdt_write;

/* pmc.c */
void sam7_pmc_reset(boot_machine *machine, bool set_up_by_debugger);
uint64_t sam7_cycles(boot_machine *machine);
uint64_t sam7_time_of(boot_machine *machine, uint64_t cycle);
bool sam7_is_clocked(boot_machine *machine, unsigned id);

/* aic.c */
void sam7_aic_set_line(boot_machine *machine, unsigned id, bool level);

/* Each brings a model up to now, then sets its interrupt line and its timer. */
void sam7_pio_update(boot_machine *machine, sam7_pio *pio);
void sam7_spi_update(boot_machine *machine, void *spi);
void sam7_pit_update(boot_machine *machine, void *pit);
void sam7_tc_update(boot_machine *machine, void *tc);
void sam7_uart_update(boot_machine *machine, void *uart);
/* soc.c: those of the SPI ports, and all of them. */
void sam7_update_spi_ports(boot_machine *machine);
void sam7_update_all(boot_machine *machine);

/* pio.c */
sam7_pin sam7_pin_state(const sam7_pio *pio, unsigned pin);
uint32_t sam7_key_pins(const sam7_pio *pio, uint32_t keys);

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

/* pwm.c: the share of the time that a channel is high, from 0 to 255. */
uint8_t sam7_pwm_level(boot_machine *machine, unsigned channel);

/* system.c */
void sam7_system_reset(boot_machine *machine, bool set_up_by_debugger);
void sam7_check_flash_speed(boot_machine *machine);
void sam7_judge_watchdog(boot_machine *machine);

/* connector.c */
void sam7_connector_reset(boot_machine *machine);
void sam7_connector_follow_pins(boot_machine *machine);
bool sam7_connector_is_on(boot_machine *machine, const sam7_spi *spi);
bool sam7_connector_selects(boot_machine *machine, const sam7_spi *spi, unsigned pcs);
void sam7_connector_send(boot_machine *machine, const sam7_spi *spi, const sam7_word *word);
void sam7_connector_judge(boot_machine *machine);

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

#endif
