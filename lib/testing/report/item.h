/* Checking a caller's items and points, and comparing a value with its limits. */
#ifndef VIVID_REPORT_ITEM_H
#define VIVID_REPORT_ITEM_H

#include "core/base/common.h"

#include <vivid/report.h>

vivid_status vivid_report_item_load(const vivid_report_item *theirs, vivid_report_item *item);
vivid_status vivid_report_point_load(const vivid_report_point *theirs, vivid_report_point *point);

/* NaN if there is no value, or no limit. */
double vivid_margin_of(double value, double low, double high);

/* As vivid_report_item_judge; `flags` are VIVID_ITEM_*. */
uint32_t vivid_verdict_of(double value, double low, double high, uint32_t flags);

#endif
