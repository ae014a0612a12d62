/* The graphic layer: from a buffer, straight from drawing calls, and a pixel at a time. */
#include "chip.h"

static unsigned line_address(const t6963c_port *port, int y)
{
    return GRAPHIC_ADDRESS + (unsigned)y * port->state->stride;
}

/* The chip's byte for a column, from a buffer row of 8 pixels a byte. */
static unsigned column_byte(const uint8_t *row, unsigned row_bytes, unsigned column,
                            unsigned cell_width)
{
    if (cell_width == 8) {
        return row[column];
    }
    const unsigned x = column * cell_width;
    const unsigned next = x / 8 + 1 < row_bytes ? row[x / 8 + 1] : 0U;
    const unsigned pair = (unsigned)row[x / 8] << 8 | next;
    return pair >> (16 - cell_width - x % 8) & ((1U << cell_width) - 1U);
}

/* Part of a byte goes a bit at a time, which needs no read and is rarely longer than one. */
static void change_bits(t6963c_port *port, unsigned address, unsigned mask, unsigned bits)
{
    if (mask == (1U << port->cell_width) - 1U) {
        vit_t6963c_write(port, address, bits);
        return;
    }
    vit_t6963c_set_register(port, ADDRESS_POINTER, address);
    for (unsigned bit = 0; bit < port->cell_width; bit++) {
        if (mask >> bit & 1U) {
            vit_t6963c_command(port, (bits >> bit & 1U ? BIT_SET : BIT_RESET) | bit);
        }
    }
}

/* The bits of a column's byte that lie in the area, or past the panel's right edge. */
static unsigned bits_inside(const vit_display *display, const vit_rect *area, unsigned column,
                            unsigned cell_width)
{
    const int before = area->x - (int)(column * cell_width);
    const int right = area->x + area->width;
    const int after = right < display->panel->width ? (int)((column + 1) * cell_width) - right : 0;
    const unsigned all = (1U << cell_width) - 1U;
    return (before > 0 ? all >> before : all) & (after > 0 ? all << after : all);
}

/* A whole buffer has the pixels beside the area, to complete its columns and lines with. A strip
 * has leftovers there. */
vit_status vit_t6963c_send(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                           size_t stride)
{
    t6963c_port port = vit_t6963c_port(display);
    const bool whole = vit_memory_strategy(display) == VIT_MEMORY_FULL;
    const unsigned cell_width = port.cell_width;
    const unsigned row_bytes = ((unsigned)display->panel->width + 7) / 8;
    unsigned first = (unsigned)area->x / cell_width;
    unsigned end = ((unsigned)(area->x + area->width) + cell_width - 1) / cell_width;
    /* Whole lines follow each other in RAM, and need no addressing. */
    if (whole && area->height > 1 && end - first + ADDRESS_COST > port.state->stride) {
        first = 0;
        end = port.state->stride;
    }
    for (int line = 0; line < area->height && port.status == VIT_OK; line++) {
        const uint8_t *row = pixels + (size_t)line * stride - area->x / 8;
        const unsigned address = line_address(&port, area->y + line);
        for (unsigned column = first; column < end; column++) {
            const unsigned byte = column_byte(row, row_bytes, column, cell_width);
            if (whole || (column != first && column + 1 != end)) {
                vit_t6963c_write(&port, address + column, byte);
            } else {
                change_bits(&port, address + column, bits_inside(display, area, column, cell_width),
                            byte);
            }
        }
    }
    return port.status;
}

/* With no bitmap, all of the area is foreground. */
static vit_status paint(vit_display *display, const vit_rect *area, const vit_bits *bitmap,
                        vit_pixel foreground, vit_pixel background)
{
    t6963c_port port = vit_t6963c_port(display);
    const unsigned cell_width = port.cell_width;
    for (int line = 0; line < area->height && port.status == VIT_OK; line++) {
        unsigned address = line_address(&port, area->y + line) + (unsigned)area->x / cell_width;
        unsigned bit = 1U << (cell_width - 1 - (unsigned)area->x % cell_width);
        for (int x = 0; x < area->width; address++, bit = 1U << (cell_width - 1)) {
            unsigned mask = 0;
            unsigned bits = 0;
            for (; bit != 0 && x < area->width; bit >>= 1, x++) {
                mask |= bit;
                bits |=
                    (!bitmap || vit_bits_at(bitmap, x, line) ? foreground : background) ? bit : 0U;
            }
            /* At 6x8 the last byte can reach past the screen, where there is nothing to keep. */
            if (bit != 0 && area->x + x == display->panel->width) {
                mask |= (bit << 1) - 1U;
            }
            change_bits(&port, address, mask, bits);
        }
    }
    return port.status;
}

static vit_status fill(vit_display *display, const vit_rect *area, vit_pixel pixel)
{
    return paint(display, area, NULL, pixel, pixel);
}

static vit_status flush(vit_display *display)
{
    t6963c_port port = vit_t6963c_port(display);
    return vit_t6963c_finish(&port);
}

const vit_surface vit_t6963c_surface = {.fill = fill, .bitmap = paint, .flush = flush};

int vit_t6963c_cell_width(const vit_panel *panel)
{
    return panel && panel->driver && panel->driver->direct == &vit_t6963c_surface ? panel->strap
                                                                                  : 0;
}

static vit_status find_pixel(vit_display *display, int x, int y, unsigned *address, unsigned *bit)
{
    const int cell_width = vit_t6963c_cell_width(display->panel);
    if (cell_width == 0) {
        return VIT_ERR_UNSUPPORTED;
    }
    if (x < 0 || y < 0 || x >= display->panel->width || y >= display->panel->height) {
        return VIT_ERR_ARGUMENT;
    }
    const t6963c_port port = vit_t6963c_port(display);
    *address = line_address(&port, y) + (unsigned)(x / cell_width);
    *bit = 1U << (cell_width - 1 - x % cell_width);
    return VIT_OK;
}

vit_status vit_t6963c_set_dot(vit_display *display, int x, int y, bool set)
{
    unsigned address;
    unsigned bit;
    const vit_status status = find_pixel(display, x, y, &address, &bit);
    if (status != VIT_OK) {
        return status;
    }
    t6963c_port port = vit_t6963c_port(display);
    change_bits(&port, address, bit, set ? bit : 0U);
    return port.status;
}

vit_status vit_t6963c_get_dot(vit_display *display, int x, int y, bool *set)
{
    unsigned address;
    unsigned bit;
    const vit_status status = find_pixel(display, x, y, &address, &bit);
    if (status != VIT_OK) {
        return status;
    }
    t6963c_port port = vit_t6963c_port(display);
    *set = (vit_t6963c_read(&port, address) & bit) != 0;
    return port.status;
}
