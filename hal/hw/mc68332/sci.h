/* The Queued Serial Module's asynchronous port. */
#ifndef VITRINE_HAL_HW_MC68332_SCI_H
#define VITRINE_HAL_HW_MC68332_SCI_H

#include "hal/hw/mc68332/sim.h"

#define SCCR0 MC68332_REGISTER16(0xC08)
#define SCCR0_CLOCKS_PER_BIT 32U

#define SCCR1 MC68332_REGISTER16(0xC0A)
#define SCCR1_TE 0x0008U
#define SCCR1_RE 0x0004U

#define SCSR MC68332_REGISTER16(0xC0C)
#define SCSR_TDRE 0x0100U
#define SCSR_RDRF 0x0040U

#define SCDR MC68332_REGISTER16(0xC0E)

/* Polled, with 8 data bits, no parity and one stop bit. */
vit_console mc68332_sci_start(uint32_t baud);

/* Names an exception that nothing handles. `frame_word` has the frame's format and vector offset in
 * its upper half. */
void mc68332_report_trap(uint32_t pc, uint32_t frame_word);

#endif
