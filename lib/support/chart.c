/* Charts as SVG. */
#include "support/chart/svg.c"
#include "support/chart/svg_axes.c"
