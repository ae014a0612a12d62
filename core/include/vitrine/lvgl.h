/* This adapter runs LVGL 9 on Vitrine's drivers, with the board's keys, encoder and touch screen.
 * Include it after lvgl.h. docs/libraries.md has an example. */
#if !defined(VITRINE_LVGL_H) && defined(LVGL_H)
#define VITRINE_LVGL_H

#include <vitrine/image.h>
#include <vitrine/input.h>
#include <vitrine/touch.h>

/* The adapter's state. The caller provides the storage, which must stay valid while LVGL's display
 * exists. */
typedef struct vit_lvgl {
    lv_display_t *screen;
    /* The keys and the encoder move the focus within this group, which is LVGL's default group. */
    lv_group_t *group;

    /* The remaining members are private. */
    vit_display *display;
    vit_status status;
    uint32_t ticked_at_us, key;
    uint16_t position;
    lv_point_t touched;
} vit_lvgl;

/* LVGL's callback for a finished area. */
static inline void vit_lvgl_flush(lv_display_t *screen, const lv_area_t *area, uint8_t *pixels)
{
    vit_lvgl *adapter = (vit_lvgl *)lv_display_get_driver_data(screen);
    const vit_image image = vit_image_of(
        lv_display_get_color_format(screen) == LV_COLOR_FORMAT_RGB565 ? &vit_format_rgb565_le
                                                                      : &vit_format_rgb565_be,
        pixels, (int)(area->x2 - area->x1 + 1), (int)(area->y2 - area->y1 + 1));
    vit_status status = vit_show_image(adapter->display, &image, (int)area->x1, (int)area->y1);
    if (status == VIT_OK && lv_display_flush_is_last(screen)) {
        status = vit_flush(adapter->display);
    }
    adapter->status = adapter->status == VIT_OK ? status : adapter->status;
    lv_display_flush_ready(screen);
}

/* Extends LVGL's areas to byte and page boundaries, which strips need if pixels share bytes. */
static inline void vit_lvgl_widen(lv_event_t *event)
{
    const vit_display *display = ((vit_lvgl *)lv_event_get_user_data(event))->display;
    lv_area_t *area = (lv_area_t *)lv_event_get_param(event);
    area->x1 &= ~7;
    area->y1 &= ~7;
    area->x2 = LV_MIN(area->x2 | 7, vit_width(display) - 1);
    area->y2 = LV_MIN(area->y2 | 7, vit_height(display) - 1);
}

/* LVGL's callback for the touch screen. LVGL expects the last position with a release. */
static inline void vit_lvgl_read_touch(lv_indev_t *device, lv_indev_data_t *data)
{
    vit_lvgl *adapter = (vit_lvgl *)lv_indev_get_driver_data(device);
    vit_contact contact;
    (void)vit_read_touch(adapter->display->hal, adapter->display, &contact);
    if (contact.down) {
        adapter->touched.x = contact.x;
        adapter->touched.y = contact.y;
    }
    data->point = adapter->touched;
    data->state = contact.down ? LV_INDEV_STATE_PRESSED : LV_INDEV_STATE_RELEASED;
}

/* LVGL's callback for the encoder, whose switch is VIT_KEY_PUSH. */
static inline void vit_lvgl_read_encoder(lv_indev_t *device, lv_indev_data_t *data)
{
    vit_lvgl *adapter = (vit_lvgl *)lv_indev_get_driver_data(device);
    const vit_hal *hal = adapter->display->hal;
    const uint16_t position = hal->encoder->read(hal->encoder->context);
    data->enc_diff = (int16_t)(uint16_t)(position - adapter->position);
    adapter->position = position;
    data->state = vit_keys_down(hal) & VIT_KEY_BIT(VIT_KEY_PUSH) ? LV_INDEV_STATE_PRESSED
                                                                 : LV_INDEV_STATE_RELEASED;
}

/* LVGL's callback for keys. A keypad key types its character. */
static inline void vit_lvgl_read_keys(lv_indev_t *device, lv_indev_data_t *data)
{
    /* From VIT_KEY_UP on: the joystick and the two buttons. */
    static const uint8_t meanings[] = {LV_KEY_PREV,  LV_KEY_NEXT, LV_KEY_LEFT, LV_KEY_RIGHT,
                                       LV_KEY_ENTER, LV_KEY_ESC,  LV_KEY_ENTER};
    vit_lvgl *adapter = (vit_lvgl *)lv_indev_get_driver_data(device);
    const vit_hal *hal = adapter->display->hal;
    const uint32_t down = vit_keys_down(hal) & ~(hal->encoder ? VIT_KEY_BIT(VIT_KEY_PUSH) : 0);
    data->state = LV_INDEV_STATE_RELEASED;
    for (unsigned key = VIT_KEY_0; key <= VIT_KEY_BUTTON2; key++) {
        if (down & VIT_KEY_BIT(key)) {
            adapter->key = key < VIT_KEY_UP ? (uint8_t)*vit_key_name((vit_key)key)
                                            : meanings[key - VIT_KEY_UP];
            data->state = LV_INDEV_STATE_PRESSED;
        }
    }
    data->key = adapter->key;
}

/* Registers an input device, and returns false if LVGL is out of memory. */
static inline bool vit_lvgl_add_input(vit_lvgl *adapter, lv_indev_type_t type,
                                      lv_indev_read_cb_t read)
{
    lv_indev_t *device = lv_indev_create();
    if (device) {
        lv_indev_set_type(device, type);
        lv_indev_set_read_cb(device, read);
        lv_indev_set_driver_data(device, adapter);
        lv_indev_set_display(device, adapter->screen);
        lv_indev_set_group(device, adapter->group);
    }
    return device != NULL;
}

/* Connects LVGL to any open display, in its current orientation. Call it after lv_init. LVGL draws
 * in `buffer` in RGB565, so it needs 2 bytes per pixel for at least 8 rows, aligned to
 * LV_DRAW_BUF_ALIGN. */
static inline vit_status vit_lvgl_setup(vit_lvgl *adapter, vit_display *display, void *buffer,
                                        size_t size)
{
    const vit_hal *hal = display->hal;
    if (LV_DRAW_BUF_STRIDE_ALIGN > 2) {
        return VIT_ERR_UNSUPPORTED;
    }
    if (size / 16 < (size_t)vit_width(display)) {
        return VIT_ERR_MEMORY;
    }
    adapter->display = display;
    adapter->status = VIT_OK;
    adapter->ticked_at_us = hal->time.now_us(hal->time.context);
    adapter->key = 0;
    adapter->position = hal->encoder ? hal->encoder->read(hal->encoder->context) : 0;
    adapter->touched.x = adapter->touched.y = 0;
    adapter->screen = lv_display_create(vit_width(display), vit_height(display));
    adapter->group = lv_group_create();
    if (!adapter->screen || !adapter->group) {
        return VIT_ERR_MEMORY;
    }
    lv_group_set_default(adapter->group);
    lv_display_set_driver_data(adapter->screen, adapter);
    lv_display_set_color_format(adapter->screen, LV_COLOR_FORMAT_RGB565);
#if defined(LV_DRAW_SW_SUPPORT_RGB565_SWAPPED) && LV_DRAW_SW_SUPPORT_RGB565_SWAPPED
    if (vit_display_format(display) == &vit_format_rgb565_be) {
        lv_display_set_color_format(adapter->screen, LV_COLOR_FORMAT_RGB565_SWAPPED);
    }
#endif
    lv_display_set_buffers(adapter->screen, buffer, NULL, (uint32_t)size,
                           LV_DISPLAY_RENDER_MODE_PARTIAL);
    lv_display_set_flush_cb(adapter->screen, vit_lvgl_flush);
    if (vit_format_bits(vit_display_format(display)) % 8 != 0) {
        lv_display_add_event_cb(adapter->screen, vit_lvgl_widen, LV_EVENT_INVALIDATE_AREA, adapter);
    }
    const bool added =
        (!hal->touch || vit_lvgl_add_input(adapter, LV_INDEV_TYPE_POINTER, vit_lvgl_read_touch)) &&
        (!hal->encoder ||
         vit_lvgl_add_input(adapter, LV_INDEV_TYPE_ENCODER, vit_lvgl_read_encoder)) &&
        (vit_keys_present(hal) == 0 ||
         vit_lvgl_add_input(adapter, LV_INDEV_TYPE_KEYPAD, vit_lvgl_read_keys));
    return added ? VIT_OK : VIT_ERR_MEMORY;
}

/* Runs one pass of the main loop: it gives LVGL the time, runs its timers, and waits until the next
 * is due, for at most longest_ms. Returns the display's first error since the last pass. */
static inline vit_status vit_lvgl_step(vit_lvgl *adapter, uint16_t longest_ms)
{
    const vit_time *time = &adapter->display->hal->time;
    const uint32_t elapsed_ms = (time->now_us(time->context) - adapter->ticked_at_us) / 1000;
    adapter->ticked_at_us += elapsed_ms * 1000;
    lv_tick_inc(elapsed_ms);
    const uint32_t idle_ms = lv_timer_handler();
    time->delay_us(time->context, (idle_ms < longest_ms ? idle_ms : longest_ms) * 1000);
    const vit_status status = adapter->status;
    adapter->status = VIT_OK;
    return status;
}

#endif
