/* A solved curve as a drawing. */
#ifndef VIVID_EXPORT_CURVE_SVG_H
#define VIVID_EXPORT_CURVE_SVG_H

#include "signals/export/curve_source.h"
#include "support/text/writer.h"

/* T with its knots, and S below it, each through `points` inputs. */
void vivid_curve_svg(text_writer *writer, const curve_source *source, uint32_t points);

#endif
