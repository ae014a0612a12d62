/* The I2C master. As on an Uno, a transmission holds 32 bytes, and any more are lost. */
#ifndef TwoWire_h
#define TwoWire_h

#include "Arduino.h"

#ifndef BUFFER_LENGTH
#define BUFFER_LENGTH 32
#endif
#define WIRE_HAS_END 1

class TwoWire : public Stream
{
  public:
    void begin();
    void begin(int own_address);
    /* With the pins, as on boards that can move the port. */
    void begin(int data, int clock, uint32_t hertz = 0);
    void end();
    void setClock(uint32_t hertz);
    void setWireTimeout(uint32_t microseconds = 0, bool resets = false);

    void beginTransmission(int address);
    /* 0 if all went well, 2 if the address was not acknowledged, and 3 if a byte was not. */
    uint8_t endTransmission(bool stop = true);
    size_t write(uint8_t value) override;
    size_t write(const uint8_t *bytes, size_t count) override;
    size_t write(int value);
    size_t write(unsigned value);
    size_t write(long value);
    size_t write(unsigned long value);
    using Print::write;

    uint8_t requestFrom(int address, size_t count, bool stop = true);
    int available() override;
    int peek() override;
    int read() override;

  private:
    uint32_t hertz_ = 100000;
    uint8_t address_ = 0;
    uint8_t sent_[BUFFER_LENGTH] = {}, received_[BUFFER_LENGTH] = {};
    size_t sent_count_ = 0, lost_count_ = 0, received_count_ = 0, next_ = 0;
};

extern TwoWire Wire;

#endif
