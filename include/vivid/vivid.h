/* All of libvivid, part by part. base.h states the conventions, and doc/api.md says which header
 * does what. */
#ifndef VIVID_VIVID_H
#define VIVID_VIVID_H

/* The core: the message, the curve, PQ, the calculators and the expected values */
#include <vivid/core.h>

/* Pictures: mapping and measuring whole pictures, and their files */
#include <vivid/dci_picture.h>
#include <vivid/mapper.h>
#include <vivid/measure.h>
#include <vivid/picture.h>
#include <vivid/tiff.h>
#include <vivid/y4m.h>

/* Signals: test pictures, and curves, tables and expected values as files */
#include <vivid/curve_file.h>
#include <vivid/dci_color_file.h>
#include <vivid/expected.h>
#include <vivid/lut_file.h>
#include <vivid/pattern.h>

/* Video: each frame's metadata in files and streams, and editing it */
#include <vivid/carriage.h>
#include <vivid/frames.h>
#include <vivid/inject.h>
#include <vivid/plot.h>
#include <vivid/stream.h>
#include <vivid/summary.h>

/* Testing: plans, meters, readings, verdicts and reports */
#include <vivid/check.h>
#include <vivid/dci_check.h>
#include <vivid/dci_rules.h>
#include <vivid/edid_check.h>
#include <vivid/kit.h>
#include <vivid/meter.h>
#include <vivid/plan.h>
#include <vivid/readings.h>
#include <vivid/record.h>
#include <vivid/report.h>
#include <vivid/run.h>
#include <vivid/timetable.h>

#endif
