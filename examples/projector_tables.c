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
    const int32_t is_direct = vivid_direct_curve_is_direct(&display);
    print_rows(rows, count, VIVID_STANDARD_PROJECTOR, &display, is_direct ? "" : "not_direct");
    if (!is_direct) {
        printf("not_direct: The direct curve does not pass light through on this display; "
               "the computed value is given.\n\n");
    }
    return 0;
}
