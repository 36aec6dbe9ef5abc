/* A firmware loop: a message in, hardware tables out, in static memory. A real one takes its
 * messages from the decoder or the HDMI receiver, and writes registers where this one prints. */
#include "print.h"
#include "tone_block.h"

/* Two scenes of T/UWA 005.3-1: one with statistics alone, and one with a curve. */
static const uint8_t scene2[] = {0x26, 0x00, 0x04, 0x00, 0x05, 0x01, 0x00, 0x09,
                                 0x05, 0xdf, 0xff, 0xfe, 0x51, 0x30, 0xc8};
static const uint8_t scene5[] = {0x26, 0x00, 0x04, 0x00, 0x05, 0x01, 0x00, 0x09, 0x05, 0xdf, 0xff,
                                 0xfe, 0xeb, 0x4b, 0x15, 0x3b, 0x16, 0x98, 0x00, 0x52, 0x8e, 0x11,
                                 0x99, 0x84, 0xae, 0x87, 0xb0, 0xef, 0xed, 0x93, 0xcc, 0xb3, 0x2d,
                                 0x2c, 0x10, 0x26, 0xb7, 0xf3, 0x37, 0xad, 0xfe, 0x89, 0x86, 0x40};

static const struct {
    const uint8_t *message;
    size_t size;
} frames[] = {
    {scene2, sizeof scene2},
    {scene5, sizeof scene5 / 2}, /* damaged on its way */
    {scene5, sizeof scene5},
};

static void load_hardware(const tone_tables *tables)
{
    board_print("tone");
    for (size_t i = 0; i < TONE_POINTS; i++) {
        print_number(tables->tone[i]);
    }
    board_print("\nsaturation");
    for (size_t i = 0; i < TONE_POINTS; i++) {
        print_number(tables->saturation[i]);
    }
    board_print("\n");
}

int main(void)
{
    static const tone_panel panel = {.peak_nits = 600, .black_ten_thousandths = 500};
    static tone_tables tables;
    for (size_t i = 0; i < sizeof frames / sizeof frames[0]; i++) {
        const vivid_status status =
            tone_block_update(&panel, frames[i].message, frames[i].size, &tables);
        if (status != VIVID_OK) {
            board_print("keeping the tables: ");
            board_print(vivid_status_text(status));
            board_print("\n");
        }
        load_hardware(&tables);
    }
    return 0;
}
