tool_sources += files('film.c', 'listing.c', 'markup.c', 'page.c', 'style.c')
