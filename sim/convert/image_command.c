#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/words.h"
#include "sim/convert/convert.h"
#include "sim/convert/image_pack.h"
#include "sim/convert/request.h"
#include "sim/image/image.h"

static const char help[] =
    "Usage: vitrine convert image FILE [FLAGS]\n\n"
    "Writes an image as a C file that defines one vit_image, with alpha if it has transparency.\n"
    "FILE is PNG, BMP, GIF, JPEG, PBM, PGM, PPM or XBM.\n"
    "Any image draws on any display; one in the display's own format is fastest.\n\n"
    "  -o, --output FILE   the C file; the default is standard output\n"
    "  --header FILE       a header that declares the variable, for C and C++\n"
    "  --name NAME         the variable; the default is image_ and the file's name\n"
    "  --format FORMAT     mono, mono-pages, gray2, gray4, gray8, rgb332, rgb444, rgb565-be (the\n"
    "                      default), rgb565-le, rgb888, bgr888, rgba8888, bgra8888; icon, for\n"
    "                      alpha alone, which draws in any colour; or bitmap, for a vit_bitmap\n"
    "  --resize SIZE       64x48, or 64x or x48 to keep the aspect ratio\n"
    "  --alpha BITS        1 (a mask), 2, 4 or 8. The default is 4 for an icon, 8 if pixels are\n"
    "                      partly transparent and the format has shades, and otherwise 1\n"
    "  --compress          store runs of equal pixels once, which suits drawings, not photographs\n"
    "  --dither METHOD     none (the default), ordered or diffusion\n"
    "  --threshold LEVEL   for one bit per pixel: grays below this (128 by default) are black\n"
    "  --ink WHICH         for a bitmap or an icon: dark or opaque pixels. The default is opaque\n"
    "                      for an icon with transparency, or a bitmap with that and nothing dark\n"
    "  --invert            convert the negative\n"
    "  --background RRGGBB blend transparency into this colour, and write no alpha\n"
    "  --zero-is-white     store white as 0, as monochrome and gray LCDs do; it looks the same\n"
    "  --preview FILE      a PNG of the result\n\n"
    "Example: vitrine convert image photo.png --format gray4 --dither diffusion -o photo.c\n";

#define SYMBOL(format) #format, &(format)

/* The first is the default. */
static const image_format formats[] = {
    {"rgb565-be", SYMBOL(vit_format_rgb565_be), {5, 6, 5}},
    {"rgb565", SYMBOL(vit_format_rgb565_be), {5, 6, 5}},
    {"rgb565-le", SYMBOL(vit_format_rgb565_le), {5, 6, 5}},
    {"bitmap", NULL, &vit_format_mono, {1, 1, 1}},
    {"icon", NULL, NULL, {8, 8, 8}},
    {"mono", SYMBOL(vit_format_mono), {1, 1, 1}},
    {"mono-pages", SYMBOL(vit_format_mono_pages), {1, 1, 1}},
    {"gray2", SYMBOL(vit_format_gray2), {2, 2, 2}},
    {"gray4", SYMBOL(vit_format_gray4), {4, 4, 4}},
    {"gray8", SYMBOL(vit_format_gray8), {8, 8, 8}},
    {"rgb332", SYMBOL(vit_format_rgb332), {3, 3, 2}},
    {"rgb444", SYMBOL(vit_format_rgb444), {4, 4, 4}},
    {"rgb888", SYMBOL(vit_format_rgb888), {8, 8, 8}},
    {"bgr888", SYMBOL(vit_format_bgr888), {8, 8, 8}},
    {"rgba8888", SYMBOL(vit_format_rgba8888), {8, 8, 8}},
    {"bgra8888", SYMBOL(vit_format_bgra8888), {8, 8, 8}},
};

typedef struct image_asset {
    const request *job;
    const image_recipe *recipe;
    vit_sim_picture picture;
    packed_image packed;
} image_asset;

static bool take_format(void *settings, const char *value, failure *why)
{
    for (size_t i = 0; i < VIT_COUNT(formats); i++) {
        const char *symbol = formats[i].symbol;
        if (strcasecmp(value, formats[i].name) == 0 ||
            (symbol && strcasecmp(value, symbol + strlen("vit_format_")) == 0)) {
            ((image_recipe *)settings)->format = &formats[i];
            return true;
        }
    }
    return fail(why, "there is no format '%s': `vitrine convert image --help` lists them", value);
}

static bool take_dither(void *settings, const char *value, failure *why)
{
    static const char *const names[] = {
        [DITHER_NONE] = "none", [DITHER_ORDERED] = "ordered", [DITHER_DIFFUSION] = "diffusion"};
    for (size_t i = 0; i < VIT_COUNT(names); i++) {
        if (strcasecmp(value, names[i]) == 0) {
            ((image_recipe *)settings)->dither = (image_dither)i;
            return true;
        }
    }
    return fail(why, "--dither '%s' is not none, ordered or diffusion", value);
}

static bool take_threshold(void *settings, const char *value, failure *why)
{
    uint64_t level;
    if (!words_decimal(value, UINT8_MAX, &level) || level == 0) {
        return fail(why, "--threshold '%s' is not a number from 1 to 255", value);
    }
    ((image_recipe *)settings)->threshold = (int)level;
    return true;
}

static bool take_background(void *settings, const char *value, failure *why)
{
    image_recipe *recipe = settings;
    const char *digits = value + (value[0] == '#' ? 1 : strncasecmp(value, "0x", 2) == 0 ? 2 : 0);
    recipe->flatten = true;
    return (strlen(digits) == 6 && words_hex(digits, &recipe->background)) ||
           fail(why, "--background '%s' is not six hexadecimal digits, such as FF8000", value);
}

/* NULL if no format has that many bits of gray. */
static const image_format *gray_format(uint64_t bits)
{
    for (size_t i = 0; i < VIT_COUNT(formats); i++) {
        if (formats[i].symbol && !vit_format_is_color(formats[i].format) &&
            formats[i].bits[0] == bits) {
            return &formats[i];
        }
    }
    return NULL;
}

static bool take_alpha(void *settings, const char *value, failure *why)
{
    image_recipe *recipe = settings;
    uint64_t bits;
    recipe->alpha = words_decimal(value, 8, &bits) ? gray_format(bits) : NULL;
    return recipe->alpha || fail(why, "--alpha '%s' is not 1, 2, 4 or 8", value);
}

static bool take_resize(void *settings, const char *value, failure *why)
{
    return image_size_read(&((image_recipe *)settings)->size, value, why);
}

static bool take_compress(void *settings, const char *value, failure *why)
{
    (void)value;
    (void)why;
    return ((image_recipe *)settings)->compress = true;
}

static bool take_ink(void *settings, const char *value, failure *why)
{
    const bool opaque = strcasecmp(value, "opaque") == 0;
    ((image_recipe *)settings)->ink = opaque ? INK_OPAQUE : INK_DARK;
    return opaque || strcasecmp(value, "dark") == 0 ||
           fail(why, "--ink '%s' is not dark or opaque", value);
}

static bool take_invert(void *settings, const char *value, failure *why)
{
    (void)value;
    (void)why;
    return ((image_recipe *)settings)->invert = true;
}

static bool take_zero_is_white(void *settings, const char *value, failure *why)
{
    (void)value;
    (void)why;
    return ((image_recipe *)settings)->zero_is_white = true;
}

static bool is_bitmap(const image_recipe *recipe)
{
    return recipe->format->format && !recipe->format->symbol;
}

static bool complete_recipe(image_recipe *recipe, failure *why)
{
    if (!recipe->format) {
        recipe->format = &formats[0];
    }
    if (recipe->threshold && (recipe->format->bits[0] > 1 || recipe->dither != DITHER_NONE)) {
        return fail(why, "--threshold needs --format mono, mono-pages or bitmap, and no --dither");
    }
    if (recipe->ink != INK_UNSAID && (recipe->format->symbol || recipe->flatten)) {
        return fail(why, "--ink needs --format bitmap or icon, and no --background");
    }
    if (is_bitmap(recipe) && (recipe->alpha || recipe->compress)) {
        return fail(why, "a bitmap has no alpha or compression: use --format icon, with --alpha 1 "
                         "for one bit per pixel");
    }
    if (!recipe->format->format) {
        return (recipe->dither == DITHER_NONE && !recipe->zero_is_white) ||
               fail(why, "an icon has no colours for --dither or --zero-is-white");
    }
    if (recipe->alpha && recipe->flatten) {
        return fail(why, "--background leaves no transparency for --alpha");
    }
    return !recipe->zero_is_white || !vit_format_is_color(recipe->format->format) ||
           fail(why, "--zero-is-white needs a monochrome or gray --format");
}

static const char *type_of(const image_recipe *recipe)
{
    return is_bitmap(recipe) ? "vit_bitmap" : "vit_image";
}

/* Whether it is more than pixels and a mask. */
static bool needs_decoder(const packed_image *packed)
{
    return packed->compressed || !packed->pixels.bytes ||
           (packed->alpha.bytes && packed->alpha.format->bits[0] > 1);
}

static void write_plane(FILE *out, const image_asset *image, const char *part,
                        const image_plane *plane)
{
    if (plane->bytes) {
        fprintf(out, "static const uint8_t %s_%s[]%s = {\n", image->job->name.text, part,
                needs_decoder(&image->packed) ? " VIT_FLASH" : "");
        c_write_bytes(out, plane->bytes, plane->size, NULL);
        fputs("};\n\n", out);
    }
}

static void write_image(FILE *out, const void *asset)
{
    const image_asset *image = asset;
    const packed_image *packed = &image->packed;
    const char *name = image->job->name.text;
    const char *format = image->recipe->format->symbol;
    const char *alpha = needs_decoder(packed) ? "alpha" : "mask";
    fputs("#include <vitrine/image.h>\n\n/* clang-format off */\n", out);
    write_plane(out, image, "pixels", &packed->pixels);
    write_plane(out, image, alpha, &packed->alpha);
    fprintf(out, "const %s %s = {\n", type_of(image->recipe), name);
    if (format) {
        fprintf(out, "    .format = &%s,\n    .pixels = %s_pixels,\n", format, name);
    } else if (is_bitmap(image->recipe)) {
        fprintf(out, "    .order = VIT_BITS_ROWS,\n    .bits = %s_pixels,\n", name);
    }
    if (packed->alpha.bytes && !needs_decoder(packed)) {
        fprintf(out, "    .mask = %s_mask,\n", name);
    }
    fprintf(out, "    .width = %d,\n    .height = %d,\n", image->picture.width,
            image->picture.height);
    fputs(format && image->recipe->zero_is_white ? "    .zero_is_white = true,\n" : "", out);
    if (needs_decoder(packed)) {
        fputs(packed->compressed ? "    .compressed = true,\n" : "", out);
        fputs("    .in_flash = true,\n    .decoder = &vit_image_decoding,\n", out);
        if (packed->alpha.bytes) {
            fprintf(out, "    .alpha = %s_alpha,\n    .alpha_format = &%s,\n", name,
                    packed->alpha.format->symbol);
        }
    }
    fputs("};\n/* clang-format on */\n", out);
}

static void summarise(const image_asset *image)
{
    const packed_image *packed = &image->packed;
    if (packed->is_blank) {
        fprintf(stderr,
                "%s: note: nothing of the picture is left in the result; check it with "
                "--preview, and try --threshold, --invert or another --background\n",
                image->job->input);
    }
    if (image->recipe->compress && !packed->compressed) {
        fprintf(stderr, "%s: note: it has too few runs of equal pixels, so it is not compressed\n",
                image->job->input);
    }
    fprintf(stderr, "%s: %dx%d, %s", image->job->name.text, image->picture.width,
            image->picture.height, image->recipe->format->name);
    if (packed->alpha.bytes && needs_decoder(packed)) {
        fprintf(stderr, " with %d-bit alpha", packed->alpha.format->bits[0]);
    } else if (packed->alpha.bytes) {
        fputs(" with a mask", stderr);
    }
    fprintf(stderr, "%s, %zu bytes\n", packed->compressed ? ", compressed" : "",
            image_packed_size(packed));
}

static bool pack(image_asset *image, image_recipe *recipe, failure *why)
{
    vit_sim_picture *picture = &image->picture;
    if ((recipe->size.width || recipe->size.height) && !image_resize(picture, recipe->size, why)) {
        return false;
    }
    image_choose_ink(picture, recipe, image->job->input);
    if (!recipe->alpha) {
        recipe->alpha = gray_format((uint64_t)image_choose_alpha(picture, recipe));
    }
    return image_pack(picture, recipe, &image->packed, why) &&
           (!recipe->compress || image_compress(&image->packed, picture->width, why));
}

static bool convert_image(const request *job, void *settings, failure *why)
{
    image_asset image = {.job = job, .recipe = settings};
    if (!complete_recipe(settings, why) || !image_file_read(job->input, &image.picture, why)) {
        return false;
    }
    const bool done =
        pack(&image, settings, why) &&
        request_deliver(job, type_of(image.recipe), write_image, &image, &image.picture, why);
    if (done) {
        summarise(&image);
    }
    image_packed_free(&image.packed);
    free(image.picture.pixels);
    return done;
}

static const convert_flag flags[] = {
    {"--format", true, take_format, false},
    {"--resize", true, take_resize, false},
    {"--alpha", true, take_alpha, false},
    {"--compress", false, take_compress, false},
    {"--dither", true, take_dither, false},
    {"--threshold", true, take_threshold, false},
    {"--background", true, take_background, false},
    {"--ink", true, take_ink, false},
    {"--invert", false, take_invert, false},
    {"--zero-is-white", false, take_zero_is_white, false},
};

const converter image_converter = {
    .name = "image",
    .help = help,
    .flags = flags,
    .flag_count = VIT_COUNT(flags),
    .settings_size = sizeof(image_recipe),
    .convert = convert_image,
};
