/* This adapter runs u8g2 on Vitrine's drivers, or u8g2's own driver on Vitrine's HAL. In both
 * cases, the board's keys control u8g2's menus. Include it after u8g2.h. docs/libraries.md has
 * examples. */
#if !defined(VITRINE_U8G2_H) && defined(U8G2_H)
#define VITRINE_U8G2_H

#include <vitrine/driver.h>
#include <vitrine/events.h>
#include <vitrine/image.h>

/* The adapter's state. Initialise it to zero, and pass &adapter.u8g2 to u8g2's functions. */
typedef struct vit_u8g2 {
    u8g2_t u8g2;
    const vit_hal *hal;
    /* The first error. u8g2 itself has no way to report one. */
    vit_status status;

    /* The remaining members are private. */
    vit_display *display;
    u8x8_display_info_t info;
    vit_byte_kind kind;
    bool control_byte_is_next;
    vit_events events;
    int steps;
} vit_u8g2;

/* Returns the adapter for a callback's u8x8 pointer, which has the same address. */
static inline vit_u8g2 *vit_u8g2_of(u8x8_t *u8x8)
{
    return (vit_u8g2 *)(void *)u8x8;
}

/* Records the first error, and returns 1 for success or 0 for failure, as u8g2 expects. */
static inline uint8_t vit_u8g2_keep(vit_u8g2 *adapter, vit_status status)
{
    adapter->status = adapter->status == VIT_OK ? status : adapter->status;
    return status == VIT_OK;
}

/* u8g2's callback for pins and delays. Its menu pins are the joystick: push selects, right and left
 * are next and previous, and button 1 is home. */
static inline uint8_t vit_u8g2_pins(u8x8_t *u8x8, uint8_t message, uint8_t number, void *unused)
{
    static const uint8_t keys[] = {VIT_KEY_PUSH,    VIT_KEY_RIGHT, VIT_KEY_LEFT,
                                   VIT_KEY_BUTTON1, VIT_KEY_UP,    VIT_KEY_DOWN};
    const vit_hal *hal = vit_u8g2_of(u8x8)->hal;
    (void)unused;
    if (message == U8X8_MSG_DELAY_MILLI || message == U8X8_MSG_DELAY_10MICRO) {
        hal->time.delay_us(hal->time.context,
                           (uint32_t)number * (message == U8X8_MSG_DELAY_MILLI ? 1000U : 10U));
    } else if (message == U8X8_MSG_GPIO_RESET && hal->pins.reset) {
        hal->pins.reset(hal->pins.context, number == 0);
    } else if (message >= U8X8_MSG_GPIO_MENU_SELECT && message <= U8X8_MSG_GPIO_MENU_DOWN) {
        if (message == U8X8_MSG_GPIO_MENU_SELECT) {
            /* u8g2 debounces by counting polls, and its menus poll without a pause. */
            hal->time.delay_us(hal->time.context, 1000);
        }
        const uint32_t key = VIT_KEY_BIT(keys[message - U8X8_MSG_GPIO_MENU_SELECT]);
        u8x8->gpio_result = (vit_keys_down(hal) & key) == 0;
    }
    return 1;
}

/* Works like u8x8_GetMenuEvent, but adds key repeat and the encoder. To use it, define your own
 * u8x8_GetMenuEvent that calls it. It waits for up to a millisecond. */
static inline uint8_t vit_u8g2_menu_event(u8x8_t *u8x8)
{
    static const uint8_t messages[] = {U8X8_MSG_GPIO_MENU_UP,     U8X8_MSG_GPIO_MENU_DOWN,
                                       U8X8_MSG_GPIO_MENU_PREV,   U8X8_MSG_GPIO_MENU_NEXT,
                                       U8X8_MSG_GPIO_MENU_SELECT, U8X8_MSG_GPIO_MENU_HOME};
    vit_u8g2 *adapter = vit_u8g2_of(u8x8);
    vit_input_event event;
    if (adapter->events.keys.hal != adapter->hal) {
        vit_events_init(&adapter->events, adapter->hal, NULL);
    }
    if (adapter->steps == 0) {
        (void)vit_events_wait(&adapter->events, &event, 1);
        const bool acts = event.kind == VIT_INPUT_PRESS ||
                          (event.kind == VIT_INPUT_REPEAT && event.key < VIT_KEY_PUSH);
        if (acts && event.key >= VIT_KEY_UP && event.key <= VIT_KEY_BUTTON1) {
            return messages[event.key - VIT_KEY_UP];
        }
        adapter->steps = event.steps;
    }
    const int step = (adapter->steps > 0) - (adapter->steps < 0);
    adapter->steps -= step;
    return step > 0 ? U8X8_MSG_GPIO_MENU_NEXT : step < 0 ? U8X8_MSG_GPIO_MENU_PREV : 0;
}

/* The byte callback for u8g2's own 4-wire SPI drivers, which sends on the HAL's serial bus. */
static inline uint8_t vit_u8g2_spi(u8x8_t *u8x8, uint8_t message, uint8_t number, void *bytes)
{
    vit_u8g2 *adapter = vit_u8g2_of(u8x8);
    const vit_serial *serial = &adapter->hal->serial;
    vit_status status = VIT_OK;
    if (message == U8X8_MSG_BYTE_SET_DC) {
        adapter->kind = number ? VIT_DATA : VIT_COMMAND;
    } else if (message == U8X8_MSG_BYTE_START_TRANSFER && serial->begin) {
        status = serial->begin(serial->context, u8x8->display_info->sck_clock_hz);
    } else if (message == U8X8_MSG_BYTE_SEND && number > 0) {
        status = serial->write
                     ? serial->write(serial->context, adapter->kind, (const uint8_t *)bytes, number)
                     : VIT_ERR_NO_DEVICE;
    } else if (message == U8X8_MSG_BYTE_END_TRANSFER && serial->end) {
        status = serial->end(serial->context);
    }
    return vit_u8g2_keep(adapter, status);
}

/* The byte callback for u8g2's own I2C drivers. It removes u8g2's control byte, because the HAL
 * adds one. */
static inline uint8_t vit_u8g2_i2c(u8x8_t *u8x8, uint8_t message, uint8_t number, void *bytes)
{
    vit_u8g2 *adapter = vit_u8g2_of(u8x8);
    uint8_t *at = (uint8_t *)bytes;
    if (message == U8X8_MSG_BYTE_SEND && number > 0 && adapter->control_byte_is_next) {
        adapter->kind = *at++ & 0x40 ? VIT_DATA : VIT_COMMAND;
        number--;
    }
    adapter->control_byte_is_next = message == U8X8_MSG_BYTE_START_TRANSFER;
    return vit_u8g2_spi(u8x8, message, number, at);
}

/* Paints a row of u8g2's tiles, several times side by side. */
static inline vit_status vit_u8g2_show(vit_display *display, const u8x8_tile_t *tiles, int copies)
{
    vit_image image = vit_image_of(&vit_format_mono_pages, tiles->tile_ptr, tiles->cnt * 8, 8);
    image.zero_is_white = vit_paper(display) == VIT_WHITE;
    vit_status status = VIT_OK;
    for (int i = 0; i < copies && status == VIT_OK; i++) {
        status =
            vit_show_image(display, &image, tiles->x_pos * 8 + i * image.width, tiles->y_pos * 8);
    }
    /* A panel that presents whole frames, such as e-paper, waits for u8g2's refresh. */
    return status == VIT_OK && !display->panel->driver->present ? vit_flush(display) : status;
}

/* u8g2's callback for a display driver. */
static inline uint8_t vit_u8g2_display(u8x8_t *u8x8, uint8_t message, uint8_t number, void *tiles)
{
    vit_u8g2 *adapter = vit_u8g2_of(u8x8);
    vit_status status = VIT_OK;
    if (message == U8X8_MSG_DISPLAY_SETUP_MEMORY) {
        u8x8->display_info = &adapter->info;
    } else if (message == U8X8_MSG_DISPLAY_DRAW_TILE) {
        return vit_u8g2_keep(adapter,
                             vit_u8g2_show(adapter->display, (const u8x8_tile_t *)tiles, number));
    } else if (message == U8X8_MSG_DISPLAY_REFRESH) {
        status = vit_flush(adapter->display);
    } else if (message == U8X8_MSG_DISPLAY_SET_POWER_SAVE) {
        status = vit_set_sleep(adapter->display, number != 0);
    } else if (message == U8X8_MSG_DISPLAY_SET_CONTRAST) {
        status = vit_set_contrast(adapter->display, number);
    }
    return status != VIT_ERR_UNSUPPORTED && vit_u8g2_keep(adapter, status);
}

/* Call this instead of a u8g2_Setup_ function to use any open display, in its current orientation.
 * u8g2 draws in `buffer`, which needs one byte per column for each 8 rows, with the width rounded
 * up to a multiple of 8. If it is smaller than the screen, draw between u8g2_FirstPage and
 * u8g2_NextPage. */
static inline vit_status vit_u8g2_setup(vit_u8g2 *adapter, vit_display *display, uint8_t *buffer,
                                        size_t size)
{
    const int across = (vit_width(display) + 7) / 8, down = (vit_height(display) + 7) / 8;
    if (across > UINT8_MAX || down > UINT8_MAX) {
        return VIT_ERR_UNSUPPORTED;
    }
    const size_t rows = across > 0 ? size / ((size_t)across * 8) : 0;
    if (rows == 0) {
        return VIT_ERR_MEMORY;
    }
    adapter->hal = display->hal;
    adapter->display = display;
    adapter->info.tile_width = (uint8_t)across;
    adapter->info.tile_height = (uint8_t)down;
    adapter->info.pixel_width = (uint16_t)vit_width(display);
    adapter->info.pixel_height = (uint16_t)vit_height(display);
    u8g2_SetupDisplay(&adapter->u8g2, vit_u8g2_display, u8x8_cad_empty, u8x8_byte_empty,
                      vit_u8g2_pins);
    u8g2_SetupBuffer(&adapter->u8g2, buffer, (uint8_t)(rows < (size_t)down ? rows : (size_t)down),
                     u8g2_ll_hvline_vertical_top_lsb, U8G2_R0);
    return VIT_OK;
}

#endif
