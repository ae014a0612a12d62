#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/words.h"
#include "sim/convert/image_pack.h"
#include "sim/convert/request.h"
#include "sim/image/image.h"

static const char help[] =
    "Usage: vitrine convert image FILE [FLAGS]\n"
    "\n"
    "Writes a PNG as a C file that defines one vit_image, with a mask if it has transparency.\n"
    "Any image draws on any display; one in the display's own format is fastest.\n"
    "\n"
    "  -o, --output FILE   the C file; otherwise standard output\n"
    "  --header FILE       a header that declares the variable, for C and C++\n"
    "  --name NAME         the variable; otherwise image_ and the file's name\n"
    "  --format FORMAT     mono, mono-pages, gray2, gray4, gray8, rgb332, rgb444, rgb565-be (the\n"
    "                      default), rgb565-le, rgb888, bgr888, rgba8888, bgra8888; or bitmap,\n"
    "                      for a vit_bitmap of the dark pixels, which draws in any colour\n"
    "  --dither METHOD     none (the default), ordered or diffusion\n"
    "  --threshold LEVEL   for one bit a pixel: grays below this, 1 to 255, are black; or else "
    "128\n"
    "  --ink WHICH         for a bitmap: dark or opaque pixels. The default is dark, or opaque "
    "for\n"
    "                      an icon on a transparent ground that has no dark pixel\n"
    "  --invert            convert the negative\n"
    "  --background RRGGBB blend transparency into this colour, and write no mask\n"
    "  --zero-is-white     store white as 0, as monochrome and gray LCDs do; it looks the same\n"
    "  --preview FILE      a PNG of the result\n"
    "\n"
    "Example: vitrine convert image photo.png --format gray4 --dither diffusion -o photo.c\n";

#define SYMBOL(format) #format, &(format)

/* The first is the default. */
static const image_format formats[] = {
    {"rgb565-be", SYMBOL(vit_format_rgb565_be), {5, 6, 5}},
    {"rgb565", SYMBOL(vit_format_rgb565_be), {5, 6, 5}},
    {"rgb565-le", SYMBOL(vit_format_rgb565_le), {5, 6, 5}},
    {"bitmap", NULL, &vit_format_mono, {1, 1, 1}},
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

static bool complete_recipe(image_recipe *recipe, failure *why)
{
    if (!recipe->format) {
        recipe->format = &formats[0];
    }
    if (recipe->threshold && (recipe->format->bits[0] > 1 || recipe->dither != DITHER_NONE)) {
        return fail(why, "--threshold needs --format mono, mono-pages or bitmap, and no --dither");
    }
    if (recipe->ink != INK_UNSAID && (recipe->format->symbol || recipe->flatten)) {
        return fail(why, "--ink needs --format bitmap, and no --background");
    }
    return !recipe->zero_is_white || !vit_format_is_color(recipe->format->format) ||
           fail(why, "--zero-is-white needs a monochrome or gray --format");
}

static void write_array(FILE *out, const char *name, const char *part, const uint8_t *bytes,
                        size_t size)
{
    fprintf(out, "static const uint8_t %s_%s[] = {\n", name, part);
    c_write_bytes(out, bytes, size, NULL);
    fputs("};\n\n", out);
}

static const char *type_of(const image_recipe *recipe)
{
    return recipe->format->symbol ? "vit_image" : "vit_bitmap";
}

static void write_image(FILE *out, const void *asset)
{
    const image_asset *image = asset;
    const char *name = image->job->name.text;
    const char *format = image->recipe->format->symbol;
    fputs("#include <vitrine/image.h>\n\n/* clang-format off */\n", out);
    write_array(out, name, "pixels", image->packed.pixels, image->packed.pixel_size);
    if (image->packed.mask) {
        write_array(out, name, "mask", image->packed.mask, image->packed.mask_size);
    }
    fprintf(out, "const %s %s = {\n", type_of(image->recipe), name);
    if (format) {
        fprintf(out, "    .format = &%s,\n    .pixels = %s_pixels,\n", format, name);
    } else {
        fprintf(out, "    .order = VIT_BITS_ROWS,\n    .bits = %s_pixels,\n", name);
    }
    if (image->packed.mask) {
        fprintf(out, "    .mask = %s_mask,\n", name);
    }
    if (format && image->recipe->zero_is_white) {
        fputs("    .zero_is_white = true,\n", out);
    }
    fprintf(out, "    .width = %d,\n    .height = %d,\n};\n/* clang-format on */\n",
            image->picture.width, image->picture.height);
}

static bool convert_image(const request *job, void *settings, failure *why)
{
    image_asset image = {.job = job, .recipe = settings};
    if (!complete_recipe(settings, why) || !png_file_read(job->input, &image.picture, why)) {
        return false;
    }
    image_choose_ink(&image.picture, settings, job->input);
    bool done =
        image_pack(&image.picture, image.recipe, &image.packed, why) &&
        request_deliver(job, type_of(image.recipe), write_image, &image, &image.picture, why);
    if (done) {
        if (image.packed.is_blank) {
            fprintf(stderr,
                    "%s: note: nothing of the picture is left in the result; check it with "
                    "--preview, and try --threshold, --invert or another --background\n",
                    job->input);
        }
        fprintf(stderr, "%s: %dx%d, %s%s, %zu bytes\n", job->name.text, image.picture.width,
                image.picture.height, image.recipe->format->name,
                image.packed.mask ? " with a mask" : "",
                image.packed.pixel_size + image.packed.mask_size);
    }
    free(image.packed.pixels);
    free(image.packed.mask);
    free(image.picture.pixels);
    return done;
}

static const convert_flag flags[] = {
    {"--format", true, take_format, false},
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
