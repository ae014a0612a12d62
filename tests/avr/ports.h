/* How the program on the AVR talks to runner.c: two spare registers, by their data addresses. */
#ifndef VITRINE_TESTS_AVR_PORTS_H
#define VITRINE_TESTS_AVR_PORTS_H

enum {
    /* GPIOR0 takes an address and a count, low bytes first, and those bytes of RAM are printed. */
    RECORD_PORT = 0x3E,
    /* GPIOR1 holds the part to run, and writing to it ends the run. */
    PART_PORT = 0x4A
};

#endif
