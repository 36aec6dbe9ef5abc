/* Tables 7 to 9 of the DCI HDR Addendum: dci_tables
 * Cinema codes stand for absolute light, so the expected values are the same for every display. */
#include "tables.h"

#include <vivid/dci_color.h>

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
    print_rows(rows, count, VIVID_STANDARD_DCI, NULL);

    vivid_xyz white;
    must(vivid_xy_to_xyz(vivid_primaries_of(VIVID_PRIMARIES_P3D65)->white, 48, &white));
    printf("A D65 subtitle at 48 cd/m2 has the colour %06X.\n",
           (unsigned)vivid_dci_subtitle_encode(white));
    return 0;
}
