/* This is the base of Vitrine's Arduino library. A sketch includes <VitrineI2C.h> or <VitrineSPI.h>
 * instead, so that it links only the bus library that it uses. */
#ifndef VITRINE_ARDUINO_H
#define VITRINE_ARDUINO_H

/* These come before Arduino.h, whose macros would replace names in them. */
#include <vitrine/module.h>
#include <vitrine/vitrine.h>
/* The library's zip has the header of each driver here. */

#include <Arduino.h>

enum { VITRINE_NO_PIN = -1 };

/* A display and its HAL. Pass it to any function that takes a vit_display pointer. */
class VitrineDisplay
{
  public:
    VitrineDisplay(const VitrineDisplay &) = delete;
    VitrineDisplay &operator=(const VitrineDisplay &) = delete;

    operator vit_display *()
    {
        return &display;
    }

    /* Returns a vit_board, for calling vit_app and functions such as vit_delay_ms. */
    vit_board board()
    {
        return {"arduino", &display, &hal};
    }

    /* Makes vit_set_backlight dim that pin with analogWrite. Call it before begin. */
    void setBacklightPin(int pin)
    {
        backlightPin = pin;
        hal.pins.backlight = [](void *context, uint8_t level) {
            analogWrite(pinOf(static_cast<VitrineDisplay *>(context)->backlightPin), level);
        };
    }

    /* Makes e-paper wait for that BUSY pin instead of a fixed time. Call it before begin. */
    void setBusyPin(int pin)
    {
        busyPin = pin;
        pinMode(pinOf(pin), INPUT);
        hal.pins.busy = [](void *context) {
            return digitalRead(pinOf(static_cast<VitrineDisplay *>(context)->busyPin)) == HIGH;
        };
    }

    /* The HAL, to which a sketch may add keys, an encoder, a touch screen or a console. */
    vit_hal hal = {};

  protected:
    VitrineDisplay(const vit_panel &module, int reset) : panel(module), resetPin(reset)
    {
    }

    static uint8_t pinOf(int pin)
    {
        return static_cast<uint8_t>(pin);
    }

    static void setLevel(int pin, bool high)
    {
        if (pin != VITRINE_NO_PIN) {
            digitalWrite(pinOf(pin), high ? HIGH : LOW);
        }
    }

    /* Setting the level first avoids a glitch on some cores, while others need it set
     * afterwards. */
    static void makeOutput(int pin, bool high)
    {
        if (pin != VITRINE_NO_PIN) {
            setLevel(pin, high);
            pinMode(pinOf(pin), OUTPUT);
            setLevel(pin, high);
        }
    }

    vit_status open(void *buffer, size_t size)
    {
        hal.time.now_us = [](void *) { return static_cast<uint32_t>(micros()); };
        hal.time.delay_us = [](void *, uint32_t microseconds) {
            delay(microseconds / 1000);
            delayMicroseconds(static_cast<unsigned>(microseconds % 1000 + 1));
        };
        hal.pins.context = this;
        if (resetPin != VITRINE_NO_PIN) {
            hal.pins.reset = [](void *context, bool held) {
                setLevel(static_cast<VitrineDisplay *>(context)->resetPin, !held);
            };
        }
        makeOutput(resetPin, true);
        makeOutput(backlightPin, true);
        return vit_open(&display, &panel, &hal, size > 0 ? buffer : nullptr, size);
    }

    const vit_panel &panel;

  private:
    vit_display display = {};
    int resetPin, backlightPin = VITRINE_NO_PIN, busyPin = VITRINE_NO_PIN;
};

#endif
