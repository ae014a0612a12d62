/* Steps the AVR core of `boot` beside simavr's, and compares them after every instruction.
 *
 *     avr-lockstep MCU                 every opcode, from several random states
 *     avr-lockstep MCU IMAGE PART      guest.c's program
 *
 * It is a program of its own because simavr is GPL-3, and so may not be linked with Unicorn. */
#include "sim/boot/cpu/avr_core.h"
#include "tests/avr/paths.h"
#include "tests/avr/ports.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <sim_avr.h>
#include <sim_core.h>

enum { STATES_AN_OPCODE = 6, PROGRAM_STEPS = 2000000, RAM_START = 0x200, RAM_IN_USE = 0x300 };

static avr_core ours;
static avr_t *theirs;
static bool finished;

/* On both sides the I/O registers are plain memory. */
static uint8_t read_io(void *context, uint16_t address)
{
    (void)context;
    return ours.data[address];
}

static void write_io(void *context, uint16_t address, uint8_t value, uint8_t mask)
{
    (void)context;
    ours.data[address] = (uint8_t)((ours.data[address] & ~mask) | value);
    finished |= address == PART_PORT;
}

static uint32_t random_bits(void)
{
    static uint64_t state = 1;
    state = state * UINT64_C(6364136223846793005) + 1442695040888963407;
    return (uint32_t)(state >> 33);
}

/* Flags go wrong at the edges, so half of the values are those. */
static uint8_t random_byte(void)
{
    static const uint8_t edges[] = {0, 1, 0x0F, 0x10, 0x7F, 0x80, 0x81, 0xFF};
    return random_bits() & 1 ? edges[random_bits() % sizeof edges] : (uint8_t)random_bits();
}

static void expect(bool same, const char *what, uint32_t pc)
{
    if (!same) {
        printf("%s differs after %02X%02X at word %X\n", what, theirs->flash[2 * pc + 1],
               theirs->flash[2 * pc], pc);
        fflush(stdout);
        _Exit(1);
    }
}

static void step_theirs_and_compare(uint32_t pc, size_t data_size)
{
    theirs->pc = avr_run_one(theirs) & theirs->flashend;
    unsigned sreg = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        sreg |= (unsigned)theirs->sreg[bit] << bit;
    }
    expect(theirs->pc == 2 * ours.pc, "the PC", pc);
    expect(theirs->cycle == ours.cycles, "the cycle count", pc);
    expect(sreg == ours.sreg, "SREG", pc);
    expect(_avr_sp_get(theirs) == ours.sp, "the stack pointer", pc);
    memcpy(ours.data + AVR_SPL, theirs->data + AVR_SPL, AVR_SREG + 1 - AVR_SPL);
    expect(memcmp(theirs->data, ours.data, data_size) == 0, "a register or the RAM", pc);
}

static avr_event step_ours(void)
{
    ours.stop_at = ours.cycles + 1;
    return avr_core_run(&ours);
}

static void put_word(uint32_t pc, uint32_t word)
{
    theirs->flash[2 * pc] = (uint8_t)word;
    theirs->flash[2 * pc + 1] = (uint8_t)(word >> 8);
    ours.decoded[pc].execute = NULL;
}

static void set_up_random_state(uint32_t opcode, uint32_t pc)
{
    const bool uses_ram = (opcode & 0xD000) == 0x8000 || (opcode & 0xFC00) == 0x9000;
    /* Skips often meet a two-word instruction. simavr 1.6 takes some ADIW and SBIW for those. */
    static const uint16_t long_opcodes[] = {0x9000, 0x9210, 0x940C, 0x95FF};
    uint32_t next = random_bits() % 4 ? random_bits() : long_opcodes[random_bits() % 4];
    next = (next & 0xFE00) == 0x9600 ? 0 : next;
    put_word(pc, opcode);
    put_word(pc + 1, uses_ram ? RAM_START + random_bits() % 0x100 : next);
    for (unsigned i = 0; i < AVR_IO; i++) {
        ours.data[i] = uses_ram && i >= 26 && i % 2 ? RAM_START >> 8 : random_byte();
    }
    ours.data[AVR_RAMPZ] = theirs->rampz ? random_bits() & 3 : 0;
    ours.data[AVR_EIND] = theirs->eind ? random_bits() & 1 : 0;
    ours.data[31] &= theirs->rampz ? 0xFF : 0x7F;
    ours.sreg = (uint8_t)random_bits();
    ours.sp = (uint16_t)(RAM_START + 8 + random_bits() % 0x100);
    ours.pc = pc;

    memcpy(theirs->data, ours.data, RAM_START + RAM_IN_USE);
    _avr_sp_set(theirs, ours.sp);
    for (unsigned bit = 0; bit < 8; bit++) {
        theirs->sreg[bit] = ours.sreg >> bit & 1;
    }
    theirs->pc = 2 * pc;
    theirs->cycle = ours.cycles;
}

/* The manual leaves LD and ST undefined where the operand is part of a pointer that changes, and
 * a chip without RAMPZ and EIND lacks ELPM, EIJMP and EICALL. */
static bool is_defined(uint32_t opcode)
{
    const uint32_t pair = opcode >> 4 & 0x1E;
    const uint32_t mode = opcode & 0xF;
    if ((opcode & 0xFC00) == 0x9000 && mode % 4 != 0 && mode != 0xF && mode != 6 &&
        pair == (mode >= 0xC ? 26
                 : mode >= 8 ? 28
                             : 30)) {
        return false;
    }
    return theirs->rampz ||
           !((opcode & 0xFE0E) == 0x9006 || opcode == 0x95D8 || (opcode & 0xFEFF) == 0x9419);
}

static void try_every_opcode(void)
{
    unsigned count = 0;
    for (uint32_t i = 0; i <= theirs->flashend; i++) {
        theirs->flash[i] = (uint8_t)random_bits();
    }
    for (unsigned i = AVR_IO; i < RAM_START + RAM_IN_USE; i++) {
        ours.data[i] = (uint8_t)random_bits();
    }
    for (uint32_t opcode = 0; opcode <= UINT16_MAX; opcode++) {
        bool is_valid = is_defined(opcode);
        for (unsigned i = 0; is_valid && i < STATES_AN_OPCODE; i++) {
            const uint32_t pc = random_bits() % (ours.flash_words - 2);
            set_up_random_state(opcode, pc);
            is_valid = step_ours() != AVR_INVALID;
            if (is_valid) {
                step_theirs_and_compare(pc, RAM_START + RAM_IN_USE);
            }
        }
        count += is_valid;
    }
    printf("%u opcodes\n", count);
}

static void run_program(FILE *image, uint8_t part)
{
    theirs->codeend = (uint32_t)fread(theirs->flash, 1, theirs->flashend + 1, image);
    theirs->data[PART_PORT] = part;
    memcpy(ours.data, theirs->data, theirs->ramend + 1U);
    ours.sp = _avr_sp_get(theirs);
    unsigned steps = 0;
    while (!finished && ++steps < PROGRAM_STEPS) {
        const uint32_t pc = ours.pc;
        expect(step_ours() != AVR_INVALID, "validity", pc);
        step_theirs_and_compare(pc, steps % 4096 ? AVR_IO : theirs->ramend + 1U);
    }
    printf("%u steps\n", steps);
}

int main(int count, char **arguments)
{
    theirs = count > 1 ? avr_make_mcu_by_name(arguments[1]) : NULL;
    FILE *image = count == 4 ? fopen(arguments[2], "rb") : NULL;
    if (!theirs || (count != 2 && !image)) {
        fputs("usage: avr-lockstep MCU [IMAGE PART]\n", stderr);
        return 2;
    }
    theirs->ramend = AVR_RAM_END;
    avr_init(theirs);
    memset(theirs->io, 0, sizeof theirs->io);
    theirs->io_port = NULL;
    theirs->log = LOG_NONE;

    ours.flash = theirs->flash;
    ours.flash_words = (theirs->flashend + 1) / 2;
    ours.ram_start = RAM_START;
    ours.ram_size = AVR_RAM_END + 1 - RAM_START;
    ours.read = read_io;
    ours.write = write_io;
    if (image) {
        run_program(image, (uint8_t)strtoul(arguments[3], NULL, 10));
        fclose(image);
    } else {
        try_every_opcode();
    }
    fflush(stdout);
    /* simavr cannot free all that it allocates, so the leak check is passed by. */
    _Exit(0);
}
