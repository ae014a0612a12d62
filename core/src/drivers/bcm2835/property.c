/* Messages in shared RAM, and the framing of the property channel. */
#include "firmware.h"

#define CODE_SUCCESS UINT32_C(0x80000000)
#define TAG_ANSWERED UINT32_C(0x80000000)

enum { MESSAGE_SIZE, MESSAGE_CODE, MESSAGE_HEADER_WORDS };
enum { TAG_ID, TAG_BYTES, TAG_CODE, TAG_HEADER_WORDS };
enum { TAG_WORD_LIMIT = 400 };
_Static_assert(MESSAGE_HEADER_WORDS + TAG_WORD_LIMIT + 1 <= MESSAGE_WORDS, "room for the end tag");

uint32_t *vit_bcm2835_message(const vit_hal *hal)
{
    const vit_registers *registers = &hal->registers;
    if (!registers->map || registers->shared_size < VIT_BCM2835_SHARED_SIZE) {
        return NULL;
    }
    return registers->map(registers->context, registers->shared_address, VIT_BCM2835_SHARED_SIZE);
}

vit_status vit_bcm2835_send_message(const vit_hal *hal, unsigned channel, uint32_t *reply)
{
    return vit_bcm2835_mailbox_call(hal, channel, hal->registers.shared_address | BUS_ALIAS, reply);
}

static bool pack(uint32_t *message, const vit_bcm2835_tag *tags, size_t count)
{
    uint32_t *at = message + MESSAGE_HEADER_WORDS;
    size_t room = TAG_WORD_LIMIT;
    for (const vit_bcm2835_tag *tag = tags; tag < tags + count; tag++) {
        if (room < TAG_HEADER_WORDS || tag->count > room - TAG_HEADER_WORDS) {
            return false;
        }
        room -= TAG_HEADER_WORDS + tag->count;
        at[TAG_ID] = tag->id;
        at[TAG_BYTES] = (uint32_t)tag->count * 4;
        /* Old firmware takes this as the length of the request. */
        at[TAG_CODE] = at[TAG_BYTES];
        at += TAG_HEADER_WORDS;
        for (size_t i = 0; i < tag->count; i++) {
            *at++ = tag->values[i];
        }
    }
    *at++ = 0;
    message[MESSAGE_SIZE] = (uint32_t)(at - message) * 4;
    message[MESSAGE_CODE] = 0;
    return true;
}

static void unpack(const uint32_t *message, vit_bcm2835_tag *tags, size_t count)
{
    const uint32_t *at = message + MESSAGE_HEADER_WORDS;
    for (vit_bcm2835_tag *tag = tags; tag < tags + count; tag++) {
        tag->answered = (at[TAG_CODE] & TAG_ANSWERED) != 0;
        at += TAG_HEADER_WORDS;
        for (size_t i = 0; i < tag->count; i++) {
            tag->values[i] = *at++;
        }
    }
}

vit_status vit_bcm2835_properties(const vit_hal *hal, vit_bcm2835_tag *tags, size_t count)
{
    uint32_t *message = vit_bcm2835_message(hal);
    if (!message) {
        return VIT_ERR_NO_DEVICE;
    }
    if (!pack(message, tags, count)) {
        return VIT_ERR_ARGUMENT;
    }
    uint32_t reply = 0;
    vit_status status = vit_bcm2835_send_message(hal, VIT_BCM2835_CHANNEL_PROPERTY, &reply);
    if (status != VIT_OK) {
        return status;
    }
    if (message[MESSAGE_CODE] != CODE_SUCCESS) {
        return VIT_ERR_REFUSED;
    }
    unpack(message, tags, count);
    return VIT_OK;
}

vit_status vit_bcm2835_property(const vit_hal *hal, uint32_t id, uint32_t *values, size_t count)
{
    vit_bcm2835_tag tag = {.id = id, .count = count};
    tag.values = values;
    vit_status status = vit_bcm2835_properties(hal, &tag, 1);
    return status == VIT_OK && !tag.answered ? VIT_ERR_UNSUPPORTED : status;
}
