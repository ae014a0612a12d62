/* 40 MHz from the internal 8 MHz oscillator: / 2 * 20 / 2. The secondary oscillator would take the
 * console's pins, and JTAG the display's reset pin. */
#include "hal/hw/pic32mx/devcfg.h"

__attribute__((section(".devcfg"), used)) static const pic32_configuration configuration = {
    .devcfg3 = DEVCFG3_IOL1WAY_OFF & DEVCFG3_PMDL1WAY_OFF,
    .devcfg2 = DEVCFG2_FPLLIDIV_2 & DEVCFG2_FPLLMUL_20 & DEVCFG2_FPLLODIV_2,
    .devcfg1 = DEVCFG1_FNOSC_FRCPLL & DEVCFG1_FSOSCEN_OFF & DEVCFG1_IESO_OFF & DEVCFG1_FPBDIV_1 &
               DEVCFG1_WDTPS_1048576 & DEVCFG1_FWDTEN_OFF,
    .devcfg0 = DEVCFG0_RESERVED_ZERO & DEVCFG0_JTAGEN_OFF,
};
