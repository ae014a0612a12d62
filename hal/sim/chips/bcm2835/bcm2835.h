/* The BCM2835's mailbox, and the GPU firmware behind it as far as it concerns the framebuffer.
 *
 * No pins: the ARM sees the registers at 0x2000B880-0x2000B8BF, one interrupt line and 512 MiB of
 * RAM, of which the GPU keeps the top 64. The firmware is closed, so this follows its wiki pages,
 * vcmailbox(7) and what Linux and Circle expect of it.
 *
 * Not modelled:
 * - The time that the firmware takes. A message is handled as it is written, and only the reply to
 *   a wait for vertical sync comes later.
 * - Caches: all four bus aliases reach the same bytes at once.
 * - The monitor: the colour splash, scaling to a video mode, overscan borders, EDID and tearing.
 * - Depths below 8, the cursor, layers, GPU memory handles, 3D, and channels other than 0, 1 and 8.
 * - Power and clocks, beyond answering with the usual values. */
#ifndef VITRINE_HAL_SIM_CHIPS_BCM2835_BCM2835_H
#define VITRINE_HAL_SIM_CHIPS_BCM2835_BCM2835_H

#include "hal/sim/chip.h"

enum {
    GPU_RAM_SIZE = 0x20000000,
    GPU_ARM_RAM_SIZE = 0x1C000000,
    GPU_ALIAS_SHIFT = 30,
    GPU_ADDRESS_MASK = 0x3FFFFFFF,
    GPU_L2_ALIAS = 0x40000000,
    GPU_FIFO_DEPTH = 8,
    GPU_PALETTE_SIZE = 256,
    GPU_MAILBOX_LINE = 1, /* pulsed for a reply that comes later, so that the CPU looks again */

    /* The model's limits. */
    GPU_SIDE_LIMIT = 4096,
    GPU_BUFFER_LIMIT = 48 << 20,
    GPU_MESSAGE_LIMIT = 16384
};

typedef enum gpu_order { GPU_ORDER_BGR, GPU_ORDER_RGB } gpu_order;
typedef enum gpu_alpha { GPU_ALPHA_0_OPAQUE, GPU_ALPHA_0_CLEAR, GPU_ALPHA_IGNORED } gpu_alpha;
typedef enum gpu_entry { GPU_ENTRY_UNSET, GPU_ENTRY_FROM_CHANNEL_1, GPU_ENTRY_SET } gpu_entry;

/* Assumptions: no source settles these. */
enum {
    GPU_PITCH_PIXELS = 16, /* known at 32 bits a pixel only */
    GPU_FIRST_ALPHA = GPU_ALPHA_IGNORED,
    GPU_FRAMES_A_SECOND = 60,
    GPU_FRESH_BYTE = 0 /* what a new framebuffer holds */
};

/* Every member is a word, in the order of its tag's values. */
typedef struct gpu_settings {
    uint32_t width, height;
    uint32_t virtual_width, virtual_height;
    uint32_t depth;
    uint32_t order;
    uint32_t alpha;
    uint32_t x, y;
    uint32_t overscan[4];
} gpu_settings;

typedef struct gpu_reply {
    uint32_t word;
    uint64_t due;
} gpu_reply;

typedef struct gpu {
    vit_sim *sim;

    /* Replies in order. Those delivered are mailbox 0; those behind a wait fill mailbox 1. */
    gpu_reply replies[2 * GPU_FIFO_DEPTH];
    size_t reply_count, delivered;
    uint32_t config;
    bool polled_status_0, polled_status_1;

    gpu_settings settings;
    uint32_t base, size; /* ARM physical; 0 while there is no framebuffer */
    bool released, blanked, alpha_chosen;
    vit_place allocated_at, released_at, blanked_at, moved_at;

    uint32_t palette[GPU_PALETTE_SIZE]; /* 0xAABBGGRR */
    uint8_t entries[GPU_PALETTE_SIZE];  /* gpu_entry */
} gpu;

/* One tag of a property message. `values` points into a copy of the message. */
typedef struct gpu_tag {
    uint32_t id;
    uint32_t bytes; /* the room in the value area */
    uint32_t *values;
} gpu_tag;

static inline uint32_t gpu_little_endian(const uint8_t *bytes)
{
    return (uint32_t)bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 |
           (uint32_t)bytes[3] << 24;
}

/* Widens each channel by repeating its top bits, to 0xRRGGBB. */
static inline uint32_t gpu_widen_565(uint32_t pixel)
{
    uint32_t red = pixel >> 11 & 0x1F;
    uint32_t green = pixel >> 5 & 0x3F;
    uint32_t blue = pixel & 0x1F;
    return (red << 3 | red >> 2) << 16 | (green << 2 | green >> 4) << 8 | (blue << 3 | blue >> 2);
}

/* Between 0xRRGGBB and 0xBBGGRR. It drops alpha. */
static inline uint32_t gpu_swap_red_and_blue(uint32_t colour)
{
    return (colour & 0xFF) << 16 | (colour & 0xFF00) | (colour >> 16 & 0xFF);
}

typedef enum gpu_rule {
    RULE_REGISTER,
    RULE_OVERFLOW,
    RULE_EMPTY_READ,
    RULE_WRONG_STATUS,
    RULE_UNREAD_REPLY,
    RULE_CHANNEL,
    RULE_ADDRESS,
    RULE_CHANNEL_1,
    RULE_CHANNEL_1_ALIAS,
    RULE_STALE_REQUEST,
    RULE_MESSAGE_SIZE,
    RULE_END_TAG,
    RULE_UNKNOWN_TAG,
    RULE_TAG_SIZE,
    RULE_TAG_CONFLICT,
    RULE_DEPTH,
    RULE_SIZE,
    RULE_VIRTUAL_SIZE,
    RULE_GPU_MEMORY,
    RULE_ALIGNMENT,
    RULE_SET_WITHOUT_ALLOCATE,
    RULE_OFFSET,
    RULE_VALUE,
    RULE_ORDER_DEPTH,
    RULE_PALETTE_RANGE,
    RULE_PALETTE_UNSET,
    RULE_PALETTE_CHANNEL_1,
    RULE_NO_FRAMEBUFFER,
    RULE_BLANKED,
    RULE_HIDDEN_DRAWING,
    RULE_PITCH,
    RULE_TRANSPARENT,
    RULE_ALPHA_UNSET,
    RULE_UNMASKED_ADDRESS,
    RULE_COUNT
} gpu_rule;

extern const vit_rule vit_gpu_rules[RULE_COUNT];
extern const vit_rule_set vit_gpu_rule_set;

/* model.c */
/* The level of the mailbox's interrupt line, for the interrupt controller. */
bool vit_gpu_interrupting(const gpu *chip);

/* framebuffer.c */
/* Words of a message at a bus address. Loading reports one that is not in RAM. */
bool vit_gpu_load(gpu *chip, uint32_t bus_address, uint32_t *words, size_t count);
void vit_gpu_store(gpu *chip, uint32_t bus_address, const uint32_t *words, size_t count);
uint32_t vit_gpu_pitch(const gpu_settings *settings);
/* Whether the firmware would grant the sizes and depth; it may raise the virtual size. `request`
 * names the asker in diagnostics, and NULL asks quietly. */
bool vit_gpu_check_mode(gpu *chip, gpu_settings *wanted, const char *request);
bool vit_gpu_check_offset(gpu *chip, const gpu_settings *wanted, const char *request);
/* Replaces the framebuffer with a fresh one for the present settings. */
void vit_gpu_allocate(gpu *chip, uint32_t alignment);
/* The framebuffer's bus address, or 0. */
uint32_t vit_gpu_bus_address(const gpu *chip);
/* The first byte of the visible window, or NULL if there is no framebuffer. */
const uint8_t *vit_gpu_window(gpu *chip);
void vit_gpu_render(void *state);
void vit_gpu_render_ram(void *state);

/* property.c. Returns whether the reply waits for vertical sync. */
bool vit_gpu_channel_8(gpu *chip, uint32_t bus_address);

/* checks.c */
void vit_gpu_check(void *state);

#endif
