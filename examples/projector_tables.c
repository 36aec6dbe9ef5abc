/* T/UWA 005.3-7, for projectors: projector_tables [PEAK [BLACK]] */
#include "tables.h"

int main(int argc, char **argv)
{
    vivid_display display;
    if (!read_display(argc, argv, &display)) {
        print_part(VIVID_STANDARD_PROJECTOR, NULL);
        return 0;
    }
    print_part(VIVID_STANDARD_PROJECTOR, &display);

    /* This part admits displays so dim that the direct curve compresses, so show what it does. */
    vivid_expected rows[VIVID_EXPECTED_MAX_ROWS];
    size_t count = 0;
    must(vivid_expect_scene(VIVID_STANDARD_PROJECTOR, VIVID_SCENE_DIRECT, &display, rows,
                            VIVID_EXPECTED_MAX_ROWS, &count));
    print_rows(rows, count, VIVID_STANDARD_PROJECTOR, &display);
    return 0;
}
