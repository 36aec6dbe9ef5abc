#include "options/report.h"
#include "options/setup.h"

#include <stdlib.h>
#include <string.h>
#include <vivid/check.h>

static bool is_workbook(const input *in)
{
    return in->head_size >= 4 &&
           (memcmp(in->head, "PK\3\4", 4) == 0 || memcmp(in->head, "\xD0\xCF\x11\xE0", 4) == 0);
}

static void read_file(vivid_readings *readings, const char *path)
{
    input *in = input_open(path);
    if (is_workbook(in)) {
        fail("%s looks like a spreadsheet's own file; save the sheet as CSV", in->name);
    }
    require(vivid_readings_read(readings, &in->source, &in->listener), in->name);
    input_close(in);
}

static int run(const arguments *args)
{
    lab_setup lab;
    setup_from(args, true, &lab);
    vivid_report *report = report_from(args, VIVID_CHECK_ENTRIES);
    void *memory = allocate(vivid_readings_size());
    vivid_readings *readings = NULL;
    require(vivid_readings_init(memory, vivid_readings_size(), lab.setup.standard, &readings),
            "the readings");
    for (size_t i = 0; i < args->operand_count; i++) {
        read_file(readings, args->operands[i]);
    }
    require(vivid_check(report, &lab.setup, readings, NULL), "the check");
    free(memory);
    return finish_report(args, report);
}

const command command_check = {
    .name = "check",
    .operands = "READINGS...",
    .summary = "Judge a display's readings against a standard",
    .details =
        "READINGS is a filled-in sheet from `vivid plan`, any CSV with the columns id and\n"
        "Y,x,y (or X,Y,Z or Y,u',v') and value, or an ArgyllCMS .ti3 file. Several are merged.\n"
        "Interfaces that the readings mention are tested without being named here.\n"
        "The exit status is 0 for a pass, and 1 if an item fails or is missing.",
    .example = "vivid check sheet.csv --standard display --peak 1000 --black 0.05 -o report.html",
    .least_operands = 1,
    .most_operands = MAX_GIVEN,
    .options = {standard_options, configured_options, interface_options, cinema_options,
                report_options},
    .run = run,
};
