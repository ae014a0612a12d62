/* These functions combine keys, a rotary encoder and a touch screen into one stream of events, with
 * key repeat and long presses. If you need only presses and releases, <vitrine/input.h> is smaller.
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
    VIT_INPUT_REPEAT,     /* sent repeatedly while the last key pressed is held */
    VIT_INPUT_LONG_PRESS, /* sent once when that key has been held for long enough */
    VIT_INPUT_RELEASE,
    VIT_INPUT_TURN,
    VIT_INPUT_TOUCH,
    VIT_INPUT_DRAG, /* the touch has moved */
    VIT_INPUT_LIFT  /* the touch has ended, at the last reported position */
} vit_input_kind;

/* An input event. Members that do not apply to its kind are 0. */
typedef struct vit_input_event {
    vit_input_kind kind;
    vit_key key;
    /* For a release, this is true if the key had a long press, and false after a short one. */
    bool was_long;
    /* The detents turned since the last VIT_INPUT_TURN. Clockwise is positive. */
    int16_t steps;
    /* The touch position, from the top left of the display in its current orientation. */
    int16_t x, y;
} vit_input_event;

/* The state of an event stream. The caller provides the storage. */
typedef struct vit_events {
    /* You can change these times after vit_events_init. Setting one to 0 disables repeats or long
     * presses. */
    uint16_t repeat_delay_ms;    /* 400 by default */
    uint16_t repeat_interval_ms; /* 100 by default */
    uint16_t long_press_ms;      /* 800 by default */

    /* The remaining members are private. */
    uint16_t position;
    uint8_t last_key;
    bool repeating;
    vit_contact contact;
    uint32_t pressed_at_us, repeated_at_us, long_keys;
    const vit_display *display;
    vit_input keys;
} vit_events;

/* Prepares to read events. Touches are reported in the display's current orientation, or in the
 * panel's native orientation if `display` is NULL. */
void vit_events_init(vit_events *events, const vit_hal *hal, const vit_display *display);

/* Gets the next event without waiting. If there is none, it returns false and sets the kind to
 * VIT_INPUT_NONE. Repeats that became due between two calls are merged into one, but encoder steps
 * are never lost. If the touch controller fails, the screen counts as not touched. */
bool vit_events_poll(vit_events *events, vit_input_event *event);

/* Polls every millisecond until there is an event, or returns VIT_ERR_TIMEOUT. With VIT_FOREVER on
 * a board that has no input devices, it returns VIT_ERR_NO_DEVICE. */
vit_status vit_events_wait(vit_events *events, vit_input_event *event, uint32_t timeout_ms);

/* A decoder for an encoder on two GPIO pins. Initialise it to zero. */
typedef struct vit_quadrature {
    volatile uint16_t position; /* the count to return from the HAL's encoder */
    uint8_t phase;
    int8_t quarters;
} vit_quadrature;

/* Updates the decoder. Call it on every edge of either contact, or at least once between edges.
 * Pass true for a contact that is closed. Both are open at a detent, and A closes first on a
 * clockwise turn. Contact bounce cancels out. */
void vit_quadrature_update(vit_quadrature *decoder, bool a, bool b);

VIT_END_DECLS

#endif
