/* `vitrine convert`: users' fonts and images as C files. */
#ifndef VITRINE_SIM_CONVERT_CONVERT_H
#define VITRINE_SIM_CONVERT_CONVERT_H

#include "sim/base/failure.h"
#include "sim/image/image.h"

/* argv[0] is "convert". */
exit_status convert_main(int argc, char **argv);

/* ---- input_file.c: a font or an image, whole in memory ---- */

typedef struct input_file {
    const char *path;
    const uint8_t *bytes;
    size_t size;
} input_file;

/* Unpacks it if it is compressed with gzip. Returns the bytes for the caller to free, or NULL. */
void *input_file_load(input_file *file, const char *path, int limit_mb, failure *why);

bool input_file_starts_with(const input_file *file, const char *magic);

/* ---- image_file.c: an image of any kind, told by its contents, with pixels as png_file_read's
 * ---- */

enum { IMAGE_FILE_LIMIT_MB = 256 };

/* The caller frees picture->pixels, which is NULL after a failure. */
bool image_file_read(const char *path, vit_sim_picture *picture, failure *why);
bool image_file_decode(const input_file *file, vit_sim_picture *picture, failure *why);

/* ---- image_resize.c: changes the size of a picture ---- */

/* A side of 0 follows from the other, which keeps the picture's shape. */
typedef struct image_size {
    int width, height;
} image_size;

/* Reads "64x48", "64x" or "x48". */
bool image_size_read(image_size *size, const char *text, failure *why);

/* Takes and gives pixels as png_file_read does. Each new pixel is the mean of the area that it
 * covers, weighted by opacity, so the colour of transparent pixels does not bleed. */
bool image_resize(vit_sim_picture *picture, image_size size, failure *why);

#endif
