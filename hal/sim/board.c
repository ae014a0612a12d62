#include "hal/sim/board.h"

#include <string.h>

#include "hal/sim/frames.h"
#include "hal/sim/names.h"

enum { POLL_NS = 10000, CONSOLE_BYTE_NS = 86806 /* ten bits at 115200 baud */ };

static void tell_observer(const vit_sim_board *board, uint32_t keys)
{
    if (board->program.reads) {
        board->program.reads(board->program.context, keys);
    }
}

bool vit_sim_board_type(vit_sim_board *board, uint8_t byte)
{
    if (board->typed_count == VIT_SIM_TYPED_CAPACITY) {
        return false;
    }
    board->typed[(board->typed_first + board->typed_count++) % VIT_SIM_TYPED_CAPACITY] = byte;
    return true;
}

int vit_sim_board_receive(vit_sim_board *board)
{
    if (board->typed_count == 0) {
        return -1;
    }
    uint8_t byte = board->typed[board->typed_first];
    board->typed_first = (board->typed_first + 1) % VIT_SIM_TYPED_CAPACITY;
    board->typed_count--;
    tell_observer(board, 0);
    return byte;
}

void vit_sim_board_transmit(vit_sim_board *board, uint8_t byte)
{
    if (board->intercept && board->intercept(board->intercept_context, byte)) {
        return;
    }
    if (board->print && !vit_sim_halted(board->sim)) {
        board->print(board->print_context, (const char *)&byte, 1);
    }
}

void vit_sim_board_reads_keys(const vit_sim_board *board, uint32_t keys)
{
    if (keys & ~VIT_SIM_ENCODER) {
        vit_sim_hint(board->sim, VIT_HINT_KEYS);
    }
    if (keys != 0) {
        tell_observer(board, keys);
    }
}

static size_t find_value(const vit_sim_board *board, const char *name)
{
    size_t index = 0;
    while (index < board->value_count && !vit_names_equal(board->values[index].name, name)) {
        index++;
    }
    return index;
}

bool vit_sim_board_set_value(vit_sim_board *board, const char *name, int32_t thousandths)
{
    const size_t index = find_value(board, name);
    if (index == VIT_SIM_VALUE_LIMIT || strlen(name) >= VIT_SIM_VALUE_NAME_SIZE) {
        return false;
    }
    vit_sim_value *value = &board->values[index];
    memcpy(value->name, name, strlen(name) + 1);
    value->thousandths = thousandths;
    value->unread = true;
    board->value_count += index == board->value_count;
    board->value_changes++;
    return true;
}

void vit_sim_board_reads_value(vit_sim_board *board, size_t index)
{
    board->values[index].unread = false;
    board->values[index].ever_read = true;
    tell_observer(board, 0);
}

bool vit_sim_board_read_value(vit_sim_board *board, const char *name, int32_t *thousandths)
{
    const size_t index = find_value(board, name);
    if (index < board->value_count) {
        *thousandths = board->values[index].thousandths;
        vit_sim_board_reads_value(board, index);
    }
    return index < board->value_count;
}

static bool read_value(const vit_values *values, const char *name, int32_t *thousandths)
{
    vit_sim_board *board = values->context;
    vit_sim_wait(board->sim, POLL_NS);
    return vit_sim_board_read_value(board, name, thousandths);
}

static vit_status console_write(void *context, const char *text, size_t length)
{
    vit_sim_board *board = context;
    for (size_t i = 0; i < length; i++) {
        vit_sim_board_transmit(board, (uint8_t)text[i]);
        vit_sim_wait(board->sim, CONSOLE_BYTE_NS);
    }
    return VIT_OK;
}

static int console_read(void *context)
{
    vit_sim_board *board = context;
    vit_sim_wait(board->sim, POLL_NS);
    return vit_sim_board_receive(board);
}

static uint32_t read_keys(void *context)
{
    vit_sim_board *board = context;
    vit_sim_wait(board->sim, POLL_NS);
    vit_sim_board_reads_keys(board, board->direct_keys);
    return board->keys_down & board->direct_keys;
}

static uint16_t read_encoder(void *context)
{
    vit_sim_board *board = context;
    vit_sim_wait(board->sim, POLL_NS);
    vit_sim_board_reads_keys(board, VIT_SIM_ENCODER);
    return (uint16_t)board->encoder;
}

vit_sim_size vit_sim_board_touch_size(const vit_sim_board *board)
{
    const vit_screen_area visible = vit_panel_spec_visible(vit_chip_panel(board->sim));
    if (visible.width > 0) {
        return (vit_sim_size){visible.width, visible.height};
    }
    /* A frame buffer has the size that the program chose. */
    const vit_sim_picture *picture = vit_sim_glass(board->sim);
    return (vit_sim_size){picture->width, picture->height};
}

static int16_t within(int value, int length)
{
    return (int16_t)(value >= length ? length - 1 : value < 0 ? 0 : value);
}

vit_contact vit_sim_board_touch(const vit_sim_board *board)
{
    if (!(board->keys_down & VIT_SIM_TOUCH)) {
        return (vit_contact){0};
    }
    const vit_sim_size size = vit_sim_board_touch_size(board);
    return (vit_contact){within(board->touch_x, size.width), within(board->touch_y, size.height),
                         size.width > 0 && size.height > 0};
}

static vit_status read_touch(void *context, vit_contact *contact)
{
    vit_sim_board *board = context;
    vit_sim_wait(board->sim, POLL_NS);
    vit_sim_board_reads_keys(board, VIT_SIM_TOUCH);
    *contact = vit_sim_board_touch(board);
    return VIT_OK;
}

static void hold_reset(void *context, bool held)
{
    vit_sim_hold_reset(((vit_sim_board *)context)->sim, held);
}

static void set_backlight(void *context, uint8_t level)
{
    vit_sim_set_backlight(((vit_sim_board *)context)->sim, level);
}

static void set_led(void *context, bool lit)
{
    vit_sim_board *board = context;
    board->leds = (board->leds & ~UINT32_C(1)) | lit;
}

vit_hal vit_sim_board_hal(vit_sim_board *board, uint32_t direct_keys)
{
    vit_hal hal = *vit_sim_hal(board->sim);
    board->encoder_hal = (vit_encoder){.context = board, .read = read_encoder};
    board->touch_hal = (vit_touch_screen){.context = board, .read = read_touch};
    board->values_hal = (vit_values){.context = board, .read = read_value};
    hal.values = &board->values_hal;
    hal.encoder = direct_keys & VIT_SIM_ENCODER ? &board->encoder_hal : NULL;
    hal.touch = direct_keys & VIT_SIM_TOUCH ? &board->touch_hal : NULL;
    direct_keys &= ~(VIT_SIM_ENCODER | VIT_SIM_TOUCH);
    board->direct_keys = direct_keys;
    hal.pins = (vit_pins){
        .context = board, .reset = hold_reset, .backlight = set_backlight, .led = set_led};
    hal.console = (vit_console){.context = board, .write = console_write, .read = console_read};
    if (direct_keys != 0) {
        hal.keys = (vit_keys){.context = board, .read = read_keys, .present = direct_keys};
    }
    return hal;
}
