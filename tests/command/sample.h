/* A trace whose picture is plain from its bytes: on a black OLED, an 8x8 square at the top left. */
#ifndef VITRINE_TESTS_COMMAND_SAMPLE_H
#define VITRINE_TESTS_COMMAND_SAMPLE_H

#define SAMPLE_HEAD "vitrine-trace 1\npanel ssd1306-128x64\n"
#define SAMPLE_TRACE SAMPLE_HEAD "cmd 8D 14 20 00 A1 C8\ndata FF*8 00*1016\ncmd AF\nwait 200ms\n"

#endif
