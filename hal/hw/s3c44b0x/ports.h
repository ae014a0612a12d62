/* The I/O ports: chapter 8 of the user's manual. */
#ifndef VITRINE_HAL_HW_S3C44B0X_PORTS_H
#define VITRINE_HAL_HW_S3C44B0X_PORTS_H

#include "hal/hw/s3c44b0x/io.h"

/* Port B has one bit a pin in PCONB, which is 0 for an output. */
#define PCONB 0x01D20008
#define PDATB 0x01D2000C

#define PCOND 0x01D2001C
#define PCOND_LCD 0xAAAAU
#define PUPD 0x01D20024
#define PUPD_ALL_OFF 0xFFU

#define PCONE 0x01D20028
#define PDATE 0x01D2002C
#define PE_TXD0 1U
#define PE_RXD0 2U

#define PCONG 0x01D20040
#define PDATG 0x01D20044
/* A set bit turns that pin's pull-up off. */
#define PUPG 0x01D20048

typedef enum s3c_pin_function { PIN_INPUT, PIN_OUTPUT, PIN_PERIPHERAL } s3c_pin_function;

/* For the control registers with two bits a pin. */
static inline void s3c_set_pin_function(uint32_t control, unsigned pin, s3c_pin_function function)
{
    REG32(control) = (REG32(control) & ~(3U << 2 * pin)) | (uint32_t)function << 2 * pin;
}

static inline void s3c_set_pin(uint32_t data, unsigned pin, bool high)
{
    REG32(data) = (REG32(data) & ~(1U << pin)) | (uint32_t)high << pin;
}

#endif
