/* avr-runner IMAGE PART: runs guest.c's flat image under simavr, and prints its transcript. It is a
 * program of its own because simavr is GPL-3, and so may not be linked with Unicorn. */
#include "tests/avr/paths.h"
#include "tests/avr/ports.h"

#include <sim_avr.h>
#include <sim_io.h>

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define CYCLE_LIMIT UINT64_C(4000000000)

static void take_record_byte(avr_t *avr, avr_io_addr_t port, uint8_t value, void *context)
{
    static uint32_t request, bytes;
    (void)port;
    (void)context;
    request = request >> 8 | (uint32_t)value << 24;
    if (++bytes % 4 == 0) {
        const uint32_t address = request & 0xFFFF, count = request >> 16;
        if (address + count > AVR_RAM_END + 1) {
            avr->state = cpu_Crashed;
        } else {
            fwrite(avr->data + address, 1, count, stdout);
        }
    }
}

static void finish(avr_t *avr, avr_io_addr_t port, uint8_t value, void *context)
{
    (void)port;
    (void)value;
    (void)context;
    avr->state = cpu_Done;
}

static void log_errors(avr_t *avr, int level, const char *format, va_list arguments)
{
    (void)avr;
    if (level <= LOG_ERROR) {
        vfprintf(stderr, format, arguments);
    }
}

int main(int count, char **arguments)
{
    avr_global_logger_set(log_errors);
    FILE *image = count == 3 ? fopen(arguments[1], "rb") : NULL;
    avr_t *avr = avr_make_mcu_by_name("atmega1284p");
    if (!image || !avr) {
        fputs("usage: avr-runner IMAGE PART\n", stderr);
        return 2;
    }
    /* More RAM than the chip has, for the scenes and whole colour pictures. */
    avr->ramend = AVR_RAM_END;
    avr_init(avr);
    avr->codeend = (uint32_t)fread(avr->flash, 1, avr->flashend + 1, image);
    fclose(image);
    avr->data[PART_PORT] = (uint8_t)strtoul(arguments[2], NULL, 10);
    avr_register_io_write(avr, RECORD_PORT, take_record_byte, NULL);
    avr_register_io_write(avr, PART_PORT, finish, NULL);
    avr->run_cycle_limit = 10000;
    while (avr->state == cpu_Running && avr->cycle < CYCLE_LIMIT) {
        avr_run(avr);
    }
    fprintf(stderr, "stopped at %05X after %llu cycles\n", avr->pc, (unsigned long long)avr->cycle);
    fflush(stdout);
    /* simavr cannot free all that it allocates, so the leak check is passed by. */
    _Exit(avr->state == cpu_Done ? 0 : 1);
}
