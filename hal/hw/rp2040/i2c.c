/* I2C0 or I2C1 as a polled master. */
#include "hal/hw/rp2040/rp2040.h"

#define IC(offset) (i2c[(offset) / 4])
#define IC_CON IC(0x00)
#define IC_TAR IC(0x04)
#define IC_DATA_CMD IC(0x10)
#define IC_FS_SCL_HCNT IC(0x1C)
#define IC_FS_SCL_LCNT IC(0x20)
#define IC_RAW_INTR_STAT IC(0x34)
#define IC_CLR_TX_ABRT IC(0x54)
#define IC_CLR_STOP_DET IC(0x60)
#define IC_ENABLE IC(0x6C)
#define IC_STATUS IC(0x70)
#define IC_SDA_HOLD IC(0x7C)
#define IC_FS_SPKLEN IC(0xA0)

enum { CON_MASTER = 1 << 0, CON_FAST = 2 << 1, CON_RESTART_EN = 1 << 5, CON_NO_SLAVE = 1 << 6 };
enum { DATA_CMD_STOP = 1 << 9, INTR_TX_ABRT = 1 << 6, INTR_STOP_DET = 1 << 9 };
enum { STATUS_TFNF = 1 << 1, HOLD_NS = 300 };

static io32 *i2c;
static unsigned unit;
static uint32_t bus_hz;

static void restart(void)
{
    const uint32_t period = (rp2040_clock_hz() + bus_hz - 1) / bus_hz, low = period * 3 / 5;
    rp2040_restart((uint32_t)RESETS_I2C0 << unit);
    IC_ENABLE = 0;
    IC_CON = CON_MASTER | CON_FAST | CON_RESTART_EN | CON_NO_SLAVE;
    IC_FS_SCL_HCNT = period - low;
    IC_FS_SCL_LCNT = low;
    IC_FS_SPKLEN = low / 32 + 1;
    IC_SDA_HOLD = rp2040_clock_hz() / 1000000 * HOLD_NS / 1000 + 1;
}

void mcu_i2c_open(mcu_pin clock, mcu_pin data, uint32_t hz)
{
    unit = clock / 2U % 2;
    i2c = (io32 *)(0x40044000U + (uintptr_t)unit * 0x4000);
    bus_hz = hz;
    restart();
    rp2040_pin_connect(clock, FUNCTION_I2C, true);
    rp2040_pin_connect(data, FUNCTION_I2C, true);
}

/* After a missing acknowledge, the port drops what it holds and sends a stop by itself. */
vit_status mcu_i2c_write(void *context, uint8_t address, const uint8_t *bytes, size_t count)
{
    (void)context;
    IC_ENABLE = 0;
    IC_TAR = address;
    IC_ENABLE = 1;
    vit_status status = VIT_OK;
    for (size_t i = 0; i < count && status == VIT_OK && !(IC_RAW_INTR_STAT & INTR_TX_ABRT); i++) {
        IC_DATA_CMD = bytes[i] | (i + 1 == count ? DATA_CMD_STOP : 0U);
        status = cortex_m_await_any(&IC_STATUS, STATUS_TFNF);
    }
    if (status != VIT_OK || cortex_m_await_any(&IC_RAW_INTR_STAT, INTR_STOP_DET) != VIT_OK) {
        restart();
        return VIT_ERR_TIMEOUT;
    }
    const bool aborted = IC_RAW_INTR_STAT & INTR_TX_ABRT;
    (void)IC_CLR_TX_ABRT;
    (void)IC_CLR_STOP_DET;
    return aborted ? VIT_ERR_BUS : VIT_OK;
}
