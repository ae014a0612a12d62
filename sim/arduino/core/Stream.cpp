#include "Arduino.h"

void Stream::setTimeout(unsigned long milliseconds)
{
    timeout_ = milliseconds;
}

unsigned long Stream::getTimeout() const
{
    return timeout_;
}

int Stream::timedPeek()
{
    const unsigned long start = millis();
    while (peek() < 0 && millis() - start < timeout_) {
        delayMicroseconds(100);
    }
    return peek();
}

int Stream::timedRead()
{
    return timedPeek() < 0 ? -1 : read();
}

bool Stream::find(char target)
{
    return find(&target, 1);
}

bool Stream::find(const char *target)
{
    return findUntil(target, "");
}

bool Stream::find(const char *target, size_t length)
{
    return find(String(target, static_cast<unsigned>(length)).c_str());
}

bool Stream::findUntil(const char *target, const char *terminator)
{
    const String wanted(target);
    const String last(terminator);
    String seen;
    while (!seen.endsWith(wanted)) {
        const int value = !last.isEmpty() && seen.endsWith(last) ? -1 : timedRead();
        if (value < 0) {
            return false;
        }
        seen += static_cast<char>(value);
    }
    return true;
}

String Stream::read_number(LookaheadMode lookahead, char ignored, bool fraction)
{
    String number;
    for (int value = 0; (value = timedPeek()) >= 0; read()) {
        const bool first = number.isEmpty();
        if (isDigit(value) || (value == '-' && first) ||
            (value == '.' && fraction && number.indexOf('.') < 0)) {
            number += static_cast<char>(value);
        } else if (first
                       ? lookahead == SKIP_NONE || (lookahead == SKIP_WHITESPACE && !isSpace(value))
                       : value != ignored) {
            break;
        }
    }
    return number;
}

long Stream::parseInt(LookaheadMode lookahead, char ignored)
{
    return read_number(lookahead, ignored, false).toInt();
}

float Stream::parseFloat(LookaheadMode lookahead, char ignored)
{
    return read_number(lookahead, ignored, true).toFloat();
}

size_t Stream::read_until(int terminator, void *bytes, size_t count)
{
    size_t done = 0;
    for (int value = 0; done < count && (value = timedRead()) >= 0 && value != terminator;) {
        static_cast<uint8_t *>(bytes)[done++] = static_cast<uint8_t>(value);
    }
    return done;
}

size_t Stream::readBytes(void *bytes, size_t count)
{
    return read_until(-1, bytes, count);
}

size_t Stream::readBytesUntil(char terminator, void *bytes, size_t count)
{
    return read_until(static_cast<uint8_t>(terminator), bytes, count);
}

String Stream::readString()
{
    String text;
    for (char character = 0; readBytes(&character, 1) > 0;) {
        text += character;
    }
    return text;
}

String Stream::readStringUntil(char terminator)
{
    String text;
    for (char character = 0; readBytesUntil(terminator, &character, 1) > 0;) {
        text += character;
    }
    return text;
}
