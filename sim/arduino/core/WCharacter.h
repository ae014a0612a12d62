/* Arduino's names for <ctype.h>. */
#ifndef Character_h
#define Character_h

#include "libc.h"

#define VITRINE_CTYPE(type, name, function)                                                        \
    inline type name(int character)                                                                \
    {                                                                                              \
        return function(character & 0xFF);                                                         \
    }

VITRINE_CTYPE(bool, isAlpha, isalpha)
VITRINE_CTYPE(bool, isAlphaNumeric, isalnum)
VITRINE_CTYPE(bool, isAscii, isascii)
VITRINE_CTYPE(bool, isControl, iscntrl)
VITRINE_CTYPE(bool, isDigit, isdigit)
VITRINE_CTYPE(bool, isGraph, isgraph)
VITRINE_CTYPE(bool, isHexadecimalDigit, isxdigit)
VITRINE_CTYPE(bool, isLowerCase, islower)
VITRINE_CTYPE(bool, isPrintable, isprint)
VITRINE_CTYPE(bool, isPunct, ispunct)
VITRINE_CTYPE(bool, isSpace, isspace)
VITRINE_CTYPE(bool, isUpperCase, isupper)
VITRINE_CTYPE(bool, isWhitespace, isblank)
VITRINE_CTYPE(int, toAscii, toascii)
VITRINE_CTYPE(int, toLowerCase, tolower)
VITRINE_CTYPE(int, toUpperCase, toupper)

#endif
