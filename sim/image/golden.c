#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "sim/image/image.h"

enum { HIGHLIGHT = 0xFF00FF };

bool golden_update_asked(void)
{
    static const char *const yes[] = {"1", "y", "yes", "true", "on"};
    const char *value = getenv("VITRINE_UPDATE_GOLDEN");
    for (size_t i = 0; value && i < VIT_COUNT(yes); i++) {
        if (strcasecmp(value, yes[i]) == 0) {
            return true;
        }
    }
    return false;
}

void golden_name_evidence(const char *path, golden_evidence *names)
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
    vit_screen_area box = found.bounds;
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

static void remove_evidence(const char *path)
{
    golden_evidence names;
    golden_name_evidence(path, &names);
    (void)remove(names.actual);
    (void)remove(names.diff);
}

void golden_announce(const char *path, golden_result before)
{
    remove_evidence(path);
    (void)fprintf(stderr, "%s: %s\n", path,
                  before == GOLDEN_MISSING ? "new reference written" : "reference updated");
}

golden_result golden_compare(const vit_sim_picture *picture, const char *path, bool with_evidence,
                             failure *why)
{
    struct stat status;
    vit_sim_picture expected = {0};
    golden_result result = GOLDEN_DIFFERS;
    if (stat(path, &status) != 0 ? errno == ENOENT : S_ISREG(status.st_mode) && !status.st_size) {
        fail_in(why, path, 0, "there is no such reference; --update-golden writes it");
        result = GOLDEN_MISSING;
    } else if (!png_file_read(path, &expected, why)) {
        append(why, "", "a file that cannot be read as a PNG is never overwritten");
        return GOLDEN_UNREADABLE;
    } else if (matches(picture, &expected, path, why)) {
        remove_evidence(path);
        result = GOLDEN_MATCHES;
    }
    if (result != GOLDEN_MATCHES && with_evidence) {
        golden_evidence names;
        golden_name_evidence(path, &names);
        (void)remove(names.diff);
        leave(picture, "actual picture: ", names.actual, why);
        if (expected.width > 0) {
            leave(&expected, "difference:     ", names.diff, why);
        }
    }
    free(expected.pixels);
    return result;
}
