/* The 8-bit AVR's instructions and their cycles, as the AVR Instruction Set Manual gives them for
 * the ATmega (AVRe+). It knows no peripheral and no clock, so it can be tested by itself. */
#ifndef VITRINE_SIM_BOOT_CPU_AVR_CORE_H
#define VITRINE_SIM_BOOT_CPU_AVR_CORE_H

#include <stdbool.h>
#include <stdint.h>

enum { AVR_FLASH_LIMIT_WORDS = 0x20000, AVR_IO = 0x20 };

/* The core's own registers, by data address. */
enum { AVR_RAMPZ = 0x5B, AVR_EIND = 0x5C, AVR_SPL = 0x5D, AVR_SPH = 0x5E, AVR_SREG = 0x5F };
enum { AVR_SREG_I = 0x80 };

/* What the core leaves to its owner. Each ends avr_core_run after the instruction. */
typedef enum avr_event {
    AVR_NO_EVENT,
    AVR_SLEEP,
    AVR_WATCHDOG_RESET,
    AVR_STORE_PROGRAM,
    AVR_JUMP_TO_ITSELF,
    AVR_STACK_AT_LIMIT,
    AVR_INVALID /* the PC stays on it */
} avr_event;

typedef struct avr_core avr_core;

typedef struct avr_instruction {
    void (*execute)(avr_core *core, const struct avr_instruction *operands);
    int32_t k; /* a constant, an address or a distance */
    uint8_t d, r, cycles;
} avr_instruction;

/* It starts zeroed. The owner fills in the first group. */
struct avr_core {
    const uint8_t *flash;
    uint32_t flash_words; /* a power of two */
    uint16_t ram_start, ram_size;
    /* For data addresses that are neither the core's nor RAM. `cycles` is at the instruction's end,
     * and a write changes only the bits in `mask`, as SBI and CBI do. */
    void *context;
    uint8_t (*read)(void *context, uint16_t address);
    void (*write)(void *context, uint16_t address, uint8_t value, uint8_t mask);

    uint64_t cycles, stop_at;  /* a callback may move stop_at */
    uint64_t interruptible_at; /* one instruction runs after interrupts are enabled */
    bool interrupt_waits;      /* if so, enabling them brings stop_at forward */
    uint16_t stack_limit;      /* a push below this is an event */
    bool follows_heap;         /* a store between the limit and the stack raises the limit */
    avr_event event;

    uint32_t pc; /* in words */
    uint16_t sp;
    uint8_t sreg;
    uint8_t data[0x10000]; /* the 32 registers, RAMPZ, EIND and the RAM */
    avr_instruction decoded[AVR_FLASH_LIMIT_WORDS];
};

/* Executes instructions until stop_at or an event. */
avr_event avr_core_run(avr_core *core);

static inline bool avr_core_is_interruptible(const avr_core *core)
{
    return (core->sreg & AVR_SREG_I) && core->cycles >= core->interruptible_at;
}

/* Enters the handler at that word address. */
void avr_core_interrupt(avr_core *core, uint32_t vector);

#endif
