/* Keys and an encoder, each contact between its pin and ground. */
#include <vitrine/events.h>

#include "targets/breadboard/wiring.h"

#define EACH_KEY(X) X(UP) X(DOWN) X(LEFT) X(RIGHT) X(PUSH) X(BUTTON1) X(BUTTON2)

static vit_quadrature knob;

void follow_encoder(void)
{
    vit_quadrature_update(&knob, is_low(ROLE_ENCODER_A), is_low(ROLE_ENCODER_B));
}

/* An 8-bit CPU can be interrupted between the two bytes. */
static uint16_t read_encoder(void *context)
{
    (void)context;
    uint16_t position;
    do {
        position = knob.position;
    } while (position != knob.position);
    return position;
}

static uint32_t read_keys(void *context)
{
    (void)context;
#define BIT_IF_DOWN(key) | (is_low(ROLE_##key) ? VIT_KEY_BIT(VIT_KEY_##key) : 0)
    return 0 EACH_KEY(BIT_IF_DOWN);
}

void connect_keys(vit_hal *hal)
{
#define CONNECT(key)                                                                               \
    make_input(ROLE_##key);                                                                        \
    hal->keys.present |= is_wired(ROLE_##key) ? VIT_KEY_BIT(VIT_KEY_##key) : 0;
    EACH_KEY(CONNECT)
    hal->keys.read = hal->keys.present != 0 ? read_keys : NULL;
    if (is_wired(ROLE_ENCODER_A)) {
        static const vit_encoder encoder = {.read = read_encoder};
        make_input(ROLE_ENCODER_A);
        make_input(ROLE_ENCODER_B);
        hal->encoder = &encoder;
    }
}
