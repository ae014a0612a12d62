#include "sim/base/text_reader.h"

#include <string.h>

#define MAGIC(text) text, sizeof(text) - 1
#define UNPACK(format, tool) "this file is compressed with " format ": unpack it first, with " tool
#define DECODED "this is the output of a sigrok decoder\n    give the .sr file itself"

const char *foreign_file_advice(const void *bytes, size_t size)
{
    static const struct {
        const char *magic;
        size_t size;
        const char *advice;
    } kinds[] = {
        {MAGIC("\x1F\x8B\x08"), UNPACK("gzip", "gunzip")},
        {MAGIC("\xFD"
               "7zXZ\0"),
         UNPACK("xz", "unxz")},
        {MAGIC("\x28\xB5\x2F\xFD"), UNPACK("Zstandard", "unzstd")},
        {MAGIC("BZh9"), UNPACK("bzip2", "bunzip2")},
        {MAGIC("7z\xBC\xAF"), UNPACK("7-Zip", "7z x")},
        {MAGIC("Rar!\x1A"), UNPACK("RAR", "unrar x")},
        {MAGIC("<SALEAE>"), "this is Saleae's binary export, which holds one channel\n"
                            "    in Logic, choose File > Export Raw Data, as CSV"},
        {MAGIC("\x7F\x01\x13\x01\x0A"
               "Data save"),
         "this is a Saleae Logic 1 session\n    in Logic, choose Options > Export Data, as CSV or "
         "VCD"},
        {MAGIC("\0\0\0\0\0\0\0\x01\x49"),
         "this is an FST waveform\n    convert it with GTKWave's fst2vcd, or dump VCD instead"},
        {MAGIC("i2c-1: "), DECODED},
        {MAGIC("spi-1: "), DECODED},
        {MAGIC("GHDLwave"), "this is a GHW waveform\n    run GHDL with --vcd=FILE instead"},
        {MAGIC("\xD0\xCF\x11\xE0"), "this is an Excel workbook\n    save the sheet as CSV"},
    };
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        if (size >= kinds[i].size && memcmp(bytes, kinds[i].magic, kinds[i].size) == 0) {
            return kinds[i].advice;
        }
    }
    return NULL;
}
