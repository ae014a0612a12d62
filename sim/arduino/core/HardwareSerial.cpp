#include "Arduino.h"
#include "vitrine_host.h"

/* As on an Uno, printing takes no time until this many bytes are waiting. */
constexpr uint64_t BUFFER_SIZE = 64;

HardwareSerial Serial(true), Serial1(false), Serial2(false), Serial3(false);

void HardwareSerial::begin(unsigned long baud, uint8_t /*frame*/)
{
    constexpr uint64_t TEN_BITS_AT_ONE_BAUD = 10000000000;
    byte_ns_ = TEN_BITS_AT_ONE_BAUD / max(baud, 1UL) + 1;
}

void HardwareSerial::end()
{
    flush();
    byte_ns_ = 0;
}

HardwareSerial::operator bool() const
{
    return true;
}

int HardwareSerial::available()
{
    return peek() < 0 ? 0 : 1 + static_cast<int>(vit_host_typed_count());
}

int HardwareSerial::peek()
{
    vit_host_wait(0);
    if (peeked_ < 0 && is_console_) {
        peeked_ = vit_host_receive();
    }
    return peeked_;
}

int HardwareSerial::read()
{
    const int value = peek();
    peeked_ = -1;
    return value;
}

int HardwareSerial::availableForWrite()
{
    vit_host_wait(0);
    const uint64_t waiting = (max(idle_at_, vit_host_now()) - vit_host_now()) / max(byte_ns_, 1U);
    return static_cast<int>(BUFFER_SIZE - 1 - min(waiting, BUFFER_SIZE - 1));
}

void HardwareSerial::flush()
{
    vit_host_wait(idle_at_);
}

size_t HardwareSerial::write(uint8_t value)
{
    vit_host_wait(idle_at_ - min(idle_at_, BUFFER_SIZE * byte_ns_));
    idle_at_ = max(idle_at_, vit_host_now()) + byte_ns_;
    if (is_console_ && byte_ns_ != 0) {
        vit_host_transmit(value);
    }
    return 1;
}

size_t HardwareSerial::write(int value)
{
    return write(static_cast<uint8_t>(value));
}

size_t HardwareSerial::write(unsigned value)
{
    return write(static_cast<uint8_t>(value));
}

size_t HardwareSerial::write(long value)
{
    return write(static_cast<uint8_t>(value));
}

size_t HardwareSerial::write(unsigned long value)
{
    return write(static_cast<uint8_t>(value));
}
