/* Text and numbers, for anything that can write a byte. */
#ifndef Print_h
#define Print_h

#include "Printable.h"
#include "WString.h"

#define BIN 2
#define OCT 8
#define DEC 10
#define HEX 16

class Print
{
  public:
    virtual size_t write(uint8_t value) = 0;
    virtual size_t write(const uint8_t *bytes, size_t count);
    size_t write(const char *text);
    size_t write(const char *bytes, size_t count);
    virtual int availableForWrite();
    virtual void flush();
    int getWriteError() const;
    void clearWriteError();

    size_t print(const char *text);
    size_t print(const __FlashStringHelper *text);
    size_t print(const String &text);
    size_t print(const Printable &thing);
    size_t print(char character);
    size_t print(unsigned char value, int base = DEC);
    size_t print(int value, int base = DEC);
    size_t print(unsigned value, int base = DEC);
    size_t print(long value, int base = DEC);
    size_t print(unsigned long value, int base = DEC);
    size_t print(long long value, int base = DEC);
    size_t print(unsigned long long value, int base = DEC);
    size_t print(double value, int decimals = 2);

    size_t println();
    template <class Value> size_t println(Value &&value)
    {
        const size_t count = print(value);
        return count + println();
    }
    template <class Value> size_t println(Value value, int format)
    {
        const size_t count = print(value, format);
        return count + println();
    }

    size_t printf(const char *format, ...) __attribute__((format(printf, 2, 3)));

  protected:
    void setWriteError(int error = 1);

  private:
    int write_error_ = 0;
};

#endif
