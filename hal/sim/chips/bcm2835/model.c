/* What register accesses do. */
#include <string.h>

#include "hal/sim/chips/bcm2835/bcm2835.h"

/* Channel 1: a whole framebuffer from one structure of ten words. */

enum {
    WIDTH,
    HEIGHT,
    VIRTUAL_WIDTH,
    VIRTUAL_HEIGHT,
    PITCH,
    DEPTH,
    X_OFFSET,
    Y_OFFSET,
    POINTER,
    SIZE,
    WORD_COUNT
};

/* Programs only test the data of a refusal for not being 0. */
enum { GRANTED = 0, REFUSED = 0x10 };

static const char REQUEST[] = "the request on channel 1";

static void note_habits(gpu *chip, uint32_t bus_address, const uint32_t *words)
{
    vit_chip_report(chip->sim, &vit_gpu_rules[RULE_CHANNEL_1],
                    "the framebuffer is requested through the deprecated channel 1");
    if ((bus_address & ~(uint32_t)GPU_ADDRESS_MASK) != GPU_L2_ALIAS) {
        vit_chip_report(chip->sim, &vit_gpu_rules[RULE_CHANNEL_1_ALIAS],
                        "%s is sent as bus address 0x%08X", REQUEST, bus_address);
    }
    if (words[PITCH] != 0 || words[POINTER] != 0 || words[SIZE] != 0) {
        vit_chip_report(chip->sim, &vit_gpu_rules[RULE_STALE_REQUEST],
                        "%s already has a pitch, an address or a size", REQUEST);
    }
}

/* An assumption: that RGB565 entries after the structure are still honoured. Programs that know
 * nothing of them leave zeros there, and have then set no palette. */
static void load_palette(gpu *chip, uint32_t bus_address)
{
    uint32_t pairs[GPU_PALETTE_SIZE / 2];
    if (!vit_gpu_load(chip, bus_address + WORD_COUNT * 4, pairs, VIT_COUNT(pairs))) {
        return;
    }
    uint32_t any = 0;
    for (size_t i = 0; i < VIT_COUNT(pairs); i++) {
        any |= pairs[i];
    }
    for (size_t i = 0; any != 0 && i < GPU_PALETTE_SIZE; i++) {
        chip->palette[i] = gpu_swap_red_and_blue(gpu_widen_565(pairs[i / 2] >> (i % 2 * 16)));
        chip->entries[i] = GPU_ENTRY_FROM_CHANNEL_1;
    }
}

static bool same_buffer(const gpu *chip, const gpu_settings *wanted)
{
    const gpu_settings *now = &chip->settings;
    return chip->size > 0 && wanted->virtual_width == now->virtual_width &&
           wanted->virtual_height == now->virtual_height && wanted->depth == now->depth;
}

static void grant(gpu *chip, gpu_settings *wanted)
{
    if (!vit_gpu_check_offset(chip, wanted, REQUEST)) {
        wanted->x = wanted->y = 0;
    }
    /* Asking again is this channel's only way to pan, so that keeps the pixels. */
    bool pans = same_buffer(chip, wanted);
    chip->settings = *wanted;
    if (pans) {
        chip->moved_at = vit_chip_place(chip->sim);
        vit_chip_count_picture(chip->sim, (size_t)wanted->width * wanted->height, 0, 0);
    } else {
        vit_gpu_allocate(chip, 0);
    }
}

/* Returns the data of the reply. */
static uint32_t channel_1(gpu *chip, uint32_t bus_address)
{
    uint32_t words[WORD_COUNT];
    if (!vit_gpu_load(chip, bus_address, words, WORD_COUNT)) {
        return REFUSED;
    }
    note_habits(chip, bus_address, words);

    gpu_settings wanted = chip->settings;
    wanted.width = words[WIDTH];
    wanted.height = words[HEIGHT];
    wanted.virtual_width = words[VIRTUAL_WIDTH];
    wanted.virtual_height = words[VIRTUAL_HEIGHT];
    wanted.depth = words[DEPTH];
    wanted.x = words[X_OFFSET];
    wanted.y = words[Y_OFFSET];

    bool granted = vit_gpu_check_mode(chip, &wanted, REQUEST);
    words[PITCH] = words[POINTER] = words[SIZE] = 0;
    if (granted) {
        grant(chip, &wanted);
        if (wanted.depth == 8) {
            load_palette(chip, bus_address);
        }
        words[VIRTUAL_WIDTH] = wanted.virtual_width;
        words[VIRTUAL_HEIGHT] = wanted.virtual_height;
        words[PITCH] = vit_gpu_pitch(&wanted);
        words[X_OFFSET] = wanted.x;
        words[Y_OFFSET] = wanted.y;
        words[POINTER] = vit_gpu_bus_address(chip);
        words[SIZE] = chip->size;
    }
    vit_gpu_store(chip, bus_address, words, WORD_COUNT);
    vit_chip_explain(chip->sim, NULL, 0,
                     "Framebuffer %u x %u in %u x %u at (%u, %u), %u bits -> pitch %u, 0x%08X",
                     words[WIDTH], words[HEIGHT], words[VIRTUAL_WIDTH], words[VIRTUAL_HEIGHT],
                     words[X_OFFSET], words[Y_OFFSET], words[DEPTH], words[PITCH], words[POINTER]);
    return granted ? GRANTED : REFUSED;
}

/* The two mailboxes and their registers. */

enum {
    MAIL0_READ = 0x2000B880, /* each FIFO answers at four addresses */
    MAIL0_PEEK = 0x2000B890,
    MAIL0_SENDER = 0x2000B894,
    MAIL0_STATUS = 0x2000B898,
    MAIL0_CONFIG = 0x2000B89C,
    MAIL1_WRITE = 0x2000B8A0,
    MAIL1_PEEK = 0x2000B8B0,
    MAIL1_SENDER = 0x2000B8B4,
    MAIL1_STATUS = 0x2000B8B8,
    MAIL1_CONFIG = 0x2000B8BC,
    FIFO_ALIASES = 0xC
};

#define STATUS_FULL UINT32_C(0x80000000)
#define STATUS_EMPTY UINT32_C(0x40000000)
enum { CONFIG_DATA_INTERRUPT = 1 << 0, CONFIG_DATA_PENDING = 1 << 4 };
enum { CHANNEL_POWER = 0, CHANNEL_FRAMEBUFFER = 1, CHANNEL_PROPERTY = 8, CHANNEL_MASK = 0xF };

/* What an empty mailbox reads as: a channel that does not exist. */
enum { NO_MAIL = 0xF };

static void remove_reply(gpu *chip, size_t index)
{
    chip->reply_count--;
    memmove(chip->replies + index, chip->replies + index + 1,
            (chip->reply_count - index) * sizeof chip->replies[0]);
}

/* An assumption: a reply that finds mailbox 0 full is lost, and the GPU goes on. There are
 * programs that flip pages for ever and never read one. */
static void deliver_replies(gpu *chip)
{
    while (chip->delivered < chip->reply_count &&
           chip->replies[chip->delivered].due <= vit_sim_now(chip->sim)) {
        if (chip->delivered < GPU_FIFO_DEPTH) {
            chip->delivered++;
        } else {
            vit_chip_report(chip->sim, &vit_gpu_rules[RULE_UNREAD_REPLY],
                            "a reply is lost, because mailbox 0 is full of unread ones");
            remove_reply(chip, chip->delivered);
        }
    }
}

static size_t mailbox_1_level(const gpu *chip)
{
    return vit_chip_has_fault(chip->sim, VIT_SIM_FAULT_MAILBOX_FULL)
               ? GPU_FIFO_DEPTH
               : chip->reply_count - chip->delivered;
}

static uint32_t status_word(size_t level)
{
    return (uint32_t)level | (level == 0 ? STATUS_EMPTY : 0) |
           (level >= GPU_FIFO_DEPTH ? STATUS_FULL : 0);
}

bool vit_gpu_interrupting(const gpu *chip)
{
    return (chip->config & CONFIG_DATA_INTERRUPT) != 0 && chip->delivered > 0;
}

static uint64_t next_vsync(const gpu *chip)
{
    const uint64_t frame = VIT_SIM_S / GPU_FRAMES_A_SECOND;
    return (vit_sim_now(chip->sim) / frame + 1) * frame;
}

static void handle_message(gpu *chip, uint32_t word)
{
    uint32_t channel = word & CHANNEL_MASK;
    uint32_t data = word - channel;
    gpu_reply reply = {word, vit_sim_now(chip->sim)};

    if (channel == CHANNEL_FRAMEBUFFER) {
        reply.word = channel_1(chip, data) | channel;
    } else if (channel == CHANNEL_PROPERTY) {
        if (vit_gpu_channel_8(chip, data)) {
            reply.due = next_vsync(chip);
        }
    } else if (channel != CHANNEL_POWER) {
        vit_chip_report(chip->sim, &vit_gpu_rules[RULE_CHANNEL],
                        "the word 0x%08X goes to channel %u%s", word, channel,
                        channel % 4 < 2 ? "; a message that is not aligned to 16 bytes does that"
                                        : "");
        return;
    }
    chip->replies[chip->reply_count++] = reply;
    deliver_replies(chip);
}

static void post(gpu *chip, uint32_t word)
{
    vit_chip_explain(chip->sim, NULL, 0, "Mailbox 1 write: 0x%08X on channel %u",
                     word & ~(uint32_t)CHANNEL_MASK, word & CHANNEL_MASK);
    if (chip->polled_status_0 && !chip->polled_status_1) {
        vit_chip_report(chip->sim, &vit_gpu_rules[RULE_WRONG_STATUS],
                        "mailbox 1 is written after polling 0x2000B898, the status of mailbox 0");
    }
    chip->polled_status_0 = chip->polled_status_1 = false;

    if (mailbox_1_level(chip) >= GPU_FIFO_DEPTH) {
        vit_chip_report(chip->sim, &vit_gpu_rules[RULE_OVERFLOW],
                        "0x%08X is written to mailbox 1 while it is full", word);
    } else if (!vit_chip_has_fault(chip->sim, VIT_SIM_FAULT_MAILBOX_SILENT)) {
        handle_message(chip, word);
    }
}

static uint32_t collect(gpu *chip)
{
    chip->polled_status_0 = false;
    if (chip->delivered == 0) {
        vit_chip_report(chip->sim, &vit_gpu_rules[RULE_EMPTY_READ],
                        "mailbox 0 is read while it is empty");
        return NO_MAIL;
    }
    uint32_t word = chip->replies[0].word;
    remove_reply(chip, 0);
    chip->delivered--;
    vit_chip_explain(chip->sim, NULL, 0, "Mailbox 0 read: 0x%08X on channel %u",
                     word & ~(uint32_t)CHANNEL_MASK, word & CHANNEL_MASK);
    return word;
}

static void write_register(void *state, uint32_t address, uint32_t value)
{
    gpu *chip = state;
    if ((address & ~(uint32_t)FIFO_ALIASES) == MAIL1_WRITE) {
        post(chip, value);
    } else if (address == MAIL0_CONFIG) {
        chip->config = value & CONFIG_DATA_INTERRUPT;
        vit_chip_explain(chip->sim, NULL, 0, "Mailbox 0 config: data interrupt %s",
                         chip->config ? "on" : "off");
    } else if (address != MAIL1_CONFIG) {
        vit_chip_report(chip->sim, &vit_gpu_rules[RULE_REGISTER],
                        "0x%08X is written to 0x%08X, where the mailbox takes no writes", value,
                        address);
    }
}

static uint32_t read_register(void *state, uint32_t address)
{
    gpu *chip = state;
    if ((address & ~(uint32_t)FIFO_ALIASES) == MAIL0_READ) {
        return collect(chip);
    }
    switch (address) {
    case MAIL0_PEEK:
        return chip->delivered > 0 ? chip->replies[0].word : NO_MAIL;
    case MAIL0_STATUS:
        chip->polled_status_0 = true;
        vit_chip_explain_run(chip->sim, NULL, 0, "Mailbox 0 status");
        return status_word(chip->delivered);
    case MAIL1_STATUS:
        chip->polled_status_1 = true;
        vit_chip_explain_run(chip->sim, NULL, 0, "Mailbox 1 status");
        return status_word(mailbox_1_level(chip));
    case MAIL0_CONFIG:
        return chip->config | (vit_gpu_interrupting(chip) ? CONFIG_DATA_PENDING : 0);
    case MAIL0_SENDER:
    case MAIL1_PEEK:
    case MAIL1_SENDER:
    case MAIL1_CONFIG:
        return 0;
    default:
        vit_chip_report(chip->sim, &vit_gpu_rules[RULE_REGISTER],
                        "0x%08X is read, where the mailbox has nothing to read", address);
        return 0;
    }
}

static uint64_t next_event(const void *state)
{
    const gpu *chip = state;
    return chip->delivered < chip->reply_count ? chip->replies[chip->delivered].due : VIT_SIM_NEVER;
}

static void run_event(void *state)
{
    gpu *chip = state;
    vit_chip_explain(chip->sim, NULL, 0, "Vertical sync");
    deliver_replies(chip);
    vit_chip_interrupt(chip->sim, GPU_MAILBOX_LINE);
}

static void power_up(void *state, vit_sim *sim)
{
    gpu *chip = state;
    chip->sim = sim;
}

static void reset(void *state)
{
    gpu *chip = state;
    const vit_panel_spec *panel = vit_chip_panel(chip->sim);
    *chip = (gpu){
        .sim = chip->sim,
        .settings = {.width = (uint32_t)panel->width,
                     .height = (uint32_t)panel->height,
                     .virtual_width = (uint32_t)panel->width,
                     .virtual_height = (uint32_t)panel->height,
                     .depth = 16,
                     /* Programs written for early firmware, or for QEMU, expect the other order. */
                     .order = panel->bgr ? GPU_ORDER_RGB : GPU_ORDER_BGR,
                     .alpha = GPU_FIRST_ALPHA},
    };
    /* Entry 0 stays black: programs count on a fresh buffer being so. */
    vit_chip_noise(chip->palette + 1, sizeof chip->palette - sizeof chip->palette[0]);
}

static const vit_chip_class bcm2835 = {
    .name = "BCM2835",
    .state_size = sizeof(gpu),
    .buses = VIT_BUS_BIT(VIT_SIM_REGISTERS),
    .min_byte_ns = 40,
    .memory_address = 0,
    .memory_size = GPU_RAM_SIZE,
    .power_up = power_up,
    .reset = reset,
    .write_register = write_register,
    .read_register = read_register,
    .next_event = next_event,
    .run_event = run_event,
    .render = vit_gpu_render,
    .render_ram = vit_gpu_render_ram,
    .check = vit_gpu_check,
};

static const vit_panel_spec panels[] = {{
    .name = "bcm2835",
    .summary = "Raspberry Pi framebuffer, sized by the mailbox",
    .chip = &bcm2835,
    .width = 640,
    .height = 480,
    .screen = VIT_SCREEN_MONITOR,
    .dark_tint = 0x000000,
    .light_tint = 0xFFFFFF,
}};

const vit_chip_family vit_family_bcm2835 = {panels, VIT_COUNT(panels), &vit_gpu_rule_set};
