/* Pins, time, interrupts and numbers. */
#include "Arduino.h"
#include "vitrine_host.h"

namespace
{
constexpr uint64_t MICROSECOND = 1000, MILLISECOND = 1000000;
/* An Uno's conversion: 13 cycles at 125 kHz. */
constexpr unsigned CONVERSION_US = 104;

int largest_reading = 1023;
uint32_t random_state = 1;

int pin_of_interrupt(uint8_t number)
{
    return number < 2 ? number + 2 : number % 128;
}

/* Park and Miller's generator, which is avr-libc's, so a seed gives the numbers of an Uno. */
long next_random()
{
    constexpr uint64_t MULTIPLIER = 16807, MODULUS = 0x7FFFFFFF;
    random_state = static_cast<uint32_t>(random_state * MULTIPLIER % MODULUS);
    return random_state;
}
} // namespace

void pinMode(uint8_t pin, uint8_t mode)
{
    vit_host_pin_mode(pin, mode == INPUT            ? VIT_HOST_INPUT
                           : mode == INPUT_PULLUP   ? VIT_HOST_PULL_UP
                           : mode == INPUT_PULLDOWN ? VIT_HOST_PULL_DOWN
                                                    : VIT_HOST_OUTPUT);
}

void digitalWrite(uint8_t pin, uint8_t level)
{
    vit_host_write_pin(pin, level != LOW);
}

int digitalRead(uint8_t pin)
{
    return vit_host_read_pin(pin) ? HIGH : LOW;
}

int analogRead(uint8_t pin)
{
    char name[8];
    snprintf(name, sizeof name, "A%d", pin >= A0 ? pin - A0 : pin);
    delayMicroseconds(CONVERSION_US);
    const int reading = vit_host_value(name);
    return constrain(reading, 0, largest_reading);
}

void analogReference(uint8_t /*source*/)
{
}

void analogReadResolution(int bits)
{
    largest_reading = (1 << constrain(bits, 1, 16)) - 1;
}

void analogWrite(uint8_t pin, int duty)
{
    vit_host_set_duty(pin, static_cast<uint8_t>(duty));
}

void tone(uint8_t pin, unsigned /*hertz*/, unsigned long /*milliseconds*/)
{
    pinMode(pin, OUTPUT);
}

void noTone(uint8_t pin)
{
    digitalWrite(pin, LOW);
}

void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value)
{
    for (int i = 0; i < 8; i++) {
        digitalWrite(data_pin, bitRead(value, order == LSBFIRST ? i : 7 - i));
        digitalWrite(clock_pin, HIGH);
        digitalWrite(clock_pin, LOW);
    }
}

uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order)
{
    int value = 0;
    for (int i = 0; i < 8; i++) {
        digitalWrite(clock_pin, HIGH);
        value |= digitalRead(data_pin) << (order == LSBFIRST ? i : 7 - i);
        digitalWrite(clock_pin, LOW);
    }
    return static_cast<uint8_t>(value);
}

unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout)
{
    const uint64_t deadline = vit_host_now() + timeout * MICROSECOND;
    uint64_t began = 0;
    /* The rest of a pulse that is under way, the gap, and then the pulse to measure. */
    for (int phase = 0; phase < 3; phase++) {
        began = vit_host_now();
        while ((digitalRead(pin) == level) == (phase != 1)) {
            if (vit_host_now() >= deadline) {
                return 0;
            }
        }
    }
    return (vit_host_now() - began) / MICROSECOND;
}

unsigned long pulseInLong(uint8_t pin, uint8_t level, unsigned long timeout)
{
    return pulseIn(pin, level, timeout);
}

unsigned long micros()
{
    vit_host_wait(0);
    return vit_host_now() / MICROSECOND;
}

unsigned long millis()
{
    return micros() / 1000;
}

void delay(unsigned long milliseconds)
{
    vit_host_wait(vit_host_now() + static_cast<uint32_t>(milliseconds) * MILLISECOND);
}

void delayMicroseconds(unsigned microseconds)
{
    vit_host_wait(vit_host_now() + microseconds * MICROSECOND);
}

__attribute__((weak)) void yield()
{
    vit_host_wait(0);
}

void attachInterrupt(uint8_t number, void (*handler)(), int mode)
{
    vit_host_attach(pin_of_interrupt(number), handler,
                    mode == LOW       ? VIT_HOST_WHILE_LOW
                    : mode == FALLING ? VIT_HOST_ON_FALL
                    : mode == RISING  ? VIT_HOST_ON_RISE
                                      : VIT_HOST_ON_FALL | VIT_HOST_ON_RISE);
}

void detachInterrupt(uint8_t number)
{
    vit_host_attach(pin_of_interrupt(number), nullptr, 0);
}

void interrupts()
{
    vit_host_enable_interrupts(true);
}

void noInterrupts()
{
    vit_host_enable_interrupts(false);
}

long random(long limit)
{
    return limit == 0 ? 0 : next_random() % limit;
}

long random(long least, long limit)
{
    return least >= limit ? least : least + random(limit - least);
}

void randomSeed(unsigned long seed)
{
    if (static_cast<uint32_t>(seed) != 0) {
        random_state = static_cast<uint32_t>(seed);
    }
}

long map(long value, long from_low, long from_high, long to_low, long to_high)
{
    /* An AVR does not trap a division by zero, so sketches get away with an empty range. */
    return from_high == from_low
               ? to_low
               : (value - from_low) * (to_high - to_low) / (from_high - from_low) + to_low;
}

char *ultoa(unsigned long value, char *text, int base)
{
    const unsigned long radix = base >= 2 && base <= 36 ? static_cast<unsigned long>(base) : 10;
    size_t length = 1;
    for (unsigned long rest = value; rest >= radix; rest /= radix) {
        length++;
    }
    for (text[length] = '\0'; length > 0; value /= radix) {
        text[--length] = "0123456789abcdefghijklmnopqrstuvwxyz"[value % radix];
    }
    return text;
}

char *ltoa(long value, char *text, int base)
{
    const auto bits = static_cast<unsigned long>(value);
    if (value >= 0 || base != 10) {
        /* A board's long has 32 bits. */
        return ultoa(value < 0 ? static_cast<uint32_t>(bits) : bits, text, base);
    }
    text[0] = '-';
    return ultoa(0 - bits, text + 1, base) - 1;
}

char *itoa(int value, char *text, int base)
{
    return ltoa(value, text, base);
}

char *utoa(unsigned value, char *text, int base)
{
    return ultoa(value, text, base);
}

char *dtostrf(double value, signed char width, unsigned char decimals, char *text)
{
    sprintf(text, "%*.*f", width, decimals, value);
    return text;
}
