/* Curves, tables and expected values as files. */
#include "signals/export/curve_file.c"
#include "signals/export/curve_source.c"
#include "signals/export/curve_svg.c"
#include "signals/export/dci_color_file.c"
#include "signals/export/describe.c"
#include "signals/export/expected_table.c"
#include "signals/export/lut_file.c"
