/* Building a sketch, its libraries and the Arduino API into one shared object. */
#ifndef VITRINE_SIM_ARDUINO_BUILD_H
#define VITRINE_SIM_ARDUINO_BUILD_H

#include "sim/base/failure.h"
#include "sim/session/options.h"

typedef struct sketch_build sketch_build;

/* The sketch is the operand. Keeps `chosen`. */
sketch_build *sketch_build_open(const options *chosen, failure *why);

/* These two are as in sim/run/program.h. */
bool sketch_build_make(sketch_build *build, failure *why);
bool sketch_build_changed(sketch_build *build);

const char *sketch_build_result(const sketch_build *build);

void sketch_build_close(sketch_build *build);

#endif
