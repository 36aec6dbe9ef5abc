#include "testing/cinema/playlist.h"

#include "support/text/number.h"
#include "testing/cinema/playlist_flag.h"

#include <string.h>

#define ASSET "ReelList/Reel/AssetList/*"
#define STORED_AREA "ReelList/Reel/AssetList/CompositionMetadataAsset/MainPictureStoredArea"

/* A picture that a reel uses. */
typedef struct reel_picture {
    vivid_dci_format format;
    int64_t line; /* 0 if there is none */
} reel_picture;

/* The size may come after the pictures, so the worst rate is kept for each size that it may be. */
enum {
    IF_UNKNOWN,
    IF_2K,
    IF_4K,
    SIZE_CASES
};

typedef struct playlist {
    flag_search flag;
    asset_use use;
    reel_picture worst[SIZE_CASES];
    vivid_dci_format area;
    int64_t area_line;
} playlist;

static const struct {
    const char *name;
    asset_role role;
    uint32_t is_stereoscopic;
} roles[] = {
    {"MainPicture", ROLE_PICTURE, 0},          {"MainStereoscopicPicture", ROLE_PICTURE, 1},
    {"MainSubtitle", ROLE_SUBTITLE, 0},        {"MainCaption", ROLE_SUBTITLE, 0},
    {"ClosedCaption", ROLE_OFF_SCREEN, 0},     {"ClosedSubtitle", ROLE_OFF_SCREEN, 0},
    {"MainClosedCaption", ROLE_OFF_SCREEN, 0}, {"MainSound", ROLE_OFF_SCREEN, 0},
    {"AuxData", ROLE_OFF_SCREEN, 0},
};

/* Takes a word and the space after it. 0 if it is no whole number. */
static uint32_t take_number(const char **text)
{
    static const char space[] = " \t\r\n";
    const char *word = *text + (**text == '+');
    const size_t length = strcspn(word, space);
    uint64_t value;
    *text = word + length + strspn(word + length, space);
    return vivid_number_parse_unsigned(word, length, UINT32_MAX, &value) ? (uint32_t)value : 0;
}

/* Reads content that is `count` numbers above 0, or fails the scanner. */
static void read_numbers(xml_scanner *xml, uint32_t *const *numbers, size_t count)
{
    const char *text = xml_content(xml);
    bool is_valid = true;
    for (size_t i = 0; i < count; i++) {
        *numbers[i] = take_number(&text);
        is_valid = is_valid && *numbers[i] > 0;
    }
    if (!is_valid || *text) {
        vivid_xml_fail(xml, VIVID_ERROR_MALFORMED, "dci.number", "%s must be %s, not '%.60s'",
                       xml_element_of(xml)->name,
                       count == 1 ? "a whole number" : "two whole numbers, such as '24 1'",
                       xml_content(xml));
    }
}

/* Of several reels' sides, the largest is judged. */
static void read_side(playlist *p, xml_scanner *xml, uint32_t *largest)
{
    uint32_t side = 0;
    read_numbers(xml, (uint32_t *[]){&side}, 1);
    if (side > *largest) {
        *largest = side;
        p->area_line = xml_element_of(xml)->line;
    }
}

static void start_asset(playlist *p, const char *name)
{
    p->use.role = ROLE_NONE;
    *p->use.id = '\0';
    for (size_t i = 0; i < COUNT_OF(roles); i++) {
        if (strcmp(name, roles[i].name) == 0) {
            p->use.role = roles[i].role;
            p->use.format = (vivid_dci_format){.is_stereoscopic = roles[i].is_stereoscopic};
        }
    }
}

static void weigh_picture(playlist *p, int64_t line)
{
    static const uint32_t sides[SIZE_CASES][2] = {{0, 0}, {2048, 1080}, {4096, 2160}};
    for (size_t i = 0; i < SIZE_CASES; i++) {
        reel_picture picture = {p->use.format, line};
        picture.format.width = sides[i][0];
        picture.format.height = sides[i][1];
        if (p->worst[i].line == 0 ||
            gravity_of(vivid_dci_judge_edit_rate(&picture.format)) >
                gravity_of(vivid_dci_judge_edit_rate(&p->worst[i].format))) {
            p->worst[i] = picture;
        }
    }
    p->area.is_stereoscopic |= p->use.format.is_stereoscopic;
}

static void end_element(playlist *p, xml_scanner *xml, const use_listener *uses)
{
    vivid_dci_format *format = &p->use.format;
    const bool is_picture = p->use.role == ROLE_PICTURE;
    if (vivid_xml_is_at(xml, ASSET "/Id")) {
        vivid_format(p->use.id, sizeof p->use.id, "%s", xml_content(xml));
    } else if (is_picture && vivid_xml_is_at(xml, ASSET "/EditRate")) {
        read_numbers(xml, (uint32_t *[]){&format->rate_numerator, &format->rate_denominator}, 2);
    } else if (vivid_xml_is_at(xml, STORED_AREA "/Width")) {
        read_side(p, xml, &p->area.width);
    } else if (vivid_xml_is_at(xml, STORED_AREA "/Height")) {
        read_side(p, xml, &p->area.height);
    } else if (p->use.role != ROLE_NONE && vivid_xml_is_at(xml, ASSET)) {
        if (is_picture) {
            weigh_picture(p, xml_element_of(xml)->line);
        }
        if (uses) {
            uses->hear(uses->context, &p->use, xml);
        }
    }
}

static void add_playlist_size(const playlist *p, const row_sheet *sheet)
{
    if (!has_size(&p->area)) {
        vivid_rows_unchecked(sheet, ROW_PLAYLIST_PICTURE_SIZE, ROW_PLAYLIST_PICTURE_SIZE,
                             VIVID_VERDICT_NOT_APPLICABLE, "only the track files state a size");
        return;
    }
    report_row row = vivid_row_of_size(ROW_PLAYLIST_PICTURE_SIZE, &p->area);
    vivid_row_at_line(&row, p->area_line);
    vivid_row_add(sheet, &row);
}

/* In a package the track files settle what an unknown size leaves open. */
static void add_rate(const playlist *p, bool has_tracks, const row_sheet *sheet)
{
    const reel_picture *worst = &p->worst[vivid_dci_is_beyond_2k(&p->area)   ? IF_4K
                                          : has_size(&p->area) || has_tracks ? IF_2K
                                                                             : IF_UNKNOWN];
    if (worst->line == 0) {
        vivid_rows_unchecked(sheet, ROW_PLAYLIST_EDIT_RATE, ROW_PLAYLIST_EDIT_RATE,
                             VIVID_VERDICT_MISSING, "no reel has a cinema picture");
        return;
    }
    report_row row = vivid_row_of_rate(ROW_PLAYLIST_EDIT_RATE, &worst->format);
    vivid_row_at_line(&row, worst->line);
    vivid_row_add(sheet, &row);
}

vivid_status vivid_playlist_check(xml_scanner *xml, const use_listener *uses,
                                  const row_sheet *sheet)
{
    playlist p = {0};
    while (vivid_xml_next(xml)) {
        vivid_flag_search_tag(&p.flag, xml);
        if (xml->is_end) {
            end_element(&p, xml, uses);
        } else if (vivid_xml_is_at(xml, ASSET)) {
            start_asset(&p, xml_element_of(xml)->name);
        }
    }
    if (xml->status == VIVID_OK) {
        const report_row flag = vivid_flag_search_row(&p.flag);
        vivid_row_add(sheet, &flag);
        add_playlist_size(&p, sheet);
        add_rate(&p, uses != NULL, sheet);
    }
    return xml->status;
}
