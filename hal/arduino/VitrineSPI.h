/* A display on Arduino's SPI, which other devices may share.
 *
 *     VitrineSPI<0> tft(vit_panel_st7735_128x160, 10, 9, 8);
 *     void setup() { tft.begin(); }
 */
#ifndef VITRINE_ARDUINO_SPI_H
#define VITRINE_ARDUINO_SPI_H

#include <Vitrine.h>

#include <SPI.h>

/* An SPI display. BufferSize is in bytes, and selects the memory strategy as it does for
 * vit_open. */
template <size_t BufferSize> class VitrineSPI : public VitrineDisplay
{
  public:
    /* Any pin may be VITRINE_NO_PIN. Without `dc`, the bus is 9-bit SPI, which needs `cs`. */
    VitrineSPI(const vit_panel &module, int cs, int dc, int reset = VITRINE_NO_PIN,
               SPIClass &bus = SPI)
        : VitrineDisplay(module, reset), spi(bus), csPin(cs), dcPin(dc)
    {
    }

    /* Starts the bus and opens the display. The clock is the lower of this and the chip's limit. */
    vit_status begin(uint32_t clockHz = 40000000)
    {
        if (csPin == VITRINE_NO_PIN && dcPin == VITRINE_NO_PIN) {
            return VIT_ERR_ARGUMENT;
        }
        limitHz = clockHz;
        makeOutput(csPin, true);
        makeOutput(dcPin, false);
        spi.begin();
        /* This brings the clock to its idle level before the display is reset. */
        claim(1000000);
        spi.endTransaction();
        hal.serial.context = this;
        hal.serial.begin = select;
        hal.serial.write = dcPin != VITRINE_NO_PIN ? sendBytes : sendNineBits;
        hal.serial.end = deselect;
        return open(buffer, BufferSize);
    }

  private:
    void claim(uint32_t maxHz)
    {
        const uint32_t hz = maxHz < limitHz ? maxHz : limitHz;
        spi.beginTransaction(vit_panel_spi_mode(&panel) == VIT_SPI_MODE_3
                                 ? SPISettings(hz, MSBFIRST, SPI_MODE3)
                                 : SPISettings(hz, MSBFIRST, SPI_MODE0));
    }

    static vit_status select(void *context, uint32_t maxHz)
    {
        VitrineSPI &port = *static_cast<VitrineSPI *>(context);
        port.claim(maxHz);
        setLevel(port.csPin, false);
        return VIT_OK;
    }

    /* The only block transfer that every core has overwrites its buffer, so this sends a copy. */
    static vit_status sendBytes(void *context, vit_byte_kind kind, const uint8_t *bytes,
                                size_t count)
    {
        VitrineSPI &port = *static_cast<VitrineSPI *>(context);
        uint8_t copy[32];
        setLevel(port.dcPin, kind == VIT_DATA);
        for (size_t done = 0, part = 0; done < count; done += part) {
            part = count - done < sizeof copy ? count - done : sizeof copy;
            memcpy(copy, bytes + done, part);
            port.spi.transfer(copy, part);
        }
        return VIT_OK;
    }

    /* Eight words go out as nine bytes. */
    static vit_status sendNineBits(void *context, vit_byte_kind kind, const uint8_t *bytes,
                                   size_t count)
    {
        VitrineSPI &port = *static_cast<VitrineSPI *>(context);
        for (size_t i = 0; i < count; i++) {
            const unsigned word = (kind == VIT_DATA ? 0x100U : 0U) | bytes[i];
            port.spareBits++;
            port.spi.transfer(static_cast<uint8_t>(port.spare | word >> port.spareBits));
            port.spare = static_cast<uint8_t>(word << (8 - port.spareBits));
            if (port.spareBits == 8) {
                port.sendSpareBits();
            }
        }
        return VIT_OK;
    }

    /* The chip drops the padding when it is deselected. */
    void sendSpareBits()
    {
        if (spareBits > 0) {
            spi.transfer(spare);
        }
        spare = spareBits = 0;
    }

    static vit_status deselect(void *context)
    {
        VitrineSPI &port = *static_cast<VitrineSPI *>(context);
        port.sendSpareBits();
        setLevel(port.csPin, true);
        port.spi.endTransaction();
        return VIT_OK;
    }

    SPIClass &spi;
    int csPin, dcPin;
    uint32_t limitHz = 0;
    uint8_t spare = 0, spareBits = 0;
    alignas(uint32_t) uint8_t buffer[BufferSize > 0 ? BufferSize : 1] = {};
};

#endif
