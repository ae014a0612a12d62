#include "Arduino.h"

String::String(const char *text) : String(text, text ? static_cast<unsigned>(strlen(text)) : 0)
{
}

String::String(const char *text, unsigned length)
{
    concat(text, length);
}

String::String(const __FlashStringHelper *text) : String(reinterpret_cast<const char *>(text))
{
}

String::String(const String &other) : String(other.c_str(), other.length_)
{
}

String::String(char character) : String(&character, character != '\0')
{
}

String::String(unsigned char value, unsigned char base)
    : String(static_cast<unsigned long>(value), base)
{
}

String::String(int value, unsigned char base) : String(static_cast<long>(value), base)
{
}

String::String(unsigned value, unsigned char base) : String(static_cast<unsigned long>(value), base)
{
}

String::String(long long value, unsigned char base) : String(static_cast<long>(value), base)
{
}

String::String(unsigned long long value, unsigned char base)
    : String(static_cast<unsigned long>(value), base)
{
}

String::String(long value, unsigned char base)
{
    char text[8 * sizeof value + 2];
    *this = ltoa(value, text, base);
}

String::String(unsigned long value, unsigned char base)
{
    char text[8 * sizeof value + 1];
    *this = ultoa(value, text, base);
}

String::String(double value, unsigned char decimals)
{
    char text[640]; /* for the largest double with the most decimals */
    *this = dtostrf(value, static_cast<signed char>(min(decimals + 2, 127)), decimals, text);
}

String::~String()
{
    free(bytes_);
}

String &String::operator=(const String &other)
{
    if (this != &other) {
        remove(0);
        concat(other.c_str(), other.length_);
    }
    return *this;
}

bool String::reserve(unsigned size)
{
    if (size > capacity_) {
        auto *grown = static_cast<char *>(realloc(bytes_, size + size_t{1}));
        if (!grown) {
            return false;
        }
        bytes_ = grown;
        bytes_[length_] = '\0';
        capacity_ = size;
    }
    return true;
}

unsigned String::length() const
{
    return length_;
}

bool String::isEmpty() const
{
    return length_ == 0;
}

String::operator bool() const
{
    return true;
}

bool String::concat(const char *text, unsigned length)
{
    if (!text || length == 0) {
        return text != nullptr;
    }
    const bool own = bytes_ && text >= bytes_ && text < bytes_ + length_;
    const auto offset = own ? text - bytes_ : 0;
    if (length > ~length_ || !reserve(length_ + length)) {
        return false;
    }
    memcpy(bytes_ + length_, own ? bytes_ + offset : text, length);
    length_ += length;
    bytes_[length_] = '\0';
    return true;
}

int String::compareTo(const String &other) const
{
    return strcmp(c_str(), other.c_str());
}

bool String::equals(const String &other) const
{
    return compareTo(other) == 0;
}

bool String::equalsIgnoreCase(const String &other) const
{
    return strcasecmp(c_str(), other.c_str()) == 0;
}

bool String::startsWith(const String &prefix, unsigned offset) const
{
    return offset <= length_ && strncmp(c_str() + offset, prefix.c_str(), prefix.length_) == 0;
}

bool String::endsWith(const String &suffix) const
{
    return suffix.length_ <= length_ && startsWith(suffix, length_ - suffix.length_);
}

char String::charAt(unsigned position) const
{
    return position < length_ ? bytes_[position] : '\0';
}

void String::setCharAt(unsigned position, char character)
{
    (*this)[position] = character;
}

char String::operator[](unsigned position) const
{
    return charAt(position);
}

char &String::operator[](unsigned position)
{
    static char outside;
    outside = '\0';
    return position < length_ ? bytes_[position] : outside;
}

void String::getBytes(unsigned char *bytes, unsigned size, unsigned from) const
{
    toCharArray(reinterpret_cast<char *>(bytes), size, from);
}

void String::toCharArray(char *text, unsigned size, unsigned from) const
{
    if (text) {
        snprintf(text, size, "%s", c_str() + min(from, length_));
    }
}

const char *String::c_str() const
{
    return bytes_ ? bytes_ : "";
}

char *String::begin()
{
    return bytes_;
}

char *String::end()
{
    return bytes_ + length_;
}

const char *String::begin() const
{
    return bytes_;
}

const char *String::end() const
{
    return bytes_ + length_;
}

int String::indexOf(char character, unsigned from) const
{
    return indexOf(String(character), from);
}

int String::indexOf(const String &part, unsigned from) const
{
    const char *found = from < length_ ? strstr(bytes_ + from, part.c_str()) : nullptr;
    return found ? static_cast<int>(found - bytes_) : -1;
}

int String::lastIndexOf(char character, unsigned from) const
{
    return lastIndexOf(String(character), from);
}

int String::lastIndexOf(const String &part, unsigned from) const
{
    int position = part.isEmpty() ? -1 : static_cast<int>(min(from, length_));
    while (position >= 0 && !startsWith(part, static_cast<unsigned>(position))) {
        position--;
    }
    return position;
}

String String::substring(unsigned from, unsigned to) const
{
    const unsigned first = min(min(from, to), length_);
    return {c_str() + first, min(max(from, to), length_) - first};
}

void String::replace(char old_character, char new_character)
{
    for (char &character : *this) {
        character = character == old_character ? new_character : character;
    }
}

void String::replace(const String &old_part, const String &new_part)
{
    String result;
    for (unsigned at = 0; at < length_;) {
        const bool found = !old_part.isEmpty() && startsWith(old_part, at);
        result.concat(found ? new_part.c_str() : bytes_ + at, found ? new_part.length_ : 1);
        at += found ? old_part.length_ : 1;
    }
    *this = result;
}

void String::remove(unsigned from, unsigned count)
{
    if (from < length_) {
        count = min(count, length_ - from);
        length_ -= count;
        memmove(bytes_ + from, bytes_ + from + count, length_ - from + 1);
    }
}

void String::toLowerCase()
{
    for (char &character : *this) {
        character = static_cast<char>(::toLowerCase(character));
    }
}

void String::toUpperCase()
{
    for (char &character : *this) {
        character = static_cast<char>(::toUpperCase(character));
    }
}

void String::trim()
{
    while (isSpace(charAt(length_ - 1))) {
        remove(length_ - 1);
    }
    remove(0, static_cast<unsigned>(strspn(c_str(), " \t\n\v\f\r")));
}

long String::toInt() const
{
    return strtol(c_str(), nullptr, 10);
}

float String::toFloat() const
{
    return strtof(c_str(), nullptr);
}

double String::toDouble() const
{
    return strtod(c_str(), nullptr);
}

bool operator==(const String &left, const String &right)
{
    return left.compareTo(right) == 0;
}

bool operator!=(const String &left, const String &right)
{
    return left.compareTo(right) != 0;
}

bool operator<(const String &left, const String &right)
{
    return left.compareTo(right) < 0;
}

bool operator>(const String &left, const String &right)
{
    return left.compareTo(right) > 0;
}

bool operator<=(const String &left, const String &right)
{
    return left.compareTo(right) <= 0;
}

bool operator>=(const String &left, const String &right)
{
    return left.compareTo(right) >= 0;
}
