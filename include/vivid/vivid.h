/* All of libvivid. base.h states the conventions, and doc/api.md says which header does what. */
#ifndef VIVID_VIVID_H
#define VIVID_VIVID_H

#include <vivid/arrays.h>
#include <vivid/base.h>
#include <vivid/calculators.h>
#include <vivid/carriage.h>
#include <vivid/check.h>
#include <vivid/color.h>
#include <vivid/curve_file.h>
#include <vivid/curve_terms.h>
#include <vivid/dci_check.h>
#include <vivid/dci_color.h>
#include <vivid/dci_color_file.h>
#include <vivid/dci_picture.h>
#include <vivid/dci_rules.h>
#include <vivid/dci_volume.h>
#include <vivid/edid_check.h>
#include <vivid/expected.h>
#include <vivid/fixed.h>
#include <vivid/frames.h>
#include <vivid/hdmi.h>
#include <vivid/inject.h>
#include <vivid/io.h>
#include <vivid/kit.h>
#include <vivid/lut.h>
#include <vivid/lut_file.h>
#include <vivid/mapper.h>
#include <vivid/measure.h>
#include <vivid/metadata.h>
#include <vivid/pattern.h>
#include <vivid/picture.h>
#include <vivid/plan.h>
#include <vivid/plot.h>
#include <vivid/readings.h>
#include <vivid/record.h>
#include <vivid/report.h>
#include <vivid/standards.h>
#include <vivid/stream.h>
#include <vivid/summary.h>
#include <vivid/tiff.h>
#include <vivid/tonemap.h>
#include <vivid/transfer.h>
#include <vivid/y4m.h>

#endif
