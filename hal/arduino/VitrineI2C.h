/* A display on Arduino's Wire.
 *
 *     VitrineI2C<128> oled(vit_panel_ssd1306_128x64);
 *     void setup() { oled.begin(); }
 */
#ifndef VITRINE_ARDUINO_I2C_H
#define VITRINE_ARDUINO_I2C_H

#include <Vitrine.h>
#include <Wire.h>
#include <vitrine/i2c.h>

/* An I2C display. BufferSize is in bytes, and selects the memory strategy as it does for
 * vit_open. */
template <size_t BufferSize> class VitrineI2C : public VitrineDisplay
{
  public:
    explicit VitrineI2C(const vit_panel &module, uint8_t address = 0x3C, int reset = VITRINE_NO_PIN,
                        TwoWire &wire = Wire)
        : VitrineDisplay(module, reset)
    {
        i2c.context = &wire;
        i2c.write = transmit;
        i2c.address = address;
    }

    /* Starts the bus and opens the display. It returns VIT_ERR_BUS if nothing responds at the
     * address. */
    vit_status begin(uint32_t clockHz = 400000)
    {
        TwoWire &wire = *static_cast<TwoWire *>(i2c.context);
        wire.begin();
        wire.setClock(clockHz);
        limitWaits(wire, 0);
        hal.serial = vit_i2c_serial(&i2c);
        return open(buffer, BufferSize);
    }

  private:
    /* The AVR's Wire has no timeout by default. Other cores lack this function. */
    template <class Bus>
    static auto limitWaits(Bus &wire, int) -> decltype(wire.setWireTimeout(0, true), void())
    {
        wire.setWireTimeout(25000, true);
    }

    template <class Bus> static void limitWaits(Bus &, long)
    {
    }

    static vit_status transmit(void *context, uint8_t address, const uint8_t *bytes, size_t count)
    {
        enum { TIMED_OUT = 5 };
        TwoWire &wire = *static_cast<TwoWire *>(context);
        wire.beginTransmission(address);
        wire.write(bytes, count);
        const int result = wire.endTransmission();
        return result == 0 ? VIT_OK : result == TIMED_OUT ? VIT_ERR_TIMEOUT : VIT_ERR_BUS;
    }

    vit_i2c i2c = {};
    alignas(uint32_t) uint8_t buffer[BufferSize > 0 ? BufferSize : 1] = {};
};

#endif
