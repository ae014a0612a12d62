/* An EEPROM that is blank at the start of each run. Addresses wrap round, as on the AVR. */
#ifndef EEPROM_h
#define EEPROM_h

#include "Arduino.h"

#ifdef VITRINE_BOARD_mega
#define E2END 0xFFF
#else
#define E2END 0x3FF
#endif

class EEPROMClass
{
  public:
    constexpr EEPROMClass()
    {
        for (uint8_t &cell : cells_) {
            cell = 0xFF;
        }
    }

    uint8_t &operator[](int address)
    {
        return cells_[address & E2END];
    }

    uint8_t read(int address)
    {
        return (*this)[address];
    }

    void write(int address, uint8_t value)
    {
        (*this)[address] = value;
    }

    void update(int address, uint8_t value)
    {
        write(address, value);
    }

    template <class Value> Value &get(int address, Value &value)
    {
        for (size_t i = 0; i < sizeof value; i++) {
            reinterpret_cast<uint8_t *>(&value)[i] = read(address++);
        }
        return value;
    }

    template <class Value> const Value &put(int address, const Value &value)
    {
        for (size_t i = 0; i < sizeof value; i++) {
            write(address++, reinterpret_cast<const uint8_t *>(&value)[i]);
        }
        return value;
    }

    static uint16_t length()
    {
        return E2END + 1;
    }

    uint8_t *begin()
    {
        return cells_;
    }

    uint8_t *end()
    {
        return cells_ + length();
    }

    /* For boards that keep it in flash. */
    static bool begin(size_t /*size*/)
    {
        return true;
    }

    static bool commit()
    {
        return true;
    }

  private:
    uint8_t cells_[E2END + 1] = {};
};

inline EEPROMClass EEPROM;

#endif
