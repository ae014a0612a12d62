/* Serial is the console. The other ports lead nowhere. */
#ifndef HardwareSerial_h
#define HardwareSerial_h

#include "Stream.h"

#define SERIAL_8N1 0x06

class HardwareSerial : public Stream
{
  public:
    constexpr explicit HardwareSerial(bool is_console) : is_console_(is_console)
    {
    }

    void begin(unsigned long baud, uint8_t frame = SERIAL_8N1);
    void end();
    explicit operator bool() const;

    int available() override;
    int peek() override;
    int read() override;
    int availableForWrite() override;
    void flush() override;
    size_t write(uint8_t value) override;
    size_t write(int value);
    size_t write(unsigned value);
    size_t write(long value);
    size_t write(unsigned long value);
    using Print::write;

  private:
    bool is_console_;
    int peeked_ = -1;
    uint64_t byte_ns_ = 0; /* 0 until begin */
    uint64_t idle_at_ = 0; /* when the last byte will have left */
};

extern HardwareSerial Serial, Serial1, Serial2, Serial3;

#endif
