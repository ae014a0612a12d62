#include "sim/convert/font_layout.h"

#include "sim/convert/c_source.h"

static void write_bitmaps(FILE *out, const font_asset *font)
{
    fprintf(out, "static const uint8_t %s_bitmaps[] VIT_FLASH = {\n", font->name);
    for (size_t i = 0; i < font->set.count; i++) {
        const vit_glyph *picture = &font->layout.glyphs[i];
        unsigned code = font->set.glyphs[i].code;
        char comment[16];
        int length = snprintf(comment, sizeof comment, "U+%04X", code);
        if (code > ' ' && code <= '~') {
            snprintf(comment + length, sizeof comment - (size_t)length, " %c", (char)code);
        }
        const size_t end = i + 1 < font->set.count ? picture[1].offset : font->layout.bitmap_size;
        c_write_bytes(out, font->layout.bitmaps + picture->offset, end - picture->offset, comment);
    }
    /* C has no empty arrays. */
    fputs(font->layout.bitmap_size ? "};\n\n" : "    0x00,\n};\n\n", out);
}

static void write_glyphs(FILE *out, const font_asset *font)
{
    fprintf(out, "/* offset, width, height, left, top, advance */\n");
    fprintf(out, "static const vit_glyph %s_glyphs[] VIT_FLASH = {\n", font->name);
    for (size_t i = 0; i < font->set.count; i++) {
        const vit_glyph *picture = &font->layout.glyphs[i];
        fprintf(out, "    {%u, %d, %d, %d, %d, %d}, /* U+%04X */\n", (unsigned)picture->offset,
                picture->width, picture->height, picture->left, picture->top, picture->advance,
                (unsigned)font->set.glyphs[i].code);
    }
    fputs("};\n\n", out);
}

static void write_kerning(FILE *out, const char *name, const font_detail *detail)
{
    const size_t columns = detail->stored.columns;
    fprintf(out, "static const uint8_t %s_classes[] VIT_FLASH = {\n", name);
    c_write_bytes(out, detail->classes, 2 * (size_t)detail->stored.kerned, NULL);
    fprintf(out, "};\n\nstatic const int8_t %s_kerning[] VIT_FLASH = {\n", name);
    for (size_t i = 0; i < detail->rows * columns; i++) {
        fprintf(out, "%s%3d,%s", i % columns == 0 ? "  " : "", detail->kerning[i],
                (i + 1) % columns == 0 ? "\n" : "");
    }
    fputs("};\n\n", out);
}

static void write_detail(FILE *out, const char *name, const font_detail *detail)
{
    const vit_font_detail *stored = &detail->stored;
    if (stored->kerned > 0) {
        write_kerning(out, name, detail);
    }
    fprintf(out, "static const vit_font_detail %s_detail = {\n", name);
    fprintf(out, "    .renderer = &vit_font_renderer,\n    .bits = %d,\n    .has_runs = %s,\n",
            stored->bits, stored->has_runs ? "true" : "false");
    if (stored->kerned > 0) {
        fprintf(out, "    .kerned = %d,\n    .columns = %d,\n", stored->kerned, stored->columns);
        fprintf(out, "    .classes = %s_classes,\n    .kerning = %s_kerning,\n", name, name);
    }
    fputs("};\n\n", out);
}

void font_source_write(FILE *out, const void *asset)
{
    const font_asset *source = asset;
    const vit_font *font = &source->layout.font;
    const char *name = source->name;
    fputs("#include <vitrine/font.h>\n\n/* clang-format off */\n", out);
    write_bitmaps(out, source);
    if (font->glyphs) {
        write_glyphs(out, source);
    }
    if (font->detail) {
        write_detail(out, name, &source->layout.detail);
    }
    fprintf(out, "static const vit_font_range %s_ranges[] = {\n", name);
    for (size_t i = 0; i < font->range_count; i++) {
        fprintf(out, "    {0x%04X, %d, %d},\n", (unsigned)font->ranges[i].first,
                font->ranges[i].count, font->ranges[i].glyph);
    }
    fprintf(out, "};\n\nconst vit_font %s = {\n    .bitmaps = %s_bitmaps,\n", name, name);
    if (font->glyphs) {
        fprintf(out, "    .glyphs = %s_glyphs,\n", name);
    }
    fprintf(out, "    .ranges = %s_ranges,\n    .range_count = %d,\n    .replacement = %d,\n", name,
            font->range_count, font->replacement);
    if (!font->glyphs) {
        fprintf(out, "    .width = %d,\n    .height = %d,\n    .advance = %d,\n", font->width,
                font->height, font->advance);
    }
    fprintf(out, "    .line_height = %d,\n    .baseline = %d,\n", font->line_height,
            font->baseline);
    fputs("    .in_flash = true,\n", out);
    if (font->detail) {
        fprintf(out, "    .detail = &%s_detail,\n", name);
    }
    fputs("};\n/* clang-format on */\n", out);
}
