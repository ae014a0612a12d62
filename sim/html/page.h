/* --html: one web page that needs nothing else, with all that a run found. */
#ifndef VITRINE_SIM_HTML_PAGE_H
#define VITRINE_SIM_HTML_PAGE_H

#include <jansson.h>

#include "hal/sim/stream.h"
#include "sim/image/golden_set.h"

typedef struct html_page html_page;

/* It follows the panel, and the failures that are printed, from now on. Keeps `path`. */
html_page *html_page_open(const char *path, vit_sim *sim, unsigned quarter_turns, failure *why);

/* For a panel that changes with no traffic on its bus: call it now and then. Returns whether the
 * picture has changed. */
bool html_page_sample(html_page *self);

/* `report` is what --report writes. */
bool html_page_write(html_page *self, const json_t *report, const goldens *checks, failure *why);

/* Takes NULL too. The panel must get no more traffic. */
void html_page_close(html_page *self);

#endif
