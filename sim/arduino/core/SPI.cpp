#include "SPI.h"
#include "vitrine_host.h"

SPIClass SPI;

void SPIClass::begin()
{
    if (!VITRINE_PORTS_ANYWHERE) {
        /* An AVR's port is a master only while SS is an output. */
        digitalWrite(SS, HIGH);
        pinMode(SS, OUTPUT);
    }
    vit_host_spi_set_up({SCK, MOSI, MISO, true, VITRINE_PORTS_ANYWHERE});
}

void SPIClass::begin(int clock, int in, int out, int /*select*/)
{
    clock < 0 ? begin() : vit_host_spi_set_up({clock, out, in, true, false});
}

void SPIClass::end()
{
    vit_host_spi_set_up({SCK, MOSI, MISO, false, VITRINE_PORTS_ANYWHERE});
}

void SPIClass::beginTransaction(SPISettings settings)
{
    settings_ = settings;
}

void SPIClass::endTransaction()
{
}

void SPIClass::setBitOrder(uint8_t order)
{
    settings_.order_ = order;
}

void SPIClass::setDataMode(uint8_t mode)
{
    settings_.mode_ = mode;
}

void SPIClass::setClockDivider(uint8_t divider)
{
    setFrequency(static_cast<uint32_t>(F_CPU / max(divider, 1)));
}

void SPIClass::setFrequency(uint32_t hertz)
{
    settings_.most_hz_ = hertz;
}

void SPIClass::usingInterrupt(int /*number*/)
{
}

void SPIClass::notUsingInterrupt(int /*number*/)
{
}

uint8_t SPIClass::transfer(uint8_t value)
{
    transfer(&value, 1);
    return value;
}

uint16_t SPIClass::transfer16(uint16_t value)
{
    const int high = settings_.order_ == LSBFIRST ? 1 : 0;
    uint8_t bytes[2];
    bytes[high] = highByte(value);
    bytes[1 - high] = lowByte(value);
    transfer(bytes, 2);
    return word(bytes[high], bytes[1 - high]);
}

void SPIClass::transfer(void *bytes, size_t count)
{
    uint32_t hertz = F_CPU / SPI_CLOCK_DIV2;
    while (hertz > settings_.most_hz_ && hertz > F_CPU / SPI_CLOCK_DIV128) {
        hertz /= 2;
    }
    /* Code for the AVR may give a mode as that chip's register bits. */
    const unsigned mode = (settings_.mode_ | settings_.mode_ >> 2) & 3U;
    vit_host_spi_transfer({hertz, mode, settings_.order_ == LSBFIRST},
                          static_cast<uint8_t *>(bytes), count);
}
