/* A sketch may call a function before it defines it, so its prototypes are written for it. */
#ifndef VITRINE_SIM_ARDUINO_PROTOTYPES_H
#define VITRINE_SIM_ARDUINO_PROTOTYPES_H

/* Returns the source with them added, and with #line directives that keep its own lines' numbers.
 * NULL if memory ran out. The caller frees it. */
char *prototypes_add(const char *source);

#endif
