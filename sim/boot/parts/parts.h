/* What the peripherals of every SoC have in common. Zeroed, each part is at rest. */
#ifndef VITRINE_SIM_BOOT_PARTS_PARTS_H
#define VITRINE_SIM_BOOT_PARTS_PARTS_H

#include "sim/boot/pins.h"

/* ---- Registers ---- */

static inline uint32_t boot_bit(unsigned number)
{
    return UINT32_C(1) << number;
}

static inline uint32_t boot_field(uint32_t value, unsigned lowest, unsigned width)
{
    return value >> lowest & (boot_bit(width) - 1);
}

/* The bits of a little-endian word that an access reaches, and the word after such a write. */
static inline uint32_t boot_lanes(uint32_t offset, unsigned size)
{
    return size >= 4 ? UINT32_MAX : (boot_bit(size * 8) - 1) << offset % 4 * 8;
}

static inline uint32_t boot_merge(uint32_t old, uint32_t offset, unsigned size, uint32_t value)
{
    const uint32_t lanes = boot_lanes(offset, size);
    return (old & ~lanes) | (value << offset % 4 * 8 & lanes);
}

typedef enum boot_register_kind {
    BOOT_END_OF_TABLE,
    BOOT_HOLDS,  /* it reads back what was written, as far as `mask` lets it be written */
    BOOT_SETS,   /* ones that are written set bits of the member, and it reads as 0 */
    BOOT_CLEARS, /* likewise, but they clear them */
    BOOT_IGNORED /* it reads as 0 */
} boot_register_kind;

/* A register that is no more than a uint32_t member of the device's state. */
typedef struct boot_register {
    boot_register_kind kind;
    uint32_t offset;
    size_t member;
    uint32_t mask;
} boot_register;

/* clang-format off */
#define BOOT_HELD(type, offset, member, mask) {BOOT_HOLDS, offset, offsetof(type, member), mask}
/* clang-format on */

/* An offset that the table lacks is an unmodelled register. */
uint32_t boot_table_read(boot_machine *machine, const boot_register *table, const void *state,
                         uint32_t offset);
void boot_table_write(boot_machine *machine, const boot_register *table, void *state,
                      uint32_t offset, unsigned size, uint32_t value);

/* ---- Clocks and counters. Counting a clock's cycles keeps them right when its speed changes. */

#define BOOT_NO_CYCLE UINT64_MAX

typedef struct boot_clock {
    uint32_t hz;
    uint64_t changed_at, cycles_then;
} boot_clock;

void boot_clock_set(boot_machine *machine, boot_clock *clock, uint32_t hz);

static inline uint64_t boot_clock_now(const boot_machine *machine, const boot_clock *clock)
{
    const uint64_t now = boot_later(boot_now(machine), clock->changed_at);
    return clock->cycles_then + boot_ticks(now - clock->changed_at, clock->hz);
}

/* VIT_SIM_NEVER for BOOT_NO_CYCLE, or while the clock is stopped. */
uint64_t boot_clock_time_of(const boot_clock *clock, uint64_t cycle);

/* Its period is `top` and one. Bring it up to date before changing anything. */
typedef struct boot_counter {
    uint64_t divisor; /* cycles a count, or 0 while it stands still */
    uint32_t count, top;
    uint32_t highest; /* counting up: where it wraps if it is already past `top` */
    bool one_shot;    /* counting down: it stays at 0 */
    uint64_t counted_until;
} boot_counter;

/* Each counts up to that cycle, and returns how often it came to 0 on the way. */
uint64_t boot_count_up(boot_counter *counter, uint64_t cycle);
uint64_t boot_count_down(boot_counter *counter, uint64_t cycle);

/* The cycle at which it next comes to that value, or to 0, or BOOT_NO_CYCLE. */
uint64_t boot_counts_up_to(const boot_counter *counter, uint32_t value);
uint64_t boot_counts_down_to_zero(const boot_counter *counter);

/* The count, for the program's read: see boot_reads_counter. */
uint32_t boot_counter_read(boot_machine *machine, const boot_counter *counter, uint32_t hz);

/* ---- UARTs. Typed bytes wait in the terminal, so a receiver never overruns. ---- */

typedef struct boot_uart {
    uint64_t byte_ns, sent_at; /* when the last byte will have left */
} boot_uart;

/* Queues a byte, which goes to the console if the UART has the console's pin. */
void boot_uart_send(boot_machine *machine, boot_uart *uart, uint64_t byte_ns, uint8_t byte,
                    bool to_console);
/* When at most that many bytes will be left to send, counting the one in the shifter. Ask
 * boot_has_reached about it for a status bit. */
uint64_t boot_uart_drains_at(boot_machine *machine, const boot_uart *uart, unsigned left);

size_t boot_typed_count(boot_machine *machine);
/* The next typed byte, or 0. */
uint8_t boot_take_typed(boot_machine *machine);

/* ARM's PL011. The SoC keeps its registers, by words, and stores what is written to its settings.
 */
enum { PL011_DR, PL011_RSR, PL011_FR = 6, PL011_IBRD = 9, PL011_FBRD, PL011_LCR_H, PL011_CR };
enum { PL011_IFLS = PL011_CR + 1, PL011_IMSC, PL011_RIS, PL011_MIS, PL011_ICR, PL011_WORDS };
enum { PL011_TX_INTERRUPT = 0x20 };

/* In 64ths. A bit takes 16 times that many clocks. */
uint32_t boot_pl011_divisor(const uint32_t *reg);
/* `is_typed_at` says that a typed byte waits, and that this UART has the console's pin. */
uint32_t boot_pl011_read(boot_machine *machine, const uint32_t *reg, const boot_uart *line,
                         uint32_t index, bool is_typed_at);
/* Returns whether the value is a byte to send. */
bool boot_pl011_write(uint32_t *reg, uint32_t index, uint32_t value);

/* ---- ADCs ---- */

/* The reading that a script has set as A0, A1 and so on, up to `highest`, or else `usual`. */
uint32_t boot_analog_input(boot_machine *machine, unsigned number, uint32_t highest,
                           uint32_t usual);

/* ---- An SPI master. A word reaches the panel when its last bit is out, so a program that moves
 * chip select or D/C too early loses it here as it would on the bench. ---- */

enum { BOOT_SPI_DEPTH_LIMIT = 16, BOOT_SPI_RING = 32, BOOT_SPI_HELD_LIMIT = 128 };

typedef struct boot_spi {
    /* For the SoC to set, after boot_spi_catch_up. */
    boot_link link;
    vit_spi_format format; /* through boot_spi_set_clock, once `bits` is set */
    unsigned depth;        /* of each FIFO, beside the shift register */
    bool overflow;         /* a word came while the receive FIFO was full, and was lost */
    /* DMA, or NULL: gives the next word to send, or takes one that came. False if there is no
     * transfer to do so. */
    bool (*refill)(boot_machine *machine, struct boot_spi *spi, uint32_t *word);
    bool (*drain)(boot_machine *machine, struct boot_spi *spi, uint32_t word);

    unsigned unsent, received; /* `unsent` includes the word in the shift register */
    unsigned first_unsent, first_received;
    uint32_t out[BOOT_SPI_RING], in[BOOT_SPI_RING];
    uint32_t pc;
    uint64_t began;
    uint8_t held[BOOT_SPI_HELD_LIMIT]; /* have ended, and wait for the panel */
    size_t held_count;
} boot_spi;

void boot_spi_set_clock(boot_spi *spi, uint32_t source_hz, uint32_t divider);

/* Works through the words that have ended. Call it before each access, and from `before_panel`. */
void boot_spi_catch_up(boot_machine *machine, boot_spi *spi);

/* A faster form for an access that changes no setting and starts no DMA. While words follow one
 * another and the panel cannot answer, it holds them back for the next boot_spi_catch_up. */
void boot_spi_hold_ended(boot_machine *machine, boot_spi *spi);
static inline void boot_spi_glance(boot_machine *machine, boot_spi *spi)
{
    if (spi->unsent > 0 && spi->began + spi->format.word_ns <= boot_now(machine)) {
        boot_spi_hold_ended(machine, spi);
    }
}

/* False if the FIFO is full. */
bool boot_spi_write(boot_machine *machine, boot_spi *spi, uint32_t word);
/* The oldest word received, or the last one again. */
uint32_t boot_spi_read(boot_machine *machine, boot_spi *spi);
void boot_spi_clear(boot_spi *spi);

/* When that many more words will have ended, or VIT_SIM_NEVER if it is idle. Give the time of one
 * to boot_changes_at for a status read, and set a timer for an interrupt or for DMA. */
static inline uint64_t boot_spi_ends_at(boot_machine *machine, const boot_spi *spi, uint64_t words)
{
    if (spi->unsent == 0 || spi->format.word_ns == 0 ||
        boot_is_stuck(machine, VIT_SIM_FAULT_SPI_STUCK)) {
        return VIT_SIM_NEVER;
    }
    return spi->began + words * spi->format.word_ns;
}

#endif
