/* Libraries include this by name. What the host has of it is in Arduino.h. */
#include "../Arduino.h"
