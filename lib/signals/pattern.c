/* Test pictures. */
#include "signals/pattern/pattern.c"
#include "signals/pattern/design.c"
#include "signals/pattern/draw.c"
#include "signals/pattern/shapes.c"
