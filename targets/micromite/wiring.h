/* The Micromite, a 28-pin PIC32MX170F256B, and the display on it. The comments give the package's
 * pin numbers, which MMBasic uses. */
#ifndef VITRINE_TARGETS_MICROMITE_WIRING_H
#define VITRINE_TARGETS_MICROMITE_WIRING_H

#define MICROMITE_NAME "micromite"

/* The CPU and the peripheral bus alike, as configuration.c sets them. */
#define MICROMITE_CLOCK_HZ 40000000U

#define MICROMITE_PIN_MOSI PIC32_RA(1)   /* 3; SCK is fixed to 25 */
#define MICROMITE_PIN_CS PIC32_RB(6)     /* 15 */
#define MICROMITE_PIN_DC PIC32_RB(10)    /* 21 */
#define MICROMITE_PIN_RESET PIC32_RB(11) /* 22 */

/* SCL is fixed to pin 17, and SDA to 18. */
#define MICROMITE_I2C_HZ 400000U
/* A control byte and a page. */
#define MICROMITE_I2C_TRANSACTION_SIZE 129

#define MICROMITE_PIN_TX PIC32_RB(4) /* 11 */
#define MICROMITE_PIN_RX PIC32_RA(4) /* 12 */
#define MICROMITE_U1RX PIC32_U1RX_RA4
#define MICROMITE_BAUD 38400U

/* Of 64 KiB of RAM. It holds 128x160 pixels of 16 bits. */
#define MICROMITE_BUFFER_LIMIT 40960

#endif
