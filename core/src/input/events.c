#include "../mem.h"
#include "scan.h"

enum { SETTLE_MS = 20, US_PER_MS = 1000 };

static uint32_t now_us(const vit_input *input)
{
    return input->hal->time.now_us(input->hal->time.context);
}

/* Takes the whole milliseconds since then, and leaves the fraction for the next call. */
static uint32_t take_elapsed_ms(const vit_input *input, uint32_t *since_us)
{
    uint32_t elapsed_ms = (now_us(input) - *since_us) / US_PER_MS;
    *since_us += elapsed_ms * US_PER_MS;
    return elapsed_ms;
}

static void sample(vit_input *input)
{
    const uint32_t elapsed_ms = take_elapsed_ms(input, &input->sampled_at_us);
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
    input->sampled_at_us = now_us(input);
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
    uint32_t counted_us = now_us(input);
    while (!vit_input_poll(input, event)) {
        if (timeout_ms != VIT_FOREVER) {
            uint32_t elapsed_ms = take_elapsed_ms(input, &counted_us);
            if (elapsed_ms >= timeout_ms) {
                return VIT_ERR_TIMEOUT;
            }
            timeout_ms -= elapsed_ms;
        }
        input->hal->time.delay_us(input->hal->time.context, US_PER_MS);
    }
    return VIT_OK;
}

uint32_t vit_input_held(const vit_input *input)
{
    return input->reported;
}
