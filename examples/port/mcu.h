/* These functions stand for a microcontroller's SDK, which has equivalents under other names.
 * desktop_mcu.c implements them on a PC. */
#ifndef MCU_H
#define MCU_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum mcu_pin { MCU_PIN_CS, MCU_PIN_DC, MCU_PIN_RESET, MCU_PIN_UP, MCU_PIN_DOWN } mcu_pin;

/* Starts the clocks, drives the display's pins high, and enables the keys' pull-ups. */
void mcu_start(void);
void mcu_pin_write(mcu_pin pin, bool high);
bool mcu_pin_read(mcu_pin pin);

uint32_t mcu_microseconds(void);

/* Sets SPI mode 0 or 3, and with it the level at which the clock idles. */
void mcu_spi_set_mode(unsigned mode);
/* Selects MSB first, and the fastest clock that does not exceed max_hz. */
void mcu_spi_configure(uint32_t max_hz);
/* Sends the bytes and waits for the last bit. It returns false on a timeout. */
bool mcu_spi_send(const uint8_t *bytes, size_t count, uint32_t timeout_us);

/* Starts a DMA transfer, and returns immediately. */
void mcu_spi_start_dma(const uint8_t *bytes, size_t count);
/* Waits for the last bit of any DMA transfer. On a timeout, it stops the transfer and returns
 * false. */
bool mcu_spi_await_dma(uint32_t timeout_us);

typedef enum mcu_i2c_result { MCU_I2C_DONE, MCU_I2C_NAK, MCU_I2C_TIMEOUT } mcu_i2c_result;

void mcu_i2c_configure(uint32_t hz);
/* Sends one transaction, from start to stop, to a 7-bit address. */
mcu_i2c_result mcu_i2c_send(uint8_t address, const uint8_t *bytes, size_t count,
                            uint32_t timeout_us);

#endif
