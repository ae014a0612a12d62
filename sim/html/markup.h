/* Text and pictures in a web page. */
#ifndef VITRINE_SIM_HTML_MARKUP_H
#define VITRINE_SIM_HTML_MARKUP_H

#include <stdio.h>

/* Like fprintf with only %s, for an element's text or a quoted attribute. Each string is escaped,
 * and NULL is empty. */
void markup_print(FILE *page, const char *format, ...);

/* Writes the bytes of a PNG as a data: address. */
void markup_png(FILE *page, const char *png, size_t size);

/* style.c: the page's head up to its title, and its script. */
extern const char markup_head[], markup_script[];

#endif
