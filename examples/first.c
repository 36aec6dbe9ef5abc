#include <stdio.h>
#include <vivid/core.h>

int main(void)
{
    const uint8_t message[] = {0x26, 0x00, 0x04, 0x00, 0x05, 0x01, 0x00, 0x09,
                               0x05, 0xdf, 0xff, 0xfe, 0x51, 0x30, 0xc8}; /* scene 2 */
    const vivid_rgb white = {923 / 1023.0, 923 / 1023.0, 923 / 1023.0};   /* 3988 cd/m2 */
    vivid_display display;
    vivid_metadata metadata;
    vivid_curve curve;
    vivid_pixel pixel;

    vivid_display_init(&display, sizeof display, 1000, 0.05); /* peak and black, cd/m2 */
    if (vivid_metadata_parse(message, sizeof message, &metadata) != VIVID_OK ||
        vivid_curve_solve(&metadata, &display, &curve) != VIVID_OK ||
        vivid_curve_map(&curve, VIVID_TRANSFER_PQ, white, &pixel) != VIVID_OK) {
        return 1;
    }
    printf("The display must show %.1f cd/m2\n", pixel.xyz.Y);
    return 0;
}
