#include "colour_lcd.h"

enum {
    /* Whole pixels at every depth, and whole pairs at 12 bits. */
    CHUNK_SIZE = 96,
    FRAME_US = 20000
};

/* Packs pixels for the wire, a chunk at a time. */
typedef struct packer {
    uint8_t bytes[CHUNK_SIZE];
    uint8_t size;
    uint8_t bits_per_pixel;
    bool half_full; /* the last byte awaits its low nibble */
} packer;

void vit_colour_begin(vit_link *link, const vit_display *display)
{
    vit_link_begin(link, display->hal, vit_colour_chip_of(display)->max_hz);
}

vit_status vit_colour_command(vit_display *display, uint8_t opcode, const uint8_t *parameters,
                              size_t count)
{
    vit_link link;
    vit_colour_begin(&link, display);
    vit_link_command(&link, opcode, parameters, count);
    return vit_link_end(&link);
}

vit_status vit_colour_script(vit_display *display, const uint8_t *script)
{
    return vit_run_script(display->hal, vit_colour_chip_of(display)->max_hz, script);
}

int vit_colour_wrap_rows(const vit_display *display, int rows)
{
    rows %= display->panel->height;
    return rows < 0 ? rows + display->panel->height : rows;
}

static void set_range(vit_link *link, const vit_colour_chip *chip, uint8_t opcode, int first,
                      int count)
{
    int last = first + count - 1;
    const uint8_t wide[] = {(uint8_t)(first >> 8), (uint8_t)first, (uint8_t)(last >> 8),
                            (uint8_t)last};
    const uint8_t narrow[] = {(uint8_t)first, (uint8_t)last};
    vit_link_write(link, VIT_COMMAND, &opcode, 1);
    vit_link_write(link, chip->nop ? VIT_COMMAND : VIT_DATA, chip->wide_addresses ? wide : narrow,
                   chip->wide_addresses ? sizeof wide : sizeof narrow);
}

static void open_window(vit_link *link, const vit_display *display, const vit_rect *area)
{
    const vit_colour_chip *chip = vit_colour_chip_of(display);
    vit_colour_begin(link, display);
    /* They end a command that a failed transfer left short of its parameters. */
    const uint8_t nops[] = {chip->nop, chip->nop};
    vit_link_write(link, VIT_COMMAND, nops, chip->nop ? sizeof nops : 0);
    set_range(link, chip, chip->set_columns,
              (display->panel->first_column + area->x) >> chip->column_shift,
              area->width >> chip->column_shift);
    set_range(link, chip, chip->set_rows, display->panel->first_row + area->y, area->height);
    vit_link_write(link, VIT_COMMAND, &chip->write_memory, !chip->nop);
}

vit_status vit_colour_send(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                           size_t stride)
{
    unsigned bits = vit_colour_bits(display);
    vit_rect window = *area;
    if (bits == 12) {
        /* One more column makes each row whole bytes, so the buffer goes out as it lies. */
        window.width = (int16_t)(window.width + (window.width & 1));
    }
    size_t run = (size_t)window.width * bits / 8;
    size_t runs = (size_t)window.height;
    if (run == stride) {
        run *= runs;
        runs = 1;
    }
    vit_link link;
    open_window(&link, display, &window);
    for (size_t i = 0; i < runs; i++) {
        vit_link_write(&link, VIT_DATA, pixels + i * stride, run);
    }
    return vit_link_end(&link);
}

static void start_packing(packer *out, const vit_display *display)
{
    out->size = 0;
    out->bits_per_pixel = vit_colour_bits(display);
    out->half_full = false;
}

static void pack(packer *out, vit_pixel pixel)
{
    if (out->bits_per_pixel == 12) {
        out->half_full = !out->half_full;
        if (out->half_full) {
            out->bytes[out->size++] = (uint8_t)(pixel >> 4);
            pixel <<= 4;
        } else {
            uint8_t *shared = &out->bytes[out->size - 1];
            *shared = (uint8_t)(*shared | pixel >> 8);
        }
    } else if (out->bits_per_pixel >= 16) {
        if (out->bits_per_pixel == 24) {
            out->bytes[out->size++] = (uint8_t)(pixel >> 16);
        }
        out->bytes[out->size++] = (uint8_t)(pixel >> 8);
    }
    out->bytes[out->size++] = (uint8_t)pixel;
}

/* A chip that stores pairs needs a partner for an odd last pixel. That one wraps round to the
 * window's start, so it has to repeat the first pixel. */
static vit_status finish_packing(vit_link *link, packer *out, const vit_display *display,
                                 vit_pixel first_pixel)
{
    if (out->half_full && vit_colour_chip_of(display)->stores_pairs) {
        pack(out, first_pixel);
    }
    vit_link_write(link, VIT_DATA, out->bytes, out->size);
    return vit_link_end(link);
}

vit_status vit_colour_fill(vit_display *display, const vit_rect *area, vit_pixel pixel)
{
    packer out;
    start_packing(&out, display);
    vit_link link;
    open_window(&link, display, area);
    uint32_t left = (uint32_t)area->width * (uint32_t)area->height;
    while (left > 0) {
        uint32_t in_chunk = 0;
        for (out.size = 0; in_chunk < left && out.size < CHUNK_SIZE; in_chunk++) {
            pack(&out, pixel);
        }
        /* Packed once and sent again and again; the last chunk is left for the finish. */
        for (left -= in_chunk; left >= in_chunk; left -= in_chunk) {
            vit_link_write(&link, VIT_DATA, out.bytes, out.size);
        }
        if (left > 0) {
            vit_link_write(&link, VIT_DATA, out.bytes, out.size);
        }
    }
    return finish_packing(&link, &out, display, pixel);
}

static vit_status draw_bitmap(vit_display *display, const vit_rect *area, const vit_bits *bits,
                              vit_pixel foreground, vit_pixel background)
{
    const vit_pixel colours[] = {background, foreground};
    packer out;
    start_packing(&out, display);
    vit_link link;
    open_window(&link, display, area);
    for (int y = 0; y < area->height; y++) {
        for (int x = 0; x < area->width; x++) {
            if (out.size == CHUNK_SIZE) {
                vit_link_write(&link, VIT_DATA, out.bytes, CHUNK_SIZE);
                out.size = 0;
            }
            pack(&out, colours[vit_bits_at(bits, x, y)]);
        }
    }
    return finish_packing(&link, &out, display, colours[vit_bits_at(bits, 0, 0)]);
}

const vit_surface vit_colour_surface = {.fill = vit_colour_fill, .bitmap = draw_bitmap};

vit_status vit_colour_set_inverted(vit_display *display, bool inverted)
{
    const bool inverts = inverted != vit_has_trait(display->panel, VIT_TRAIT_INVERTED);
    return vit_colour_command(display, vit_colour_chip_of(display)->inversion[inverts], NULL, 0);
}

vit_status vit_colour_set_sleep(vit_display *display, bool asleep)
{
    const vit_colour_chip *chip = vit_colour_chip_of(display);
    return vit_colour_script(display, asleep ? chip->sleep : chip->wake);
}

vit_status vit_colour_show_blank(vit_display *display, const vit_rect *area, uint8_t display_on)
{
    vit_status status = vit_colour_set_inverted(display, false);
    if (status == VIT_OK) {
        status = vit_send_module_commands(display, vit_colour_chip_of(display)->max_hz);
    }
    if (status == VIT_OK) {
        status = vit_colour_fill(display, area, 0);
    }
    if (status == VIT_OK) {
        status = vit_colour_command(display, display_on, NULL, 0);
    }
    if (status == VIT_OK) {
        display->hal->time.delay_us(display->hal->time.context, FRAME_US);
    }
    return status;
}
