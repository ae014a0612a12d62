/* Arduino's String. Positions that are out of range give an empty result, never a crash. */
#ifndef String_class_h
#define String_class_h

#include "avr/pgmspace.h"

class __FlashStringHelper; /* NOLINT(bugprone-reserved-identifier): Arduino's name */
#define FPSTR(text) (reinterpret_cast<const __FlashStringHelper *>(text))
#define F(text) FPSTR(PSTR(text))

class String
{
  public:
    String(const char *text = "");
    String(const char *text, unsigned length);
    String(const __FlashStringHelper *text);
    String(const String &other);
    explicit String(char character);
    explicit String(unsigned char value, unsigned char base = 10);
    explicit String(int value, unsigned char base = 10);
    explicit String(unsigned value, unsigned char base = 10);
    explicit String(long value, unsigned char base = 10);
    explicit String(unsigned long value, unsigned char base = 10);
    explicit String(long long value, unsigned char base = 10);
    explicit String(unsigned long long value, unsigned char base = 10);
    explicit String(double value, unsigned char decimals = 2);
    ~String();

    String &operator=(const String &other);
    template <class Value> String &operator=(const Value &value)
    {
        *this = static_cast<const String &>(String(value));
        return *this;
    }

    bool reserve(unsigned size);
    unsigned length() const;
    bool isEmpty() const;
    explicit operator bool() const;

    bool concat(const char *text, unsigned length);
    template <class Value> bool concat(const Value &value)
    {
        const String tail(value);
        return concat(tail.c_str(), tail.length());
    }
    template <class Value> String &operator+=(const Value &value)
    {
        concat(value);
        return *this;
    }

    int compareTo(const String &other) const;
    bool equals(const String &other) const;
    bool equalsIgnoreCase(const String &other) const;
    bool startsWith(const String &prefix, unsigned offset = 0) const;
    bool endsWith(const String &suffix) const;

    char charAt(unsigned position) const;
    void setCharAt(unsigned position, char character);
    char operator[](unsigned position) const;
    char &operator[](unsigned position);
    void getBytes(unsigned char *bytes, unsigned size, unsigned from = 0) const;
    void toCharArray(char *text, unsigned size, unsigned from = 0) const;
    const char *c_str() const;
    char *begin();
    char *end();
    const char *begin() const;
    const char *end() const;

    int indexOf(char character, unsigned from = 0) const;
    int indexOf(const String &part, unsigned from = 0) const;
    int lastIndexOf(char character, unsigned from = ~0U) const;
    int lastIndexOf(const String &part, unsigned from = ~0U) const;
    String substring(unsigned from, unsigned to = ~0U) const;

    void replace(char old_character, char new_character);
    void replace(const String &old_part, const String &new_part);
    void remove(unsigned from, unsigned count = ~0U);
    void toLowerCase();
    void toUpperCase();
    void trim();

    long toInt() const;
    float toFloat() const;
    double toDouble() const;

  private:
    char *bytes_ = nullptr; /* NULL until it has held something */
    unsigned length_ = 0, capacity_ = 0;
};

using StringSumHelper = String;

template <class Value>
auto operator+(const String &left, const Value &right) -> decltype(String(right))
{
    String sum(left);
    return sum += right;
}

template <class Value>
auto operator+(Value left, const String &right) -> decltype(void(+left), String(left))
{
    String sum(left);
    return sum += right;
}

bool operator==(const String &left, const String &right);
bool operator!=(const String &left, const String &right);
bool operator<(const String &left, const String &right);
bool operator>(const String &left, const String &right);
bool operator<=(const String &left, const String &right);
bool operator>=(const String &left, const String &right);

#endif
