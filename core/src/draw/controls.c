#include <vitrine/driver.h>

vit_status vit_set_contrast(vit_display *display, uint8_t level)
{
    const vit_driver *driver = display->panel->driver;
    return driver->set_contrast ? driver->set_contrast(display, level) : VIT_ERR_UNSUPPORTED;
}

vit_status vit_set_inverted(vit_display *display, bool inverted)
{
    const vit_driver *driver = display->panel->driver;
    return driver->set_inverted ? driver->set_inverted(display, inverted) : VIT_ERR_UNSUPPORTED;
}

vit_status vit_set_sleep(vit_display *display, bool asleep)
{
    const vit_driver *driver = display->panel->driver;
    return driver->set_sleep ? driver->set_sleep(display, asleep) : VIT_ERR_UNSUPPORTED;
}

vit_status vit_set_scroll(vit_display *display, int rows)
{
    const vit_driver *driver = display->panel->driver;
    return driver->set_scroll ? driver->set_scroll(display, rows) : VIT_ERR_UNSUPPORTED;
}

vit_status vit_set_backlight(vit_display *display, uint8_t level)
{
    const vit_hal *hal = display->hal;
    if (!hal || !hal->pins.backlight) {
        return VIT_ERR_UNSUPPORTED;
    }
    hal->pins.backlight(hal->pins.context, level);
    return VIT_OK;
}
