/* The package rules of the DCI HDR Addendum 1.2.1 on plain values, for use with any parser. Each
 * `judge` function returns a VIVID_VERDICT_*: pass, fail, or missing where it says so. */
#ifndef VIVID_DCI_RULES_H
#define VIVID_DCI_RULES_H

#include <vivid/report.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Table 4. */
#define VIVID_DCI_FLAG_SCOPE "http://www.dcimovies.com/schemas/2018/HDR-Metadata"
#define VIVID_DCI_FLAG_NAME "Image Encoding Parameters"
#define VIVID_DCI_FLAG_PROPERTY "EOTF"
#define VIVID_DCI_FLAG_VALUE "ST 2084"

/* Whether one Property of an ExtensionMetadata element makes it the playlist flag (7.2). The texts
 * are compared exactly, so give them without white space at either end. NULL is absent. */
VIVID_API uint32_t vivid_dci_judge_playlist_flag(const char *scope, const char *name,
                                                 const char *property, const char *value);

/* Whether a picture descriptor's Transfer Characteristic is ST 2084's label (7.2). NULL is absent,
 * and fails. The eighth byte, which is the version of the register, is not compared. */
VIVID_API uint32_t vivid_dci_judge_transfer_label(const uint8_t *label /* 16 bytes */);

/* A picture track, or what a playlist says of one. The addendum fixes these. */
typedef struct vivid_dci_format {
    uint32_t width, height;                    /* in pixels; 0 if unknown */
    uint32_t rate_numerator, rate_denominator; /* edit units a second; 0 if unknown */
    uint32_t is_stereoscopic;                  /* 1 if an edit unit has two frames, else 0 */
    uint32_t reserved[3];                      /* 0 */
} vivid_dci_format;

/* Tables 2 and 3: up to 4096x2160, and up to 2048x1080 in 3D. Missing if a side is unknown. */
VIVID_API uint32_t vivid_dci_judge_picture_size(const vivid_dci_format *format);

/* Table 2: 24, 48 and 60, and in 2D at 2K also 96 and 120. Missing if the rate is unknown, or if
 * it would take an unknown side to settle it. */
VIVID_API uint32_t vivid_dci_judge_edit_rate(const vivid_dci_format *format);

/* The columns of Table 5. */
enum {
    VIVID_DCI_CODESTREAM = 0,
    VIVID_DCI_COMPONENT_1 = 1,
    VIVID_DCI_COMPONENTS_2_3 = 2 /* together */
};

/* The most bytes that a column allows one frame (in 3D, one eye's), whether or not Table 2 allows
 * the rate. VIVID_ERROR_ARGUMENT if the rate or the column is unknown. */
VIVID_API vivid_status vivid_dci_size_limit(const vivid_dci_format *format, uint32_t column,
                                            uint64_t *bytes);

/* A size against that limit. Missing if the rate or the column is unknown. */
VIVID_API uint32_t vivid_dci_judge_size(const vivid_dci_format *format, uint32_t column,
                                        uint64_t bytes);

/* The colour of text that no Font gives a Color. It is outside the volume. */
#define VIVID_DCI_SUBTITLE_DEFAULT_COLOR UINT32_C(0xFFFFFFFF)

/* Whether a subtitle colour is inside the volume (6.2), by vivid_dci_subtitle_excess. */
VIVID_API uint32_t vivid_dci_judge_subtitle_color(uint32_t color);

/* Whether an asset map's Path stays in the package folder. It fails if, once its %XX escapes are
 * decoded, it is empty, is absolute, starts with a URL scheme or a drive, or has a ".." segment or
 * a control character. Both '/' and '\' separate. Symbolic links are for the caller to examine. */
VIVID_API uint32_t vivid_dci_judge_asset_path(const char *path);

#ifdef __cplusplus
}
#endif
#endif
