#include "link.h"

bool vit_pulse_reset(const vit_hal *hal, uint32_t low_us, uint32_t ready_us)
{
    if (!hal->pins.reset) {
        return false;
    }
    hal->pins.reset(hal->pins.context, true);
    hal->time.delay_us(hal->time.context, low_us);
    hal->pins.reset(hal->pins.context, false);
    hal->time.delay_us(hal->time.context, ready_us);
    return true;
}

void vit_link_begin(vit_link *link, const vit_hal *hal, uint32_t max_hz)
{
    link->hal = hal;
    link->max_hz = max_hz;
    link->status = vit_claim_port(&hal->serial, max_hz);
    link->claimed = link->status == VIT_OK;
}

void vit_link_write(vit_link *link, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    const vit_serial *serial = &link->hal->serial;
    if (link->status == VIT_OK && count > 0) {
        link->status = serial->write(serial->context, kind, bytes, count);
    }
}

void vit_link_command(vit_link *link, uint8_t opcode, const uint8_t *parameters, size_t count)
{
    vit_link_write(link, VIT_COMMAND, &opcode, 1);
    vit_link_write(link, VIT_DATA, parameters, count);
}

void vit_link_run(vit_link *link, const uint8_t *script)
{
    for (unsigned step; (step = vit_flash_byte(script++)) != VIT_END_OF_SCRIPT;) {
        const size_t length = step & VIT_STEP_LENGTH;
        const uint8_t *bytes = script;
        uint8_t copy[VIT_FLASH_IS_SEPARATE ? VIT_STEP_LENGTH : 1];
        if (VIT_FLASH_IS_SEPARATE) {
            vit_flash_copy(copy, script, length);
            bytes = copy;
        }
        if (!(step & VIT_STEP_WAIT)) {
            size_t commands = step & VIT_STEP_HAS_DATA ? 1 : length;
            vit_link_write(link, VIT_COMMAND, bytes, commands);
            vit_link_write(link, VIT_DATA, bytes + commands, length - commands);
        } else if (vit_link_end(link) == VIT_OK) {
            const vit_time *time = &link->hal->time;
            time->delay_us(time->context, vit_flash_byte(script) * UINT32_C(1000));
            vit_link_begin(link, link->hal, link->max_hz);
        }
        script += length;
    }
}

vit_status vit_link_end(vit_link *link)
{
    if (link->claimed) {
        link->status = vit_release_port(&link->hal->serial, link->status);
    }
    link->claimed = false;
    return link->status;
}

vit_status vit_run_script(const vit_hal *hal, uint32_t max_hz, const uint8_t *script)
{
    vit_link link;
    vit_link_begin(&link, hal, max_hz);
    vit_link_run(&link, script);
    return vit_link_end(&link);
}
