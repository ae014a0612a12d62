/* UART0 as a polled console: chapter 10 of the user's manual. */
#ifndef VITRINE_HAL_HW_S3C44B0X_UART_H
#define VITRINE_HAL_HW_S3C44B0X_UART_H

#include "hal/hw/s3c44b0x/io.h"

#define ULCON0 0x01D00000
#define ULCON_8N1 3U
#define UCON0 0x01D00004
#define UCON_POLLED 5U
#define UFCON0 0x01D00008
#define UFCON_FIFO_ON 1U
#define UFCON_RESET_BOTH 6U
#define UMCON0 0x01D0000C
#define UMCON_NO_FLOW_CONTROL 0U
#define UFSTAT0 0x01D00018
#define UFSTAT_RX_COUNT 0xFU
#define UFSTAT_RX_FULL (1U << 8)
#define UFSTAT_TX_FULL (1U << 9)
/* These two take byte accesses. */
#define UTXH0 0x01D00020
#define URXH0 0x01D00024
#define UBRDIV0 0x01D00028

/* Also gives the UART its pins. The timer must be running. */
vit_console s3c_uart_start(uint32_t mclk_hz, uint32_t baud);

#endif
