#include "hal/hw/pic32mx/i2c.h"

#include "hal/hw/pic32mx/sfr.h"

typedef struct i2c_registers {
    pic32_sfr con, stat, add, msk, brg, trn, rcv;
} i2c_registers;

#define I2C1 ((i2c_registers *)0xBF805000U)

enum { I2CCON_ON = 1 << 15, I2CCON_PEN = 1 << 2, I2CCON_SEN = 1 << 0 };
enum {
    I2CSTAT_ACKSTAT = 1 << 15,
    I2CSTAT_TRSTAT = 1 << 14,
    I2CSTAT_BCL = 1 << 10,
    I2CSTAT_IWCOL = 1 << 7,
    I2CSTAT_TBF = 1 << 0
};
enum { BRG_EXTRA_CLOCKS = 2 };

void pic32_i2c1_start(uint32_t pbclk_hz, uint32_t scl_hz)
{
    /* Each half of SCL is BRG + 2 clocks, plus a pin delay that only makes it slower. */
    I2C1->brg.value = (pbclk_hz / 2 + scl_hz - 1) / scl_hz - BRG_EXTRA_CLOCKS;
    I2C1->con.set = I2CCON_ON;
}

/* A start or stop condition. The module clears the bit when it is done. */
static vit_status signal_condition(uint32_t bit)
{
    I2C1->con.set = bit;
    vit_status status = pic32_wait(&I2C1->con, bit, 0);
    return status == VIT_OK && (I2C1->stat.value & I2CSTAT_BCL) ? VIT_ERR_BUS : status;
}

static vit_status send(uint8_t byte)
{
    I2C1->trn.value = byte;
    vit_status status = pic32_wait(&I2C1->stat, I2CSTAT_TRSTAT | I2CSTAT_TBF, 0);
    bool failed = I2C1->stat.value & (I2CSTAT_ACKSTAT | I2CSTAT_BCL | I2CSTAT_IWCOL);
    return status == VIT_OK && failed ? VIT_ERR_BUS : status;
}

vit_status pic32_i2c1_write(void *context, uint8_t address, const uint8_t *bytes, size_t count)
{
    (void)context;
    I2C1->stat.clr = I2CSTAT_BCL | I2CSTAT_IWCOL;
    vit_status status = signal_condition(I2CCON_SEN);
    if (status != VIT_OK) {
        return status;
    }
    status = send((uint8_t)(address << 1));
    for (size_t i = 0; i < count && status == VIT_OK; i++) {
        status = send(bytes[i]);
    }
    vit_status stopped = signal_condition(I2CCON_PEN);
    return status != VIT_OK ? status : stopped;
}
