/* The wires of a display bus. A set of levels has bit n for wire n. */
#ifndef VITRINE_SIM_CAPTURE_WIRES_H
#define VITRINE_SIM_CAPTURE_WIRES_H

typedef enum wire {
    WIRE_CLK,
    WIRE_MOSI,
    WIRE_SCL,
    WIRE_SDA,
    WIRE_DC,
    WIRE_CS,
    WIRE_RST,
    WIRE_WR,
    WIRE_RD,
    WIRE_D0, /* to D7 */
    WIRE_COUNT = WIRE_D0 + 8
} wire;

#define WIRE_BIT(which) (1U << (which))
#define WIRES_DATA (0xFFU << WIRE_D0)

#endif
