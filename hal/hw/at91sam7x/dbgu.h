/* Debug Unit, as the HAL's console. */
#ifndef VITRINE_HAL_HW_AT91SAM7X_DBGU_H
#define VITRINE_HAL_HW_AT91SAM7X_DBGU_H

#include "hal/hw/at91sam7x/pit.h"

#define DBGU_BASE 0xFFFFF200U
#define DBGU_CR SAM7_REGISTER(DBGU_BASE + 0x00)
#define DBGU_MR SAM7_REGISTER(DBGU_BASE + 0x04)
#define DBGU_SR SAM7_REGISTER(DBGU_BASE + 0x14)
#define DBGU_RHR SAM7_REGISTER(DBGU_BASE + 0x18)
#define DBGU_THR SAM7_REGISTER(DBGU_BASE + 0x1C)
#define DBGU_BRGR SAM7_REGISTER(DBGU_BASE + 0x20)

#define DBGU_CR_RSTRX SAM7_BIT(2)
#define DBGU_CR_RSTTX SAM7_BIT(3)
#define DBGU_CR_RXEN SAM7_BIT(4)
#define DBGU_CR_TXEN SAM7_BIT(6)
#define DBGU_MR_PAR_NONE (UINT32_C(4) << 9)
#define DBGU_SR_RXRDY SAM7_BIT(0)
#define DBGU_SR_TXRDY SAM7_BIT(1)

/* DRXD and DTXD, on port A. */
#define DBGU_PINS (SAM7_BIT(27) | SAM7_BIT(28))

/* Eight bits, no parity, at 1200 baud or more. */
vit_console sam7_dbgu_start(sam7_pit *pit, uint32_t mck_hz, uint32_t baud);

#endif
