/* A shared library that is loaded only when it is needed. Linking SDL and Unicorn in the ordinary
 * way would cost every run more time than most headless runs take. */
#ifndef VITRINE_SIM_BASE_LATE_LIBRARY_H
#define VITRINE_SIM_BASE_LATE_LIBRARY_H

#include "sim/base/failure.h"

/* Over a list of functions, these give a struct of pointers to them and the matching names. */
#define LATE_POINTER(function) __typeof__(function) *(function);
#define LATE_NAME(function) #function,

typedef struct late_library {
    const char *file_name;
    const char *folder; /* where the build found it, in case the loader does not look there */
    const char *package;
    const char *const *names;
    size_t count;
} late_library;

/* Fills in the struct of pointers. The library stays loaded. */
bool late_library_load(const late_library *library, void *pointers, failure *why);

#endif
