#include "Wire.h"
#include "vitrine_host.h"

TwoWire Wire;

void TwoWire::begin()
{
    hertz_ = 100000;
    vit_host_i2c_set_up({SCL, SDA, -1, true, VITRINE_PORTS_ANYWHERE});
}

void TwoWire::begin(int /*own_address*/)
{
    begin();
}

void TwoWire::begin(int data, int clock, uint32_t hertz)
{
    data < 0 ? begin() : vit_host_i2c_set_up({clock, data, -1, true, false});
    setClock(hertz);
}

void TwoWire::end()
{
    vit_host_i2c_set_up({SCL, SDA, -1, false, VITRINE_PORTS_ANYWHERE});
}

void TwoWire::setClock(uint32_t hertz)
{
    hertz_ = hertz != 0 ? hertz : hertz_;
}

void TwoWire::setWireTimeout(uint32_t /*microseconds*/, bool /*resets*/)
{
}

void TwoWire::beginTransmission(int address)
{
    address_ = static_cast<uint8_t>(address << 1);
    sent_count_ = lost_count_ = 0;
}

uint8_t TwoWire::endTransmission(bool stop)
{
    vit_host_i2c_start(hertz_);
    uint8_t result = vit_host_i2c_write(address_) ? 0 : 2;
    if (result == 0 && lost_count_ > 0) {
        vit_host_i2c_overflow(lost_count_, sizeof sent_);
    }
    for (size_t i = 0; result == 0 && i < sent_count_; i++) {
        result = vit_host_i2c_write(sent_[i]) ? 0 : 3;
    }
    if (stop || result != 0) {
        vit_host_i2c_stop();
    }
    sent_count_ = lost_count_ = 0;
    return result;
}

size_t TwoWire::write(uint8_t value)
{
    if (sent_count_ == sizeof sent_) {
        lost_count_++;
        setWriteError();
        return 0;
    }
    sent_[sent_count_++] = value;
    return 1;
}

size_t TwoWire::write(const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        write(bytes[i]);
    }
    return count;
}

size_t TwoWire::write(int value)
{
    return write(static_cast<uint8_t>(value));
}

size_t TwoWire::write(unsigned value)
{
    return write(static_cast<uint8_t>(value));
}

size_t TwoWire::write(long value)
{
    return write(static_cast<uint8_t>(value));
}

size_t TwoWire::write(unsigned long value)
{
    return write(static_cast<uint8_t>(value));
}

uint8_t TwoWire::requestFrom(int address, size_t count, bool stop)
{
    vit_host_i2c_start(hertz_);
    const bool answers = vit_host_i2c_write(static_cast<uint8_t>(address << 1 | 1));
    next_ = received_count_ = 0;
    while (answers && received_count_ < min(count, sizeof received_)) {
        received_[received_count_++] = vit_host_i2c_read();
    }
    if (stop || !answers) {
        vit_host_i2c_stop();
    }
    return static_cast<uint8_t>(received_count_);
}

int TwoWire::available()
{
    vit_host_wait(0);
    return static_cast<int>(received_count_ - next_);
}

int TwoWire::peek()
{
    return next_ < received_count_ ? received_[next_] : -1;
}

int TwoWire::read()
{
    return next_ < received_count_ ? received_[next_++] : -1;
}
