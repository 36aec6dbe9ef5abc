/* Looking for Table 4's flag in a playlist, and for the reason if it is not there. */
#ifndef VIVID_CINEMA_PLAYLIST_FLAG_H
#define VIVID_CINEMA_PLAYLIST_FLAG_H

#include "support/text/xml.h"
#include "testing/cinema/rows.h"

enum {
    FLAG_TEXT_SIZE = 96 /* above any text of Table 4, so one that is cut matches none */
};

/* Start from {0}. */
typedef struct flag_search {
    size_t depth; /* of the ExtensionMetadata at hand, or 0 */
    char name[FLAG_TEXT_SIZE];
    char property[FLAG_TEXT_SIZE], value[FLAG_TEXT_SIZE];           /* of the Property at hand */
    char best_property[FLAG_TEXT_SIZE], best_value[FLAG_TEXT_SIZE]; /* nearest to Table 4's */
    uint64_t count;                                                 /* of flags */
    bool has_other_eotf;                                            /* the element at hand */
    uint32_t nearness; /* of the element that comes nearest; 0 if there is none */
    int64_t line;
    int64_t other_eotf_line; /* of an element of the flag's scope that gives another EOTF, or 0 */
    char other_property[2 * FLAG_TEXT_SIZE +
                        4]; /* the first that Table 4 lacks, of the element at hand */
    char flag_property[2 * FLAG_TEXT_SIZE + 4]; /* the same, of a flag */
    char remark[ROW_NOTE_SIZE];
} flag_search;

/* Give it every tag. */
void vivid_flag_search_tag(flag_search *search, const xml_scanner *xml);

report_row vivid_flag_search_row(const flag_search *search);

#endif
