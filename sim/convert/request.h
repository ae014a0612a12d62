/* What both converters have in common: a file in, a C file and a preview out. */
#ifndef VITRINE_SIM_CONVERT_REQUEST_H
#define VITRINE_SIM_CONVERT_REQUEST_H

#include "sim/convert/c_source.h"

typedef struct request {
    const char *kind; /* the converter's name */
    const char *input, *output;
    const char *preview, *header; /* or NULL */
    c_name name;
} request;

enum { CONVERT_MOST_FLAGS = 16 };

/* One of a converter's own flags. */
typedef struct convert_flag {
    const char *name;
    bool has_value;
    bool (*take)(void *settings, const char *value, failure *why);
    bool adds_up; /* so it may be repeated */
} convert_flag;

typedef struct converter {
    const char *name;
    const char *help;
    const convert_flag *flags;
    size_t flag_count;
    size_t settings_size; /* they start zeroed */
    bool (*convert)(const request *job, void *settings, failure *why);
} converter;

extern const converter font_converter, image_converter;

/* Takes the arguments after the converter's name. */
bool request_read(request *job, const converter *tool, void *settings, int count,
                  char *const *arguments, failure *why);

/* Writes the C file, and the preview and the header if they were asked for. If any cannot be made,
 * the earlier C file and header stay. `type` is the constant's, and `write_c` follows the banner.
 */
bool request_deliver(const request *job, const char *type,
                     void (*write_c)(FILE *out, const void *asset), const void *asset,
                     const vit_sim_picture *preview, failure *why);

#endif
