/* count arm|avr PROGRAM.elf PATTERN [--profile]: runs a program that uses bench/probe.h, and prints
 * the rows whose names match the shell pattern: Cortex-M0+ instructions under Unicorn, or
 * ATmega328P cycles under simavr. With --profile, prints each address that they ran instead, and
 * its share of the count. */
#include "bench/probe.h"

#include <elf.h>
#include <fnmatch.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <simavr/sim_io.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unicorn/unicorn.h>

#define CODE_SIZE 0x10000U
#define THUMB 1U

typedef struct counter {
    const char *pattern;
    bool profiles, counting;
    /* PROBE_DONE or PROBE_FAILED, once the program has ended. */
    uint8_t ending;
    char name[64];
    size_t length;
    uint64_t costs[CODE_SIZE / 2];
} counter;

static void require(bool holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "count: %s\n", what);
        exit(EXIT_FAILURE);
    }
}

static bool is_wanted(const counter *counted)
{
    return fnmatch(counted->pattern, counted->name, 0) == 0;
}

static void print_row(const counter *counted)
{
    uint64_t total = 0;
    for (size_t i = 0; i < CODE_SIZE / 2; i++) {
        total += counted->costs[i];
        if (counted->profiles && counted->costs[i] != 0) {
            printf("%zx\t%.3f\n", 2 * i, (double)counted->costs[i] / PROBE_CALLS);
        }
    }
    if (!counted->profiles) {
        printf("%s\t%.0f\n", counted->name, (double)total / PROBE_CALLS);
    }
}

static void take_byte(counter *counted, uint8_t byte)
{
    if (byte == PROBE_START || byte == PROBE_STOP) {
        counted->counting = byte == PROBE_START;
    } else if (byte == PROBE_DONE || byte == PROBE_FAILED) {
        counted->ending = byte;
    } else if (byte == PROBE_PRINT) {
        if (is_wanted(counted)) {
            print_row(counted);
        }
        memset(counted->costs, 0, sizeof counted->costs);
        memset(counted->name, 0, sizeof counted->name);
        counted->length = 0;
    } else if (counted->length + 1 < sizeof counted->name) {
        counted->name[counted->length++] = (char)byte;
    }
}

static void count_instruction(uc_engine *engine, uint64_t address, uint32_t size, void *context)
{
    (void)engine;
    (void)size;
    counter *counted = context;
    counted->costs[address / 2] += counted->counting;
}

static uint64_t read_arm_port(uc_engine *engine, uint64_t offset, unsigned size, void *counted)
{
    (void)engine;
    (void)offset;
    (void)size;
    return is_wanted(counted);
}

static void write_arm_port(uc_engine *engine, uint64_t offset, unsigned size, uint64_t value,
                           void *context)
{
    (void)offset;
    (void)size;
    counter *counted = context;
    take_byte(counted, (uint8_t)value);
    if (counted->ending) {
        uc_emu_stop(engine);
    }
}

static void check(uc_err error)
{
    require(error == UC_ERR_OK, uc_strerror(error));
}

/* Puts each segment where it runs, since there is no start-up code. Returns the entry point. */
static uint32_t load_arm(uc_engine *engine, const char *path)
{
    static uint8_t bytes[CODE_SIZE];
    FILE *file = fopen(path, "rb");
    Elf32_Ehdr header = {0};
    require(file && fread(&header, sizeof header, 1, file) == 1, "cannot read the program");
    for (size_t i = 0; i < header.e_phnum; i++) {
        Elf32_Phdr segment = {0};
        require(fseek(file, (long)(header.e_phoff + i * sizeof segment), SEEK_SET) == 0 &&
                    fread(&segment, sizeof segment, 1, file) == 1 &&
                    segment.p_filesz <= sizeof bytes &&
                    fseek(file, (long)segment.p_offset, SEEK_SET) == 0 &&
                    fread(bytes, 1, segment.p_filesz, file) == segment.p_filesz,
                "cannot read a segment");
        check(uc_mem_write(engine, segment.p_vaddr, bytes, segment.p_filesz));
    }
    fclose(file);
    return header.e_entry;
}

static void run_arm(counter *counted, const char *path)
{
    uc_engine *engine;
    uc_hook hook;
    const uint32_t stack = PROBE_ARM_RAM + PROBE_ARM_RAM_SIZE;
    check(uc_open(UC_ARCH_ARM, UC_MODE_THUMB | UC_MODE_MCLASS, &engine));
    check(uc_ctl_set_cpu_model(engine, UC_CPU_ARM_CORTEX_M0));
    check(uc_mem_map(engine, 0, CODE_SIZE, UC_PROT_READ | UC_PROT_EXEC));
    check(uc_mem_map(engine, PROBE_ARM_RAM, PROBE_ARM_RAM_SIZE, UC_PROT_READ | UC_PROT_WRITE));
    check(uc_mmio_map(engine, PROBE_ARM_PORT, 0x1000, read_arm_port, counted, write_arm_port,
                      counted));
    check(uc_hook_add(engine, &hook, UC_HOOK_CODE, (void *)count_instruction, counted, 1, 0));
    check(uc_reg_write(engine, UC_ARM_REG_SP, &stack));
    check(uc_emu_start(engine, load_arm(engine, path) | THUMB, CODE_SIZE, 0, 0));
    uc_close(engine);
}

static uint8_t read_avr_port(avr_t *avr, avr_io_addr_t address, void *counted)
{
    (void)avr;
    (void)address;
    return is_wanted(counted);
}

static void write_avr_port(avr_t *avr, avr_io_addr_t address, uint8_t value, void *counted)
{
    (void)avr;
    (void)address;
    take_byte(counted, value);
}

static void log_errors(avr_t *avr, const int level, const char *format, va_list arguments)
{
    (void)avr;
    if (level == LOG_ERROR) {
        vfprintf(stderr, format, arguments);
    }
}

static void run_avr(counter *counted, const char *path)
{
    static elf_firmware_t firmware;
    avr_global_logger_set(log_errors);
    require(elf_read_firmware(path, &firmware) == 0, "cannot read the program");
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    avr->ramend = PROBE_AVR_RAM_END;
    avr_init(avr);
    avr_load_firmware(avr, &firmware);
    avr_register_io_read(avr, PROBE_AVR_PORT, read_avr_port, counted);
    avr_register_io_write(avr, PROBE_AVR_PORT, write_avr_port, counted);
    for (int state = cpu_Running; state == cpu_Running && !counted->ending;) {
        const avr_flashaddr_t address = avr->pc;
        const avr_cycle_count_t before = avr->cycle;
        const bool was_counting = counted->counting;
        state = avr_run(avr);
        if (was_counting && counted->counting) {
            counted->costs[address / 2] += avr->cycle - before;
        }
    }
}

int main(int argc, char **argv)
{
    static counter counted;
    require(argc >= 4, "usage: count arm|avr PROGRAM.elf PATTERN [--profile]");
    counted.pattern = argv[3];
    counted.profiles = argc > 4;
    (strcmp(argv[1], "avr") == 0 ? run_avr : run_arm)(&counted, argv[2]);
    if (counted.ending != PROBE_DONE) {
        fprintf(stderr, "count: %s failed in row '%s'\n", argv[2], counted.name);
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
