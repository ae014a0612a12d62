#include <vitrine/app.h>

#include "hal/hw/at91sam7x/dbgu.h"
#include "hal/hw/at91sam7x/pmc.h"
#include "hal/hw/at91sam7x/pwm.h"
#include "hal/hw/at91sam7x/spi.h"
#include "targets/sam7-ex256/wiring.h"

#define DISPLAY_BUFFER_LIMIT BUFFER_SIZE
#include "targets/display/display.h"

/* Only the Nokia LCDs take nothing but 9-bit SPI, and they sit in the board's own socket. */
enum { ON_UEXT = !DISPLAY_ONLY_SPI9, FOUR_WIRE = DISPLAY_BUS == BUS_SPI4 };

static const sam7_spi_wiring lcd_socket = {
    .base = SPI0,
    .id = SAM7_ID_SPI0,
    .pins = SAM7_BIT(LCD_CS_PIN) | SAM7_BIT(LCD_MOSI_PIN) | SAM7_BIT(LCD_CLOCK_PIN),
    .function = SAM7_PERIPHERAL_A,
    .mck_hz = MCK_HZ,
    .min_divider = SPI_MIN_DIVIDER,
};

static const sam7_spi_wiring uext_header = {
    .base = SPI1,
    .id = SAM7_ID_SPI1,
    .pins = SAM7_BIT(UEXT_CS_PIN) | SAM7_BIT(UEXT_MOSI_PIN) | SAM7_BIT(UEXT_CLOCK_PIN),
    .function = SAM7_PERIPHERAL_B,
    .dc_pin = FOUR_WIRE ? SAM7_BIT(UEXT_DC_PIN) : 0,
    .mck_hz = MCK_HZ,
    .min_divider = SPI_MIN_DIVIDER,
};

static void hold_reset(void *context, bool held)
{
    (void)context;
    sam7_pio_drive(PIOA, SAM7_BIT(ON_UEXT ? UEXT_RESET_PIN : LCD_RESET_PIN), !held);
}

static void set_backlight(void *context, uint8_t level)
{
    (void)context;
    sam7_pwm_dim(LCD_BACKLIGHT_PWM_CHANNEL, level);
}

static uint32_t read_keys(void *context)
{
    (void)context;
    const uint32_t low_on_A = ~PIO_PDSR(PIOA);
    const uint32_t low_on_B = ~PIO_PDSR(PIOB);
    uint32_t keys = 0;
#define ADD_KEY(key, port, pin) keys |= (low_on_##port >> (pin)&1) << (key);
    SAM7_EX256_KEYS(ADD_KEY)
    return keys;
}

int main(void)
{
    static sam7_pit pit;
    static sam7_spi spi;
    static vit_hal hal;
    const vit_panel *panel = display_panel();

    /* The ports need their clocks only to read inputs. */
    sam7_pmc_enable(SAM7_ID_PIOA);
    sam7_pmc_enable(SAM7_ID_PIOB);
    hal.time = sam7_pit_start(&pit, SAM7_PIT_TICK(MCK_HZ));
    hal.console = sam7_dbgu_start(&pit, MCK_HZ, CONSOLE_BAUD);
    spi.mode_0 = vit_panel_spi_mode(panel) == VIT_SPI_MODE_0;
    hal.serial = sam7_spi_start(&spi, ON_UEXT ? &uext_header : &lcd_socket, &pit);
    hal.pins = (vit_pins){.reset = hold_reset, .backlight = ON_UEXT ? NULL : set_backlight};
    if (hal.pins.backlight) {
        hal.pins.backlight(NULL, UINT8_MAX);
    }
    hal.keys = (vit_keys){.read = read_keys, .present = SAM7_EX256_KEY_SET};
    return display_start(SAM7_EX256_NAME, &hal, panel);
}
