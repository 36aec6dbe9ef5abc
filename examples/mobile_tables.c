/* T/UWA 005.3-2, for phones and tablets: mobile_tables [PEAK [BLACK]]
 * This part names no black among its inputs (7.6.1.3 d), so leave BLACK out to follow it. */
#include "tables.h"

int main(int argc, char **argv)
{
    vivid_display display;
    print_part(VIVID_STANDARD_MOBILE, read_display(argc, argv, &display) ? &display : NULL);
    return 0;
}
