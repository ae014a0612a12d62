/* These functions read the keys of a joystick, buttons and a keypad in the same way.
 *
 *     vit_input input;
 *     vit_key_event event;
 *     vit_input_init(&input, board->hal);
 *     while (vit_input_wait(&input, &event, VIT_FOREVER) == VIT_OK) {
 *         if (event.pressed && event.key == VIT_KEY_LEFT) { ... }
 *     }
 */
#ifndef VITRINE_INPUT_H
#define VITRINE_INPUT_H

#include <vitrine/hal.h>

VIT_BEGIN_DECLS

/* A timeout that never expires. */
#define VIT_FOREVER UINT32_C(0xFFFFFFFF)

/* Returns the set of keys that the board has, with a VIT_KEY_BIT for each. */
uint32_t vit_keys_present(const vit_hal *hal);

/* Returns the set of keys that are currently down, without debouncing. It scans the keypad if there
 * is one. */
uint32_t vit_keys_down(const vit_hal *hal);

/* Returns the name that input scripts use for a key, such as "7", "c", "left" or "button1". The
 * result is never NULL. */
const char *vit_key_name(vit_key key);

/* A press or a release of a key. */
typedef struct vit_key_event {
    vit_key key;
    bool pressed; /* false for a release */
} vit_key_event;

/* The state of the debouncer. The caller provides the storage, and the members are private. */
typedef struct vit_input {
    const vit_hal *hal;
    uint32_t sampled, debounced, reported;
    uint32_t sampled_at_us;
    uint8_t settling_ms[32];
} vit_input;

/* Prepares to read keys. Every key starts as released, so one that is already held gives a press
 * event. */
void vit_input_init(vit_input *input, const vit_hal *hal);

/* Samples the keys and gets the next event, without waiting. Call it at least once per frame, and
 * repeat until it returns false. A press is missed only if it begins and ends between two calls.
 *
 * A key's first edge is reported immediately, and the next one only after the contact has been
 * stable for 20 ms. Keypad presses that could be ghost keys (the corners of a rectangle) are not
 * reported until they are unambiguous. */
bool vit_input_poll(vit_input *input, vit_key_event *event);

/* Polls every millisecond until there is an event, or returns VIT_ERR_TIMEOUT. With VIT_FOREVER on
 * a board that has no keys, it returns VIT_ERR_NO_DEVICE. */
vit_status vit_input_wait(vit_input *input, vit_key_event *event, uint32_t timeout_ms);

/* Returns the set of keys whose last event was a press. */
uint32_t vit_input_held(const vit_input *input);

VIT_END_DECLS

#endif
