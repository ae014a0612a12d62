/* count IMAGE [ROW]: runs a flat ARMv4T image under Unicorn and prints its rows of instruction
 * counts. With ROW, prints instead each address that the row ran, and its share of the count. */
#include "bench/probe.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unicorn/unicorn.h>

#define INSTRUCTION_BYTES 4
#define CODE_SIZE 0x40000U
#define TIMEOUT_US (120 * UC_SECOND_SCALE)

typedef struct counter {
    const char *profiled;
    char name[64];
    double divisor;
    int status;
    uint32_t hits[CODE_SIZE / INSTRUCTION_BYTES];
} counter;

static void count_instruction(uc_engine *engine, uint64_t address, uint32_t size, void *context)
{
    (void)engine;
    (void)size;
    ((counter *)context)->hits[address / INSTRUCTION_BYTES]++;
}

static void print_row(const counter *counted)
{
    const bool profiled = counted->profiled && strcmp(counted->profiled, counted->name) == 0;
    double total = 0;
    for (size_t i = 0; i < CODE_SIZE / INSTRUCTION_BYTES; i++) {
        total += counted->hits[i];
        if (profiled && counted->hits[i] != 0) {
            printf("%zx\t%.3f\n", i * INSTRUCTION_BYTES, counted->hits[i] / counted->divisor);
        }
    }
    if (!counted->profiled) {
        printf("%s\t%.1f\n", counted->name, total / counted->divisor);
    }
}

static void write_register(uc_engine *engine, uint64_t offset, unsigned size, uint64_t value,
                           void *context)
{
    (void)size;
    counter *counted = context;
    if (offset == PROBE_NAME) {
        uc_mem_read(engine, value, counted->name, sizeof counted->name - 1);
    } else if (offset == PROBE_START) {
        counted->divisor = (double)value;
        memset(counted->hits, 0, sizeof counted->hits);
    } else if (offset == PROBE_STOP) {
        print_row(counted);
    } else {
        counted->status = (int)value;
        uc_emu_stop(engine);
    }
}

static void check(uc_err error)
{
    if (error != UC_ERR_OK) {
        fprintf(stderr, "count: %s\n", uc_strerror(error));
        exit(EXIT_FAILURE);
    }
}

int main(int argc, char **argv)
{
    static uint8_t image[CODE_SIZE - PROBE_LOAD];
    static counter counted = {.status = EXIT_FAILURE};
    FILE *file = argc >= 2 ? fopen(argv[1], "rb") : NULL;
    if (!file) {
        fprintf(stderr, "usage: count IMAGE [ROW], with an image that can be read\n");
        return 2;
    }
    const size_t size = fread(image, 1, sizeof image, file);
    fclose(file);
    counted.profiled = argv[2];

    uc_engine *engine;
    uc_hook hook;
    const uint32_t stack = PROBE_RAM_SIZE;
    check(uc_open(UC_ARCH_ARM, UC_MODE_ARM, &engine));
    check(uc_ctl_set_cpu_model(engine, UC_CPU_ARM_TI925T));
    check(uc_mem_map(engine, 0, CODE_SIZE, UC_PROT_READ | UC_PROT_EXEC));
    check(uc_mem_map(engine, CODE_SIZE, PROBE_RAM_SIZE - CODE_SIZE, UC_PROT_READ | UC_PROT_WRITE));
    check(uc_mem_write(engine, PROBE_LOAD, image, size));
    check(uc_mmio_map(engine, PROBE_BASE, 0x1000, NULL, NULL, write_register, &counted));
    check(uc_hook_add(engine, &hook, UC_HOOK_CODE, (void *)count_instruction, &counted, 1, 0));
    check(uc_reg_write(engine, UC_ARM_REG_SP, &stack));
    check(uc_emu_start(engine, PROBE_LOAD, 0, TIMEOUT_US, 0));
    uc_close(engine);
    if (counted.status != 0) {
        fprintf(stderr, "count: %s failed at or after row '%s'\n", argv[1], counted.name);
    }
    return counted.status;
}
