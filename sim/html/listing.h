/* The annotated listing in the page: its start, its end, and the lines round each finding. */
#ifndef VITRINE_SIM_HTML_LISTING_H
#define VITRINE_SIM_HTML_LISTING_H

#include <stdio.h>

#include "hal/sim/stream.h"

typedef struct listing listing;

/* It observes the panel from now on. NULL if there is no memory or no temporary file. */
listing *listing_open(vit_sim *sim);

/* Marks finding n with the id "at-n", and links it to "finding-n". */
void listing_write(listing *self, FILE *page);

/* Takes NULL too. The panel must get no more traffic. */
void listing_close(listing *self);

#endif
