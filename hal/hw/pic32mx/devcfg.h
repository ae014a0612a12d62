/* The configuration words of the PIC32MX170, which lie at the end of boot flash. Every bit that is
 * not named here stays 1, as erased. */
#ifndef VITRINE_HAL_HW_PIC32MX_DEVCFG_H
#define VITRINE_HAL_HW_PIC32MX_DEVCFG_H

#include <stdint.h>

/* In the order of their addresses. */
typedef struct pic32_configuration {
    uint32_t devcfg3, devcfg2, devcfg1, devcfg0;
} pic32_configuration;

/* An erased word with one field set. Join them with &. */
#define DEVCFG_FIELD(shift, bits, value) (~((((1U << (bits)) - 1) & ~(unsigned)(value)) << (shift)))

#define DEVCFG3_IOL1WAY_OFF DEVCFG_FIELD(29, 1, 0)
#define DEVCFG3_PMDL1WAY_OFF DEVCFG_FIELD(28, 1, 0)

#define DEVCFG2_FPLLODIV_2 DEVCFG_FIELD(16, 3, 1)
#define DEVCFG2_FPLLMUL_20 DEVCFG_FIELD(4, 3, 5)
#define DEVCFG2_FPLLIDIV_2 DEVCFG_FIELD(0, 3, 1)

#define DEVCFG1_FWDTEN_OFF DEVCFG_FIELD(23, 1, 0)
#define DEVCFG1_WDTPS_1048576 DEVCFG_FIELD(16, 5, 20)
#define DEVCFG1_FPBDIV_1 DEVCFG_FIELD(12, 2, 0)
#define DEVCFG1_IESO_OFF DEVCFG_FIELD(7, 1, 0)
#define DEVCFG1_FSOSCEN_OFF DEVCFG_FIELD(5, 1, 0)
#define DEVCFG1_FNOSC_FRCPLL DEVCFG_FIELD(0, 3, 1)

#define DEVCFG0_RESERVED_ZERO DEVCFG_FIELD(31, 1, 0)
#define DEVCFG0_JTAGEN_OFF DEVCFG_FIELD(2, 1, 0)

#endif
