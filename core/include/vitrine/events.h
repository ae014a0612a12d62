/* One stream of events from keys, a rotary encoder and a touch screen, with key repeat and long
 * presses. An app that wants only presses and releases can use <vitrine/input.h>, which is smaller.
 *
 *     vit_events events;
 *     vit_input_event event;
 *     vit_events_init(&events, board->hal, board->display);
 *     while (vit_events_wait(&events, &event, VIT_FOREVER) == VIT_OK) {
 *         if (event.kind == VIT_INPUT_TURN) { volume += event.steps; }
 *     }
 */
#ifndef VITRINE_EVENTS_H
#define VITRINE_EVENTS_H

#include <vitrine/display.h>
#include <vitrine/input.h>

VIT_BEGIN_DECLS

typedef enum vit_input_kind {
    VIT_INPUT_NONE,
    VIT_INPUT_PRESS,
    VIT_INPUT_REPEAT,     /* again and again, for the last key pressed, while it is held */
    VIT_INPUT_LONG_PRESS, /* once, for the same key */
    VIT_INPUT_RELEASE,
    VIT_INPUT_TURN,
    VIT_INPUT_TOUCH,
    VIT_INPUT_DRAG, /* the touch has moved */
    VIT_INPUT_LIFT  /* it has ended, at the place that was last reported */
} vit_input_kind;

/* Members that the kind does not use are 0. */
typedef struct vit_input_event {
    vit_input_kind kind;
    vit_key key;
    /* A release that follows the key's long press. Without it, the release ends a short one. */
    bool was_long;
    /* Detents of the encoder since the last turn. Clockwise is positive. */
    int16_t steps;
    /* From the top left corner of the display, in its current orientation. */
    int16_t x, y;
} vit_input_event;

/* The caller provides the storage. */
typedef struct vit_events {
    /* Change these after vit_events_init if you like. 0 turns off repeats, or long presses. */
    uint16_t repeat_delay_ms;    /* 400 */
    uint16_t repeat_interval_ms; /* 100 */
    uint16_t long_press_ms;      /* 800 */

    /* The remaining members are private. */
    uint16_t position;
    uint8_t last_key;
    bool repeating;
    vit_contact contact;
    uint32_t pressed_at_us, repeated_at_us, long_keys;
    const vit_display *display;
    vit_input keys;
} vit_events;

/* Prepares to read events. Touches are given in the display's orientation, or in the panel's own if
 * `display` is NULL. */
void vit_events_init(vit_events *events, const vit_hal *hal, const vit_display *display);

/* Takes the next event, or returns false and sets the kind to VIT_INPUT_NONE. It never waits.
 * Repeats that fell due between two calls come as one, and no turn of the encoder is lost. A touch
 * controller that fails counts as not touched. */
bool vit_events_poll(vit_events *events, vit_input_event *event);

/* Polls every millisecond until there is an event, or returns VIT_ERR_TIMEOUT. On a board with no
 * input at all, VIT_FOREVER gives VIT_ERR_NO_DEVICE. */
vit_status vit_events_wait(vit_events *events, vit_input_event *event, uint32_t timeout_ms);

/* For a port whose encoder is on two plain pins. Start it zeroed. */
typedef struct vit_quadrature {
    volatile uint16_t position; /* for the HAL's encoder to return */
    uint8_t phase;
    int8_t quarters;
} vit_quadrature;

/* Call it on every edge of either contact, or at least once between edges. A contact is true while
 * it is closed, and both are open at a detent. A closes first when the knob turns clockwise. Bounce
 * cancels out. */
void vit_quadrature_update(vit_quadrature *decoder, bool a, bool b);

VIT_END_DECLS

#endif
