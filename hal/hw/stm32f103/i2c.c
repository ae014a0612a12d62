/* I2C1 or I2C2 as a polled master. */
#include "hal/hw/stm32f103/stm32.h"

typedef struct i2c_registers {
    io32 cr1, cr2, oar1, oar2, dr, sr1, sr2, ccr, trise;
} i2c_registers;

#define I2C1 ((i2c_registers *)0x40005400U)
#define I2C2 ((i2c_registers *)0x40005800U)

enum { CR1_PE = 1 << 0, CR1_START = 1 << 8, CR1_STOP = 1 << 9, CR1_SWRST = 1 << 15 };
enum { SR1_SB = 1 << 0, SR1_ADDR = 1 << 1, SR1_BTF = 1 << 2, SR1_TXE = 1 << 7 };
enum { SR1_BERR_ARLO_AND_AF = 7 << 8, CCR_FAST = 1 << 15, STANDARD_HZ = 100000 };

static i2c_registers *i2c;
static uint32_t bus_hz;

/* The reset also clears a BUSY flag that a glitch on the lines has left set. */
static void restart(void)
{
    const uint32_t source_hz = stm32_clock_hz() / 2, source_mhz = source_hz / 1000000;
    const bool fast = bus_hz > STANDARD_HZ;
    /* A period is three times CCR in fast mode, and otherwise twice. */
    const uint32_t step_hz = bus_hz * (fast ? 3 : 2);
    i2c->cr1 = CR1_SWRST;
    i2c->cr1 = 0;
    i2c->cr2 = source_mhz;
    i2c->ccr = (fast ? CCR_FAST : 0) | (source_hz + step_hz - 1) / step_hz;
    i2c->trise = source_mhz * (fast ? 300 : 1000) / 1000 + 1;
    i2c->cr1 = CR1_PE;
}

void mcu_i2c_open(mcu_pin clock, mcu_pin data, uint32_t hz)
{
    i2c = clock == STM32_PB(10) ? I2C2 : I2C1;
    bus_hz = hz;
    RCC->apb1enr |= i2c == I2C1 ? APB1_I2C1 : APB1_I2C2;
    stm32_remap(clock == STM32_PB(8) ? MAPR_I2C1_REMAP : 0);
    stm32_pin_set_mode(clock, PIN_PERIPHERAL_OPEN_DRAIN);
    stm32_pin_set_mode(data, PIN_PERIPHERAL_OPEN_DRAIN);
    restart();
}

static vit_status await_event(uint32_t event)
{
    const vit_status status = cortex_m_await_any(&i2c->sr1, event | SR1_BERR_ARLO_AND_AF);
    return i2c->sr1 & SR1_BERR_ARLO_AND_AF ? VIT_ERR_BUS : status;
}

static vit_status send(uint8_t address, const uint8_t *bytes, size_t count)
{
    i2c->cr1 |= CR1_START;
    vit_status status = await_event(SR1_SB);
    if (status == VIT_OK) {
        i2c->dr = (uint32_t)address << 1;
        status = await_event(SR1_ADDR);
        (void)i2c->sr2; /* clears ADDR */
    }
    for (size_t i = 0; i < count && status == VIT_OK; i++) {
        i2c->dr = bytes[i];
        status = await_event(i + 1 < count ? SR1_TXE : SR1_BTF);
    }
    return status;
}

vit_status mcu_i2c_write(void *context, uint8_t address, const uint8_t *bytes, size_t count)
{
    (void)context;
    const vit_status sent = send(address, bytes, count);
    i2c->cr1 |= CR1_STOP;
    const vit_status stopped = cortex_m_await(&i2c->cr1, CR1_STOP, 0, CORTEX_M_STEP_MS);
    if (sent != VIT_OK || stopped != VIT_OK) {
        restart();
    }
    return sent != VIT_OK ? sent : stopped;
}
