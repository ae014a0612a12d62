/* Keys: a joystick, buttons and a keypad are all read the same way.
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

/* A time-out that never runs out. */
#define VIT_FOREVER UINT32_C(0xFFFFFFFF)

/* Returns the set of keys that the board has, with a VIT_KEY_BIT for each. */
uint32_t vit_keys_present(const vit_hal *hal);

/* Returns the set of keys that are down now, without debouncing. It scans the keypad if there is
 * one. */
uint32_t vit_keys_down(const vit_hal *hal);

/* Returns the name that input scripts use for a key, such as "7", "c", "left" or "button1". The
 * result is never NULL. */
const char *vit_key_name(vit_key key);

typedef struct vit_key_event {
    vit_key key;
    bool pressed; /* or else released */
} vit_key_event;

/* The caller provides the storage; the members are private. */
typedef struct vit_input {
    const vit_hal *hal;
    uint32_t sampled, debounced, reported;
    uint32_t sampled_at_us;
    uint8_t settling_ms[32];
} vit_input;

/* Starts with every key up, so a key that is already held gives a press event. */
void vit_input_init(vit_input *input, const vit_hal *hal);

/* Looks at the keys, and takes the next event if there is one. It never waits. Call it until it
 * returns false, as seldom as once a frame: only a tap that falls between two calls is missed.
 *
 * A key's first edge counts at once, and the next only when its contact has been still for 20 ms.
 * Presses that a keypad cannot tell from ghosts (the corners of a rectangle) are held back. */
bool vit_input_poll(vit_input *input, vit_key_event *event);

/* Polls every millisecond until there is an event. Returns VIT_ERR_TIMEOUT if there was none in
 * time, as always on a board with no keys, where VIT_FOREVER gives VIT_ERR_NO_DEVICE instead. */
vit_status vit_input_wait(vit_input *input, vit_key_event *event, uint32_t timeout_ms);

/* Returns the set of keys whose last event was a press. */
uint32_t vit_input_held(const vit_input *input);

VIT_END_DECLS

#endif
