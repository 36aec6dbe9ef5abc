/* Another project's program. It prints the luminance of scene 5's brightest grey. */
#include <stdio.h>
#include <string.h>
#include <vivid/vivid.h>

int main(void)
{
    vivid_display display;
    vivid_expected rows[VIVID_EXPECTED_MAX_ROWS];
    size_t count = 0;
    vivid_display_init(&display, sizeof display, 1000, 0.05);
    if (vivid_expect_standard(VIVID_STANDARD_DISPLAY, &display, rows, VIVID_EXPECTED_MAX_ROWS,
                              &count) != VIVID_OK) {
        return 1;
    }
    for (size_t i = 0; i < count; i++) {
        if (strcmp(rows[i].id, "scene5/grey6") == 0) {
            printf("%.4f\n", rows[i].light.xyz.Y);
        }
    }
    return 0;
}
