/* Tables 7 to 9 of the DCI HDR Addendum: dci_tables
 * Cinema codes stand for absolute light, so the expected values are the same for every display. */
#include "tables.h"

static void print_cinema_rows(const vivid_expected *rows, size_t count)
{
    printf("%s: test signals\n\n", vivid_standard_title(VIVID_STANDARD_DCI));
    printf("%-9s %5s %5s %5s %9s %9s %9s %7s %7s\n", "id", "X\"", "Y\"", "Z\"", "X", "Y cd/m2", "Z",
           "x", "y");
    for (size_t i = 0; i < count; i++) {
        const uint16_t *code = rows[i].code;
        const vivid_pixel *light = &rows[i].light;
        printf("%-9s %5d %5d %5d %9.4f %9.4f %9.4f %7.4f %7.4f\n", rows[i].id, code[0], code[1],
               code[2], light->xyz.X, light->xyz.Y, light->xyz.Z, light->xy.x, light->xy.y);
    }
    printf("\n");
}

int main(int argc, char **argv)
{
    if (argc > 1) {
        fprintf(stderr, "Usage: %s\nThe addendum's values do not depend on the display.\n",
                argv[0]);
        return 2;
    }
    vivid_expected rows[VIVID_EXPECTED_MAX_ROWS];
    size_t count = 0;
    must(vivid_expect_signals(VIVID_STANDARD_DCI, rows, VIVID_EXPECTED_MAX_ROWS, &count));
    print_cinema_rows(rows, count);

    vivid_xyz white;
    must(vivid_xy_to_xyz(vivid_primaries_of(VIVID_PRIMARIES_P3D65)->white, 48, &white));
    printf("A D65 subtitle at 48 cd/m2 has the colour %06X.\n",
           (unsigned)vivid_dci_subtitle_encode(white));
    return 0;
}
