/* Playlists and subtitles on their own. */
#include "helpers/cinema.h"

#include <vivid/dci_rules.h>

/* Up to three replacements, the faults that follow, and words of one item's note and place. */
typedef struct edit {
    const char *changes[6];
    const char *faults, *id, *note, *place;
} edit;

static buffer edited(const char *text, const char *const changes[6])
{
    buffer file = text_buffer(text);
    for (size_t i = 0; i < 6 && changes[i]; i += 2) {
        replace_text(&file, changes[i], changes[i + 1]);
    }
    return file;
}

static void check_edits(const char *text, const edit *edits, size_t count)
{
    for (const edit *e = edits; e < edits + count; e++) {
        const vivid_report *report = check_buffer(edited(text, e->changes));
        assert_faults(report, e->faults);
        assert_contains(vivid_report_find_item(report, e->id)->note, e->note);
        assert_contains(vivid_report_find_item(report, e->id)->place, e->place);
    }
}

#define FLAG_HOLDS "", "playlist_flag"
#define FLAG_FAILS "playlist_flag:fail", "playlist_flag"
#define OTHER_PROPERTY "<m:Property><m:Name>Other</m:Name><m:Value>ST 2084</m:Value></m:Property>"
#define OTHER_EOTF "<m:Property><m:Name>EOTF</m:Name><m:Value>HLG</m:Value></m:Property>"
#define OTHER_EOTF_IN(scope)                                                                       \
    "<m:ExtensionMetadata scope='" scope "'><m:PropertyList>" OTHER_EOTF                           \
    "</m:PropertyList></m:ExtensionMetadata>"
#define METADATA_SPACE "http://www.smpte-ra.org/schemas/429-16/2014/CPL-Metadata"

TEST(the_flag_is_found_however_it_is_written)
{
    static const edit edits[] = {
        {{0}, FLAG_HOLDS, "", "line 6"},
        {{"ST 2084", "\n  <![CDATA[ST]]>&#x20;2<!-- 1 -->084\n"}, FLAG_HOLDS, "", "line 6"},
        {{"<m:Property>", OTHER_PROPERTY "<m:Property>"}, FLAG_HOLDS, "", "line 6"},
        {{"</m:Property>", "</m:Property>" OTHER_PROPERTY}, FLAG_HOLDS, "", "line 6"},
        {{HDR_FLAG, "<m:ExtensionMetadata scope='x'/>\n" HDR_FLAG}, FLAG_HOLDS, "", "line 7"},
        {{HDR_FLAG, OTHER_EOTF_IN("x") HDR_FLAG}, FLAG_HOLDS, "", "line 6"},
        {{HDR_FLAG, HDR_FLAG HDR_FLAG}, FLAG_HOLDS, "2 times", "line 6"},
        {{"<m:ExtensionMetadata ", "<ExtensionMetadata xmlns='" METADATA_SPACE "' ",
          "</m:ExtensionMetadata>", "</ExtensionMetadata>"},
         FLAG_HOLDS,
         "",
         "line 6"},
        {{"<m:ExtensionMetadata ", "<ExtensionMetadata ", "</m:ExtensionMetadata>",
          "</ExtensionMetadata>"},
         FLAG_HOLDS,
         "playlist's namespace",
         "line 6"},
    };
    check_edits(hdr_playlist, edits, COUNT_OF(edits));
}

TEST(a_flag_that_fails_says_why)
{
    static const edit edits[] = {
        {{HDR_FLAG, "<!--" HDR_FLAG "-->"}, FLAG_FAILS, "no ExtensionMetadata", "file"},
        {{HDR_FLAG, "<![CDATA[" HDR_FLAG "]]>"}, FLAG_FAILS, "no ExtensionMetadata", "file"},
        {{"2018/HDR", "2014/EDR"}, FLAG_FAILS, "2014/EDR-Metadata", "line 6"},
        {{"scope=", "range="}, FLAG_FAILS, "has the scope", "line 6"},
        {{"Parameters", "parameters"}, FLAG_FAILS, "Name is 'Image Encoding parameters'", "line 6"},
        {{"ST 2084", "ST&#xA0;2084"}, FLAG_FAILS, "no-break space", "line 6"},
        {{"<m:Property>", OTHER_EOTF "<m:Property>"}, FLAG_FAILS, "contradicted", "line 6"},
        {{HDR_FLAG, HDR_FLAG "\n" OTHER_EOTF_IN(VIVID_DCI_FLAG_SCOPE)},
         FLAG_FAILS,
         "contradicted",
         "line 7"},
        {{"EOTF", "OETF"}, FLAG_FAILS, "no Property named EOTF", "line 6"},
        {{"ST 2084", "ST 2086", "</m:Property>", "</m:Property>" OTHER_PROPERTY},
         FLAG_FAILS,
         "EOTF is 'ST 2086'",
         "line 6"},
        {{"<m:Value>", "<m:Value>no<m:b/>"}, FLAG_FAILS, "EOTF is ''", "line 6"},
        {{"<m:ExtensionMetadataList>", "", "</m:ExtensionMetadataList>", ""},
         FLAG_FAILS,
         "is not in ReelList",
         "line 6"},
        {{" scope=", " xmlns:m='urn:other' scope="}, FLAG_FAILS, "'urn:other'", "line 6"},
    };
    check_edits(hdr_playlist, edits, COUNT_OF(edits));
}

#define RATE_FAILS "playlist_edit_rate:fail", "playlist_edit_rate"
#define NO_SIZE "<m:Width>1998</m:Width>", ""
#define SMALL_AREA                                                                                 \
    "<CompositionMetadataAsset><MainPictureStoredArea><Width>1998</Width>"                         \
    "</MainPictureStoredArea></CompositionMetadataAsset>"
#define IN_3D                                                                                      \
    "<MainPicture>", "<MainStereoscopicPicture>", "</MainPicture>", "</MainStereoscopicPicture>"

TEST(every_reel_s_format_is_judged)
{
    static const edit edits[] = {
        {{"48 2", " +120\n1 "}, "", "playlist_edit_rate", "", "line 2"},
        {{"48 2", "25 1"}, RATE_FAILS, "25 (2D) is not allowed", "line 8"},
        {{"24 1", "96 1", "1998", "3996"}, RATE_FAILS, "at 4K", "line 2"},
        {{"24 1", "96 1", IN_3D}, RATE_FAILS, "96 (3D)", "line 2"},
        {{"48 2", "96 1", NO_SIZE},
         "playlist_edit_rate:missing",
         "playlist_edit_rate",
         "2K only",
         "line 8"},
        {{"<EditRate>48 2</EditRate>", ""},
         "playlist_edit_rate:missing",
         "playlist_edit_rate",
         "no edit rate",
         "line 8"},
        {{"<ReelList>", "<Reels>", "</ReelList>", "</Reels>"},
         "playlist_flag:fail playlist_edit_rate:missing",
         "playlist_edit_rate",
         "no reel",
         "file"},
        {{"1998", "8192", "</AssetList></Reel></ReelList>",
          SMALL_AREA "</AssetList></Reel></ReelList>"},
         "playlist_picture_size:fail",
         "playlist_picture_size",
         "larger than 4K",
         "line 5"},
        {{"1998", "3996", IN_3D},
         "playlist_picture_size:fail",
         "playlist_picture_size",
         "3D must be 2K",
         "line 5"},
    };
    check_edits(hdr_playlist, edits, COUNT_OF(edits));
    assert_file_refused(edited(hdr_playlist, (const char *[6]){"24 1", "24/1"}),
                        VIVID_ERROR_MALFORMED, "dci.number", "not '24/1'");
    assert_file_refused(edited(hdr_playlist, (const char *[6]){"1998", "1998 1"}),
                        VIVID_ERROR_MALFORMED, "dci.number", "Width must be a whole number");
}

#define COLOR_HOLDS "", "subtitle_color"
#define COLOR_FAILS "subtitle_color:fail", "subtitle_color"
#define DEFAULT_FAILS "subtitle_default_color:fail", "subtitle_default_color"

TEST(text_is_judged_in_the_colour_that_it_is_shown_in)
{
    static const edit edits[] = {
        {{0}, COLOR_HOLDS, "", "line 2"},
        {{"FF6E6F71", " 6e6f71 "}, COLOR_HOLDS, "", "line 2"},
        {{"FF6E6F71", "ffffffff"}, COLOR_FAILS, "Color FFFFFFFF gives R = 11594 cd/m2", "line 2"},
        {{"</Font>", "</Font><Font Color='FFFFFFFF'>b</Font>"}, COLOR_FAILS, "R = ", "line 4"},
        {{"FF6E6F71", "FF006F00"}, COLOR_FAILS, "R = -", "line 2"},
        {{"FF6E6F71", "white"}, COLOR_FAILS, "Color 'white' on line 2", "line 2"},
        {{"FF6E6F71", "FF6E6F7"}, COLOR_FAILS, "not AARRGGBB", "line 2"},
        {{"Words", "a <Font Color='FFC0C0C0'>b</Font> c"}, COLOR_FAILS, "outside: 1", "line 3"},
        {{"<Font ", "<Font EffectColor='FFFFFFFF' "}, COLOR_FAILS, "EffectColor", "line 2"},
        {{"<Font ", "<Font Effect='none' EffectColor='FFFFFFFF' "}, COLOR_HOLDS, "", "line 2"},
        {{"Words", "<Font Italic='yes'>b</Font>"}, "", "subtitle_default_color", "line 3", "file"},
        {{" Color='FF6E6F71'", "", "Words", " <Font Color='FF6E6F71'>b</Font> "},
         "",
         "subtitle_default_color",
         "should state",
         "file"},
        {{" Color='FF6E6F71'", ""}, DEFAULT_FAILS, "a Font with no Color", "line 2"},
        {{" Color='FF6E6F71'", "", "Words", "<Font Color='FF6E6F71'>b</Font> c"},
         DEFAULT_FAILS,
         "FFFFFFFF",
         "line 2"},
        {{"</Font>", "</Font><Subtitle><Text><Ruby><Rb>b</Rb></Ruby></Text></Subtitle>"},
         DEFAULT_FAILS,
         "text in no Font",
         "line 4"},
        {{"<Text>Words</Text>", "<Image>urn:uuid:c1</Image>"},
         "subtitle_images:missing",
         "subtitle_images",
         "not checked",
         "line 3"},
        {{"<SubtitleReel", "<DCSubtitle", "</SubtitleReel", "</DCSubtitle"},
         "subtitle_format:fail",
         "subtitle_format",
         "",
         "file"},
    };
    check_edits(hdr_subtitles, edits, COUNT_OF(edits));
}

TEST(subtitles_are_read_inside_a_track_file)
{
    assert_faults(check_buffer(make_subtitle_track(hdr_subtitles, false)), "");
    assert_faults(check_buffer(make_subtitle_track(hdr_subtitles, true)),
                  "subtitle_format:missing subtitle_color:missing subtitle_default_color:missing "
                  "subtitle_images:missing");
    buffer file = make_subtitle_track(hdr_subtitles, false);
    replace_text(&file, "FF6E6F71", "FFFFFFFF");
    assert_faults(check_buffer(file), "subtitle_color:fail");
    file = make_subtitle_track(hdr_subtitles, false);
    file.size -= 150;
    assert_file_refused(file, VIVID_ERROR_TRUNCATED, "mxf.truncated", "cut short");
    assert_file_refused(make_subtitle_track("<tt/>", false), VIVID_ERROR_FOREIGN, "dci.foreign",
                        "not cinema subtitles");
}

TEST(other_files_are_refused_by_name)
{
    assert_file_refused(text_buffer(""), VIVID_ERROR_FOREIGN, "dci.foreign", "empty");
    assert_file_refused(text_buffer("a,b"), VIVID_ERROR_FOREIGN, "dci.foreign",
                        "neither XML nor MXF");
    assert_file_refused(text_buffer("<PackingList/>"), VIVID_ERROR_FOREIGN, "dci.foreign",
                        "<PackingList>");
    assert_file_refused(edited(hdr_subtitles, (const char *[6]){"</SubtitleReel>", ""}),
                        VIVID_ERROR_TRUNCATED, "xml.truncated", "</SubtitleReel>");
}

RUN_TESTS(CASE(the_flag_is_found_however_it_is_written), CASE(a_flag_that_fails_says_why),
          CASE(every_reel_s_format_is_judged),
          CASE(text_is_judged_in_the_colour_that_it_is_shown_in),
          CASE(subtitles_are_read_inside_a_track_file), CASE(other_files_are_refused_by_name))
