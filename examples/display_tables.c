/* T/UWA 005.3-1, for televisions and monitors: display_tables [PEAK [BLACK]] */
#include "tables.h"

int main(int argc, char **argv)
{
    vivid_display display;
    print_part(VIVID_STANDARD_DISPLAY, read_display(argc, argv, &display) ? &display : NULL);
    return 0;
}
