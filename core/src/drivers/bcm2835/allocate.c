/* Getting a framebuffer from the firmware, through either channel. */
#include <vitrine/bcm2835.h>

#include "../../mem.h"
#include "firmware.h"

enum { ORDER_BGR, ORDER_RGB };
enum { ALPHA_IGNORED = 2, BUFFER_ALIGNMENT = 16 };
/* The answer to TAG_ALLOCATE_BUFFER. */
enum { BUS_ADDRESS, BYTES };

/* Twice the largest side, since the firmware may round up. It keeps all sums within 32 bits. */
#define GRANTED_SIDE_LIMIT (2 * (uint32_t)VIT_BCM2835_SIDE_MAX)

typedef struct channel_1_message {
    uint32_t physical_size[2], virtual_size[2];
    uint32_t pitch, depth;
    uint32_t offset[2];
    uint32_t memory[2];
    uint16_t palette[PALETTE_SIZE]; /* old firmware reads this at 8 bits a pixel */
} channel_1_message;
_Static_assert(sizeof(channel_1_message) <= MESSAGE_BYTES, "it goes where the messages go");

static vit_status ask_channel_1(const vit_hal *hal, allocation *buffer, uint32_t memory[2])
{
    channel_1_message message = {
        .physical_size = {buffer->physical_size[0], buffer->physical_size[1]},
        .virtual_size = {buffer->virtual_size[0], buffer->virtual_size[1]},
        .depth = buffer->depth,
    };
    uint32_t *shared = vit_bcm2835_message(hal);
    uint32_t reply = 0;
    memcpy(shared, &message, sizeof message);
    vit_status status = vit_bcm2835_send_message(hal, VIT_BCM2835_CHANNEL_FRAMEBUFFER, &reply);
    memcpy(&message, shared, sizeof message);

    for (int i = 0; i < 2; i++) {
        buffer->physical_size[i] = message.physical_size[i];
        buffer->virtual_size[i] = message.virtual_size[i];
        memory[i] = message.memory[i];
    }
    buffer->depth = message.depth;
    buffer->pitch = message.pitch;
    return status == VIT_OK && reply != 0 ? VIT_ERR_REFUSED : status;
}

static vit_status ask_with_tags(const vit_hal *hal, allocation *buffer, uint32_t memory[2])
{
    uint32_t offset[2] = {0, 0};
    memory[BUS_ADDRESS] = BUFFER_ALIGNMENT;
    /* QEMU takes tags one by one, so the pitch comes last. */
    vit_bcm2835_tag tags[] = {
        {.id = TAG_SET_PHYSICAL_SIZE, .values = buffer->physical_size, .count = 2},
        {.id = TAG_SET_VIRTUAL_SIZE, .values = buffer->virtual_size, .count = 2},
        {.id = TAG_SET_DEPTH, .values = &buffer->depth, .count = 1},
        {.id = TAG_SET_VIRTUAL_OFFSET, .values = offset, .count = 2},
        {.id = TAG_ALLOCATE_BUFFER, .values = memory, .count = 2},
        {.id = TAG_GET_PITCH, .values = &buffer->pitch, .count = 1},
    };
    return vit_bcm2835_properties(hal, tags, VIT_COUNT(tags));
}

static bool makes_sense(const allocation *buffer, const uint32_t memory[2])
{
    for (int i = 0; i < 2; i++) {
        if (buffer->physical_size[i] == 0 || buffer->physical_size[i] > buffer->virtual_size[i] ||
            buffer->virtual_size[i] > GRANTED_SIDE_LIMIT) {
            return false;
        }
    }
    return depth_is_valid(buffer->depth) && (memory[BUS_ADDRESS] & BUS_TO_ARM_MASK) != 0 &&
           buffer->pitch >= buffer->virtual_size[0] * (buffer->depth / 8) &&
           buffer->pitch <= GRANTED_SIDE_LIMIT * 4 &&
           buffer->pitch * buffer->virtual_size[1] <= memory[BYTES];
}

/* Asks for the order that is in force already, and obeys the answer. A board starts with blue
 * first, and may refuse red. QEMU starts with red first, and after a change would swap the two in
 * every later mode of 8 or 16 bits. Firmware that knows none of these tags has blue first. */
static vit_status agree_on_true_colour(const vit_hal *hal, allocation *buffer)
{
    uint32_t order = ORDER_BGR;
    uint32_t alpha = ALPHA_IGNORED;
    vit_bcm2835_tag get = {.id = TAG_GET_PIXEL_ORDER, .values = &order, .count = 1};
    vit_bcm2835_tag sets[] = {
        {.id = TAG_SET_PIXEL_ORDER, .values = &order, .count = 1},
        {.id = TAG_SET_ALPHA_MODE, .values = &alpha, .count = 1},
    };
    vit_status status = vit_bcm2835_properties(hal, &get, 1);
    if (status == VIT_OK) {
        status = vit_bcm2835_properties(hal, sets, VIT_COUNT(sets));
    }
    buffer->red_first = order == ORDER_RGB;
    return status;
}

vit_status vit_bcm2835_allocate(const vit_hal *hal, bool channel_1, allocation *buffer)
{
    uint32_t memory[2] = {0, 0};
    vit_status status =
        channel_1 ? ask_channel_1(hal, buffer, memory) : ask_with_tags(hal, buffer, memory);
    if (status != VIT_OK) {
        return status;
    }
    if (!makes_sense(buffer, memory)) {
        return VIT_ERR_REFUSED;
    }
    buffer->pixels =
        hal->registers.map(hal->registers.context, memory[BUS_ADDRESS] & BUS_TO_ARM_MASK,
                           bytes_of_rows(buffer, buffer->virtual_size[1]));
    if (!buffer->pixels) {
        return VIT_ERR_REFUSED;
    }
    return buffer->depth >= 24 ? agree_on_true_colour(hal, buffer) : VIT_OK;
}
