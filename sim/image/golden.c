
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "sim/image/image.h"

enum { HIGHLIGHT = 0xFF00FF };

typedef struct evidence {
    char actual[PATH_MAX], diff[PATH_MAX];
} evidence;

bool golden_update_asked(void)
{
    const char *value = getenv("VITRINE_UPDATE_GOLDEN");
    return value && *value != '\0' && strcmp(value, "0") != 0;
}

static void name_evidence(const char *path, evidence *names)
{
    int stem = (int)strlen(path);
    if (stem >= 4 && strcasecmp(path + stem - 4, ".png") == 0) {
        stem -= 4;
    }
    (void)snprintf(names->actual, sizeof names->actual, "%.*s.actual.png", stem, path);
    (void)snprintf(names->diff, sizeof names->diff, "%.*s.diff.png", stem, path);
}

static uint32_t faded(uint32_t rgb)
{
    uint32_t sum = (rgb >> 16 & 0xFF) + (rgb >> 8 & 0xFF) + (rgb & 0xFF);
    return (0x30 + sum / 8) * 0x010101;
}

static void append(failure *why, const char *label, const char *text)
{
    size_t used = strlen(why->text);
    (void)snprintf(why->text + used, sizeof why->text - used, "\n    %s%s", label, text);
}

static void leave(const vit_sim_picture *picture, const char *label, const char *path, failure *why)
{
    failure trouble;
    bool written = png_file_write(path, picture, &trouble);
    append(why, label, written ? path : trouble.text);
}

/* Returns whether they match. If not, `expected` becomes the highlighted difference, or empty. */
static bool matches(const vit_sim_picture *actual, vit_sim_picture *expected, const char *path,
                    failure *why)
{
    if (actual->width != expected->width || actual->height != expected->height) {
        fail_in(why, path, 0, "the reference is %dx%d, but the picture is %dx%d", expected->width,
                expected->height, actual->width, actual->height);
        expected->width = 0;
        return false;
    }
    difference found = picture_difference(actual, expected);
    if (found.count == 0) {
        return true;
    }
    vit_glass_area box = found.bounds;
    int first = box.y * actual->width + found.first_x;
    fail_in(why, path, 0,
            "%zu pixel%s from the reference, within x %d-%d, y %d-%d\n"
            "    the first is at %d,%d: #%06X, where the reference has #%06X%s",
            found.count, found.count == 1 ? " differs" : "s differ", box.x, box.x + box.width - 1,
            box.y, box.y + box.height - 1, found.first_x, box.y, actual->pixels[first],
            expected->pixels[first] & 0xFFFFFF,
            expected->pixels[first] >> 24 ? ", not opaque" : "");
    for (int i = 0; i < actual->width * actual->height; i++) {
        bool same = actual->pixels[i] == expected->pixels[i];
        expected->pixels[i] = same ? faded(actual->pixels[i]) : HIGHLIGHT;
    }
    return false;
}

exit_status golden_check(const vit_sim_picture *picture, const char *path, bool update,
                         failure *why)
{
    evidence names;
    name_evidence(path, &names);
    vit_sim_picture expected = {0};
    exit_status status = EXIT_CHECK_FAILED;
    if (access(path, F_OK) != 0 && errno == ENOENT) {
        fail_in(why, path, 0, "there is no such reference; --update-golden writes it");
    } else if (!png_file_read(path, &expected, why)) {
        status = EXIT_BAD_INPUT;
    } else if (matches(picture, &expected, path, why)) {
        status = EXIT_FINE;
    }

    if (status != EXIT_FINE && update) {
        status = png_file_write(path, picture, why) ? EXIT_FINE : EXIT_BAD_INPUT;
    }
    if (status == EXIT_FINE) {
        (void)remove(names.actual);
        (void)remove(names.diff);
    } else if (status == EXIT_CHECK_FAILED) {
        leave(picture, "actual picture: ", names.actual, why);
        if (expected.width > 0) {
            leave(&expected, "difference:     ", names.diff, why);
        }
    }
    free(expected.pixels);
    return status;
}
