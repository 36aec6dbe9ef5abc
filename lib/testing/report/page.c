/* What the parts of the HTML page are made of. */
#include "testing/report/page.h"

#include "support/text/escape.h"
#include "support/text/print.h"
#include "support/text/utf8.h"

#include <math.h>
#include <string.h>

void vivid_page_element(text_writer *writer, const char *start, const char *text, const char *end)
{
    if (*text) {
        vivid_text_put(writer, start);
        vivid_text_markup(writer, text);
        vivid_text_put(writer, end);
    }
}

void vivid_page_prose(text_writer *writer, const char *start, const char *english, const char *end)
{
    static const char unit[] = "cd/m2";
    const char *text = SAY(writer, english);
    const char *const stop = text + strlen(text);
    vivid_text_put(writer, *text ? start : "");
    for (const char *at = text; at < stop;) {
        char character[5] = "";
        uint32_t ignored;
        const bool is_unit = strncmp(at, unit, sizeof unit - 1) == 0;
        const size_t size =
            is_unit ? sizeof unit - 1 : vivid_utf8_decode(at, (size_t)(stop - at), &ignored);
        vivid_text_markup(writer, is_unit ? PAGE_NITS : memcpy(character, at, size));
        at += size;
    }
    vivid_text_put(writer, *text ? end : "");
}

static const char *class_of(uint32_t verdict)
{
    return verdict == VIVID_VERDICT_NOT_APPLICABLE ? "na" : vivid_verdict_name(verdict);
}

void vivid_page_open_row(text_writer *writer, uint32_t verdict, bool is_advisory)
{
    vivid_text_print(writer, "<tr class=\"%s%s\">", class_of(verdict),
                     is_advisory ? " advisory" : "");
}

void vivid_page_close_row(text_writer *writer, uint32_t verdict)
{
    vivid_text_print(writer, "<td class=\"v\"><b>%s</b></td></tr>\n",
                     SAY(writer, vivid_verdict_name(verdict)));
}

static void write_cell(text_writer *writer, const char *sign, const char *number)
{
    vivid_text_print(writer, "<td class=\"n\">%s%s</td>", *number ? sign : PAGE_DASH, number);
}

void vivid_page_number(text_writer *writer, double value, int32_t decimals)
{
    char number[NUMBER_CAPACITY] = "";
    if (!isnan(value)) {
        vivid_format(number, sizeof number, "%.*f",
                     (int)min_size((size_t)decimals, NUMBER_MAX_DIGITS), value);
    }
    write_cell(writer, "", number);
}

void vivid_page_error(text_writer *writer, double rounded, int32_t decimals)
{
    char number[NUMBER_CAPACITY];
    write_cell(writer, rounded > 0 ? "+" : "", vivid_show_number(number, rounded, decimals));
}

void vivid_page_tolerance(text_writer *writer, double tolerance)
{
    char number[NUMBER_CAPACITY];
    write_cell(writer, "\xC2\xB1",
               vivid_show_number(number, vivid_round_to_digits(tolerance, NUMBER_DATA_DIGITS), 0));
}

void vivid_page_headings(text_writer *writer, const char *const *headings)
{
    vivid_page_prose(writer, "<table class=\"readings\">\n<thead><tr><th>", "Reading", "</th>");
    for (; *headings; headings++) {
        vivid_page_prose(writer, "<th class=\"n\">", *headings, "</th>");
    }
    vivid_page_prose(writer, "<th class=\"v\">", "Verdict", "</th></tr></thead>\n");
}
