/* The CPU32 and the register models, under small programs written as the lab manual writes them. */
#include "tests/support/command.h"
#include "tests/support/suite.h"

/* `put` sends a byte, `lcd` writes one to the display with a strobe, and `tick` starts the PIT with
 * `handler` on vector 64. */
static const char prelude[] = ".set CARD, 0xB30000\n"
                              ".macro put value\n"
                              "9: btst #0, 0xFFFC0C; beq 9b; move.b \\value, 0xFFFC0F\n"
                              ".endm\n"
                              ".macro lcd value, strobe\n"
                              "8: move.b #0xEF, CARD+3; move.b #0xEA, CARD+3; move.b CARD+4, %d7\n"
                              "not.b %d7; and.b #3, %d7; bne 8b; move.b #0xEF, CARD+3\n"
                              "move.b \\value, CARD+4; move.b #\\strobe, CARD+3\n"
                              "move.b #0xEF, CARD+3\n"
                              ".endm\n"
                              ".macro tick handler, pitr\n"
                              "lea 0x810000, %a0; movec %a0, %vbr; move.l #\\handler, 256(%a0)\n"
                              "move.w #\\pitr, 0xFFFFFA24.w; move.w #0x0540, 0xFFFFFA22.w\n"
                              ".endm\n"
                              ".globl _start\n_start:\n";

static const struct {
    const char *code;
    int status;
    const char *out, *err;
} programs[] = {
    /* A period of 62.5 ms fits the run's 300 ms four times. */
    {"tick 1f, 0x101; 2: stop #0x2000; bra 2b; 1: put #'t'; rte", 0, "tttt", ""},
    {"tick 1f, 0x101; move.w #0x2500, %sr; 2: bra 2b; 1: put #'t'; rte", 0, "", ""},
    /* An interrupt keeps the flags, whether of a comparison still to be tested or of a carry. */
    {"tick 1f, 2; move.w #0x2000, %sr; move.l #20000, %d0; moveq #0, %d1; moveq #0, %d2\n"
     "2: moveq #-1, %d3; addq.l #1, %d3; bra.w 3f; 3: bne 4f; addx.l %d2, %d1; subq.l #1, %d0\n"
     "bne 2b; cmp.l #20000, %d1; bne 4f; put #'y'; 4: rts; 1: move.w #0, %ccr; rte",
     0, "y", ""},
    /* A trap from user mode changes stacks, and its frame holds the vector's offset. */
    {"lea 0x810000, %a0; movec %a0, %vbr; move.l #1f, 132(%a0); lea 0x820000, %a1\n"
     "move.l %a1, %usp; move.w #0, %sr; trap #1; cmp.l %a1, %sp; bne 2f; put #'u'; 2: bra 2b\n"
     "1: move.w 6(%sp), %d0; lsr.w #2, %d0; put %d0; rte",
     0, "!u", ""},
    {"clr.b CARD+5; put CARD+5; move.b #0x7F, CARD+5; move.b CARD+6, %d0; add.b #'0', %d0\n"
     "put %d0; move.b #0xEF, CARD+5; put CARD+5; put CARD+6; rts",
     0,
     "\x0B"
     "0\xEB\x01",
     ""},
    {"lcd #0, 0xE1; lcd #0, 0xE1; lcd #0x24, 0xE9; lcd #'r', 0xE1; lcd #0xC4, 0xE9\n"
     "lcd #0xC5, 0xE9; moveq #99, %d0; 1: dbra %d0, 1b; move.b #0xE2, CARD+3; put CARD+4; rts",
     0, "r", "[eid005-hold-time]"},
    {"move.b #1, CARD+7; move.b #8, CARD; move.b CARD+1, %d0; add.b #'0', %d0; put %d0; rts", 0,
     "7", ""},
    {"move.b #8, CARD; rts", 0, "", "[eid005-clock-closed]"},
    {"move.w CARD+4, %d0; rts", 0, "", "[eid005-access-width]"},
    {"move.b #0xE8, CARD+3; rts", 0, "", "[eid005-both-strobes]"},
    {"move.b CARD+4, %d0; rts", 0, "", "[eid005-read-without-strobe]"},
    {"lcd #0x80, 0xF9; rts", 0, "", "[eid005-font-pin]"},
    {"move.b #0xE9, CARD+3; move.b #0xEF, CARD+3; move.b #0xE9, CARD+3; move.b #0xEF, CARD+3; rts",
     0, "", "[t6963c-busy]"},
    {"move.w #'x', 0xFFFC0E; rts", 0, "", "[mc68332-sci-lost-byte]"},
    {"move.l #0x0009000C, 0xFFFC08; put #'x'; rts", 0, "x", "58254 baud"},
    {"move.b #0xFF, 0xFFFA04; rts", 0, "", "[mc68332-overclock]"},
    {"clr.w 0xFFFA00; tick 2f, 1; move.l #1f, 96(%a0); stop #0x2000; 1: put #'s'; 2: bra 2b", 0,
     "s", "[mc68332-no-arbitration]"},
    {"move.w 0xFFFE00, %d0; rts", 0, "", "TPU register"},
    {"clr.w 0x810001; rts", 0, "", "[boot-unaligned]"},
    {"illegal", 3, "", "4AFC is not an instruction"},
    {"moveq #0, %d0; divu.w %d0, %d1", 3, "", "division by zero"},
    /* A handler of a fault has its say before the crash. */
    {"lea 0x810000, %a0; movec %a0, %vbr; move.l #1f, 20(%a0); moveq #0, %d0; divu.w %d0, %d1\n"
     "1: put 7(%sp); 2: bra 2b",
     3, "\x14", "division by zero"},
    {"lea 0x810000, %a0; movec %a0, %vbr; move.l #1f, 16(%a0); illegal; 1: put #'i'; rte", 3, "i",
     "4AFC is not an instruction"},
    {"move.w #0, %sr; stop #0", 3, "", "privileged"},
    {"move.w #0x7000, -(%sp); pea 0; move.w #0x2700, -(%sp); rte", 3, "", "exception frame"},
    {"move.l 0, %d0", 3, "", "0x00000000"},
};

static const char *assemble(const char *code)
{
    const char *source = write_scratch("program.s", text_of("%s%s\n", prelude, code));
    const char *object = scratch_path("program.o");
    const char *image = scratch_path("program.srec");
    assert_status(run_program(ARGS("m68k-linux-gnu-as", "-mcpu32", source, "-o", object)), 0);
    assert_status(run_program(ARGS("m68k-linux-gnu-ld", "-Ttext=0x803000", "--oformat=srec", object,
                                   "-o", image)),
                  0);
    return image;
}

START_TEST(a_program_behaves_as_on_the_board)
{
    const outcome result =
        run_vitrine(ARGS("boot", assemble(programs[_i].code), "--target", "eid005", "--headless",
                         "--for", "300ms", "--date", "2024-07-01T00:00:00", "--input",
                         write_scratch("keys.input", "vitrine-input 1\n0ms press 0\n")));
    assert_status(result, programs[_i].status);
    ck_assert_str_eq(result.out, programs[_i].out);
    assert_contains(result.err, programs[_i].err);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_program_behaves_as_on_the_board, 0, VIT_COUNT(programs));
}
