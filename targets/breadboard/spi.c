/* A display on SPI: through the peripheral if it serves those pins, and otherwise bit by bit.
 * With no D/C pin, words have nine bits. */
#include <vitrine/module.h>

#include "targets/breadboard/wiring.h"

static bool in_flight, idles_high;
static uint16_t half_period;

static vit_status begin_peripheral(void *context, uint32_t max_hz)
{
    (void)context;
    const vit_status status = mcu_spi_set_clock(max_hz);
    set_level(ROLE_CS, status != VIT_OK);
    return status;
}

static vit_status start(void *context, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    (void)context;
    set_level(ROLE_DC, kind == VIT_DATA);
    const vit_status status = mcu_spi_start(bytes, count);
    in_flight = status == VIT_OK;
    return status;
}

static vit_status wait(void *context)
{
    (void)context;
    const vit_status status = in_flight ? mcu_spi_wait() : VIT_OK;
    in_flight = false;
    return status;
}

static vit_status write_peripheral(void *context, vit_byte_kind kind, const uint8_t *bytes,
                                   size_t count)
{
    const vit_status status = start(context, kind, bytes, count);
    return status == VIT_OK ? wait(context) : status;
}

static vit_status begin_bits(void *context, uint32_t max_hz)
{
    (void)context;
    half_period = spins_for(max_hz);
    set_level(ROLE_CS, false);
    return VIT_OK;
}

static vit_status write_bits(void *context, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    (void)context;
    const uint16_t turns = half_period;
    set_level(ROLE_DC, kind == VIT_DATA);
    for (size_t i = 0; i < count; i++) {
        const unsigned word = (unsigned)kind << 8 | bytes[i];
        for (unsigned bit = is_wired(ROLE_DC) ? 0x80 : 0x100; bit != 0; bit >>= 1) {
            set_level(ROLE_CLK, false);
            set_level(ROLE_MOSI, word & bit);
            spin(turns);
            set_level(ROLE_CLK, true);
            spin(turns);
        }
    }
    set_level(ROLE_CLK, idles_high);
    return VIT_OK;
}

static vit_status end(void *context)
{
    (void)context;
    set_level(ROLE_CS, true);
    return VIT_OK;
}

void connect_spi(vit_hal *hal, const vit_panel *panel)
{
    static const vit_async async = {.start = start, .wait = wait};
    const vit_spi_mode mode = vit_panel_spi_mode(panel);
    idles_high = mode == VIT_SPI_MODE_3 || (mode != VIT_SPI_MODE_0 && MCU_PREFERS_SPI_MODE_3);
    make_output(ROLE_CS, true);
    make_output(ROLE_DC, false);
    hal->serial.end = end;
    if (is_wired(ROLE_DC) && mcu_has_spi(pin_of(ROLE_CLK), pin_of(ROLE_MOSI))) {
        mcu_spi_open(pin_of(ROLE_CLK), pin_of(ROLE_MOSI), idles_high);
        hal->serial.begin = begin_peripheral;
        hal->serial.write = write_peripheral;
        hal->async = MCU_HAS_DMA ? &async : NULL;
    } else {
        make_output(ROLE_CLK, idles_high);
        make_output(ROLE_MOSI, false);
        hal->serial.begin = begin_bits;
        hal->serial.write = write_bits;
    }
}
