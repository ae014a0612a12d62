/* What a microcontroller gives a board whose display is wired by its owner: targets/breadboard
 * builds the HAL from it. The build defines MCU_HEADER as the SoC's own part, which has:
 *
 *     MCU_CLOCK_HZ                 the fastest that its CPU runs
 *     MCU_TICK_US                  the period of its timer's interrupt
 *     MCU_HAS_DMA                  whether mcu_spi_start returns before the bytes are out
 *     MCU_PREFERS_SPI_MODE_3       whether its SPI is faster in that mode
 *     mcu_pin_write, mcu_pin_read  inline, so that a constant pin costs an instruction or two
 *     mcu_has_spi, mcu_has_i2c     whether a peripheral serves a clock pin and a data pin
 */
#ifndef VITRINE_HAL_HW_MCU_H
#define VITRINE_HAL_HW_MCU_H

#include <vitrine/hal.h>

#define MCU_INLINE static inline __attribute__((always_inline))

/* Pins count from 0 through the SoC's ports in turn. */
typedef uint8_t mcu_pin;

#ifdef MCU_HEADER
#include MCU_HEADER
#endif

/* Starts the clocks, and a regular interrupt that calls `on_tick`, unless that is NULL.
 */
void mcu_open(void (*on_tick)(void));
uint32_t mcu_now_us(void);
/* The most by which mcu_now_us lags. */
enum { MCU_TIME_STEP_US = 4 };
/* Returns at the next interrupt, so within a tick. */
void mcu_sleep(void);

/* The level is set before the pin starts to drive it. */
void mcu_pin_output(mcu_pin pin, bool high);
void mcu_pin_input(mcu_pin pin, bool pulled_up);
/* Makes an output that is high for level / 255 of the time. False if the pin has no timer. */
bool mcu_pin_pwm(mcu_pin pin, uint8_t level);

/* 8 data bits, no parity and one stop bit, on the board's usual pins. */
#define MCU_BAUD UINT32_C(115200)
void mcu_console_open(void);
vit_status mcu_console_write(void *context, const char *text, size_t length);
int mcu_console_read(void *context);

void mcu_spi_open(mcu_pin clock, mcu_pin data, bool mode_3);
/* VIT_ERR_ARGUMENT if it cannot go that slowly. */
vit_status mcu_spi_set_clock(uint32_t max_hz);
vit_status mcu_spi_start(const uint8_t *bytes, size_t count);
/* Returns when the last bit is out, or stops the transfer and gives up. */
vit_status mcu_spi_wait(void);

void mcu_i2c_open(mcu_pin clock, mcu_pin data, uint32_t hz);
/* As the `write` of <vitrine/i2c.h>. */
vit_status mcu_i2c_write(void *context, uint8_t address, const uint8_t *bytes, size_t count);

#endif
