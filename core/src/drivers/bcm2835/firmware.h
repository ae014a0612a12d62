/* The GPU firmware's interface, as the driver's files share it. */
#ifndef VITRINE_CORE_DRIVERS_BCM2835_FIRMWARE_H
#define VITRINE_CORE_DRIVERS_BCM2835_FIRMWARE_H

#include <vitrine/bcm2835_mailbox.h>

#define TAG_GET_FIRMWARE_REVISION UINT32_C(0x00000001)
#define TAG_ALLOCATE_BUFFER UINT32_C(0x00040001)
#define TAG_BLANK_SCREEN UINT32_C(0x00040002)
#define TAG_GET_PIXEL_ORDER UINT32_C(0x00040006)
#define TAG_GET_PITCH UINT32_C(0x00040008)
#define TAG_SET_PHYSICAL_SIZE UINT32_C(0x00048003)
#define TAG_SET_VIRTUAL_SIZE UINT32_C(0x00048004)
#define TAG_SET_DEPTH UINT32_C(0x00048005)
#define TAG_SET_PIXEL_ORDER UINT32_C(0x00048006)
#define TAG_SET_ALPHA_MODE UINT32_C(0x00048007)
#define TAG_SET_VIRTUAL_OFFSET UINT32_C(0x00048009)
#define TAG_SET_PALETTE UINT32_C(0x0004800B)
#define TAG_WAIT_FOR_VSYNC UINT32_C(0x0004800E)

/* The GPU reaches RAM at bus addresses. This alias goes through the L2 cache, as the ARM does. */
#define BUS_ALIAS UINT32_C(0x40000000)
#define BUS_TO_ARM_MASK UINT32_C(0x3FFFFFFF)

/* The shared RAM starts with the message, and the display's state follows. */
enum { MESSAGE_WORDS = 404, MESSAGE_BYTES = MESSAGE_WORDS * 4, PALETTE_SIZE = 256 };

/* The start of the shared RAM, or NULL if the board has too little or none. */
uint32_t *vit_bcm2835_message(const vit_hal *hal);

/* Sends the message, and returns the data of the reply. */
vit_status vit_bcm2835_send_message(const vit_hal *hal, unsigned channel, uint32_t *reply);

/* Sizes are a width and a height. The first three members are the request, and come back as
 * granted. */
typedef struct allocation {
    uint32_t physical_size[2], virtual_size[2];
    uint32_t depth;
    uint32_t pitch;
    uint8_t *pixels;
    bool red_first;
} allocation;

/* Gets a framebuffer, shown from its corner, and checks that the answer makes sense. */
vit_status vit_bcm2835_allocate(const vit_hal *hal, bool channel_1, allocation *buffer);

static inline size_t bytes_of_rows(const allocation *buffer, uint32_t rows)
{
    return (size_t)buffer->pitch * (size_t)rows;
}

static inline bool depth_is_valid(uint32_t depth)
{
    return depth == 8 || depth == 16 || depth == 24 || depth == 32;
}

#endif
