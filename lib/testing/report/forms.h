/* The forms of a report. */
#ifndef VIVID_REPORT_FORMS_H
#define VIVID_REPORT_FORMS_H

#include "support/text/writer.h"

#include <vivid/report.h>

void vivid_report_text(text_writer *writer, const vivid_report *report);
void vivid_report_csv(text_writer *writer, const vivid_report *report);
void vivid_report_json(text_writer *writer, const vivid_report *report);
void vivid_report_html(text_writer *writer, const vivid_report *report);

#endif
