/* The command decoder that the models share. A command is one row of a table. The decoder collects
 * its parameters, calls its handler and writes its line of the listing. The same tables tell how
 * well a stream suits a chip. */
#ifndef VITRINE_HAL_SIM_CHIPS_DECODER_H
#define VITRINE_HAL_SIM_CHIPS_DECODER_H

#include "hal/sim/chip.h"

/* A model's state. Each family defines this struct for itself, so handlers need no casts. */
typedef struct vit_model vit_model;

enum {
    VIT_MAX_PARAMETERS = 255,
    /* In place of a number of parameters: */
    VIT_PIXELS = -1, /* picture data follows */
    VIT_REPLY = -2,  /* the chip answers, and ignores what it is sent meanwhile */
    VIT_ANY = -3     /* the number varies with the chip's revision; implies VIT_EACH */
};

enum {
    VIT_EACH = 1,       /* the handler runs after each parameter, not only after the last */
    VIT_WORDS = 2,      /* two parameters make a value, the high byte first */
    VIT_ONE_MORE = 4,   /* one more parameter may follow, and changes nothing */
    VIT_NO_SURPLUS = 8, /* even one byte too many means lost picture data */
    VIT_UNLISTED = 16,  /* the chip ignores it, and its data sheet does not list it */
    VIT_MARKED = 32     /* for the family's own use */
};

typedef struct vit_command {
    uint16_t opcodes; /* one, or VIT_OPCODES */
    const char *name;
    int16_t parameters;
    void (*run)(vit_model *model); /* NULL if it changes nothing that is modelled */
    /* For the listing, unless the handler calls vit_decoder_list: a printf format for up to four
     * unsigned values, or NULL. */
    const char *meaning;
    uint8_t flags;
    uint8_t optional; /* how many parameters working drivers leave out */
} vit_command;

/* clang-format off */
#define VIT_OPCODES(first, last) ((first) | (last) << 8)
/* After the handler, `meaning`, `flags` and `optional` may follow. */
#define VIT_ROW(op, title, count, ...) \
    {.opcodes = (op), .name = (title), .parameters = (count), .run = __VA_ARGS__}
#define VIT_END_OF_TABLE {.name = NULL}
/* Defines a handler of one statement, in which `chip` is the model. */
#define VIT_ACTION(name, statement) static void name(vit_model *chip) { statement; }
/* clang-format on */

typedef enum vit_framing {
    VIT_PARAMETERS_AS_DATA,     /* after the opcode, with D/C high */
    VIT_PARAMETERS_AS_COMMANDS, /* after the opcode, with D/C low; all data is picture data */
    VIT_PARAMETERS_FIRST,       /* as data, before the opcode */
    /* None. Bit 0 of a command in the first table picks the second table or the third. */
    VIT_TWO_INSTRUCTION_SETS
} vit_framing;

struct vit_command_set {
    vit_framing framing;
    /* The first row with an opcode counts, so a variant puts its own table first. */
    const vit_command *tables[5];
    /* Opcodes, or VIT_OPCODES, that most streams for this chip have and few for other chips. */
    uint16_t signature[8];
};

/* The latest command that took some byte as a parameter. */
typedef struct vit_taker {
    const vit_command *row;
    uint8_t opcode;
    vit_place place;
} vit_taker;

/* The command that is being received. */
typedef struct vit_decoder {
    vit_sim *sim;
    vit_model *model;
    const vit_command *by_opcode[256];

    const vit_command *row; /* NULL if there is no command, or its opcode is unknown */
    bool begun;             /* an opcode has come since the reset */
    bool listed;
    vit_place place;
    uint8_t bytes[1 + VIT_MAX_PARAMETERS]; /* the opcode, then the parameters */
    uint64_t count;                        /* of the bytes after the opcode, kept or not */

    /* By opcode, since power-up: evidence of a swallowed command. */
    bool started[256];
    vit_taker takers[256];
} vit_decoder;

/* The first row with that opcode, or NULL. `table` ends with VIT_END_OF_TABLE. */
const vit_command *vit_command_in(const vit_command *table, uint8_t opcode);
const vit_command *vit_command_of(const vit_command_set *set, uint8_t opcode);

/* At power-up. It takes the tables from the `commands` of the panel's chip. */
void vit_decoder_init(vit_decoder *call, vit_sim *sim, vit_model *model);
/* Abandons the current command. */
void vit_decoder_reset(vit_decoder *call);

/* Begins a command and returns its row, or NULL. Call vit_decoder_run next, to obey it. */
const vit_command *vit_decoder_start(vit_decoder *call, uint8_t opcode);
/* Runs and lists the current command, unless it waits for parameters. */
void vit_decoder_run(vit_decoder *call);
/* Takes parameters, and runs the command when they are all there. A surplus is only counted. For a
 * VIT_PIXELS command it returns true, and the model stores the bytes. */
bool vit_decoder_take(vit_decoder *call, const uint8_t *bytes, size_t count);
/* For VIT_PARAMETERS_FIRST: runs the current command with as many of these as it takes. */
void vit_decoder_run_after(vit_decoder *call, const uint8_t *parameters);
/* Whether the current command still lacks parameters. */
bool vit_decoder_waits(const vit_decoder *call);
/* Lists a command that was cut short or has no fixed length. vit_decoder_start does so too. */
void vit_decoder_flush(vit_decoder *call);

/* For handlers: the value with that index, or 0 if it has not come; and the command's line in the
 * listing, with these words after its name. */
int vit_decoder_value(const vit_decoder *call, size_t index);
void vit_decoder_list(vit_decoder *call, const char *format, ...) VIT_PRINTF(2, 3);

/* A family's rules for a wrong number of data bytes after an opcode. */
typedef struct vit_length_rules {
    const vit_rule *missing, *omitted; /* too few; too few, but the rest are optional */
    const vit_rule *surplus, *stray;   /* a few too many; so many that they are picture data */
    const char *write_command;         /* the one that picture data needs */
} vit_length_rules;

/* With `finished` false, more bytes may follow, so only an excess counts. */
void vit_decoder_check_length(const vit_decoder *call, const vit_length_rules *rules,
                              bool finished);

/* On I2C, a control byte says whether commands or data follow. */
typedef struct vit_control_bytes {
    uint8_t latest;
    enum { VIT_FIRST_CONTROL, VIT_NEXT_CONTROL, VIT_PAYLOAD } phase; /* a start zeroes it */
} vit_control_bytes;

/* Passes the payload to the chip's `command` and `data`. `malformed` is the rule for a control byte
 * with reserved bits set. */
void vit_decoder_take_i2c(vit_decoder *call, vit_control_bytes *control, const vit_rule *malformed,
                          const uint8_t *bytes, size_t count);

#endif
