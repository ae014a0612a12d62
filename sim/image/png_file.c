#include "sim/image/image.h"

#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/output_file.h"

/* libpng's full API, since its simple one applies gamma, and a golden is compared by number. */

typedef struct png_job {
    const char *path;
    failure *why;
} png_job;

static void on_error(png_structp png, png_const_charp message)
{
    const png_job *job = png_get_error_ptr(png);
    fail_in(job->why, job->path, 0, "%s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static void read_bytes(png_structp png, png_bytep bytes, size_t count)
{
    FILE *file = png_get_io_ptr(png);
    if (fread(bytes, 1, count, file) != count) {
        png_error(png, ferror(file) ? strerror(errno) : "the PNG file is cut short");
    }
}

static void write_bytes(png_structp png, png_bytep bytes, size_t count)
{
    if (fwrite(bytes, 1, count, png_get_io_ptr(png)) != count) {
        char message[128];
        (void)snprintf(message, sizeof message, "cannot write it: %s", strerror(errno));
        png_error(png, message);
    }
}

static void read_pixels(png_structp png, png_infop info, vit_sim_picture *picture)
{
    png_read_info(png, info);
    size_t width = png_get_image_width(png, info);
    size_t height = png_get_image_height(png, info);
    if (width > IMAGE_SIDE_LIMIT || height > IMAGE_SIDE_LIMIT ||
        width * height > IMAGE_PIXEL_LIMIT) {
        char message[128];
        (void)snprintf(message, sizeof message,
                       "the image is %zux%zu, past the limit of %d a side and %d pixels", width,
                       height, IMAGE_SIDE_LIMIT, IMAGE_PIXEL_LIMIT);
        png_error(png, message);
    }
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xFF, PNG_FILLER_AFTER);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);

    *picture = (vit_sim_picture){(int)width, (int)height, calloc(width * height, sizeof(uint32_t))};
    if (!picture->pixels) {
        png_error(png, "out of memory");
    }
    for (size_t row = 0; row < (size_t)passes * height; row++) {
        png_read_row(png, (png_bytep)(picture->pixels + row % height * width), NULL);
    }
    for (size_t i = 0; i < width * height; i++) {
        const uint8_t *rgba = (const uint8_t *)&picture->pixels[i];
        picture->pixels[i] =
            (0xFFU - rgba[3]) << 24 | (uint32_t)(rgba[0] << 16 | rgba[1] << 8 | rgba[2]);
    }
}

static bool decode(FILE *file, png_job *job, vit_sim_picture *picture)
{
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, job, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    if (!info) {
        png_destroy_read_struct(&png, NULL, NULL);
        return fail_in(job->why, job->path, 0, "out of memory");
    }
    if (setjmp(png_jmpbuf(png))) {
        png_destroy_read_struct(&png, &info, NULL);
        free(picture->pixels);
        picture->pixels = NULL;
        return false;
    }
    png_set_read_fn(png, file, read_bytes);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    read_pixels(png, info, picture);
    png_destroy_read_struct(&png, &info, NULL);
    return true;
}

static bool read_stream(FILE *file, const char *path, vit_sim_picture *picture, failure *why)
{
    *picture = (vit_sim_picture){0};
    if (!file) {
        return fail_in(why, path, 0, "cannot open it: %s", strerror(errno));
    }
    png_job job = {path, why};
    bool decoded = decode(file, &job, picture);
    (void)fclose(file);
    return decoded;
}

bool png_file_read(const char *path, vit_sim_picture *picture, failure *why)
{
    return read_stream(fopen(path, "rb"), path, picture, why);
}

bool png_decode(const char *path, const void *bytes, size_t size, vit_sim_picture *picture,
                failure *why)
{
    return read_stream(fmemopen((void *)bytes, size, "rb"), path, picture, why);
}

static void write_pixels(png_structp png, png_infop info, const vit_sim_picture *picture,
                         uint8_t *row)
{
    png_set_IHDR(png, info, (png_uint_32)picture->width, (png_uint_32)picture->height, 8,
                 PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    const uint32_t *pixel = picture->pixels;
    for (int y = 0; y < picture->height; y++) {
        for (uint8_t *at = row; at < row + 3 * picture->width; pixel++) {
            *at++ = (uint8_t)(*pixel >> 16);
            *at++ = (uint8_t)(*pixel >> 8);
            *at++ = (uint8_t)*pixel;
        }
        png_write_row(png, row);
    }
    png_write_end(png, NULL);
}

static bool encode(FILE *file, png_job *job, const vit_sim_picture *picture, uint8_t *row)
{
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, job, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    if (!info || !row) {
        png_destroy_write_struct(&png, &info);
        return fail_in(job->why, job->path, 0, "out of memory");
    }
    if (setjmp(png_jmpbuf(png))) {
        png_destroy_write_struct(&png, &info);
        return false;
    }
    png_set_write_fn(png, file, write_bytes, NULL);
    write_pixels(png, info, picture, row);
    png_destroy_write_struct(&png, &info);
    return true;
}

bool png_file_write(const char *path, const vit_sim_picture *picture, failure *why)
{
    output_file file;
    if (!output_open(&file, path, why)) {
        return false;
    }
    png_job job = {path, why};
    uint8_t *row = malloc(3 * (size_t)picture->width);
    bool written = encode(file.stream, &job, picture, row) && output_commit(&file, why);
    free(row);
    output_discard(&file);
    return written;
}

char *png_encode(const vit_sim_picture *picture, size_t *size)
{
    char *bytes = NULL;
    failure why;
    FILE *stream = open_memstream(&bytes, size);
    uint8_t *row = malloc(3 * (size_t)picture->width);
    bool written = stream && encode(stream, &(png_job){"", &why}, picture, row);
    free(row);
    if (!stream || fclose(stream) != 0 || !written) {
        free(bytes);
        return NULL;
    }
    return bytes;
}
