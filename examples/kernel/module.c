/* A Linux module that makes the tables for one message. A real driver takes its messages from the
 * decoder, and writes registers where this one logs. */
#include "tone_block.h"

#include <linux/errno.h>
#include <linux/module.h>

/* Scene 2 of T/UWA 005.3-1 */
static const uint8_t message[] = {0x26, 0x00, 0x04, 0x00, 0x05, 0x01, 0x00, 0x09,
                                  0x05, 0xdf, 0xff, 0xfe, 0x51, 0x30, 0xc8};

static int __init vivid_tone_init(void)
{
    static const tone_panel panel = {.peak_nits = 600, .black_ten_thousandths = 500};
    static tone_tables tables;
    if (tone_block_update(&panel, message, sizeof message, &tables) != VIVID_OK) {
        return -EINVAL;
    }
    for (size_t i = 0; i < TONE_POINTS; i++) {
        pr_info("vivid_tone: %u %u\n", tables.tone[i], tables.saturation[i]);
    }
    return 0;
}

static void __exit vivid_tone_exit(void)
{
}

module_init(vivid_tone_init);
module_exit(vivid_tone_exit);
MODULE_DESCRIPTION("HDR Vivid tone tables");
MODULE_LICENSE("Dual BSD/GPL");
