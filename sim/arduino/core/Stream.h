/* Reading and parsing, with a time-out for each byte. */
#ifndef Stream_h
#define Stream_h

#include "Print.h"

enum LookaheadMode { SKIP_ALL, SKIP_NONE, SKIP_WHITESPACE };

class Stream : public Print
{
  public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;

    void setTimeout(unsigned long milliseconds);
    unsigned long getTimeout() const;

    bool find(char target);
    bool find(const char *target);
    bool find(const char *target, size_t length);
    bool findUntil(const char *target, const char *terminator);

    long parseInt(LookaheadMode lookahead = SKIP_ALL, char ignored = '\0');
    float parseFloat(LookaheadMode lookahead = SKIP_ALL, char ignored = '\0');

    size_t readBytes(void *bytes, size_t count);
    size_t readBytesUntil(char terminator, void *bytes, size_t count);
    String readString();
    String readStringUntil(char terminator);

  protected:
    int timedRead();
    int timedPeek();

  private:
    String read_number(LookaheadMode lookahead, char ignored, bool fraction);
    size_t read_until(int terminator, void *bytes, size_t count);

    unsigned long timeout_ = 1000;
};

#endif
