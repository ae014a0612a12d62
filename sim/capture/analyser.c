/* The tables that I2C analysers export: Saleae's three layouts, Kingst's and DSView's. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hal/sim/names.h"
#include "sim/base/words.h"
#include "sim/capture/capture.h"
#include "sim/capture/csv.h"
#include "sim/capture/headings.h"

enum { PACKET_ROWS = 65536 };

/* Between two transactions lies an address, so the gap is over two bytes' time. */
#define TRANSACTION_GAP 1.95

static int column_of(const csv_row *header, const char *name)
{
    for (int column = 0; column < header->count; column++) {
        if (vit_names_equal(header->fields[column], name)) {
            return column;
        }
    }
    return -1;
}

/* The column that a sigrok decoder's annotations are in, as "1:I²C: Address/Data". */
static int annotations_of(const csv_row *header, const char *protocol)
{
    for (int column = 0; column < header->count; column++) {
        const char *name = header->fields[column];
        const char *found = strstr(name, protocol);
        if (found && (found[strlen(protocol)] == ':' || (found > name && found[-1] == ':'))) {
            return column;
        }
    }
    return -1;
}

static int i2c_annotations_of(const csv_row *header)
{
    const int column = annotations_of(header, "I²C");
    return column >= 0 ? column : annotations_of(header, "I2C");
}

bool analyser_recognises(const csv_row *header)
{
    /* Raw channels may be called "I2C: SCL" too, but have no Id. */
    const bool annotated = column_of(header, "id") >= 0 &&
                           (i2c_annotations_of(header) >= 0 || annotations_of(header, "SPI") >= 0);
    return annotated || column_of(header, "packet id") >= 0 ||
           column_of(header, "start_time") >= 0 ||
           column_of(header, "decoded protocol result") >= 0;
}

static bool refuse_spi(csv_table *table)
{
    return text_fail(
        table->reader,
        "an SPI analyser's table has no D/C column, so commands cannot be told from data\n"
        "    export the raw digital channels instead: File > Export Raw Data, as CSV");
}

/* In any radix but bare ASCII: 0x3C, '<' (0x3C), 60, 0b 0011 1100. */
static bool read_byte(csv_table *table, const char *text, uint8_t *byte)
{
    const char *hex = strcasestr(text, "0x");
    bool binary = !hex && strncasecmp(text, "0b", 2) == 0;
    int radix = hex ? 16 : binary ? 2 : 10;
    const char *at = hex ? hex + 2 : binary ? text + 2 : text;
    int value = -1;
    for (; value <= UINT8_MAX; at++) {
        int digit = words_hex_digit(*at);
        if (digit >= 0 && digit < radix) {
            value = (value < 0 ? 0 : value) * radix + digit;
        } else if (!binary || *at != ' ') {
            break;
        }
    }
    *byte = (uint8_t)value;
    return (value >= 0 && value <= UINT8_MAX && strchr(")]+", at[strspn(at, " ")])) ||
           text_fail(table->reader,
                     "'%.40s' is not a byte: export with the radix set to hexadecimal", text);
}

/* Logic 1 can show the address with its direction bit. */
static uint8_t seven_bits(const csv_table *table, uint8_t address)
{
    bool shifted =
        address > 0x7F ||
        (address >> 1 | 1) == (vit_chip_panel(table->state->request->sim)->i2c_address | 1);
    return shifted ? address >> 1 : address;
}

static void i2c_address(decoder *state, uint8_t address, bool reading, bool acknowledged)
{
    /* The table does not give the clock. */
    vit_wires_i2c_start(state->wires, state->time, 0);
    (void)vit_wires_i2c_write(state->wires, state->time, (uint8_t)(address << 1 | reading));
    if (!acknowledged) {
        vit_wires_i2c_saw_no_ack(state->wires);
    }
}

static void i2c_byte(decoder *state, uint8_t byte)
{
    (void)vit_wires_i2c_write(state->wires, state->time, byte);
}

static bool find_time(csv_table *table, const csv_row *header)
{
    for (int column = 0; column < header->count; column++) {
        table->time_column = column;
        table->unit_ns = 1e9;
        const heading_kind kind = heading_kind_of(header->fields[column], &table->unit_ns);
        if (kind > HEADING_COUNT) {
            return kind != HEADING_UNKNOWN_TIME || csv_refuse_unit(table, header->fields[column]);
        }
    }
    return text_fail(table->reader, "the table has no column of times: export with timestamps");
}

static bool read_time(csv_table *table, double *time)
{
    return csv_read_time(table, table->time_column, table->unit_ns, time);
}

static bool move_to_row(csv_table *table)
{
    double time = 0;
    return read_time(table, &time) && decoder_set_time(table->state, time);
}

/* DSView's: "Start", "Address write: 3C", "ACK", "Data write: 00". */
static void play_annotations(csv_table *table, int column)
{
    while (csv_next_row(table) && move_to_row(table)) {
        char *text = csv_field(table, column);
        char *colon = strrchr(text, ':');
        const bool addressing = strncasecmp(text, "address", 7) == 0;
        uint32_t value = 0;
        if (!colon && !addressing && strncasecmp(text, "data", 4) != 0) {
            continue;
        }
        if (!colon || (!addressing && strncasecmp(text, "data", 4) != 0) ||
            !words_hex(words_skip_blanks(colon + 1), &value) || value > UINT8_MAX) {
            text_fail(table->reader, "'%.40s' is not an address or data in hexadecimal", text);
            return;
        }
        addressing ? i2c_address(table->state, seven_bits(table, (uint8_t)value),
                                 strcasestr(text, "read"), true)
                   : i2c_byte(table->state, (uint8_t)value);
    }
}

/* Logic 2's data table: a row for each start, address, byte and stop. */
static void play_frames(csv_table *table, const csv_row *header)
{
    int type = column_of(header, "type");
    int address = column_of(header, "address");
    int data = column_of(header, "data");
    int name = column_of(header, "name");
    int read = column_of(header, "read");
    int ack = column_of(header, "ack");
    char analyser[CHANNEL_NAME_SIZE] = "";
    uint8_t byte = 0;
    while (csv_next_row(table)) {
        const char *kind = csv_field(table, type);
        bool addressing = vit_names_equal(kind, "address");
        if (addressing) {
            (void)snprintf(analyser, sizeof analyser, "%s", csv_field(table, name));
        }
        /* The table may hold a UART's frames too, which are also of type data. */
        if (strncmp(csv_field(table, name), analyser, sizeof analyser - 1) != 0) {
            continue;
        }
        bool valued = addressing || vit_names_equal(kind, "data");
        if (!move_to_row(table) ||
            (valued && !read_byte(table, csv_field(table, addressing ? address : data), &byte))) {
            return;
        }
        if (addressing) {
            i2c_address(table->state, seven_bits(table, byte),
                        vit_names_equal(csv_field(table, read), "true"),
                        !vit_names_equal(csv_field(table, ack), "false"));
        } else if (valued) {
            i2c_byte(table->state, byte);
        } else if (vit_names_equal(kind, "start") || vit_names_equal(kind, "stop")) {
            vit_wires_i2c_stop(table->state->wires);
        } else {
            text_fail(table->reader, "the type '%.40s' is not start, address, data or stop", kind);
        }
    }
}

/* Logic 1's search results: "Setup Write to [0x3C] + ACK", then "0x00 + ACK". */
static void play_results(csv_table *table, int column)
{
    uint8_t byte = 0;
    while (csv_next_row(table) && move_to_row(table)) {
        const char *result = csv_field(table, column);
        const char *address = strcasestr(result, "setup") ? strchr(result, '[') : NULL;
        if (strcasestr(result, "MOSI") ? !refuse_spi(table)
                                       : !read_byte(table, address ? address + 1 : result, &byte)) {
            return;
        }
        if (address) {
            i2c_address(table->state, seven_bits(table, byte), strcasestr(result, "read"),
                        !strcasestr(result, "NAK"));
        } else {
            i2c_byte(table->state, byte);
        }
    }
}

typedef struct packet_row {
    double time;
    uint8_t address, byte;
    bool reading, has_byte;
} packet_row;

typedef struct packet {
    packet_row rows[PACKET_ROWS];
    size_t count;
    char id[32];
    bool ids_change;
    packet_row last;
} packet;

/* A master may stall in the middle of a transaction too, but a new one begins with a control byte.
 */
static bool may_begin(const csv_table *table, const packet_row *row)
{
    enum { RESERVED_BITS = 0x3F };
    return vit_chip_panel(table->state->request->sim)->chip->has_backpack ||
           !(row->byte & RESERVED_BITS);
}

/* The shortest pause that lies between two transactions: longer than the stalls, if any pause is.
 */
static double least_pause(const csv_table *table, const packet *rows)
{
    double byte_time = -1, stall = 0, longest = 0;
    for (size_t i = 1; i < rows->count; i++) {
        const double gap = rows->rows[i].time - rows->rows[i - 1].time;
        double *most = may_begin(table, &rows->rows[i]) ? &longest : &stall;
        byte_time = byte_time < 0 || gap < byte_time ? gap : byte_time;
        *most = gap > *most ? gap : *most;
    }
    stall *= 1.1;
    return stall > TRANSACTION_GAP * byte_time && stall < longest && stall < 4 * byte_time
               ? stall
               : TRANSACTION_GAP * byte_time;
}

/* Logic 2 often leaves every packet's id the same, and then only pauses divide transactions. */
static bool play_packet(csv_table *table, packet *rows, bool starts_transaction)
{
    const double pause = least_pause(table, rows);
    for (const packet_row *row = rows->rows; row < rows->rows + rows->count; rows->last = *row++) {
        if (!decoder_set_time(table->state, row->time)) {
            return false;
        }
        const bool paused = !rows->ids_change && rows->last.has_byte &&
                            row->time - rows->last.time > pause && may_begin(table, row);
        if (paused) {
            vit_chip_report_at(table->state->request->sim, (vit_place){.time = table->state->time},
                               &file_rules[RULE_PAUSES],
                               "a pause of %.0f us is taken to start a transaction",
                               (row->time - rows->last.time) / 1e3);
        }
        if ((row == rows->rows && starts_transaction) || paused || !row->has_byte ||
            !rows->last.has_byte || row->address != rows->last.address ||
            row->reading != rows->last.reading) {
            i2c_address(table->state, row->address, row->reading, row->has_byte);
        }
        if (row->has_byte) {
            i2c_byte(table->state, row->byte);
        }
    }
    rows->count = 0;
    return true;
}

/* Whether a cell has several bytes, as "0x00 0xAE" or "00 AE". */
static bool holds_bytes(const char *text)
{
    const char *digits = words_skip_hex_prefix(text);
    return words_hex_digit(digits[0]) >= 0 && words_hex_digit(digits[1]) >= 0 && digits[2] == ' ' &&
           words_hex_digit(digits[3]) >= 0 && strncmp(text, "0b", 2) != 0;
}

/* Kingst's has a row for each transaction. */
static bool play_whole_packet(csv_table *table, const packet_row *row, char *bytes)
{
    if (!decoder_set_time(table->state, row->time)) {
        return false;
    }
    i2c_address(table->state, row->address, row->reading, true);
    for (const char *word = NULL; (word = words_next(&bytes));) {
        uint32_t value = 0;
        if (!words_hex(word, &value) || value > UINT8_MAX) {
            return text_fail(table->reader, "'%.40s' is not a byte in hexadecimal", word);
        }
        i2c_byte(table->state, (uint8_t)value);
    }
    vit_wires_i2c_stop(table->state->wires);
    return true;
}

/* The analyser's own export: a row for each byte, with its packet's id and address. */
static void play_packets(csv_table *table, const csv_row *header, packet *rows)
{
    int id = column_of(header, "packet id");
    int address = column_of(header, "address");
    int data = column_of(header, "data");
    int direction = column_of(header, "read/write");
    bool starts_transaction = true;
    while (csv_next_row(table)) {
        packet_row row = {.reading = vit_names_equal(csv_field(table, direction), "read"),
                          .has_byte = csv_field(table, data)[0] != '\0'};
        const bool whole = holds_bytes(csv_field(table, data));
        if (!read_time(table, &row.time) ||
            !read_byte(table, csv_field(table, address), &row.address) ||
            (row.has_byte && !whole && !read_byte(table, csv_field(table, data), &row.byte))) {
            return;
        }
        row.address = seven_bits(table, row.address);
        if (whole) {
            rows->ids_change = true;
            if (!play_packet(table, rows, starts_transaction) ||
                !play_whole_packet(table, &row, csv_field(table, data))) {
                return;
            }
            starts_transaction = true;
            continue;
        }
        bool new_id =
            row.has_byte && strncmp(csv_field(table, id), rows->id, sizeof rows->id - 1) != 0;
        if (new_id || rows->count == PACKET_ROWS) {
            rows->ids_change |= new_id && rows->id[0] != '\0';
            if (!play_packet(table, rows, starts_transaction)) {
                return;
            }
            starts_transaction = new_id;
            (void)snprintf(rows->id, sizeof rows->id, "%s", csv_field(table, id));
        }
        rows->rows[rows->count++] = row;
    }
    play_packet(table, rows, starts_transaction);
}

void analyser_play(csv_table *table, const csv_row *header)
{
    int results = column_of(header, "decoded protocol result");
    int annotations = i2c_annotations_of(header);
    if (results < 0 && annotations < 0 &&
        (column_of(header, "address") < 0 || column_of(header, "data") < 0)) {
        if (column_of(header, "mosi") >= 0 || column_of(header, "miso") >= 0 ||
            annotations_of(header, "SPI") >= 0) {
            refuse_spi(table);
        }
        text_fail(table->reader,
                  "this is not an I2C analyser's table: export the raw digital channels");
        return;
    }
    if (!find_time(table, header) || !decoder_open(table->state, VIT_SIM_I2C, 0)) {
        return;
    }
    if (annotations >= 0) {
        play_annotations(table, annotations);
    } else if (results >= 0) {
        play_results(table, results);
    } else if (column_of(header, "start_time") >= 0) {
        play_frames(table, header);
    } else {
        packet *rows = calloc(1, sizeof *rows);
        rows ? play_packets(table, header, rows) : (void)text_fail(table->reader, "out of memory");
        free(rows);
    }
}
