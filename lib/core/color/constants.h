/* Constants of the transfer functions and of Y'CbCr. */
#ifndef VIVID_COLOR_CONSTANTS_H
#define VIVID_COLOR_CONSTANTS_H

/* SMPTE ST 2084 */
#define PQ_M1 (2610.0 / 16384)
#define PQ_M2 (2523.0 / 32)
#define PQ_C1 (3424.0 / 4096)
#define PQ_C2 (2413.0 / 128)
#define PQ_C3 (2392.0 / 128)

/* ITU-R BT.2100 Table 5; c is 0.5 - a ln(4a) */
#define HLG_A 0.17883277
#define HLG_B (1 - 4 * HLG_A)
#define HLG_C 0.559910729529562

/* Luma weights */
#define BT2020_KR 0.2627
#define BT2020_KG 0.6780
#define BT2020_KB 0.0593
#define BT709_KR 0.2126
#define BT709_KG 0.7152
#define BT709_KB 0.0722

#define SDR_GAMMA 2.2

#endif
