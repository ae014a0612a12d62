/* The framebuffer as a display: modes, pages, panning and the palette. */
#include <vitrine/bcm2835.h>
#include <vitrine/draw.h>
#include <vitrine/driver.h>

#include "../../mem.h"
#include "../common/chip_limits.h"
#include "firmware.h"

#define OPAQUE UINT32_C(0xFF000000)
/* A board's firmware gives its build date here, in seconds since 1970. */
#define QEMU_FIRMWARE_REVISION UINT32_C(346337)
enum { TINY_SIDE = 64, SPARE_COLUMNS = 16 };

/* Too large for the display's own few words, so it lies in the shared RAM, after the message. */
typedef struct screen {
    vit_bcm2835_mode mode; /* as granted; the virtual size is that of one page */
    allocation buffer;
    int16_t x, y;
    uint8_t shown_page, drawn_page;
    uint8_t x_step; /* the x offset that moves the screen by a pixel */
} screen;
_Static_assert(MESSAGE_BYTES + sizeof(screen) <= VIT_BCM2835_SHARED_SIZE, "screen is too large");

/* NULL unless the display is this driver's, and open. */
static screen *screen_of(const vit_display *display)
{
    return display->panel->driver == vit_panel_bcm2835.driver ? display->driver_state.pointers[0]
                                                              : NULL;
}

static uint8_t *page_pixels(const screen *state, uint8_t page)
{
    return state->buffer.pixels +
           page * bytes_of_rows(&state->buffer, (uint16_t)state->mode.virtual_height);
}

static const vit_format *format_of(const allocation *buffer)
{
    switch (buffer->depth) {
    case 8:
        return &vit_format_rgb332;
    case 16:
        return &vit_format_rgb565_le;
    case 24:
        return buffer->red_first ? &vit_format_rgb888 : &vit_format_bgr888;
    default:
        return buffer->red_first ? &vit_format_rgba8888 : &vit_format_bgra8888;
    }
}

static void adopt_drawn_page(vit_display *display, const screen *state)
{
    vit_adopt_buffer(display, format_of(&state->buffer), state->mode.virtual_width,
                     state->mode.virtual_height, page_pixels(state, state->drawn_page),
                     (size_t)state->buffer.pitch);
}

/* Without `colors`, loads the 3-3-2 colours that the pixel format stands for. */
static vit_status load_palette(const vit_hal *hal, unsigned first, const vit_color *colors,
                               size_t count)
{
    uint32_t values[2 + PALETTE_SIZE] = {first, (uint32_t)count};
    for (size_t i = 0; i < count; i++) {
        vit_color color = colors ? colors[i] : vit_bcm2835_index_color((uint8_t)i);
        values[2 + i] = OPAQUE | (color & 0xFF) << 16 | (color & 0xFF00) | (color >> 16 & 0xFF);
    }
    /* The firmware wants a value area of at least 24 bytes. */
    vit_status status =
        vit_bcm2835_property(hal, TAG_SET_PALETTE, values, 2 + (count < 4 ? 4 : count));
    return status == VIT_OK && values[0] != 0 ? VIT_ERR_REFUSED : status;
}

static uint32_t larger(uint32_t left, uint32_t right)
{
    return left > right ? left : right;
}

/* QEMU counts the x offset in bytes. No answer gives that away, so it has to be recognised. */
static vit_status find_x_step(const vit_hal *hal, const vit_bcm2835_mode *mode, uint8_t *x_step)
{
    uint32_t revision = 0;
    vit_bcm2835_tag tag = {.id = TAG_GET_FIRMWARE_REVISION, .values = &revision, .count = 1};
    vit_status status =
        mode->virtual_width > mode->width ? vit_bcm2835_properties(hal, &tag, 1) : VIT_OK;
    *x_step = (uint8_t)(revision == QEMU_FIRMWARE_REVISION ? mode->depth / 8 : 1);
    return status;
}

static allocation request_for(const vit_bcm2835_mode *mode, uint8_t x_step)
{
    uint32_t width = (uint32_t)mode->width;
    uint32_t height = (uint32_t)mode->height;
    uint32_t columns = width + (larger(width, (uint32_t)mode->virtual_width) - width) * x_step;
    uint32_t rows = larger(height, (uint32_t)mode->virtual_height) * (mode->page_flipping ? 2 : 1);
    /* QEMU 7.2 ignores offsets unless the buffer is larger than the screen in both directions. */
    if (rows > height && columns == width && width + SPARE_COLUMNS <= VIT_BCM2835_SIDE_MAX) {
        columns += SPARE_COLUMNS;
    } else if (columns > width && rows == height && height < VIT_BCM2835_SIDE_MAX) {
        rows++;
    }
    return (allocation){
        .physical_size = {width, height}, .virtual_size = {columns, rows}, .depth = mode->depth};
}

/* The side of a page, from what the app asked for and what the firmware granted. */
static int16_t page_side(int16_t shown, int16_t wanted, const allocation *buffer, int axis)
{
    uint32_t side = larger(wanted > shown ? (uint32_t)wanted : 0, buffer->physical_size[axis]);
    return (int16_t)(side < buffer->virtual_size[axis] ? side : buffer->virtual_size[axis]);
}

static vit_bcm2835_mode granted_mode(const vit_bcm2835_mode *wanted, const allocation *buffer)
{
    int16_t page_height = page_side(wanted->height, wanted->virtual_height, buffer, 1);
    return (vit_bcm2835_mode){
        .width = (int16_t)buffer->physical_size[0],
        .height = (int16_t)buffer->physical_size[1],
        .virtual_width = page_side(wanted->width, wanted->virtual_width, buffer, 0),
        .virtual_height = page_height,
        .depth = (uint8_t)buffer->depth,
        .page_flipping =
            wanted->page_flipping && 2 * (uint32_t)page_height <= buffer->virtual_size[1],
        .channel_1 = wanted->channel_1,
    };
}

static vit_status enter_mode(vit_display *display, screen *state, const vit_bcm2835_mode *wanted)
{
    uint8_t x_step = 1;
    vit_status status = find_x_step(display->hal, wanted, &x_step);
    allocation buffer = request_for(wanted, x_step);
    if (status == VIT_OK) {
        status = vit_bcm2835_allocate(display->hal, wanted->channel_1, &buffer);
    }
    if (status != VIT_OK) {
        return status;
    }
    const vit_bcm2835_mode mode = granted_mode(wanted, &buffer);
    *state = (screen){
        .mode = mode, .buffer = buffer, .drawn_page = mode.page_flipping ? 1 : 0, .x_step = x_step};
    memset(buffer.pixels, 0, bytes_of_rows(&buffer, buffer.virtual_size[1]));
    adopt_drawn_page(display, state);
    return mode.depth == 8 ? load_palette(display->hal, 0, NULL, PALETTE_SIZE) : VIT_OK;
}

static vit_status set_sleep(vit_display *display, bool asleep)
{
    uint32_t blanked = asleep;
    vit_status status = vit_bcm2835_property(display->hal, TAG_BLANK_SCREEN, &blanked, 1);
    return status == VIT_OK && (blanked & 1) != asleep ? VIT_ERR_REFUSED : status;
}

static vit_status init(vit_display *display)
{
    uint32_t *shared = vit_bcm2835_message(display->hal);
    if (!shared) {
        return VIT_ERR_NO_DEVICE;
    }
    screen *state = (void *)(shared + MESSAGE_WORDS);
    const vit_bcm2835_mode mode = {.width = display->panel->width,
                                   .height = display->panel->height,
                                   .depth = 16,
                                   .page_flipping = true};
    vit_status status = enter_mode(display, state, &mode);
    if (status == VIT_OK) {
        status = set_sleep(display, false);
    }
    if (status == VIT_OK) {
        display->driver_state.pointers[0] = state;
    }
    return status;
}

static vit_status show(const vit_hal *hal, screen *state, uint8_t page, int16_t x, int16_t y)
{
    const uint32_t wanted[2] = {(uint32_t)(uint16_t)x * state->x_step,
                                page * (uint16_t)state->mode.virtual_height + (uint32_t)y};
    uint32_t offset[2] = {wanted[0], wanted[1]};
    vit_status status = vit_bcm2835_property(hal, TAG_SET_VIRTUAL_OFFSET, offset, 2);
    if (status != VIT_OK) {
        return status;
    }
    if (offset[0] != wanted[0] || offset[1] != wanted[1]) {
        return VIT_ERR_REFUSED;
    }
    state->shown_page = page;
    state->x = x;
    state->y = y;
    return VIT_OK;
}

/* Brings the hidden page up to date, so that an app can go on drawing only what changes. */
static void copy_from_shown_page(const screen *state, const vit_rect *area)
{
    size_t pitch = (size_t)state->buffer.pitch;
    size_t step = state->mode.depth / 8U;
    /* From a whole word on, for the sake of memcpy. */
    size_t left = (size_t)area->x * step & ~(size_t)3;
    size_t length = (size_t)(area->x + area->width) * step - left;
    const uint8_t *from = page_pixels(state, state->shown_page) + left;
    uint8_t *to = page_pixels(state, state->drawn_page) + left;
    for (size_t y = (size_t)area->y; y < (size_t)area->y + (size_t)area->height; y++) {
        memcpy(to + y * pitch, from + y * pitch, length);
    }
}

static vit_status present(vit_display *display, const vit_rect *changed)
{
    screen *state = screen_of(display);
    if (!state || !state->mode.page_flipping || changed->width <= 0 || changed->height <= 0) {
        return VIT_OK;
    }
    vit_status status = show(display->hal, state, state->drawn_page, state->x, state->y);
    if (status != VIT_OK) {
        return status;
    }
    /* The old page may be on its way to the monitor until then. */
    status = vit_bcm2835_wait_vsync(display);
    state->drawn_page ^= 1;
    copy_from_shown_page(state, changed);
    adopt_drawn_page(display, state);
    return status;
}

static const vit_driver driver = {.init = init, .present = present, .set_sleep = set_sleep};

/* The driver sets the colour order, whichever the GPU starts with. */
static const vit_chip_limits limits VIT_FLASH = {
    .ram = {{VIT_BCM2835_SIDE_MAX, VIT_BCM2835_SIDE_MAX}}, .traits = VIT_TRAIT_BGR};

const vit_panel vit_panel_bcm2835 = {
    .name = "bcm2835", .driver = &driver, .width = 640, .height = 480, .limits = &limits};

static bool sides_are_valid(int16_t shown, int16_t drawn)
{
    return shown > 0 && shown <= VIT_BCM2835_SIDE_MAX &&
           (drawn == 0 || (drawn >= shown && drawn <= VIT_BCM2835_SIDE_MAX));
}

vit_status vit_bcm2835_set_mode(vit_display *display, const vit_bcm2835_mode *mode)
{
    screen *state = screen_of(display);
    if (!state) {
        return VIT_ERR_NO_DEVICE;
    }
    if (!sides_are_valid(mode->width, mode->virtual_width) ||
        !sides_are_valid(mode->height, mode->virtual_height) || !depth_is_valid(mode->depth)) {
        return VIT_ERR_ARGUMENT;
    }
    /* Straight after a buffer of nearly the same size, the firmware can return the old pitch. */
    allocation tiny = {.physical_size = {TINY_SIDE, TINY_SIDE},
                       .virtual_size = {TINY_SIDE, TINY_SIDE},
                       .depth = 16};
    const vit_bcm2835_mode old = state->mode;
    vit_status status = vit_bcm2835_allocate(display->hal, mode->channel_1, &tiny);
    if (status == VIT_OK) {
        status = enter_mode(display, state, mode);
    }
    if (status == VIT_ERR_REFUSED) {
        (void)enter_mode(display, state, &old);
    }
    vit_set_orientation(display, VIT_ROTATE_0);
    return status;
}

vit_status vit_bcm2835_get_framebuffer(const vit_display *display,
                                       vit_bcm2835_framebuffer *framebuffer)
{
    const screen *state = screen_of(display);
    if (!state) {
        return VIT_ERR_NO_DEVICE;
    }
    *framebuffer = (vit_bcm2835_framebuffer){.mode = state->mode,
                                             .pixels = page_pixels(state, state->drawn_page),
                                             .pitch = (size_t)state->buffer.pitch,
                                             .red_first = state->buffer.red_first};
    return VIT_OK;
}

vit_status vit_bcm2835_set_offset(vit_display *display, int x, int y)
{
    screen *state = screen_of(display);
    if (!state) {
        return VIT_ERR_NO_DEVICE;
    }
    if (x < 0 || x > state->mode.virtual_width - state->mode.width || y < 0 ||
        y > state->mode.virtual_height - state->mode.height) {
        return VIT_ERR_ARGUMENT;
    }
    return show(display->hal, state, state->shown_page, (int16_t)x, (int16_t)y);
}

vit_status vit_bcm2835_wait_vsync(vit_display *display)
{
    uint32_t unused = 0;
    vit_bcm2835_tag tag = {.id = TAG_WAIT_FOR_VSYNC, .values = &unused, .count = 1};
    return screen_of(display) ? vit_bcm2835_properties(display->hal, &tag, 1) : VIT_ERR_NO_DEVICE;
}

vit_status vit_bcm2835_set_palette(vit_display *display, unsigned first, const vit_color *colors,
                                   size_t count)
{
    const screen *state = screen_of(display);
    if (!state) {
        return VIT_ERR_NO_DEVICE;
    }
    if (!colors || first >= PALETTE_SIZE || count == 0 || count > PALETTE_SIZE - first) {
        return VIT_ERR_ARGUMENT;
    }
    return state->mode.depth == 8 ? load_palette(display->hal, first, colors, count)
                                  : VIT_ERR_UNSUPPORTED;
}

vit_color vit_bcm2835_index_color(uint8_t index)
{
    return vit_format_color(&vit_format_rgb332, index);
}
