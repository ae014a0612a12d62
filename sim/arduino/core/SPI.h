/* The SPI master. Its clock is an Uno's: F_CPU divided by 2 to 128. */
#ifndef VITRINE_SPI_H
#define VITRINE_SPI_H

#include "Arduino.h"

#define SPI_HAS_TRANSACTION 1

#define SPI_MODE0 0
#define SPI_MODE1 1
#define SPI_MODE2 2
#define SPI_MODE3 3

#define SPI_CLOCK_DIV2 2
#define SPI_CLOCK_DIV4 4
#define SPI_CLOCK_DIV8 8
#define SPI_CLOCK_DIV16 16
#define SPI_CLOCK_DIV32 32
#define SPI_CLOCK_DIV64 64
#define SPI_CLOCK_DIV128 128

class SPISettings
{
  public:
    constexpr SPISettings() = default;
    constexpr SPISettings(uint32_t most_hz, uint8_t order, uint8_t mode)
        : most_hz_(most_hz), order_(order), mode_(mode)
    {
    }

  private:
    friend class SPIClass;
    uint32_t most_hz_ = 4000000;
    uint8_t order_ = MSBFIRST, mode_ = SPI_MODE0;
};

class SPIClass
{
  public:
    void begin();
    /* With the pins, as on boards that can move the port. */
    void begin(int clock, int in, int out, int select = -1);
    void end();

    void beginTransaction(SPISettings settings);
    void endTransaction();
    void setBitOrder(uint8_t order);
    void setDataMode(uint8_t mode);
    void setClockDivider(uint8_t divider);
    void setFrequency(uint32_t hertz);
    void usingInterrupt(int number);
    void notUsingInterrupt(int number);

    uint8_t transfer(uint8_t value);
    uint16_t transfer16(uint16_t value);
    void transfer(void *bytes, size_t count);

  private:
    SPISettings settings_;
};

extern SPIClass SPI;

#endif
