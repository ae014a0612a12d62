/* These functions talk to the GPU firmware of a Raspberry Pi 1 or Zero. The display needs none of
 * this from an app: it is for the other things that the firmware knows, such as clocks and the
 * temperature.
 *
 * Every wait gives up after a second with VIT_ERR_TIMEOUT. Call these on a BCM2835 only. */
#ifndef VITRINE_BCM2835_MAILBOX_H
#define VITRINE_BCM2835_MAILBOX_H

#include <vitrine/hal.h>

VIT_BEGIN_DECLS

#define VIT_BCM2835_CHANNEL_FRAMEBUFFER 1U
#define VIT_BCM2835_CHANNEL_PROPERTY 8U

/* The bytes of vit_registers' shared RAM that a port must set aside. */
#define VIT_BCM2835_SHARED_SIZE 2048U

/* Sends `data` once there is room. It returns VIT_ERR_ARGUMENT unless the channel is at most 15 and
 * the low four bits of the data are 0. */
vit_status vit_bcm2835_mailbox_write(const vit_hal *hal, unsigned channel, uint32_t data);

/* Waits for a word on that channel, and drops those of other channels. */
vit_status vit_bcm2835_mailbox_read(const vit_hal *hal, unsigned channel, uint32_t *data);

/* Drops replies that were never collected, writes, and reads the reply. */
vit_status vit_bcm2835_mailbox_call(const vit_hal *hal, unsigned channel, uint32_t data,
                                    uint32_t *reply);

/* One tag of a property message. */
typedef struct vit_bcm2835_tag {
    uint32_t id;
    /* The request, which the answer replaces: `count` words, enough for the longer of the two. */
    uint32_t *values;
    size_t count;
    /* Set by the call: false if the firmware does not know the tag. */
    bool answered;
} vit_bcm2835_tag;

/* Sends the tags as one message. A tag takes 3 words and its values, and more than 400 words in
 * all is VIT_ERR_ARGUMENT. A message that the firmware cannot parse is VIT_ERR_REFUSED. */
vit_status vit_bcm2835_properties(const vit_hal *hal, vit_bcm2835_tag *tags, size_t count);

/* Sends a message with one tag. It returns VIT_ERR_UNSUPPORTED if the firmware does not answer the
 * tag. */
vit_status vit_bcm2835_property(const vit_hal *hal, uint32_t id, uint32_t *values, size_t count);

VIT_END_DECLS

#endif
