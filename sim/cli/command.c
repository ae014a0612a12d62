#include "sim/arduino/folders.h"
#include "sim/cli/cli.h"

#include <stdio.h>
#include <string.h>

#include "hal/sim/names.h"
#include "sim/arduino/arduino.h"
#include "sim/boot/boot.h"
#include "sim/config.h"
#include "sim/convert/convert.h"
#include "sim/project/kit.h"
#include "sim/replay/replay.h"
#include "sim/run/compiler.h"
#include "sim/run/run.h"
#include "sim/window/window.h"

typedef struct command {
    const char *name, *operands, *summary;
    /* Either it feeds a panel, or it has a main of its own. */
    source_kind kind;
    source_main *source;
    exit_status (*main)(int argc, char **argv);
    bool has_own_help;
} command;

static const command commands[] = {
    {"list", "[targets|panels|apps|faults|diagnostics]",
     "List the boards, panels, built-in apps, faults or diagnostics", .main = list_main},
    {"run", "APP|FILE...",
     "Run a built-in app, your C or C++ files, or an Arduino sketch on this computer",
     .kind = SOURCE_RUN, .source = run_main},
    {"boot", "IMAGE", "Run firmware (ELF, UF2, Intel HEX, S-records, binary) on an emulated board",
     .kind = SOURCE_BOOT, .source = boot_main},
    {"replay", "FILE|-", "Play a trace, or a logic-analyser capture (.sr, VCD, CSV)",
     .kind = SOURCE_REPLAY, .source = replay_main},
    {"explain", "ID", "Print the cause, effect and fix of a diagnostic", .main = explain_main},
    {"convert", "font|image FILE ...", "Convert a font or an image to a C file",
     .main = convert_main, .has_own_help = true},
    {"new", "FOLDER", "Create a project with an app, a golden test and a firmware build",
     .main = new_main},
};

static const char *command_name(size_t index)
{
    return index < VIT_COUNT(commands) ? commands[index].name : NULL;
}

static void print_overview(FILE *stream)
{
    (void)fputs(
        "Usage: vitrine FILE, or vitrine COMMAND ...\n"
        "Simulates a small display from the bytes that its controller receives.\n"
        "Give it an app, a sketch, firmware, a capture or a trace, and it guesses the rest.\n\n",
        stream);
    for (const command *row = commands; row < commands + VIT_COUNT(commands); row++) {
        (void)fprintf(stream, "  %s %s\n      %s\n", row->name, row->operands, row->summary);
    }
    (void)fputs(
        "\nvitrine COMMAND --help lists the flags, and vitrine --version prints the version.\n"
        "Exit status: 0 success, 1 a golden image differs or --strict found a warning,\n"
        "2 bad usage or input, 3 the app or firmware crashed.\n",
        stream);
}

static bool asks_for_help(const char *argument)
{
    return strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0;
}

/* argv[0] stands for the subcommand, and `whole` is main's argv. */
static exit_status start(const command *chosen_command, int argc, char **argv, char **whole)
{
    for (int i = 1; i < argc && !chosen_command->has_own_help; i++) {
        if (asks_for_help(argv[i])) {
            printf("Usage: vitrine %s %s\n%s.\n\n", chosen_command->name, chosen_command->operands,
                   chosen_command->summary);
            flags_print_help(chosen_command->kind);
            return EXIT_FINE;
        }
    }
    if (chosen_command->main) {
        return chosen_command->main(argc, argv);
    }
    options chosen;
    failure why;
    if (!flags_parse(chosen_command->kind, chosen_command->name, argv, &chosen, &why) ||
        (chosen.sanitize && !compiler_load_sanitizers(whole, &why))) {
        return failure_print(&why);
    }
    source_main *source = chosen.is_sketch ? arduino_main : chosen_command->source;
    return chosen.headless ? source(&chosen, NULL) : window_main(source, &chosen);
}

exit_status command_main(int argc, char **argv)
{
    if (argc < 2) {
        print_overview(stderr);
        return EXIT_BAD_INPUT;
    }
    if (asks_for_help(argv[1]) || strcmp(argv[1], "help") == 0) {
        print_overview(stdout);
        return EXIT_FINE;
    }
    if (strcmp(argv[1], "--version") == 0) {
        puts("vitrine " VITRINE_VERSION);
        return EXIT_FINE;
    }
    char error[160];
    size_t index = 0;
    if (vit_names_find(command_name, "command", argv[1], &index, error, sizeof error)) {
        return start(&commands[index], argc - 1, argv + 1, argv);
    }
    const char *file = flags_first_operand(argv);
    const char *implied = file ? command_for_file(file) : NULL;
    if (implied && vit_names_find(command_name, "command", implied, &index, NULL, 0)) {
        return start(&commands[index], argc, argv, argv);
    }
    failure why;
    if (file && path_is_folder(file)) {
        fail_in(&why, file, 0,
                "this folder holds no .ino file and no platformio.ini; name a file in it, such as "
                "a project's app.c");
    } else {
        fail(&why, "%s", error);
    }
    return failure_print(&why);
}
