#include "io/sheets.h"
#include "options/report.h"
#include "options/setup.h"

#include <stdlib.h>
#include <vivid/check.h>

static int run(const arguments *args)
{
    vivid_readings *readings = readings_new(standard_from(args, VIVID_STANDARD_OF_SHEET));
    vivid_report *report = report_from(args, VIVID_CHECK_ENTRIES);
    for (size_t i = 0; i < args->operand_count; i++) {
        readings_add_file(readings, args->operands[i]);
    }
    lab_setup lab;
    setup_from(args, readings, &lab);
    const vivid_listener listener = usage_listener(args);
    vivid_report_set_language(report, lab.setup.language);
    require(vivid_check(report, &lab.setup, readings, &listener), "the check");
    free(readings);
    return finish_report(args, report);
}

const command command_check = {
    .name = "check",
    .operands = "READINGS...",
    .summary = "Judge a display's readings against a standard",
    .details =
        "READINGS is a filled-in sheet from `vivid plan`, any CSV or .xlsx with the columns id "
        "and\n"
        "Y,x,y (or X,Y,Z or Y,u',v') and value, or an ArgyllCMS .ti3 file. Several are merged.\n"
        "A record sheet needs no options, and one that contradicts it is an error.\n"
        "Interfaces that the readings mention are tested without being named here.\n"
        "The exit status is 0 for a pass, and 1 if an item fails or is missing.",
    .example = "vivid check sheet.xlsx -o report.html",
    .least_operands = 1,
    .most_operands = MAX_GIVEN,
    .options = {standard_options, configured_options, interface_options, cinema_options,
                language_options, report_options},
    .run = run,
};
