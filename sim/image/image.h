/* Pictures in files, and comparing them. */
#ifndef VITRINE_SIM_IMAGE_IMAGE_H
#define VITRINE_SIM_IMAGE_IMAGE_H

#include <limits.h>

#include "hal/sim/panel.h"
#include "sim/base/failure.h"

/* PNG files, read from any colour type, depth and interlacing. */

enum { IMAGE_SIDE_LIMIT = 16384, IMAGE_PIXEL_LIMIT = 4096 * 4096 };

/* Pixels are 0xTTRRGGBB, where TT is transparency: 0 is opaque, so an opaque image compares equal
 * to a panel's picture. The caller frees picture->pixels. */
bool png_file_read(const char *path, vit_sim_picture *picture, failure *why);

bool png_decode(const char *path, const void *bytes, size_t size, vit_sim_picture *picture,
                failure *why);

/* Writes it opaque. */
bool png_file_write(const char *path, const vit_sim_picture *picture, failure *why);

/* The bytes of such a file, which the caller frees, or NULL if memory ran out. */
char *png_encode(const vit_sim_picture *picture, size_t *size);

/* An animated GIF of the screen. Only what changed is stored for each frame. */

typedef struct animation animation;

animation *animation_open(const char *path, failure *why);

/* The picture at that virtual time. Returns whether it differs from the one before. */
bool animation_add(animation *film, const vit_sim_picture *picture, uint64_t time);

/* Each of these frees it. animation_discard takes NULL too. */
bool animation_commit(animation *film, failure *why);
void animation_discard(animation *film);

/* Turning a picture anticlockwise, so that what an app drew with VIT_ROTATE_90 is upright after one
 * quarter. */

/* Returns the picture itself, or `turned`, whose pixels it reallocates. Zero `turned` at first and
 * free its pixels at last. If memory runs out, the picture stays as it is. */
const vit_sim_picture *picture_turn(const vit_sim_picture *picture, unsigned quarters,
                                    vit_sim_picture *turned);

/* Where a part of a picture of that size goes. */
vit_screen_area picture_turn_area(vit_screen_area area, int width, int height, unsigned quarters);

/* Where two pictures of one size differ. */

typedef struct difference {
    size_t count;
    vit_screen_area bounds; /* empty if count is 0 */
    int first_x;            /* in the top row of the bounds */
} difference;

difference picture_difference(const vit_sim_picture *left, const vit_sim_picture *right);

/* Comparing a picture with its reference image. */

typedef enum golden_result {
    GOLDEN_MATCHES,
    GOLDEN_DIFFERS,
    GOLDEN_MISSING,   /* or empty */
    GOLDEN_UNREADABLE /* something else has that name, and must not be overwritten */
} golden_result;

/* Unless they match, `why` says what is wrong, and `with_evidence` leaves the files below. A match
 * removes them. */
golden_result golden_compare(const vit_sim_picture *picture, const char *path, bool with_evidence,
                             failure *why);

/* NAME.actual.png and NAME.diff.png, beside the reference. */
typedef struct golden_evidence {
    char actual[PATH_MAX], diff[PATH_MAX];
} golden_evidence;

void golden_name_evidence(const char *path, golden_evidence *names);

/* For a reference that was just written: names it on standard error, and removes the evidence. */
void golden_announce(const char *path, golden_result before);

/* Whether VITRINE_UPDATE_GOLDEN is a clear yes. */
bool golden_update_asked(void);

#endif
