/* Repeats and long presses on top of debounced keys, and events from an encoder and touch. */
#include <vitrine/events.h>
#include <vitrine/touch.h>

#include "wait.h"

enum { NO_KEY = 0xFF };

void vit_events_init(vit_events *events, const vit_hal *hal, const vit_display *display)
{
    *events = (vit_events){.repeat_delay_ms = 400,
                           .repeat_interval_ms = 100,
                           .long_press_ms = 800,
                           .last_key = NO_KEY,
                           .display = display};
    vit_input_init(&events->keys, hal);
    if (hal->encoder) {
        events->position = hal->encoder->read(hal->encoder->context);
    }
}

static bool poll_keys(vit_events *events, vit_input_event *event)
{
    vit_key_event edge;
    if (!vit_input_poll(&events->keys, &edge)) {
        return false;
    }
    event->kind = edge.pressed ? VIT_INPUT_PRESS : VIT_INPUT_RELEASE;
    event->key = edge.key;
    event->was_long = (events->long_keys & VIT_KEY_BIT(edge.key)) != 0;
    events->long_keys &= ~VIT_KEY_BIT(edge.key);
    if (edge.pressed) {
        events->last_key = (uint8_t)edge.key;
        events->repeating = false;
        events->pressed_at_us = events->repeated_at_us = vit_hal_now_us(events->keys.hal);
    } else if (edge.key == events->last_key) {
        events->last_key = NO_KEY;
    }
    return true;
}

static bool poll_held_key(vit_events *events, vit_input_event *event)
{
    if (events->last_key == NO_KEY) {
        return false;
    }
    const uint32_t now = vit_hal_now_us(events->keys.hal), key = VIT_KEY_BIT(events->last_key);
    const uint32_t pause_us =
        (events->repeating ? events->repeat_interval_ms : events->repeat_delay_ms) * VIT_US_PER_MS;
    const uint32_t since_repeat_us = now - events->repeated_at_us;
    if (events->long_press_ms != 0 && !(events->long_keys & key) &&
        now - events->pressed_at_us >= events->long_press_ms * VIT_US_PER_MS) {
        events->long_keys |= key;
        event->kind = VIT_INPUT_LONG_PRESS;
    } else if (events->repeat_delay_ms != 0 && events->repeat_interval_ms != 0 &&
               since_repeat_us >= pause_us) {
        /* Repeats keep their rhythm, but those that a slow app missed are not made up. */
        const bool missed =
            since_repeat_us - pause_us >= events->repeat_interval_ms * VIT_US_PER_MS;
        events->repeated_at_us = missed ? now : events->repeated_at_us + pause_us;
        events->repeating = true;
        event->kind = VIT_INPUT_REPEAT;
    } else {
        return false;
    }
    event->key = (vit_key)events->last_key;
    return true;
}

static bool poll_encoder(vit_events *events, vit_input_event *event)
{
    const vit_encoder *encoder = events->keys.hal->encoder;
    const uint16_t position = encoder ? encoder->read(encoder->context) : 0;
    if (position == events->position) {
        return false;
    }
    event->kind = VIT_INPUT_TURN;
    event->steps = (int16_t)(uint16_t)(position - events->position);
    events->position = position;
    return true;
}

static bool poll_touch(vit_events *events, vit_input_event *event)
{
    vit_contact now, *last = &events->contact;
    (void)vit_read_touch(events->keys.hal, events->display, &now);
    /* A resistive screen jitters by a pixel under a still finger. */
    const bool moved = (unsigned)(now.x - last->x + 1) > 2 || (unsigned)(now.y - last->y + 1) > 2;
    if (now.down == last->down && !(now.down && moved)) {
        return false;
    }
    event->kind = !now.down ? VIT_INPUT_LIFT : last->down ? VIT_INPUT_DRAG : VIT_INPUT_TOUCH;
    if (now.down) {
        *last = now;
    }
    last->down = now.down;
    event->x = last->x;
    event->y = last->y;
    return true;
}

bool vit_events_poll(vit_events *events, vit_input_event *event)
{
    *event = (vit_input_event){.kind = VIT_INPUT_NONE};
    /* A turn comes first, since the push that follows it in one frame is meant for its result. */
    return poll_encoder(events, event) || poll_keys(events, event) ||
           poll_held_key(events, event) || poll_touch(events, event);
}

vit_status vit_events_wait(vit_events *events, vit_input_event *event, uint32_t timeout_ms)
{
    const vit_hal *hal = events->keys.hal;
    *event = (vit_input_event){.kind = VIT_INPUT_NONE};
    if (timeout_ms == VIT_FOREVER && vit_keys_present(hal) == 0 && !hal->encoder && !hal->touch) {
        return VIT_ERR_NO_DEVICE;
    }
    uint32_t counted_us = vit_hal_now_us(events->keys.hal);
    while (!vit_events_poll(events, event)) {
        if (!vit_pause_within(hal, &counted_us, &timeout_ms)) {
            return VIT_ERR_TIMEOUT;
        }
    }
    return VIT_OK;
}

void vit_quadrature_update(vit_quadrature *decoder, bool a, bool b)
{
    /* Clockwise, the contacts go through neither, A, both and B. */
    const unsigned phase = b ? 3U - a : a;
    const unsigned step = (phase - decoder->phase) & 3;
    decoder->phase = (uint8_t)phase;
    decoder->quarters = (int8_t)(decoder->quarters + (step == 1) - (step == 3));
    if (phase == 0) {
        /* Half a cycle is enough, so that one missed edge loses no detent. */
        const int turned = (decoder->quarters >= 2) - (decoder->quarters <= -2);
        decoder->position = (uint16_t)(decoder->position + (unsigned)turned);
        decoder->quarters = 0;
    }
}
