/* The verdict on a device: its readings against every limit of a standard.
 * doc/lab.md lists the items, and doc/clauses.md what each clause rests on. */
#ifndef VIVID_CHECK_H
#define VIVID_CHECK_H

#include <vivid/plan.h>
#include <vivid/readings.h>
#include <vivid/report.h>

#ifdef __cplusplus
extern "C" {
#endif

/* vivid_check never adds more entries to a report than this. */
#define VIVID_CHECK_ENTRIES 512

/* Adds the standard's items, with facts, notes and chart points, to a report, and sets its subject.
 *
 * The interfaces are the setup's and those that the readings mention; the items of any other are
 * not applicable. An item that lacks a reading is missing, unless those that it has already fail
 * it. A value within one part in 10^9 of a limit is on that limit, and passes.
 * A reading that cannot be true counts as not taken, after the warning check.untrue. Each caveat
 * of the headline, such as the fact "caveat/scope", is a warning too, such as check.scope.
 *
 * Fails as vivid_setup_validate does, and with the same error if the setup lacks its display, or
 * its device and room, or is for another standard than the readings, or contradicts their record;
 * or as vivid_report_add_item
 * does. A device that fails is VIVID_OK: its verdict is in vivid_report_summary_of. */
VIVID_API vivid_status vivid_check(vivid_report *report, const vivid_setup *setup,
                                   const vivid_readings *readings, const vivid_listener *listener);

#ifdef __cplusplus
}
#endif
#endif
