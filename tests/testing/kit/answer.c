/* Answers the kit's CSV on standard input with the reference, for test_kit.py to run under gcov. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vivid/tonemap.h>

static double next_number(void)
{
    return strtod(strtok(NULL, ","), NULL);
}

static void answer(char *row)
{
    const char *id = strtok(row, ","), *hex = strtok(NULL, ",");
    uint8_t bytes[VIVID_MESSAGE_MAX_SIZE];
    size_t size = 0;
    for (; *hex && size < sizeof bytes; hex += 2) {
        bytes[size++] = (uint8_t)strtoul((const char[]){hex[0], hex[1], '\0'}, NULL, 16);
    }
    vivid_display display;
    vivid_display_init(&display, sizeof display, next_number(), 0);
    display.black_nits = next_number();
    display.mastering_nits = next_number();
    display.output = strcmp(strtok(NULL, ","), "sdr") == 0 ? VIVID_OUTPUT_SDR : VIVID_OUTPUT_HDR;
    const double x = next_number();
    vivid_metadata metadata;
    vivid_curve curve;
    if (vivid_metadata_parse(bytes, size, &metadata) == VIVID_OK &&
        vivid_curve_solve(&metadata, &display, &curve) == VIVID_OK) {
        printf("%s,%f,%f\n", id, vivid_curve_tone(&curve, x), vivid_curve_saturation(&curve, x));
    }
}

int main(void)
{
    char row[2048];
    if (fgets(row, sizeof row, stdin)) {
        puts("id,output_pq,saturation");
    }
    while (fgets(row, sizeof row, stdin)) {
        answer(row);
    }
    return 0;
}
