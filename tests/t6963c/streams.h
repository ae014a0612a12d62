/* Pieces of streams, in the trace format. */
#ifndef VITRINE_TESTS_T6963C_STREAMS_H
#define VITRINE_TESTS_T6963C_STREAMS_H

enum { DOT = 0x000000, CLEAR = 0xFFFFFF };

/* Addresses are written as they are sent, low byte first. */
#define AT(address) "data " address "; cmd 24;"
#define STORE(address, bytes) AT(address) "cmd B0; data " bytes "; cmd B2;"

/* Text at 0, graphics at 0x400, and CG RAM at 0x1800. */
#define LAYOUT(stride)                                                                             \
    "data 0000; cmd 40; data " stride "00; cmd 41; data 0004; cmd 42; data " stride "00; cmd 43;"  \
    "data 0300; cmd 22;"
#define BLANK STORE("0000", "00*6144")
#define READY_WITH(stride) LAYOUT(stride) BLANK "cmd 80 9C;"
#define READY READY_WITH("10")

#endif
