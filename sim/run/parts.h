/* NAME.vitrine, beside an app's NAME.c: the other sources, the headers and the assets that go with
 * it (docs/formats.md). A project's meson.build reads the same file for the firmware. */
#ifndef VITRINE_SIM_RUN_PARTS_H
#define VITRINE_SIM_RUN_PARTS_H

#include "sim/base/text_reader.h"
#include "sim/run/inputs.h"

enum { PARTS_LINE_LIMIT = 2000 };

typedef struct asset {
    string_list command; /* that converts it */
    const char *file;
    inputs files;
    bool current;
} asset;

/* Zero it to start. */
typedef struct app_parts {
    bool listed;         /* there is such a file */
    string_list sources; /* with those that the assets become */
    string_list flags;   /* for the compiler */
    asset *assets;
    size_t asset_count;
} app_parts;

/* It is no failure if the app has no such file. Assets will be converted into `build_folder`. Free
 * the parts either way. */
bool parts_read(app_parts *parts, const char *app, const char *build_folder, failure *why);
bool parts_parse(app_parts *parts, text_reader *reader, const char *build_folder);

/* Converts the assets that are new or were saved. A failure is printed too. */
bool parts_convert(app_parts *parts, failure *why);

/* Whether an asset was saved since the last call or conversion. */
bool parts_changed(app_parts *parts);

void parts_free(app_parts *parts);

#endif
