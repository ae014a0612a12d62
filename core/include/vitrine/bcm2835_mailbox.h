/* These functions talk to the GPU firmware of a Raspberry Pi 1 or Zero. An app does not need them
 * for the display, but can use them to read clock rates, the temperature and so on.
 *
 * Every wait returns VIT_ERR_TIMEOUT after one second. Call these functions only on a BCM2835. */
#ifndef VITRINE_BCM2835_MAILBOX_H
#define VITRINE_BCM2835_MAILBOX_H

#include <vitrine/hal.h>

VIT_BEGIN_DECLS

#define VIT_BCM2835_CHANNEL_FRAMEBUFFER 1U
#define VIT_BCM2835_CHANNEL_PROPERTY 8U

/* The number of bytes of shared RAM that a port must provide in vit_registers. */
#define VIT_BCM2835_SHARED_SIZE 2048U

/* Waits until the mailbox has room, and sends `data`. It returns VIT_ERR_ARGUMENT unless the
 * channel is at most 15 and the low four bits of the data are 0. */
vit_status vit_bcm2835_mailbox_write(const vit_hal *hal, unsigned channel, uint32_t data);

/* Waits for a word on that channel, and discards words for other channels. */
vit_status vit_bcm2835_mailbox_read(const vit_hal *hal, unsigned channel, uint32_t *data);

/* Discards any unread replies, sends `data`, and waits for the reply. */
vit_status vit_bcm2835_mailbox_call(const vit_hal *hal, unsigned channel, uint32_t data,
                                    uint32_t *reply);

/* One tag of a property message. */
typedef struct vit_bcm2835_tag {
    uint32_t id;
    /* The request, which is overwritten by the response. */
    uint32_t *values;
    /* The number of words in `values`, which must hold the longer of the two. */
    size_t count;
    /* The call sets this to false if the GPU firmware does not recognise the tag. */
    bool answered;
} vit_bcm2835_tag;

/* Sends the tags as one message. Each tag takes 3 words plus its values. It returns
 * VIT_ERR_ARGUMENT if the total exceeds 400 words, and VIT_ERR_REFUSED if the GPU firmware cannot
 * parse the message. */
vit_status vit_bcm2835_properties(const vit_hal *hal, vit_bcm2835_tag *tags, size_t count);

/* Sends a message with one tag. It returns VIT_ERR_UNSUPPORTED if the firmware does not answer the
 * tag. */
vit_status vit_bcm2835_property(const vit_hal *hal, uint32_t id, uint32_t *values, size_t count);

VIT_END_DECLS

#endif
