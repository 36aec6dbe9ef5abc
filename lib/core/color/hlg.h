/* The part of HLG that table builders share with the reference. */
#ifndef VIVID_COLOR_HLG_H
#define VIVID_COLOR_HLG_H

/* The OOTF's system gamma for a display of this peak. */
double vivid_hlg_gamma(double peak_nits);

#endif
