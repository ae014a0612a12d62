#include "Arduino.h"

size_t Print::write(const uint8_t *bytes, size_t count)
{
    size_t done = 0;
    while (done < count && write(bytes[done]) > 0) {
        done++;
    }
    return done;
}

size_t Print::write(const char *text)
{
    return text ? write(text, strlen(text)) : 0;
}

size_t Print::write(const char *bytes, size_t count)
{
    return write(reinterpret_cast<const uint8_t *>(bytes), count);
}

int Print::availableForWrite()
{
    return 0;
}

void Print::flush()
{
}

int Print::getWriteError() const
{
    return write_error_;
}

void Print::clearWriteError()
{
    setWriteError(0);
}

void Print::setWriteError(int error)
{
    write_error_ = error;
}

size_t Print::print(const char *text)
{
    return write(text);
}

size_t Print::print(const __FlashStringHelper *text)
{
    return write(reinterpret_cast<const char *>(text));
}

size_t Print::print(const String &text)
{
    return write(text.c_str(), text.length());
}

size_t Print::print(const Printable &thing)
{
    return thing.printTo(*this);
}

size_t Print::print(char character)
{
    return write(static_cast<uint8_t>(character));
}

size_t Print::print(unsigned char value, int base)
{
    return print(static_cast<unsigned long>(value), base);
}

size_t Print::print(int value, int base)
{
    return print(static_cast<long>(value), base);
}

size_t Print::print(unsigned value, int base)
{
    return print(static_cast<unsigned long>(value), base);
}

size_t Print::print(long long value, int base)
{
    return print(static_cast<long>(value), base);
}

size_t Print::print(unsigned long long value, int base)
{
    return print(static_cast<unsigned long>(value), base);
}

/* Base 0 writes the value as a byte. */
template <class Number> static size_t print_number(Print &output, Number value, int base)
{
    if (base == 0) {
        return output.write(static_cast<uint8_t>(value));
    }
    String digits(value, static_cast<unsigned char>(base));
    digits.toUpperCase();
    return output.print(digits);
}

size_t Print::print(long value, int base)
{
    return print_number(*this, value, base);
}

size_t Print::print(unsigned long value, int base)
{
    return print_number(*this, value, base);
}

/* In single precision, rounding first and then peeling off digits, to give an Uno's text: pi to
 * six places is 3.141592 there. */
size_t Print::print(double value, int decimals)
{
    float rest = fabsf(static_cast<float>(value));
    if (!isfinite(value) || rest >= 0x1p32F) {
        return print(isnan(value) ? "nan" : isinf(value) ? "inf" : "ovf");
    }
    float half_a_place = 0.5F;
    for (int place = 0; place < decimals; place++) {
        half_a_place /= 10;
    }
    rest += half_a_place;
    String text(value < 0 ? "-" : "");
    for (int place = 0; place == 0 || place <= decimals; place++) {
        const auto whole = static_cast<unsigned long>(rest);
        text += place == 1 ? "." : "";
        text += whole;
        rest = (rest - static_cast<float>(whole)) * 10;
    }
    return print(text);
}

size_t Print::println()
{
    return write("\r\n");
}

size_t Print::printf(const char *format, ...)
{
    va_list arguments;
    char *text = nullptr;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0) {
        return 0;
    }
    const size_t count = write(text, static_cast<size_t>(length));
    free(text);
    return count;
}
