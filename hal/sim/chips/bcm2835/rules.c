#include "hal/sim/chips/bcm2835/bcm2835.h"

const vit_rule vit_gpu_rules[RULE_COUNT] = {
    VIT_WARNING(RULE_REGISTER, "bcm2835-register",
                "A write goes to a read-only mailbox register, or an access goes to an address "
                "that is not a mailbox register.",
                "A message written there never reaches the GPU, so the screen stays as it was.",
                "Write messages to 0x2000B8A0 and read replies from 0x2000B880. The Pi 2 and 3 "
                "have their peripherals at 0x3F000000, but the Pi 1 and Zero at 0x20000000."),
    VIT_WARNING(RULE_OVERFLOW, "bcm2835-mailbox-overflow",
                "A word is written while mailbox 1 is full.",
                "The message is lost, and whatever it asked for does not happen.",
                "Read every reply, and wait for bit 31 of 0x2000B8B8 to clear before each write."),
    VIT_NOTE(RULE_EMPTY_READ, "bcm2835-mailbox-empty", "Mailbox 0 is read while it is empty.",
             "The word is not a reply. This is harmless if the program reads again.",
             "Wait for bit 30 of 0x2000B898 to clear before each read."),
    VIT_NOTE(RULE_WRONG_STATUS, "bcm2835-wrong-status",
             "Before a write, the program polls the status of mailbox 0, which carries replies, "
             "and not that of mailbox 1.",
             "This is harmless as long as only one call is pending at a time.",
             "Poll bit 31 of 0x2000B8B8 before writing."),
    VIT_NOTE(RULE_UNREAD_REPLY, "bcm2835-unread-reply", "A reply has been left in mailbox 0.",
             "A later call can mistake it for its own reply, and replies are lost once eight are "
             "waiting.",
             "After each message, read until a word with the same channel arrives. Only then is "
             "the answer valid."),
    VIT_WARNING(RULE_CHANNEL, "bcm2835-channel",
                "The low four bits of a mailbox word name a channel other than 0, 1 and 8.",
                "No reply comes and no framebuffer is made.",
                "Align the message to 16 bytes, and OR its address with 8 for property tags or 1 "
                "for the framebuffer structure."),
    VIT_WARNING(RULE_ADDRESS, "bcm2835-message-address",
                "A mailbox word points to a message that does not lie in RAM.",
                "The GPU cannot read the request, so nothing changes on the screen.",
                "Send the physical address of the message ORed with 0x40000000 and the channel. Do "
                "not shift it."),
    VIT_NOTE(RULE_CHANNEL_1, "bcm2835-channel-1",
             "A framebuffer is requested through channel 1, which is deprecated.",
             "It works if the firmware still supports it, but is reported to fail on the Pi 3.",
             "Use the property tags of channel 8."),
    VIT_NOTE(
        RULE_CHANNEL_1_ALIAS, "bcm2835-channel-1-alias",
        "The address sent on channel 1 is not in the 0x40000000 alias, which the ARM uses.",
        "The program may not see the answer at once, and so may draw through a null pointer.",
        "OR the address with 0x40000000, or with 0xC0000000 if config.txt has disable_l2cache=1."),
    VIT_NOTE(
        RULE_STALE_REQUEST, "bcm2835-stale-request",
        "A message still contains the previous response: a response code, or on channel 1 a pitch, "
        "address or size.",
        "This is usually harmless, but the program cannot tell a refusal from the old response.",
        "Zero those words before every request."),
    VIT_WARNING(RULE_MESSAGE_SIZE, "bcm2835-message-size",
                "The size in the first word of a property message is too small or too large, or a "
                "tag runs past it.",
                "The GPU answers 0x80000001 and no framebuffer tag takes effect.",
                "Give sizes in bytes, count the header and the end tag, and align the message to "
                "16 bytes."),
    VIT_NOTE(RULE_END_TAG, "bcm2835-end-tag",
             "The tags of a property message fill its size and leave no end tag.",
             "This works only if the word after the message happens to be zero.",
             "End the tags with a zero word, and count it in the size."),
    VIT_NOTE(RULE_UNKNOWN_TAG, "bcm2835-unknown-tag",
             "A property message holds a tag that the model does not know.",
             "The tag is skipped and stays unanswered, as with firmware that lacks it.",
             "Check the id, and test bit 31 of the tag's code before using its values."),
    VIT_WARNING(RULE_TAG_SIZE, "bcm2835-tag-size",
                "The value area of a framebuffer tag is too small for its request or its answer.",
                "The request is ignored or the answer is cut short.",
                "Give the size in bytes of the longer of the two, such as 8 for Allocate buffer."),
    VIT_WARNING(RULE_TAG_CONFLICT, "bcm2835-tag-conflict",
                "A message repeats a framebuffer tag, or mixes Test tags with Get or Set tags.",
                "The GPU answers 0x80000001 and no framebuffer tag takes effect.",
                "Send them in separate messages."),
    VIT_WARNING(RULE_DEPTH, "bcm2835-depth",
                "A depth other than 8, 16, 24 or 32 bits per pixel is requested.",
                "The mode is refused and the address comes back as 0.", "Ask for 8, 16, 24 or 32."),
    VIT_WARNING(RULE_SIZE, "bcm2835-size",
                "A width or height of 0, or of more than 4096, is requested.",
                "The mode is refused and the address comes back as 0.",
                "Ask for a size from 1 to 4096, and read back what was granted."),
    VIT_WARNING(RULE_VIRTUAL_SIZE, "bcm2835-virtual-size",
                "The virtual size is smaller than the physical size.",
                "The buffer's size is not what the program expects, so the picture is torn or "
                "fills only part of the screen.",
                "The physical size is a window into the virtual one: make the virtual size at "
                "least as large."),
    VIT_WARNING(
        RULE_GPU_MEMORY, "bcm2835-gpu-memory",
        "The framebuffer needs more than the 48 MiB that the GPU can spare.",
        "The mode is refused and the address comes back as 0.",
        "Ask for a smaller size or depth. On a board, gpu_mem in config.txt sets the GPU's share."),
    VIT_WARNING(RULE_ALIGNMENT, "bcm2835-alignment",
                "Allocate buffer asks for an alignment that is not a power of two up to 1 MiB.",
                "Nothing is allocated: the answer is the old framebuffer, or 0.",
                "Ask for 16 or 4096, and write it again each time, since the answer replaces it."),
    VIT_WARNING(
        RULE_SET_WITHOUT_ALLOCATE, "bcm2835-set-without-allocate",
        "A size or depth that needs another buffer is set in a message with no Allocate buffer.",
        "The setting is ignored, so the program draws for a mode that is not active. QEMU hides "
        "this.",
        "Send the sizes, the depth and Allocate buffer in one message."),
    VIT_WARNING(
        RULE_OFFSET, "bcm2835-offset",
        "The virtual offset puts part of the visible window outside the buffer.",
        "The picture does not move or flip.",
        "Make the virtual size at least the physical size plus the offset, which is in pixels."),
    VIT_WARNING(RULE_VALUE, "bcm2835-value",
                "The pixel order is not 0 or 1, or the alpha mode is not 0, 1 or 2.",
                "The old setting stays, so red and blue may be swapped or the picture transparent.",
                "Send one of those values, and use the value in the response."),
    VIT_NOTE(RULE_ORDER_DEPTH, "bcm2835-order-depth",
             "The pixel order is set at 8 or 16 bits per pixel.",
             "The model ignores it, but QEMU swaps red and blue for order 0, and a real board's "
             "behaviour is unknown.",
             "Send the pixel order only at 24 and 32 bits."),
    VIT_WARNING(
        RULE_PALETTE_RANGE, "bcm2835-palette-range",
        "Set palette names no entries, entries past 255, or more than its value area holds.",
        "The whole request is refused and the colours stay as they were.",
        "Send the first index, the count and then that many words."),
    VIT_WARNING(
        RULE_PALETTE_UNSET, "bcm2835-palette-unset",
        "At 8 bits per pixel, the picture uses a palette entry that was never set.",
        "Those pixels have arbitrary colours.",
        "A byte is an index, not 3-3-2 colour: load the entries with Set palette (0x0004800B)."),
    VIT_NOTE(RULE_PALETTE_CHANNEL_1, "bcm2835-palette-channel-1",
             "The picture's palette came from the 256 half-words after the structure of channel 1.",
             "It works only if the firmware still reads them. The only evidence that it ever did "
             "is in old Linux drivers.",
             "Load the entries with Set palette (0x0004800B)."),
    VIT_WARNING(RULE_NO_FRAMEBUFFER, "bcm2835-no-framebuffer",
                "No framebuffer was allocated, or it was released.",
                "The screen is black, or keeps the firmware's colour splash.",
                "Send the sizes, the depth and Allocate buffer (0x00040001) on channel 8, and "
                "check that the address is not 0."),
    VIT_WARNING(RULE_BLANKED, "bcm2835-blanked", "The screen is left blanked.",
                "The screen is black whatever the framebuffer holds.",
                "Send Blank screen (0x00040002) with 0."),
    VIT_WARNING(RULE_HIDDEN_DRAWING, "bcm2835-hidden-drawing",
                "All that was drawn lies outside the visible window of the buffer.",
                "The screen is black.",
                "After drawing on a page, show it with Set virtual offset (0x00048009)."),
    VIT_WARNING(
        RULE_PITCH, "bcm2835-pitch",
        "The GPU padded the rows, and the buffer was filled as if it had not.",
        "The picture is sheared and stops short of the bottom. QEMU never pads, and hides this.",
        "Step from row to row by the pitch that the GPU returns."),
    VIT_WARNING(
        RULE_TRANSPARENT, "bcm2835-transparent",
        "At 32 bits per pixel, the alpha mode makes every coloured pixel fully transparent.",
        "The screen is black.", "Write alpha 0xFF and set alpha mode 2, which ignores it."),
    VIT_NOTE(RULE_ALPHA_UNSET, "bcm2835-alpha-unset",
             "At 32 bits per pixel, coloured pixels have alpha 0 and no alpha mode was set.",
             "Those pixels are black, unless the firmware ignores alpha by default.",
             "Write alpha 0xFF and set alpha mode 2, which ignores it."),
    VIT_NOTE(RULE_UNMASKED_ADDRESS, "bcm2835-unmasked-address",
             "The ARM accesses RAM through a bus address.",
             "It works if the chip ignores the top two bits, as programs for the Pi 1 suggest. It "
             "crashes on QEMU and on later models.",
             "AND the address that the GPU returns with 0x3FFFFFFF."),
};

const vit_rule_set vit_gpu_rule_set = {"BCM2835 mailbox and framebuffer", vit_gpu_rules,
                                       RULE_COUNT};
