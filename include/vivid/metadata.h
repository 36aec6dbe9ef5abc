/* The HDR Vivid dynamic metadata message: its fields, and its bytes. */
#ifndef VIVID_METADATA_H
#define VIVID_METADATA_H

#include <vivid/base.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VIVID_T35_HEADER_SIZE 5   /* 26 00 04 00 05 */
#define VIVID_MESSAGE_MAX_SIZE 65 /* header included, padding not */
#define VIVID_MAX_PARAMETER_SETS 2
#define VIVID_MAX_SPLINES 2
#define VIVID_MAX_SATURATION_GAINS 7

/* The targeted_system_display_maximum_luminance_pq of a parameter set for SDR output. */
#define VIVID_SDR_TARGET_CODE 2080

/* Members hold the coded integers under the standard's names, so here `_pq` is a 12-bit PQ code.
 * Everywhere else in libvivid it is a signal in 0..1: divide a code by 4095.0 before you give it to
 * a function such as vivid_pq_to_nits, which would clamp it to 1.
 *
 * A count stands for a presence flag and its minus-1 field together. Fields that the syntax leaves
 * out are 0 after parsing, and are ignored by every function. */

/* The standard's names start with "3Spline_". */
typedef struct vivid_spline {
    uint16_t TH_enable_mode;   /* 0: the dark spline; 1 to 3: the bright one */
    uint16_t TH_enable_MB;     /* 0..255; only in modes 0 and 2 */
    uint16_t TH_enable;        /* 0..4095: the first knot */
    uint16_t TH_enable_Delta1; /* 0..1023: the first width */
    uint16_t TH_enable_Delta2; /* 0..1023: the second width */
    uint16_t enable_Strength;  /* 0..255: the middle knot's height */
    uint16_t reserved[2];
} vivid_spline;

typedef struct vivid_parameter_set {
    uint16_t targeted_system_display_maximum_luminance_pq; /* 0..4095 */
    uint16_t base_enable_flag;             /* 0 or 1; the base_param fields follow if 1 */
    uint16_t base_param_m_p;               /* 0..16383 */
    uint16_t base_param_m_m;               /* 0..63 */
    uint16_t base_param_m_a;               /* 0..1023 */
    uint16_t base_param_m_b;               /* 0..1023 */
    uint16_t base_param_m_n;               /* 0..63 */
    uint16_t base_param_K1;                /* 0..3; above 1 is reserved */
    uint16_t base_param_K2;                /* 0..3; above 1 is reserved */
    uint16_t base_param_K3;                /* 0..15; all but 1 and 2 are reserved */
    uint16_t base_param_Delta_enable_mode; /* 0..7; 7 is reserved */
    uint16_t base_param_enable_Delta;      /* 0..127 */
    uint16_t spline_count;                 /* 0..2, whatever base_enable_flag is */
    vivid_spline splines[VIVID_MAX_SPLINES];
    uint16_t reserved[3];
} vivid_parameter_set;

/* To fill one by hand, start from all zeros and set system_start_code. */
typedef struct vivid_metadata {
    uint16_t system_start_code; /* 1..7 */
    uint16_t minimum_maxrgb_pq; /* 0..4095, as are the next three */
    uint16_t average_maxrgb_pq;
    uint16_t variance_maxrgb_pq;
    uint16_t maximum_maxrgb_pq;
    uint16_t parameter_set_count; /* 0 (statistics mode) to 2 */
    vivid_parameter_set parameter_sets[VIVID_MAX_PARAMETER_SETS];
    uint16_t color_saturation_mapping_flag;                     /* 0 or 1; the rest follows if 1 */
    uint16_t color_saturation_num;                              /* 0..7 */
    uint16_t color_saturation_gain[VIVID_MAX_SATURATION_GAINS]; /* 0..255 each */
    uint16_t reserved[17];
} vivid_metadata;

/* Reads a message that starts with its ITU-T T.35 header. Bytes after its end are ignored.
 * Fails with VIVID_ERROR_TRUNCATED, VIVID_ERROR_FOREIGN (another T.35 message) or
 * VIVID_ERROR_VERSION (a later version in the header, or a system_start_code outside 1..7). */
VIVID_API vivid_status vivid_metadata_parse(const uint8_t *bytes, size_t size,
                                            vivid_metadata *metadata);

/* The same for a message without the header, which starts at system_start_code. */
VIVID_API vivid_status vivid_metadata_parse_body(const uint8_t *bytes, size_t size,
                                                 vivid_metadata *metadata);

/* Writes the message with its header, and stores its length in `size`. VIVID_MESSAGE_MAX_SIZE is
 * always room enough. Fails with VIVID_ERROR_ARGUMENT if a field is out of its range, or with
 * VIVID_ERROR_SPACE. */
VIVID_API vivid_status vivid_metadata_serialize(const vivid_metadata *metadata, uint8_t *bytes,
                                                size_t capacity, size_t *size);

/* The same without the header. */
VIVID_API vivid_status vivid_metadata_serialize_body(const vivid_metadata *metadata, uint8_t *bytes,
                                                     size_t capacity, size_t *size);

/* 1 if both serialize to the same bytes, else 0. */
VIVID_API int32_t vivid_metadata_equal(const vivid_metadata *a, const vivid_metadata *b);

/* Reports every rule that the metadata breaks. Returns VIVID_ERROR_ARGUMENT after the error
 *   metadata.out_of_range       a field does not fit its bits
 * and otherwise VIVID_OK, also after these warnings:
 *   metadata.reserved_value     K1, K2, K3 or the Delta mode is reserved
 *   metadata.statistics_order   the minimum, average and maximum are not in that order
 *   metadata.duplicate_set      two sets are for the same output, so the second is unused
 *   metadata.duplicate_spline   two dark splines or two bright ones, so the first is unused
 *   metadata.zero_width_spline  a spline has a width of 0 */
VIVID_API vivid_status vivid_metadata_validate(const vivid_metadata *metadata,
                                               const vivid_listener *listener);

/* Parses a message with its header and validates it. Fails as vivid_metadata_parse does, after the
 * error metadata.unreadable. There is one more warning:
 *   metadata.trailing_data      a bit after the last field is not zero */
VIVID_API vivid_status vivid_metadata_validate_bytes(const uint8_t *bytes, size_t size,
                                                     const vivid_listener *listener);

#ifdef __cplusplus
}
#endif
#endif
