/* The RP2040. It was written from the Pico SDK's register headers and from memory of the data
 * sheet, and has not been checked against the data sheet or a chip.
 *
 * Not modelled: the XIP cache's delays, DMA's checksums and bus contention, the pause between SPI
 * frames, SPI and I2C as slaves, reading the flash through the SSI, PWM's input modes, and USB as a
 * host. */
#ifndef VITRINE_SIM_BOOT_SOC_RP2040_RP2040_H
#define VITRINE_SIM_BOOT_SOC_RP2040_RP2040_H

#include "sim/boot/cpu/cortex_m/cortex_m.h"
#include "sim/boot/parts/parts.h"

enum {
    RP_ROM_SIZE = 0x4000,
    RP_FLASH = 0x10000000,
    RP_FLASH_SIZE = 0x1000000,
    RP_RAM = 0x20000000,
    RP_RAM_SIZE = 0x42000,
    RP_USB_RAM = 0x50100000,
    RP_USB_RAM_SIZE = 0x1000
};
enum { RP_PIN_COUNT = 30, RP_CORE_COUNT = 2, RP_DMA_CHANNELS = 12, RP_PWM_SLICES = 8 };

enum {
    RP_IRQ_TIMER = 0,
    RP_IRQ_PWM = 4,
    RP_IRQ_USB,
    RP_IRQ_PIO = 7,
    RP_IRQ_DMA = 11,
    RP_IRQ_GPIO = 13,
    RP_IRQ_SIO = 15,
    RP_IRQ_SPI = 18,
    RP_IRQ_UART = 20,
    RP_IRQ_ADC = 22,
    RP_IRQ_I2C,
    RP_IRQ_RTC = 25
};

enum {
    RP_DREQ_PIO = 0,
    RP_DREQ_SPI = 16,
    RP_DREQ_UART = 20,
    RP_DREQ_PWM = 24,
    RP_DREQ_I2C = 32,
    RP_DREQ_ADC = 36,
    RP_DREQ_XIP,
    RP_DREQ_COUNT = 64
};

/* FUNCSEL. */
enum { RP_USE_SPI = 1, RP_USE_UART, RP_USE_I2C, RP_USE_PWM, RP_USE_SIO, RP_USE_PIO };
enum { RP_USE_COUNT = 8 };

/* ---- Blocks of registers. They are numbered by words. ---- */

typedef struct rp2040 rp2040;
typedef struct rp_block rp_block;

/* The register holds `value` already. `ones` is what the program gave, whichever of the set, clear
 * and XOR aliases it used. */
typedef struct rp_write {
    uint32_t index, old, value, ones;
} rp_write;

/* Each may be NULL, and then the registers read back what was written. */
typedef struct rp_kind {
    void (*reset)(rp2040 *chip, rp_block *block);
    /* Works through the time that has passed. It comes before each access and each `update`. */
    void (*catch_up)(rp2040 *chip, rp_block *block);
    uint32_t (*read)(rp2040 *chip, rp_block *block, uint32_t index);
    void (*write)(rp2040 *chip, rp_block *block, const rp_write *write);
    /* Sets its lines and its timer: after a write, at that timer, and in boot_update. */
    void (*update)(rp2040 *chip, rp_block *block);
} rp_kind;

enum { RP_BLOCK_WORDS = 0x480 / 4, RP_NO_RESET = 31 };

struct rp_block {
    const rp_kind *kind;
    unsigned unit, reset_bit;
    struct rp_pio_state *pio; /* of a PIO block */
    boot_timer timer;
    uint32_t reg[RP_BLOCK_WORDS];
};

/* Name, address, kind, unit, and bit of RESETS. */
#define RP_BLOCKS(X)                                                                               \
    X(SIO, 0xD0000000, sio, 0, RP_NO_RESET)                                                        \
    X(SPI0, 0x4003C000, spi, 0, 16)                                                                \
    X(SPI1, 0x40040000, spi, 1, 17)                                                                \
    X(TIMER, 0x40054000, timer, 0, 21)                                                             \
    X(PIO0, 0x50200000, pio, 0, 10)                                                                \
    X(PIO1, 0x50300000, pio, 1, 11)                                                                \
    X(DMA, 0x50000000, dma, 0, 2)                                                                  \
    X(I2C0, 0x40044000, i2c, 0, 3)                                                                 \
    X(I2C1, 0x40048000, i2c, 1, 4)                                                                 \
    X(UART0, 0x40034000, uart, 0, 22)                                                              \
    X(UART1, 0x40038000, uart, 1, 23)                                                              \
    X(USBCTRL, 0x50110000, usb, 0, 24)                                                             \
    X(ADC, 0x4004C000, adc, 0, 0)                                                                  \
    X(PWM, 0x40050000, pwm, 0, 14)                                                                 \
    X(IO_BANK0, 0x40014000, io, 0, 5)                                                              \
    X(PADS_BANK0, 0x4001C000, pads, 0, 8)                                                          \
    X(WATCHDOG, 0x40058000, watchdog, 0, RP_NO_RESET)                                              \
    X(RTC, 0x4005C000, rtc, 0, 15)                                                                 \
    X(CLOCKS, 0x40008000, clocks, 0, RP_NO_RESET)                                                  \
    X(XOSC, 0x40024000, xosc, 0, RP_NO_RESET)                                                      \
    X(ROSC, 0x40060000, rosc, 0, RP_NO_RESET)                                                      \
    X(PLL_SYS, 0x40028000, pll, 0, 12)                                                             \
    X(PLL_USB, 0x4002C000, pll, 1, 13)                                                             \
    X(RESETS, 0x4000C000, resets, 0, RP_NO_RESET)                                                  \
    X(PSM, 0x40010000, psm, 0, RP_NO_RESET)                                                        \
    X(SSI, 0x18000000, ssi, 0, RP_NO_RESET)                                                        \
    X(XIP_CTRL, 0x14000000, xip, 0, RP_NO_RESET)                                                   \
    X(XIP_AUX, 0x50400000, xip, 1, RP_NO_RESET)                                                    \
    X(SYSINFO, 0x40000000, fixed, 0, RP_NO_RESET)                                                  \
    X(SYSCFG, 0x40004000, fixed, 0, RP_NO_RESET)                                                   \
    X(IO_QSPI, 0x40018000, fixed, 0, RP_NO_RESET)                                                  \
    X(PADS_QSPI, 0x40020000, fixed, 0, RP_NO_RESET)                                                \
    X(BUSCTRL, 0x40030000, fixed, 0, RP_NO_RESET)                                                  \
    X(VREG, 0x40064000, fixed, 0, RP_NO_RESET)                                                     \
    X(TBMAN, 0x4006C000, fixed, 0, RP_NO_RESET)

#define RP_BLOCK_NUMBER(name, address, kind, unit, reset_bit) RP_##name,
enum { RP_BLOCKS(RP_BLOCK_NUMBER) RP_BLOCK_COUNT };

extern const rp_kind rp_sio, rp_spi, rp_timer, rp_pio, rp_dma, rp_i2c, rp_uart, rp_usb, rp_adc,
    rp_pwm, rp_io, rp_pads, rp_watchdog, rp_rtc, rp_clocks, rp_xosc, rp_rosc, rp_pll, rp_resets,
    rp_psm, rp_ssi, rp_xip, rp_fixed;

/* ---- What the peripherals hold besides ---- */

typedef struct rp_fifo {
    uint32_t words[16];
    unsigned first, level;
} rp_fifo;

static inline void rp_push(rp_fifo *fifo, uint32_t word)
{
    fifo->words[(fifo->first + fifo->level++) % VIT_COUNT(fifo->words)] = word;
}

/* An empty one gives 0. */
static inline uint32_t rp_pop(rp_fifo *fifo)
{
    if (fifo->level == 0) {
        return 0;
    }
    fifo->level--;
    return fifo->words[fifo->first++ % VIT_COUNT(fifo->words)];
}

typedef struct rp_interpolator {
    uint32_t accumulator[2], base[3], control[2];
} rp_interpolator;

/* One core's side of the SIO. */
typedef struct rp_core {
    rp_fifo inbox;
    uint32_t fifo_errors;
    uint32_t dividend, divisor, quotient, remainder;
    bool divider_is_dirty;
    rp_interpolator interpolators[2];
    uint32_t lines;
} rp_core;

/* CTRL's OUTOVER, OEOVER or INOVER, for all pins. */
typedef struct rp_override {
    uint32_t forced, inverted;
} rp_override;

/* How the pins are set up, a bit each. */
typedef struct rp_pins {
    uint32_t users[RP_USE_COUNT];
    rp_override out_over, enable_over, in_over;
    uint32_t pull_up, pull_down, output_off, input_on, interrupting;
} rp_pins;

typedef struct rp_gpio {
    rp_pins pins;
    uint32_t out[RP_USE_COUNT], enabled[RP_USE_COUNT];
    uint32_t levels; /* as the edge detectors last saw them */
} rp_gpio;

/* How an address moves on: it stays inside the bits of `changing`. */
typedef struct rp_stride {
    uint32_t step, changing;
} rp_stride;

typedef struct rp_channel {
    uint32_t read, write, count, reload, control;
    rp_stride read_stride, write_stride; /* from `control` */
    bool busy;
    const boot_region *source; /* the memory that it read last, or NULL */
    uint64_t due;              /* for one that runs at a steady rate */
} rp_channel;

typedef struct rp_i2c_state {
    boot_link link;
    rp_fifo out, in;
    unsigned phase;
    uint32_t command;
    uint64_t phase_ends;
    bool holds_bus, reads, acknowledged;
} rp_i2c_state;

typedef struct rp_machine_registers {
    uint32_t pc, x, y, isr, osr, isr_count, osr_count;
    uint32_t forced; /* an instruction from outside the program, with bit 16 set */
} rp_machine_registers;

/* A state machine of a PIO block. Its times count 256ths of a system cycle. */
typedef struct rp_machine {
    rp_machine_registers now, earlier;
    unsigned quiet_steps; /* since `earlier`, in which nothing else changed */
    bool waits_on_irq;
    uint64_t next;
    rp_fifo tx, rx;
    unsigned tx_depth, rx_depth;
} rp_machine;

/* Bursts and runs: see pio_burst.c. */
enum { RP_BURST_BYTES = 512, RP_RUN_ROWS = 48 };

typedef struct rp_burst {
    bool is_open;
    uint32_t clock, data, watched; /* pins; a change of a watched one ends it */
    uint64_t began, busy;
    uint32_t last_bits;
    unsigned length, spare_bits;
    uint8_t bytes[RP_BURST_BYTES + 4];
} rp_burst;

typedef struct rp_run {
    uint16_t cycles, bits; /* the data at each rising clock edge */
    uint8_t edges, shifted;
    uint8_t kind;
    struct rp_run_row *next;
} rp_run;

/* A state of a machine, less its OSR, and the runs from there. */
typedef struct rp_run_row {
    rp_machine_registers registers;
    rp_machine *machine;
    uint32_t pins, number, cycle;
    bool pulls, shifts_right;
    rp_run by_byte[256], starved;
} rp_run_row;

typedef struct rp_runs {
    unsigned count;
    rp_run_row rows[RP_RUN_ROWS];
} rp_runs;

typedef struct rp_pio_state {
    rp_machine machines[4];
    uint32_t stalled, flags, pins, directions;
    uint64_t look_at;
    uint64_t present, present_at; /* in a machine's units, and in nanoseconds */
    uint32_t in_use;              /* the machines whose FIFOs may not be as they are at reset */
    bool is_working;
    /* While a machine goes by runs: its row, and the run that it has begun and not finished. */
    rp_run_row *row;
    const rp_run *run;
    uint64_t run_ends;
    uint64_t quiet_until; /* in nanoseconds: when that run ends, or 0 */
    rp_burst burst;
} rp_pio_state;

typedef struct rp_usb_host {
    unsigned step, stage;
    uint64_t next_at;
    uint8_t configuration[512];
    size_t received;
    uint8_t interface;
    unsigned in_pipe, out_pipe; /* the serial port's, or 0 */
} rp_usb_host;

enum { RP_ECHO_SIZE = 1024 };

struct rp2040 {
    boot_machine *machine;
    boot_cortex_m_chip cpu;
    uint8_t *flash, *usb_ram;
    uint32_t ram_entry; /* of an image that has nothing in flash, or 0 */
    uint32_t reset_reason;
    rp_block blocks[RP_BLOCK_COUNT];

    boot_clock system_clock, tick;
    uint32_t peripheral_hz, random;
    rp_core cores[RP_CORE_COUNT];
    uint32_t spinlocks, launch[3];
    unsigned launch_step;
    rp_gpio gpio;

    uint64_t timer_base, alarm_ticks[4], watchdog_tick;
    rp_channel channels[RP_DMA_CHANNELS];
    uint64_t dreq_ns[RP_DREQ_COUNT]; /* between the requests of a steady source, or 0 */
    boot_timer dma_start;
    uint32_t dma_started; /* the channels that may be busy */
    bool dma_works;       /* a transfer is under way, so no other may begin */
    boot_spi spis[2];
    uint32_t spi_source_hz[2];
    rp_i2c_state i2cs[2];
    boot_uart uarts[2];
    rp_pio_state pios[2];
    rp_runs pio_runs[2];
    boot_counter slices[RP_PWM_SLICES];
    uint64_t next_second;
    uint32_t adc_level;
    rp_usb_host usb;
    char echo[RP_ECHO_SIZE]; /* what UART0 printed last */
    size_t echo_length;
};

/* blocks.c */
boot_reader rp_read_block;
boot_writer rp_write_block;
void rp_reset_block(rp2040 *chip, rp_block *block);
void rp_update_block(rp2040 *chip, rp_block *block);
void rp_update_at(rp2040 *chip, rp_block *block, uint64_t at);
bool rp_is_in_reset(const rp2040 *chip, const rp_block *block);
void rp_set_core_line(rp2040 *chip, unsigned core, unsigned irq, bool level);
void rp_set_line(rp2040 *chip, unsigned irq, bool level);

/* A narrow write is repeated across the bus, and reaches the whole register. */
static inline uint32_t rp_spread(uint32_t value, unsigned size)
{
    return value * (size == 1 ? 0x01010101 : size == 2 ? 0x00010001 : 1);
}

/* INTS, from the raw flags and the INTE and INTF that start at that index. */
static inline uint32_t rp_masked(const rp_block *block, uint32_t enable_index, uint32_t raw)
{
    return (raw & block->reg[enable_index]) | block->reg[enable_index + 1];
}

/* For a register whose bits are cleared by writing ones. */
static inline void rp_clear_ones(rp_block *block, const rp_write *write)
{
    block->reg[write->index] = write->old & ~write->ones;
}

/* clocks.c */
void rp_derive_clocks(rp2040 *chip);

/* gpio.c */
extern const boot_pinout rp_pinout;
/* What a function would drive, on the pins that are given to it. */
void rp_drive(rp2040 *chip, unsigned use, uint32_t out, uint32_t enabled);
uint32_t rp_inputs(rp2040 *chip);

/* sio.c */
void rp_hold_second_core(rp2040 *chip, bool held);

/* interpolator.c. The index counts from ACCUM0. */
uint32_t rp_interpolator_read(rp_interpolator *it, unsigned number, uint32_t index);
void rp_interpolator_write(rp_interpolator *it, uint32_t index, uint32_t value);

/* dma.c. A peripheral with a FIFO takes and gives the words of the channel that it paces. */
bool rp_dma_take(rp2040 *chip, unsigned dreq, uint32_t *word);
bool rp_dma_give(rp2040 *chip, unsigned dreq, uint32_t word);
uint32_t rp_dma_words_left(rp2040 *chip, unsigned dreq);
void rp_dma_set_pace(rp2040 *chip, unsigned dreq, uint64_t nanoseconds);

/* spi.c and pio.c. Short cuts for the registers that feed a FIFO, which are the first of a block.
 */
boot_reader rp_spi_read, rp_pio_read;
boot_writer rp_spi_write, rp_pio_write;

/* pio_engine.c. After a glance the FIFOs and flags are up to date, but the pins may not be. */
void rp_pio_catch_up(rp2040 *chip, rp_block *block);
void rp_pio_glance(rp2040 *chip, rp_block *block);

/* rom.c */
enum { RP_ROM_WAIT_FOR_LAUNCH = 0x401 };
void rp_write_rom(uint8_t *rom);
bool rp_serve_rom(boot_machine *machine, uint32_t address);

/* rom_floats.c. Carries out an entry of the single or double table, and returns its cycles. */
enum { RP_FLOAT_ENTRIES = 32 };
uint32_t rp_compute_float(uint32_t *registers, unsigned entry, bool is_double);

/* loading.c */
bool rp_load(rp2040 *chip, const boot_image *image, failure *why);

/* micropython.c */
bool rp_add_scripts(rp2040 *chip, const boot_image *image, failure *why);

/* rules.c */
enum { RP_RULE_NO_CLOCK, RP_RULE_USB_BOOT, RP_RULE_WATCHDOG, RP_RULE_DMA_ERROR, RP_RULE_COUNT };
extern const vit_rule rp_rules[RP_RULE_COUNT];
extern const vit_rule_set rp_rule_set;

#endif
