/* Debouncing keys into presses and releases. */
#include "../mem.h"
#include "scan.h"
#include "wait.h"

enum { SETTLE_MS = 20 };

static void sample(vit_input *input)
{
    const uint32_t elapsed_ms = vit_take_elapsed_ms(input->hal, &input->sampled_at_us);
    const vit_key_scan scan = vit_scan_keys(input->hal);
    const uint32_t down = scan.down & ~(scan.doubtful & ~input->debounced);
    const uint32_t moved = down ^ input->sampled;
    input->sampled = down;

    uint32_t key = 1;
    for (size_t index = 0; index < VIT_COUNT(input->settling_ms); index++, key <<= 1) {
        uint8_t *left_ms = &input->settling_ms[index];
        *left_ms = *left_ms > elapsed_ms ? (uint8_t)(*left_ms - elapsed_ms) : 0;
        if (*left_ms == 0) {
            input->debounced = (input->debounced & ~key) | (down & key);
        }
        if (moved & key) {
            *left_ms = SETTLE_MS;
        }
    }
}

void vit_input_init(vit_input *input, const vit_hal *hal)
{
    memset(input, 0, sizeof *input);
    input->hal = hal;
    input->sampled_at_us = vit_hal_now_us(input->hal);
}

bool vit_input_poll(vit_input *input, vit_key_event *event)
{
    /* A sample's events all go out before the next is taken, so that none is overtaken. */
    if (input->debounced == input->reported) {
        sample(input);
    }
    const uint32_t pending = input->debounced ^ input->reported;
    if (pending == 0) {
        return false;
    }
    unsigned key = 0;
    while (!(pending & VIT_KEY_BIT(key))) {
        key++;
    }
    input->reported ^= VIT_KEY_BIT(key);
    event->key = (vit_key)key;
    event->pressed = (input->reported & VIT_KEY_BIT(key)) != 0;
    return true;
}

vit_status vit_input_wait(vit_input *input, vit_key_event *event, uint32_t timeout_ms)
{
    if (timeout_ms == VIT_FOREVER && vit_keys_present(input->hal) == 0) {
        return VIT_ERR_NO_DEVICE;
    }
    uint32_t counted_us = vit_hal_now_us(input->hal);
    while (!vit_input_poll(input, event)) {
        if (!vit_pause_within(input->hal, &counted_us, &timeout_ms)) {
            return VIT_ERR_TIMEOUT;
        }
    }
    return VIT_OK;
}

uint32_t vit_input_held(const vit_input *input)
{
    return input->reported;
}
